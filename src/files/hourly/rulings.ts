import { findSuspectRuns, FLOW_CHANNEL, type MonitoringPoint, type SuspectRun } from '../../engine/methods';
import { toStoredRow } from './merge';
import type { HourData } from './row';

export type HourRuling = '无效' | '停运' | '照原数计';

export interface RuledSuspect extends SuspectRun {
  readonly key: string;
  readonly ruling: HourRuling | undefined;
}

export const rulingsFor = ({ kind, channel }: SuspectRun): readonly HourRuling[] =>
  kind !== 'extreme' && channel === FLOW_CHANNEL ? ['停运', '无效', '照原数计'] : ['无效', '照原数计'];

function applyRuling({ state, figures }: HourData, { kind, channel }: SuspectRun, ruling: HourRuling): HourData {
  if (ruling === '停运') return { state: ruling, figures };
  if (ruling === '照原数计') return { state: kind === 'stopped' ? undefined : state, figures };
  return kind === 'stopped' ? { state: ruling, figures } : { state, figures: new Map(figures).set(channel, undefined) };
}

/**
 * Finds the suspect runs among the `imported` hours, and applies the user's rulings to `hours` in place. An hour that
 * the file flags as stopped is stopped by default. Any other suspect hour waits for a ruling.
 */
export function applyRulings(
  hours: Map<number, HourData>,
  imported: ReadonlyMap<number, HourData>,
  monitor: MonitoringPoint,
  rulings: ReadonlyMap<string, HourRuling> | undefined,
): RuledSuspect[] {
  const rows = [...hours].map(([hour, content]) => toStoredRow(hour, content));
  return findSuspectRuns(rows, monitor).flatMap((suspect) => {
    const { kind, channel, from, to } = suspect;
    const span = Array.from({ length: to - from }, (_, at) => from + at);
    if (!span.some((hour) => imported.get(hour)?.figures.has(channel))) return [];
    const key = [kind, channel, from, to, suspect.peak].join();
    const ruling = rulings?.get(key) ?? (kind === 'stopped' ? '停运' : undefined);
    for (const hour of span) {
      const content = hours.get(hour);
      if (content && ruling) hours.set(hour, applyRuling(content, suspect, ruling));
    }
    return { ...suspect, key, ruling };
  });
}
