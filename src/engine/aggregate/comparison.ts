import type { Exact } from '../calc/exact';
import { formatCount } from '../calc/format';
import { groupBy } from '../calc/group-by';
import type { Flow } from '../calc/node';
import type { Substance } from '../calc/substance';
import { ALL_PARTS } from '../methods';
import { EDITION_LABELS, type Part } from '../methods/definition/parts';
import { SubjectIndex } from '../records/identity';
import { compareSubstances } from '../records/substances';
import { type LedgerEntry, isCounted } from './entry';
import type { Ledger } from './ledger';
import { joinNames } from './remarks';
import { relativeChange } from './scale';
import { regionsIn, type Slice, sliceOf, sourcesIn, sumFlow, type Total, type TotalScope } from './total';

// Compares the same totals in two projects, usually two years.

export interface Pair<T> {
  readonly now: T;
  readonly before: T;
}

export interface TotalChange extends Pair<Total> {
  readonly change?: Exact;
  /** Set if either total is partial, or their record counts differ: the change may then come from coverage. */
  readonly isUneven: boolean;
}

export function compareTotals(slices: Pair<Slice>, flow: Flow, substance: Substance): TotalChange {
  const [now, before] = [sumFlow(slices.now, flow, substance), sumFlow(slices.before, flow, substance)];
  const isUneven = now.isPartial || before.isPartial || now.counted !== before.counted;
  return { now, before, change: relativeChange(now.value, before.value), isUneven };
}

export const sliceBoth = (
  { now, before }: Pair<Pick<Ledger, 'subtotals' | 'uncertain'>>,
  scope: TotalScope,
): Pair<Slice> => ({
  now: sliceOf(now, scope),
  before: sliceOf(before, scope),
});

export const mergeSubstances = ({ now, before }: Pair<Ledger>): Substance[] =>
  [...new Map([...before.substances, ...now.substances].map((each) => [each.key, each])).values()].sort(
    compareSubstances,
  );

/** The rows that either year has. */
export function listPairedRows(slices: Pair<Slice>, by: 'region' | 'source'): Pair<Slice>[] {
  if (by === 'source') return sourcesIn(slices.now).map((row) => sliceBoth(slices, row));
  const rows = groupBy([...regionsIn(slices.now), ...regionsIn(slices.before)], ({ place }) => place.id);
  return [...rows.values()]
    .flatMap(([first]) => first ?? [])
    .sort((a, b) => (a.place.order < b.place.order ? -1 : 1))
    .map((row) => sliceBoth(slices, row));
}

const countedIn = ({ subtotals }: Slice, part: Part): LedgerEntry[] =>
  subtotals.flatMap((subtotal) => (subtotal.part === part ? subtotal.entries.filter(isCounted) : []));

/** The names of the subjects that are in `own` and not in `others`. */
function subjectsOnlyIn(own: readonly LedgerEntry[], others: readonly LedgerEntry[]): string[] {
  // A subject keeps its id from year to year, so few are left to look up by code or name.
  const ids = new Set(others.map(({ record }) => record.subjectId));
  const rest = own.filter(({ record }) => !ids.has(record.subjectId));
  const index = new SubjectIndex(rest.length > 0 ? others.map(({ record }) => record) : []);
  const alone = rest.filter(({ record }) => !index.find(record));
  return [...new Map(alone.map(({ record }) => [record.subjectId, record.name.trim()])).values()];
}

const editionsOf = (entries: readonly LedgerEntry[]): string =>
  [...new Set(entries.map(({ edition }) => EDITION_LABELS[edition]))].sort().join('和');

/** Describes how the two years' records differ, part by part. Empty if they count the same subjects by the same manuals. */
export function describeCoverage(slices: Pair<Slice>, names: Pair<string>): string[] {
  const parts = ALL_PARTS.map((part) => ({
    part,
    now: countedIn(slices.now, part),
    before: countedIn(slices.before, part),
  }));
  const inOneYear = (['now', 'before'] as const).flatMap((year) => {
    const alone = parts.filter((each) => each[year].length > 0 && (each.now.length === 0 || each.before.length === 0));
    return alone.length > 0 ? `${alone.map(({ part }) => part.title).join('、')}仅有 ${names[year]}的数据。` : [];
  });
  const inBoth = parts.flatMap(({ part, now, before }) => {
    if (now.length === 0 || before.length === 0) return [];
    const clause = (year: string, only: readonly string[]) =>
      only.length > 0 ? [`${joinNames(only)} ${formatCount(only.length)} 个单位只在 ${year}计入`] : [];
    const [added, dropped] = [subjectsOnlyIn(now, before), subjectsOnlyIn(before, now)];
    const clauses = [...clause(names.now, added), ...clause(names.before, dropped)];
    if (editionsOf(now) !== editionsOf(before)) {
      clauses.push(`${names.now}按${editionsOf(now)}核算，${names.before}按${editionsOf(before)}核算`);
    }
    return clauses.length > 0 ? `${part.title}：${clauses.join('；')}。` : [];
  });
  return [...inBoth, ...inOneYear];
}
