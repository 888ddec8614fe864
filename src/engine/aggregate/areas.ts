import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import { runToEnd } from '../calc/sliced';
import { type Edition, EDITION_LABELS } from '../methods/definition/parts';
import { findDuplicates } from '../records/duplicates';
import { areToldApart } from '../records/identity';
import { areOtherOutlets } from '../records/outlets';
import { leaveOutDuplicates } from './duplicates';
import {
  asking,
  countingOf,
  type Entry,
  inFavourOf,
  isComplete,
  isCounted,
  leaveIncomplete,
  leaveOut,
  type Omission,
} from './entry';
import { ancestry, type Place } from './place-tree';

// Records that account for a whole area: of those that overlap, which count.

/** Entries by their areas. */
export class AreaIndex {
  private readonly own = new Map<string, Entry[]>();
  private readonly inner = new Map<string, Entry[]>();

  constructor(entries: readonly Entry[] = []) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    for (const [depth, { id }] of ancestry(entry.area).entries()) {
      const index = depth === 0 ? this.own : this.inner;
      getOrCreate(index, id, () => []).push(entry);
    }
  }

  /** The entries of this area and of those that hold it, the nearest first. */
  around(area: Place): Entry[] {
    return ancestry(area).flatMap(({ id }) => this.own.get(id) ?? []);
  }

  /** The entries of the smaller areas within this one. */
  within(area: Place): readonly Entry[] {
    return this.inner.get(area.id) ?? [];
  }

  at(area: Place): readonly Entry[] {
    return this.own.get(area.id) ?? [];
  }
}

export const otherEdition = (by: Entry): Omission =>
  inFavourOf(by, 'edition', `这个地区的这一部分，两版手册都算了，只取${EDITION_LABELS[by.edition]}的。`);

function chooseEdition(areas: readonly Entry[], villages: readonly Entry[], edition: Edition): void {
  const others = areas.filter((entry) => entry.edition !== edition);
  if (others.length === 0) return;
  const chosen = new AreaIndex(areas.filter((entry) => entry.edition === edition && isComplete(entry)));
  const spots = new AreaIndex(edition === 'census' ? villages.filter(isComplete) : []);
  const text = `本地区有一部分已按${EDITION_LABELS[edition]}算过，两版不能相加，这条全地区的数没有计入。要用它，请改选“优先采用”。`;
  for (const entry of others) {
    const [by] = chosen.around(entry.area);
    const inPart = chosen.within(entry.area)[0] ?? spots.within(entry.area)[0] ?? spots.at(entry.area)[0];
    if (by) leaveOut(entry, otherEdition(by));
    else if (inPart && isComplete(entry)) {
      leaveOut(entry, asking({ kind: 'edition', entries: [entry] }, text, entry.part.media));
    }
  }
}

/** What offices call the part of a city that is none of its counties. It has no code but the city's. */
const PART_NAME = /本级|[市州省]直|市区|市辖区|城区|直属|开发区|经开|高新|新区|园区/;
const IS_PART =
  '它的名称像是本地区的一部分，“所在地区”却是整个地区，看不出与下级地区的记录是否重叠。请把“所在地区”选到区县，或改用地区的名称，或确认互不包含。';
const EXCEEDS = '上级地区整体的数比各下级地区之和还小，不像已含着它们，现只计整体的。请核对那一条，或确认互不包含。';
const OTHER_NAME =
  '它与上级地区的记录写的分项名称不同，看不出是否已含在那一条里。是同一分项的，请改成同一个名称；不是的，请确认互不包含。';
const PARTLY_COVERED = '上级地区的记录只含它的一部分畜禽，不能直接相加。请把这条记录按畜禽分开，或确认互不包含。';

const isPartOnly = ({ record, area }: Entry): boolean => PART_NAME.test(record.name.replace(area.name, '市'));

/** Whether the largest areas within one have more, together, than the whole of it. */
function areExcessive(inner: readonly Entry[], { results }: Entry): boolean {
  const index = new AreaIndex(inner);
  const largest = inner.filter(({ area }) => !area.parent || index.around(area.parent).length === 0);
  return Object.entries(results).some(([key, whole]) => {
    const sum = largest.reduce((all, each) => all + (each.results[key] ?? 0n), 0n);
    // Figures that were rounded on their way up may differ a little.
    return whole > 0n && sum * 100n > whole * 105n;
  });
}

