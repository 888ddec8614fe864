import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import { runToEnd } from '../calc/sliced';
import { type Edition, EDITION_LABELS } from '../methods/definition/parts';
import { isNamedLikePart } from '../records/area-names';
import { findDuplicates } from '../records/duplicates';
import { areMarkedDistinct } from '../records/identity';
import { areDifferentOutlets } from '../records/outlets';
import { countingOf, type LedgerEntry, isComplete, isCounted, type Omission } from './entry';
import { leaveOut, leaveOutDuplicates, leaveOutIncomplete, supersededBy, unsettledBy } from './leave-out';
import { ancestry, type Place } from './place-tree';

// Decides which records count, among those that cover a whole area and overlap.

/** Entries by their areas. */
export class AreaIndex {
  private readonly byArea = new Map<string, LedgerEntry[]>();
  private readonly byOuterArea = new Map<string, LedgerEntry[]>();

  constructor(entries: readonly LedgerEntry[] = []) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: LedgerEntry): void {
    for (const [depth, { id }] of ancestry(entry.area).entries()) {
      getOrCreate(depth === 0 ? this.byArea : this.byOuterArea, id, () => []).push(entry);
    }
  }

  /** The entries of this area and of the areas that contain it, nearest first. */
  containing(area: Place): LedgerEntry[] {
    return ancestry(area).flatMap(({ id }) => this.byArea.get(id) ?? []);
  }

  /** The entries of the smaller areas within this one. */
  within(area: Place): readonly LedgerEntry[] {
    return this.byOuterArea.get(area.id) ?? [];
  }

  at(area: Place): readonly LedgerEntry[] {
    return this.byArea.get(area.id) ?? [];
  }
}

export const coveredByOtherEdition = (by: LedgerEntry): Omission =>
  supersededBy(by, 'edition', `本地区的该部分按两版手册均有核算，只采用${EDITION_LABELS[by.edition]}的。`);

function chooseEdition(areas: readonly LedgerEntry[], villages: readonly LedgerEntry[], edition: Edition): void {
  const others = areas.filter((entry) => entry.edition !== edition);
  if (others.length === 0) return;
  const chosen = new AreaIndex(areas.filter((entry) => entry.edition === edition && isComplete(entry)));
  const villageAreas = new AreaIndex(edition === 'census' ? villages.filter(isComplete) : []);
  const text = `本地区有一部分已按${EDITION_LABELS[edition]}核算，两版不能相加，该全地区数据未计入。如需采用，请改选“优先采用”。`;
  for (const entry of others) {
    const [by] = chosen.containing(entry.area);
    const inPart = chosen.within(entry.area)[0] ?? villageAreas.within(entry.area)[0] ?? villageAreas.at(entry.area)[0];
    if (by) leaveOut(entry, coveredByOtherEdition(by));
    else if (inPart && isComplete(entry)) {
      leaveOut(entry, unsettledBy({ kind: 'edition', entries: [entry] }, text, entry.part.media));
    }
  }
}

const IS_PART =
  '其名称疑似本地区的一部分，“所在地区”却是整个地区，无法判断与下级地区的记录是否重叠。请把“所在地区”选到区县，或改用地区的名称，或确认互不包含。';
const EXCEEDS =
  '上级地区整体的数据小于各下级地区之和，可能并未包含下级地区，现只计整体数据。请核对上级地区的记录，或确认互不包含。';
const OTHER_NAME =
  '它与上级地区的记录写的分项名称不同，无法判断是否已包含在该记录中。是同一分项的，请改成同一个名称；不是的，请确认互不包含。';
const PARTLY_COVERED = '上级地区的记录只含其一部分畜禽，不能直接相加。请把该记录按畜禽分开，或确认互不包含。';

/** Whether the largest inner areas add up to over 5 % more than the outer area, for any result. */
function sumExceedsOuter(inner: readonly LedgerEntry[], { results }: LedgerEntry): boolean {
  const index = new AreaIndex(inner);
  const largest = inner.filter(({ area }) => !area.parent || index.containing(area.parent).length === 0);
  return Object.entries(results).some(([key, whole]) => {
    const sum = largest.reduce((all, each) => all + (each.results[key] ?? 0n), 0n);
    // The margin allows for figures that were rounded when reported.
    return whole > 0n && sum * 100n > whole * 105n;
  });
}

const kindsOf = ({ record }: LedgerEntry) => record.figures.kinds;

