import { absolute, compare, divide, type Exact, exact, multiply, round, shiftDecimal, subtract } from '../calc/exact';
import { plainDecimal } from '../calc/format';
import { groupBy } from '../calc/group-by';
import { compareNames } from '../calc/name-order';
import { forEachSliced, type Sliced, sortSliced } from '../calc/sliced';
import { ValidationError } from '../calc/text';
import { AMOUNT_DECIMALS } from '../records/amounts';
import type { Assessment } from '../records/assess';
import {
  compareItems,
  currentDeclarations,
  DECLARED_FLOWS,
  type DeclaredItem,
  itemKey,
  parseDeclared,
  type StoredDeclaration,
} from '../records/declarations';
import { DEFAULT_DEVIATION_LIMIT, parseDeviationLimit } from '../records/deviation-limit';
import type { Project } from '../records/entities';
import { ComparableTotal, type Lack, takesDeclarations } from './comparable-total';
import { summariseAssessment, type Summary } from './summary';

// Compares what a firm declares for its unit and year with the unit's total.

/** `unaccounted`: only the firm has the substance. `disputed`: a merge or a join has left several figures. */
export type DeviationStatus =
  | 'beyond'
  | 'unaccounted'
  | 'disputed'
  | 'invalid'
  | 'within'
  | 'uncompared'
  | 'undeclared';

export interface Deviation extends DeclaredItem {
  /** Unique within a project. */
  readonly id: string;
  /** The unit's record that stands for it in lists. */
  readonly record: Summary;
  readonly status: DeviationStatus;
  /** In per cent. */
  readonly limit: Exact;
  /** Both are in t, m³ or Nm³. */
  readonly ours?: Exact;
  readonly declared?: Exact;
  readonly lack?: Lack;
  /** Why the declared figure cannot be read. */
  readonly error?: string;
  /** The different figures as they were typed: at most one, unless it is `disputed`. */
  readonly versions: readonly StoredDeclaration[];
  /** (declared − ours) ÷ ours, in per cent. Unset if ours is 0. */
  readonly percent?: Exact;
  /** Identifies both figures, for an opinion on them. Unset while there is nothing to judge. */
  readonly figures?: string;
  readonly opinion: string;
  /** An opinion on figures that have changed since. */
  readonly lapsedOpinion: string;
}

/** A project's declarations by their subject's id, and its limit. */
export interface Declared {
  readonly bySubject: ReadonlyMap<string, readonly StoredDeclaration[]>;
  readonly limit: Exact;
}

export function deviationLimitOf({ deviationLimit }: Pick<Project, 'deviationLimit'>): Exact {
  const limit = parseDeviationLimit(deviationLimit);
  return limit instanceof ValidationError ? exact(DEFAULT_DEVIATION_LIMIT) : limit;
}

export const asksOpinion = ({ status }: Deviation): boolean => status === 'beyond' || status === 'unaccounted';

/** Whether the reviewer has yet to give an opinion, or to correct the figure. */
export const isUnexplained = (each: Deviation): boolean =>
  asksOpinion(each) ? !each.opinion.trim() : each.status === 'disputed' || each.status === 'invalid';

/** Ours is kept to 10⁻³⁰. Rounding the excess keeps a figure that is exactly at the limit of a third within it. */
function isBeyond(declared: Exact, ours: Exact, limit: Exact): boolean {
  const excess = subtract(absolute(subtract(declared, ours)), multiply(ours, shiftDecimal(limit, -2)));
  return round(excess, 20).n > 0n;
}

function judge(declared: Exact, ours: Exact | undefined, lack: Lack | undefined, limit: Exact) {
  const figures = [declared, ours].map((each) => (each ? plainDecimal(each, 20) : '')).join(' ');
  if (!ours) {
    const isUnaccounted = lack === 'substance' && declared.n > 0n;
    return isUnaccounted ? ({ status: 'unaccounted', figures } as const) : ({ status: 'uncompared' } as const);
  }
  const ratio = divide(subtract(declared, ours), ours);
  const percent = ratio && round(shiftDecimal(ratio, 2), 12);
  return { status: isBeyond(declared, ours, limit) ? 'beyond' : 'within', figures, percent } as const;
}

const valueOf = ({ text, unit = '', substance }: StoredDeclaration) => parseDeclared(text, unit, substance);

/** The same amount in two units is one version. A figure that was cleared yields to one typed meanwhile. */
function distinctVersions(entries: readonly StoredDeclaration[]): StoredDeclaration[] {
  const given = entries.filter(({ field, text }) => field === 'figure' && text.trim());
  const byValue = groupBy(given, (each) => {
    const value = valueOf(each);
    return value instanceof ValidationError ? each.text : plainDecimal(value);
  });
  return [...byValue.values()].flatMap((same) => same.slice(0, 1));
}