const kindsOf = ({ record }: Entry) => record.figures.kinds;

function haveOtherHerds(a: Entry, b: Entry): boolean {
  const [own = [], others = []] = [kindsOf(a), kindsOf(b)];
  return own.length > 0 && others.length > 0 && !own.some((kind) => others.includes(kind));
}

/** Whether two records of one method would count something twice, if one's area lies in the other's. */
function overlap(a: Entry, b: Entry): boolean {
  if (haveOtherHerds(a, b)) return false;
  // Two records that add up the same villages are never two parts.
  return (
    Boolean(a.record.figures.takes ?? b.record.figures.takes) || !areOtherOutlets(a.record.outlet, b.record.outlet)
  );
}

/** Of one method's records, those for the largest areas count. */
function keepOutermost(all: readonly Entry[]): void {
  const duplicates = findDuplicates(all, {
    unitOf: ({ record }) => (record.figures.takes ? { ...record, distinctFrom: undefined } : record),
    contentOf: (entry) => (entry.isComplete ? entry.record.figures.content : undefined),
    overlap,
    areaOf: ({ area }) => area.id,
  });
  const left = leaveOutDuplicates(runToEnd(duplicates));
  const entries = all.filter((entry) => !left.has(entry));
  const index = new AreaIndex(entries);
  const counted = new AreaIndex();
  const areNested = (outer: Entry, inner: Entry) =>
    outer.area.id !== inner.area.id && !haveOtherHerds(outer, inner) && !areToldApart(outer.record, inner.record);
  const mayHold = (outer: Entry, inner: Entry) => areNested(outer, inner) && overlap(outer, inner);
  const holdersOf = (entry: Entry) => counted.around(entry.area).filter((outer) => mayHold(outer, entry));
  const ask = (text: string, outer: Entry, inner: readonly Entry[]) =>
    asking({ kind: 'overlap', entries: [outer, ...inner] }, text, outer.part.media);

  const covered: (readonly [Entry, Entry])[] = [];
  for (const entry of entries.filter(isComplete).sort((a, b) => ancestry(a.area).length - ancestry(b.area).length)) {
    const holders = holdersOf(entry);
    const [by] = holders;
    const inner = isPartOnly(entry) ? index.within(entry.area).filter((each) => mayHold(entry, each)) : [];
    const isHeld = (kind: string) => holders.some((outer) => kindsOf(outer)?.includes(kind));
    // Two offices may have two names for one part.
    const outer = counted.around(entry.area).find((each) => areNested(each, entry));
    if (!by && inner.length > 0) leaveOut(entry, ask(IS_PART, entry, inner));
    else if (!by && outer) leaveOut(entry, ask(OTHER_NAME, outer, [entry]));
    else if (!by) counted.add(entry);
    else if (kindsOf(entry)?.every(isHeld) === false) leaveOut(entry, ask(PARTLY_COVERED, by, [entry]));
    else covered.push([entry, by]);
  }
  for (const [by, pairs] of groupBy(covered, ([, outer]) => outer)) {
    const inner = pairs.map(([entry]) => entry);
    const omission = areExcessive(inner, by) ? { ...ask(EXCEEDS, by, inner), by } : coveredBy(by);
    for (const entry of inner) leaveOut(entry, omission);
  }
  for (const entry of entries.filter((each) => !isComplete(each))) {
    const [by] = holdersOf(entry);
    const withoutTotal = countingOf(entry)?.withoutTotal;
    if (by && !kindsOf(by)) leaveOut(entry, coveredBy(by));
    else if (withoutTotal && entry.record.state !== 'incomplete') {
      leaveOut(entry, { cause: 'incomplete', text: withoutTotal.text, keys: new Set(withoutTotal.keys) });
    } else leaveIncomplete(entry);
  }
}

export const coveredBy = (by: Entry): Omission =>
  inFavourOf(by, 'covered', `已含在${by.area.name}整体的数里，不再另加。`);

/** `areas` and `villages` are one part's. The villages are only looked at. */
export function settleAreas(areas: readonly Entry[], villages: readonly Entry[], edition: Edition): void {
  chooseEdition(areas, villages, edition);
  for (const entries of groupBy(areas.filter(isCounted), ({ record }) => record.method).values())
    keepOutermost(entries);
}