function haveDisjointHerds(a: LedgerEntry, b: LedgerEntry): boolean {
  const [own = [], others = []] = [kindsOf(a), kindsOf(b)];
  return own.length > 0 && others.length > 0 && !own.some((kind) => others.includes(kind));
}

/** Whether two records of one method would count something twice, if one's area lies in the other's. */
export function wouldDoubleCount(a: LedgerEntry, b: LedgerEntry): boolean {
  if (haveDisjointHerds(a, b)) return false;
  // Records that add up the same villages always overlap, whatever their parts are named.
  return (
    Boolean(a.record.figures.villageScope ?? b.record.figures.villageScope) ||
    !areDifferentOutlets(a.record.outlet, b.record.outlet)
  );
}

/** Among one method's records, keeps those of the outermost areas and leaves out the rest. */
function keepOutermost(all: readonly LedgerEntry[]): void {
  const duplicates = findDuplicates(all, {
    subjectOf: ({ record }) => (record.figures.villageScope ? { ...record, distinctFrom: undefined } : record),
    contentOf: (entry) => (entry.isComplete ? entry.record.figures.content : undefined),
    overlap: wouldDoubleCount,
    areaOf: ({ area }) => area.id,
  });
  const leftOut = leaveOutDuplicates(runToEnd(duplicates));
  const entries = all.filter((entry) => !leftOut.has(entry));
  const index = new AreaIndex(entries);
  const counted = new AreaIndex();
  const areNested = (outer: LedgerEntry, inner: LedgerEntry) =>
    outer.area.id !== inner.area.id &&
    !haveDisjointHerds(outer, inner) &&
    !areMarkedDistinct(outer.record, inner.record);
  const mayCover = (outer: LedgerEntry, inner: LedgerEntry) =>
    areNested(outer, inner) && wouldDoubleCount(outer, inner);
  const coveringEntries = (entry: LedgerEntry) =>
    counted.containing(entry.area).filter((outer) => mayCover(outer, entry));
  const ask = (text: string, outer: LedgerEntry, inner: readonly LedgerEntry[]) =>
    unsettledBy({ kind: 'overlap', entries: [outer, ...inner] }, text, outer.part.media);

  const covered: (readonly [LedgerEntry, LedgerEntry])[] = [];
  for (const entry of entries.filter(isComplete).sort((a, b) => ancestry(a.area).length - ancestry(b.area).length)) {
    const covering = coveringEntries(entry);
    const [by] = covering;
    const inner = isNamedLikePart(entry.record.name, entry.area)
      ? index.within(entry.area).filter((each) => mayCover(entry, each))
      : [];
    const isCovered = (kind: string) => covering.some((outer) => kindsOf(outer)?.includes(kind));
    // Two offices may use different names for the same part.
    const outer = counted.containing(entry.area).find((each) => areNested(each, entry));
    if (!by && inner.length > 0) leaveOut(entry, ask(IS_PART, entry, inner));
    else if (!by && outer) leaveOut(entry, ask(OTHER_NAME, outer, [entry]));
    else if (!by) counted.add(entry);
    else if (kindsOf(entry)?.every(isCovered) === false) leaveOut(entry, ask(PARTLY_COVERED, by, [entry]));
    else covered.push([entry, by]);
  }
  for (const [by, pairs] of groupBy(covered, ([, outer]) => outer)) {
    const inner = pairs.map(([entry]) => entry);
    const omission = sumExceedsOuter(inner, by) ? { ...ask(EXCEEDS, by, inner), by } : coveredBy(by);
    for (const entry of inner) leaveOut(entry, omission);
  }
  for (const entry of entries.filter((each) => !isComplete(each))) {
    const [by] = coveringEntries(entry);
    const withoutTotal = countingOf(entry)?.withoutTotal;
    if (by && !kindsOf(by)) leaveOut(entry, coveredBy(by));
    else if (withoutTotal && entry.record.state !== 'incomplete') {
      leaveOut(entry, { cause: 'incomplete', text: withoutTotal.text, keys: new Set(withoutTotal.keys) });
    } else leaveOutIncomplete(entry);
  }
}

export const coveredBy = (by: LedgerEntry): Omission =>
  supersededBy(by, 'covered', `已含在${by.area.name}整体的数据中，不再重复计入。`);

/** Decides which of one part's area records count. `villages` are read, and not changed. */
export function settleAreas(areas: readonly LedgerEntry[], villages: readonly LedgerEntry[], edition: Edition): void {
  chooseEdition(areas, villages, edition);
  for (const entries of groupBy(areas.filter(isCounted), ({ record }) => record.method).values())
    keepOutermost(entries);
}
