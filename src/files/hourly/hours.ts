import { groupBy } from '../../engine/calc/group-by';
import { FLOW_CHANNEL } from '../../engine/methods';
import type { HourlyChoices } from './choices';
import { addsNothing, hoursConflict, mergeHour } from './merge';
import { type ParsedHour, formatRowLocation, type RowNote } from './read-rows';
import type { HourData } from './row';

/** Merges the rows of each hour. Duplicates are skipped, and rows that conflict are all rejected. */
export function mergeByHour(entries: readonly ParsedHour[], unreadable: RowNote[], skipped: RowNote[]) {
  const hours = new Map<number, HourData>();
  for (const [hour, same] of groupBy(entries, (entry) => entry.hour)) {
    let merged: HourData | undefined;
    // Compare only distinct versions: thousands of rows, mostly identical, may share one time.
    const signature = ({ content }: ParsedHour) => [content.state, ...content.figures].join();
    const versions = same.length > 1 ? [...groupBy(same, signature).values()].flatMap(([first]) => first ?? []) : [];
    for (const entry of same) {
      const { table, row, content } = entry;
      const conflicting = versions.find((other) => hoursConflict(other.content, content));
      if (conflicting) {
        const place = formatRowLocation(conflicting, conflicting.table === table);
        unreadable.push({ table, row, cause: `与${place}是同一个小时，数据不一致，均未采用` });
      } else if (merged && addsNothing(merged, content)) skipped.push({ table, row, cause: '完全重复的行' });
      else merged = merged ? mergeHour(merged, content) : content;
    }
    if (merged) hours.set(hour, merged);
  }
  return hours;
}

/** Merges new hours into the record's existing hours. `overlaps` are the hours in which they conflict. */
export function mergeWithExisting(
  existing: ReadonlyMap<number, HourData>,
  imported: ReadonlyMap<number, HourData>,
  { overlap }: HourlyChoices,
) {
  const hours = new Map(existing);
  const overlaps: number[] = [];
  for (const [hour, content] of imported) {
    const old = existing.get(hour);
    const differs = old && hoursConflict(old, content);
    if (differs) overlaps.push(hour);
    if (differs && overlap === '保留已导入的') hours.set(hour, mergeHour(content, old));
    else hours.set(hour, old ? mergeHour(old, content) : content);
  }
  return { hours, overlaps: overlaps.sort((a, b) => a - b) };
}

const hasFlow = (hours: ReadonlyMap<number, HourData>): boolean =>
  [...hours.values()].some(({ figures }) => figures.has(FLOW_CHANNEL));

/** The rows whose hour has no flow in any file, although other hours have a flow. */
export function findRowsWithoutFlow(entries: readonly ParsedHour[], hours: ReadonlyMap<number, HourData>): RowNote[] {
  if (!hasFlow(hours)) return [];
  return entries.flatMap(({ table, row, hour, content }) => {
    const merged = hours.get(hour);
    const lacks =
      merged &&
      !merged.figures.has(FLOW_CHANNEL) &&
      merged.state !== '停运' &&
      [...content.figures.values()].some(Boolean);
    return lacks ? { table, row, cause: '没有该小时的流量' } : [];
  });
}
