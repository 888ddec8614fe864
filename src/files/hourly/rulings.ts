import { findSuspects, FLOW, type Monitor, type Suspect } from '../../engine/methods';
import { toStoredRow } from './merge';
import type { HourData } from './row';

export type HourRuling = '无效' | '停运' | '照原数计';

export interface RuledSuspect extends Suspect {
  readonly key: string;
  readonly ruling: HourRuling | undefined;
}

export const rulingsFor = ({ kind, of }: Suspect): readonly HourRuling[] =>
  kind !== 'extreme' && of === FLOW ? ['停运', '无效', '照原数计'] : ['无效', '照原数计'];

function applyRuling({ state, figures }: HourData, { kind, of }: Suspect, ruling: HourRuling): HourData {
  if (ruling === '停运') return { state: ruling, figures };
  if (ruling === '照原数计') return { state: kind === 'stopped' ? undefined : state, figures };
  return kind === 'stopped' ? { state: ruling, figures } : { state, figures: new Map(figures).set(of, undefined) };
}

/**
 * Finds the suspect runs among the `imported` hours, and applies the user's rulings to `hours` in place. An hour that
 * the file flags as stopped is stopped by default. Any other suspect hour waits for a ruling.
 */
export function applyRulings(
  hours: Map<number, HourData>,
  imported: ReadonlyMap<number, HourData>,
  monitor: Monitor,
  rulings: ReadonlyMap<string, HourRuling> | undefined,
): RuledSuspect[] {
  const rows = [...hours].map(([hour, content]) => toStoredRow(hour, content));
  return findSuspects(rows, monitor).flatMap((suspect) => {
    const { kind, of, from, to } = suspect;
    const span = Array.from({ length: to - from }, (_, at) => from + at);
    if (!span.some((hour) => imported.get(hour)?.figures.has(of))) return [];
    const key = [kind, of, from, to, suspect.peak].join();
    const ruling = rulings?.get(key) ?? (kind === 'stopped' ? '停运' : undefined);
    for (const hour of span) {
      const content = hours.get(hour);
      if (content && ruling) hours.set(hour, applyRuling(content, suspect, ruling));
    }
    return { ...suspect, key, ruling };
  });
}
