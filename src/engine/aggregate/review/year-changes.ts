import { forEachSliced, type Sliced } from '../../calc/sliced';
import { findMethod } from '../../methods';
import { UnitIndex } from '../../records/identity';
import { outletKey } from '../../records/outlets';
import { sizesOf } from '../measures';
import type { Summary } from '../summary';
import type { Raise } from './doubt';
import { figureText, resultNamed, roughly, sizeText } from './figure-text';

/** The project that this one is compared with. */
export interface Earlier {
  readonly year: string;
  readonly records: readonly Summary[];
}

/** The projects that could be compared with, and the one that is. */
export interface Comparison {
  readonly options: readonly { readonly value: string; readonly label: string }[];
  readonly id?: string;
  readonly earlier?: Earlier;
  readonly isLoading: boolean;
}

/** A change of exactly this draws no question. */
const MOST_PERCENT = 20;

interface Change {
  readonly before: number;
  readonly now: number;
  readonly path?: string;
  /** Its name, its two figures and its unit. */
  readonly words: () => readonly [string, string, string, string];
}

function sizeChanges(record: Summary, last: Summary): Change[] {
  const { measures } = record;
  return sizesOf(record.method).flatMap(({ key, label, unit = measures.unit ?? '' }) => {
    const [before, now] = [last.measures.sizes[key], measures.sizes[key]];
    if (before === undefined || now === undefined || measures.unit !== last.measures.unit) return [];
    // Without the margin, doubles would make 3 to 3.6 more than a fifth.
    if (Math.abs(now - before) * 100 <= before * (MOST_PERCENT + 1e-9)) return [];
    return { before, now, path: measures.path ?? key, words: () => [label, sizeText(before), sizeText(now), unit] };
  });
}

const [HUNDRED, MOST] = [100n, BigInt(MOST_PERCENT)];

function resultChanges(record: Summary, last: Summary): Change[] {
  return Object.entries(record.figures.results).flatMap(([key, now]) => {
    const before = last.figures.results[key];
    if (typeof before !== 'bigint' || key.startsWith('removed.')) return [];
    // Each was rounded in its last place, which must not tip an exact fifth.
    if (((now > before ? now - before : before - now) - 2n) * HUNDRED <= before * MOST) return [];
    const { label, unit } = resultNamed(key);
    return {
      before: roughly(before),
      now: roughly(now),
      words: () => [label, figureText(before), figureText(now), unit],
    };
  });
}

const shareOf = ({ before, now }: Change): number => Math.abs(now - before) / before;

function describe(change: Change, others: number, year: string): string {
  const [label, before, now, unit] = change.words();
  const percent = sizeText(Math.round(shareOf({ ...change, before: change.before || 1 }) * 1000) / 10);
  const by = change.before > 0 ? `，${change.now > change.before ? '增加' : '减少'} ${percent}%` : '';
  const rest = others > 0 ? `另有 ${others} 项的变化也超过 ${MOST_PERCENT}%。` : '';
  return `${label}由 ${year} 年的 ${before} ${unit}变为 ${now} ${unit}${by}。${rest}请核对，或说明原因。`;
}

/** Of one unit's records. A site may have one for its water and one for its gas, or a balance for each substance. */
function coverSame(a: Summary, b: Summary): boolean {
  if (a.method !== b.method || outletKey(a.outlet) !== outletKey(b.outlet)) return false;
  if (!findMethod(a.method)?.standing) return true;
  const [own, others] = [Object.keys(a.figures.results), Object.keys(b.figures.results)];
  return own.length > 0 && others.length > 0 ? own.some((key) => others.includes(key)) : a.topicId === b.topicId;
}

/** Raises a doubt about each record with a size or a result that differs by more than a fifth from its unit's before. */
export function* findChanges(records: readonly Summary[], earlier: Earlier, raise: Raise): Sliced<void> {
  const index = new UnitIndex<Summary>();
  yield* forEachSliced(earlier.records, (each) => each.isDeleted || index.add(each));
  yield* forEachSliced(records, (record) => {
    const last = index.find(record, (each) => coverSame(each, record));
    if (!last) return;
    const [sizes, results] = [sizeChanges(record, last), resultChanges(record, last)];
    // What was typed explains what was worked out from it, so it comes first.
    const [first] = (sizes.length > 0 ? sizes : results).sort((a, b) => shareOf(b) - shareOf(a) || 0);
    const others = sizes.length + results.length - 1;
    if (first)
      raise(record.id, { kind: 'change', path: first.path, describe: () => describe(first, others, earlier.year) });
  });
}
