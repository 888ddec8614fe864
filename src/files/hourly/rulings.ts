import { findSuspects, FLOW, type Monitor, type Suspect } from '../../engine/methods';
import { storedRow } from './merge';
import type { Content } from './row';

export type Ruling = '无效' | '停运' | '照原数计';

export interface RuledSuspect extends Suspect {
  readonly key: string;
  readonly ruling: Ruling | undefined;
}

export const rulingsFor = ({ kind, of }: Suspect): readonly Ruling[] =>
  kind !== 'extreme' && of === FLOW ? ['停运', '无效', '照原数计'] : ['无效', '照原数计'];

function ruled({ state, figures }: Content, { kind, of }: Suspect, ruling: Ruling): Content {
  if (ruling === '停运') return { state: ruling, figures };
  if (ruling === '照原数计') return { state: kind === 'stopped' ? undefined : state, figures };
  return kind === 'stopped' ? { state: ruling, figures } : { state, figures: new Map(figures).set(of, undefined) };
}

/**
 * Finds the doubtful hours among those that are `fresh`, and changes `hours` by the rulings on them. An hour that the
 * file marks as stopped stays so unless it is ruled otherwise; any other waits.
 */
export function applyRulings(
  hours: Map<number, Content>,
  fresh: ReadonlyMap<number, Content>,
  monitor: Monitor,
  rulings: ReadonlyMap<string, Ruling> | undefined,
): RuledSuspect[] {
  const rows = [...hours].map(([hour, content]) => storedRow(hour, content));
  return findSuspects(rows, monitor).flatMap((suspect) => {
    const { kind, of, from, to } = suspect;
    const span = Array.from({ length: to - from }, (_, at) => from + at);
    if (!span.some((hour) => fresh.get(hour)?.figures.has(of))) return [];
    const key = [kind, of, from, to, suspect.peak].join();
    const ruling = rulings?.get(key) ?? (kind === 'stopped' ? '停运' : undefined);
    for (const hour of span) {
      const content = hours.get(hour);
      if (content && ruling) hours.set(hour, ruled(content, suspect, ruling));
    }
    return { ...suspect, key, ruling };
  });
}