/** Opinions that were written on two computers both stand. */
function joinOpinions(entries: readonly StoredDeclaration[], isWanted: (figures?: string) => boolean): string {
  const wanted = entries.filter(({ field, text, figures }) => field === 'opinion' && text.trim() && isWanted(figures));
  return [...new Set(wanted.map(({ text }) => text))].join('；');
}

/** Every figure that either side has for one subject, and those of `more`, in the order of its total. */
export function compareSubject(
  records: readonly Summary[],
  declarations: readonly StoredDeclaration[],
  limit: Exact,
  more: readonly DeclaredItem[] = [],
): Deviation[] {
  const [first] = records.filter(takesDeclarations).sort((a, b) => (a.id < b.id ? -1 : 1));
  if (!first) return [];
  const total = new ComparableTotal(records);
  const current = currentDeclarations(declarations);

  function compareItem({ flow, substance }: DeclaredItem, record: Summary): Deviation {
    const key = itemKey({ flow, substance });
    const entries = current.get(key) ?? [];
    const versions = distinctVersions(entries);
    const figure = total.figure({ flow, substance });
    const ours = typeof figure === 'bigint' ? shiftDecimal({ n: figure, d: 1n }, -AMOUNT_DECIMALS) : undefined;
    const lack = typeof figure === 'bigint' ? undefined : figure;
    const base = { id: `${record.subjectId} ${key}`, record, flow, substance, limit, ours, lack, versions };
    const unjudged = { ...base, opinion: '', lapsedOpinion: '' };
    const [only, rival] = versions;
    if (!only || rival) return { ...unjudged, status: only ? 'disputed' : 'undeclared' };
    const declared = valueOf(only);
    if (declared instanceof ValidationError) return { ...unjudged, status: 'invalid', error: declared.message };
    const verdict = judge(declared, ours, lack, limit);
    const opinion = joinOpinions(entries, (figures) => figures === verdict.figures);
    return { ...base, ...verdict, declared, opinion, lapsedOpinion: opinion ? '' : joinOpinions(entries, () => true) };
  }

  const own = total.substances
    .flatMap((substance) => DECLARED_FLOWS.map((flow) => ({ flow, substance })))
    .filter((item) => !['flow', 'checked'].includes(String(total.figure(item))));
  const declared = [...current.values()].flatMap(distinctVersions);
  const items = new Map([...more, ...declared, ...own].map((item) => [itemKey(item), item]));
  return [...items.values()].sort(compareItems).map((item) => compareItem(item, total.recordOf(item) ?? first));
}

/** The same, for records that are open. */
export function compareRecords(
  records: readonly Assessment[],
  declarations: readonly StoredDeclaration[],
  more?: readonly DeclaredItem[],
): Deviation[] {
  return compareSubject(
    records.map(summariseAssessment),
    declarations,
    deviationLimitOf(records[0]?.context.project ?? {}),
    more,
  );
}

/** A subject's declared figures, and one for each substance that only we have. None if it has declared nothing. */
export function withoutBlanks(all: readonly Deviation[]): Deviation[] {
  const declared = new Set(all.flatMap(({ versions, substance }) => (versions.length > 0 ? substance.key : [])));
  const isOnlyOurs = ({ substance, ours }: Deviation) =>
    declared.size > 0 && !declared.has(substance.key) && ours !== undefined && ours.n > 0n;
  const onlyOurs = new Map(all.filter(isOnlyOurs).map((each) => [each.substance.key, each]));
  return all.filter((each) => each.versions.length > 0 || onlyOurs.get(each.substance.key) === each);
}

const ORDER: readonly DeviationStatus[] = [
  'beyond',
  'unaccounted',
  'disputed',
  'invalid',
  'within',
  'uncompared',
  'undeclared',
];

/** A figure against a 0 of ours is the largest of all. */
function largestFirst(a: Deviation, b: Deviation): number {
  const isEndless = ({ status, percent }: Deviation) => Number(status === 'beyond' && !percent);
  const sizeOf = ({ percent = exact(0) }: Deviation) => absolute(percent);
  return (
    ORDER.indexOf(a.status) - ORDER.indexOf(b.status) ||
    isEndless(b) - isEndless(a) ||
    compare(sizeOf(b), sizeOf(a)) ||
    compareNames(a.record.name, b.record.name)
  );
}

/** A project's deviations, largest first. */
export function* listDeviations(records: readonly Summary[], { bySubject, limit }: Declared): Sliced<Deviation[]> {
  if (bySubject.size === 0) return [];
  const declaring = records.filter(({ subjectId, isDeleted }) => !isDeleted && bySubject.has(subjectId));
  const found: Deviation[] = [];
  yield* forEachSliced(
    groupBy(declaring, ({ subjectId }) => subjectId),
    ([id, own]) => found.push(...withoutBlanks(compareSubject(own, bySubject.get(id) ?? [], limit))),
  );
  return yield* sortSliced(found, largestFirst);
}
