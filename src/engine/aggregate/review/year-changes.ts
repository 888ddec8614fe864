import { forEachSliced } from '../../calc/sliced';
import { sizesOf } from '../measures';
import type { Summary } from '../summary';
import type { ReportAnomaly } from './anomaly';
import { pairYears } from './earlier-records';
import { figuresHash } from './explanations';
import { formatFigure, describeResult, figureToNumber, formatSize } from './format-figures';

/** The project that this one is compared with. */
export interface EarlierProject {
  readonly year: string;
  readonly records: readonly Summary[];
}

/** A change of exactly this much is not large. */
export const MAX_PERCENT = 20;

/** An amount that is no size may well change by a fifth. By this factor, a digit or a unit is likely to be wrong. */
const AMOUNT_FACTOR = 5;

/** Without the margin, floating-point error would make 3 to 3.6 more than 20 %. */
export const isLargeChange = (before: number, now: number): boolean =>
  Math.abs(now - before) * 100 > Math.abs(before) * (MAX_PERCENT + 1e-9);

interface Change {
  readonly before: number;
  readonly now: number;
  readonly path?: string;
  /** The label, the earlier figure, the current figure and the unit. A figure that its year lacks is empty. */
  readonly texts: () => readonly [string, string, string, string];
}

function sizeChanges(record: Summary, previous: Summary): Change[] {
  const { measures } = record;
  return sizesOf(record.method).flatMap(({ key, label, unit = measures.unit ?? '' }) => {
    const [before, now] = [previous.measures.sizes[key], measures.sizes[key]];
    if (before === undefined || now === undefined || measures.unit !== previous.measures.unit) return [];
    if (!isLargeChange(before, now)) return [];
    return { before, now, path: measures.path ?? key, texts: () => [label, formatSize(before), formatSize(now), unit] };
  });
}

function amountChanges({ measures }: Summary, previous: Summary): Change[] {
  if (!measures.amounts) return [];
  const earlier = new Map(previous.measures.amounts?.map(([label, unit, value]) => [`${label} ${unit}`, value]));
  return measures.amounts.flatMap(([label, unit, now, path]) => {
    const before = earlier.get(`${label} ${unit}`);
    if (before === undefined || before === now) return [];
    if (Math.max(before, now) < Math.min(before, now) * AMOUNT_FACTOR) return [];
    return { before, now, path, texts: () => [label, formatSize(before), formatSize(now), unit] };
  });
}

/** The keys of the results that either year has, this year's first. */
function resultKeys({ figures: { results } }: Summary, previous: Summary): string[] {
  const keys = Object.keys(results);
  for (const key in previous.figures.results) if (results[key] === undefined) keys.push(key);
  return keys;
}

const magnitude = (figure: bigint): bigint => (figure < 0n ? -figure : figure);

function isLargeResultChange(key: string, record: Summary, previous: Summary): boolean {
  const [before, now] = [previous.figures.results[key], record.figures.results[key]];
  // What an unfinished record lacks may yet come. What a finished one lacks counts as 0 in the totals.
  if (now === undefined && record.state === 'incomplete') return false;
  if (before === undefined && previous.state === 'incomplete') return false;
  // Each figure was rounded in its last place, which must not push exactly 20 % over the limit.
  return (magnitude((now ?? 0n) - (before ?? 0n)) - 2n) * 100n > magnitude(before ?? 0n) * BigInt(MAX_PERCENT);
}

function resultChange(key: string, record: Summary, previous: Summary): Change {
  const [before, now] = [previous.figures.results[key], record.figures.results[key]];
  const text = (figure?: bigint) => (figure === undefined ? '' : formatFigure(figure));
  const { label, unit } = describeResult(key);
  const texts = () => [label, text(before), text(now), unit] as const;
  return { before: figureToNumber(before ?? 0n), now: figureToNumber(now ?? 0n), texts };
}

const relativeChange = ({ before, now }: Pick<Change, 'before' | 'now'>): number =>
  Math.abs(now - before) / Math.abs(before);

const formatPercent = (change: Pick<Change, 'before' | 'now'>): string =>
  `${formatSize(Math.round(relativeChange(change) * 1000) / 10)}%`;

/** A change in short: +12.5%. */
export function formatYearChange(before: number, now: number): string {
  if (before === now) return '持平';
  return before === 0 ? '新增' : `${now > before ? '+' : '−'}${formatPercent({ before, now })}`;
}

/** Every result of either year, side by side. `change` is empty while it cannot be told. */
export const compareResults = (record: Summary, previous: Summary) =>
  resultKeys(record, previous).flatMap((key) => {
    if (key.startsWith('removed.')) return [];
    const { before, now, texts } = resultChange(key, record, previous);
    const [label, beforeText, nowText, unit] = texts();
    const isLarge = isLargeResultChange(key, record, previous);
    const change = isLarge || (beforeText && nowText) ? formatYearChange(before, now) : '';
    return { key, label, unit, before: beforeText, now: nowText, change, isLarge };
  });

function describeChange(change: Change, year: string): string {
  const [label, before, now, unit] = change.texts();
  if (!now) return `${label}在 ${year} 年为 ${before} ${unit}，本年度无此项`;
  if (!before) return `${label}在 ${year} 年无此项，本年度为 ${now} ${unit}`;
  const by = change.before === 0 ? '' : `，${change.now > change.before ? '增加' : '减少'} ${formatPercent(change)}`;
  return `${label}由 ${year} 年的 ${before} ${unit}变为 ${now} ${unit}${by}`;
}

/** Reports each record whose sizes, amounts or results differ widely from those of its predecessor. */
export function* findChanges(records: readonly Summary[], earlier: EarlierProject, report: ReportAnomaly) {
  const findPrevious = yield* pairYears(records, earlier.records);
  yield* forEachSliced(records, (record) => {
    const previous = findPrevious(record);
    if (!previous) return;
    const sizes = sizeChanges(record, previous);
    const inputs = sizes.length > 0 ? sizes : amountChanges(record, previous);
    const results = resultKeys(record, previous)
      .filter((key) => !key.startsWith('removed.') && isLargeResultChange(key, record, previous))
      .map((key) => resultChange(key, record, previous));
    // A changed input explains the results calculated from it, so it is reported first.
    const [first] = (inputs.length > 0 ? inputs : results).sort((a, b) => relativeChange(b) - relativeChange(a) || 0);
    if (!first) return;
    const others = inputs.length + results.length - 1;
    const rest = others > 0 ? `另有 ${others} 项的变化也超过 ${MAX_PERCENT}%。` : '';
    report(record.id, {
      kind: 'change',
      path: first.path,
      describe: () => `${describeChange(first, earlier.year)}。${rest}请核实；属实的，请填写变化原因。`,
      basis: () => `change ${figuresHash(previous)}`,
    });
  });
}
