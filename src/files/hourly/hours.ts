import { groupBy } from '../../engine/calc/group-by';
import { FLOW } from '../../engine/methods';
import type { Choices } from './choices';
import { type Entry, placeOf, type Remark } from './entries';
import { disagree, joined, repeats } from './merge';
import type { Content } from './row';

/** What the files say of each hour. A repeat is skipped; of rows that disagree, none is taken. */
export function hoursOf(entries: readonly Entry[], unreadable: Remark[], skipped: Remark[]): Map<number, Content> {
  const hours = new Map<number, Content>();
  for (const [hour, same] of groupBy(entries, (entry) => entry.hour)) {
    let whole: Content | undefined;
    // Thousands of rows may share one time, and most of them be alike.
    const versions =
      same.length > 1
        ? [...groupBy(same, ({ content }) => [content.state, ...content.figures].join()).values()].flatMap((like) =>
            like.slice(0, 1),
          )
        : [];
    for (const entry of same) {
      const { table, row, content } = entry;
      const rival = versions.find((other) => disagree(other.content, content));
      if (rival) {
        const place = placeOf(rival, rival.table === table);
        unreadable.push({ table, row, cause: `与${place}是同一个小时，数据不一致，都没有采用` });
      } else if (whole && repeats(whole, content)) skipped.push({ table, row, cause: '完全重复的行' });
      else whole = whole ? joined(whole, content) : content;
    }
    if (whole) hours.set(hour, whole);
  }
  return hours;
}

/** The hours that a record holds, with those of new files. `overlaps` are the hours in which they disagree. */
export function withHeld(
  held: ReadonlyMap<number, Content>,
  fresh: ReadonlyMap<number, Content>,
  { overlap }: Choices,
) {
  const hours = new Map(held);
  const overlaps: number[] = [];
  for (const [hour, content] of fresh) {
    const old = held.get(hour);
    const differs = old && disagree(old, content);
    if (differs) overlaps.push(hour);
    if (differs && overlap === '保留已导入的') hours.set(hour, joined(content, old));
    else hours.set(hour, old ? joined(old, content) : content);
  }
  return { hours, overlaps: overlaps.sort((a, b) => a - b) };
}

const hasFlow = (hours: ReadonlyMap<number, Content>): boolean =>
  [...hours.values()].some(({ figures }) => figures.has(FLOW));

/** The rows that no file gives a flow for, though other hours have one. */
export function withoutFlow(entries: readonly Entry[], hours: ReadonlyMap<number, Content>): Remark[] {
  if (!hasFlow(hours)) return [];
  return entries.flatMap(({ table, row, hour, content }) => {
    const whole = hours.get(hour);
    const lacks =
      whole && !whole.figures.has(FLOW) && whole.state !== '停运' && [...content.figures.values()].some(Boolean);
    return lacks ? { table, row, cause: '没有这个小时的流量' } : [];
  });
}
