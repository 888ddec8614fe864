import { groupBy } from '../core/group-by';
import { likenessOf } from '../records/identity';
import { type Entry, inFavourOf, isComplete, isCounted, leaveIncomplete, leaveOut, type Omission } from './entry';
import { CENSUS_VOCS, type Edition, EDITION_LABELS } from './parts';
import { ancestry, type Place } from './place-tree';

// Records that account for a whole area: of those that overlap, which count.

/** Entries by their areas. */
export class AreaIndex {
  private readonly own = new Map<string, Entry>();
  private readonly inner = new Map<string, Entry[]>();

  constructor(entries: readonly Entry[] = []) {
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    if (this.own.has(entry.area.id)) return;
    this.own.set(entry.area.id, entry);
    for (const { id } of ancestry(entry.area).slice(1)) {
      const others = this.inner.get(id);
      if (others) others.push(entry);
      else this.inner.set(id, [entry]);
    }
  }

  /** The first entry of this area, or else of the nearest that holds it. */
  around(area: Place): Entry | undefined {
    const holder = ancestry(area).find(({ id }) => this.own.has(id));
    return holder && this.own.get(holder.id);
  }

  /** The first entry of each smaller area within this one. */
  within(area: Place): readonly Entry[] {
    return this.inner.get(area.id) ?? [];
  }

  at(area: Place): Entry | undefined {
    return this.own.get(area.id);
  }
}

export const otherEdition = (by: Entry): Omission =>
  inFavourOf(by, 'edition', `这个地区的这一部分，两版手册都算了，只取${EDITION_LABELS[by.edition]}的。`);

function chooseEdition(areas: readonly Entry[], villages: readonly Entry[], edition: Edition): void {
  const others = areas.filter((entry) => entry.edition !== edition);
  if (others.length === 0) return;
  const chosen = new AreaIndex(areas.filter((entry) => entry.edition === edition && isComplete(entry)));
  const spots = new AreaIndex(edition === 'census' ? villages.filter(isComplete) : []);
  const text = `本地区有一部分已按${EDITION_LABELS[edition]}算过，两版不能相加，这条全地区的数没有计入。要用它，请改选“两版手册都有时取”。`;
  for (const entry of others) {
    const by = chosen.around(entry.area);
    const isInPart = chosen.within(entry.area)[0] ?? spots.within(entry.area)[0] ?? spots.at(entry.area);
    if (by) leaveOut(entry, otherEdition(by));
    else if (isInPart && isComplete(entry))
      leaveOut(entry, { cause: 'unsettled', text, media: entry.part.media, isOfEdition: true });
  }
}

const REPEATED = '这个地区的这一部分已有先录入的一条记录，只计先录入的。请删去重复的，或把各分项并到一条记录里。';
const SAME_AREA =
  '这个地区的这一部分已有先录入的一条记录，看不出两条的范围是否重叠，只计先录入的。是不同地区的，请把“所在地区”选到各自的地市或区县。';

/** What offices call the part of a city that is none of its counties. It has no code but the city's. */
const PART_NAME = /本级|[市州省]直|市区|市辖区|城区|直属|开发区|经开|高新|新区|园区/;
const IS_PART =
  '它的名称像是本地区的一部分，“所在地区”却是整个地区，看不出与下级地区的记录是否重叠。请把“所在地区”选到区县；确是全地区的，请改用地区的名称。';
const EXCEEDS = '上级地区整体的数比各下级地区之和还小，不像已含着它们，现只计整体的。请核对那一条是不是全地区的数。';

const isPartOnly = ({ record, area }: Entry): boolean => PART_NAME.test(record.name.replace(area.name, '市'));

/** Whether the largest areas within one have more, together, than the whole of it. */
function areExcessive(inner: readonly Entry[], { results }: Entry): boolean {
  const index = new AreaIndex(inner);
  const largest = inner.filter(
    (each) => index.at(each.area) === each && !(each.area.parent && index.around(each.area.parent)),
  );
  return Object.entries(results).some(([key, whole]) => {
    const sum = largest.reduce((all, each) => all + (each.results[key] ?? 0n), 0n);
    // Figures that were rounded on their way up may differ a little.
    return whole > 0n && sum * 100n > whole * 105n;
  });
}

/** Of one method's records, the one for the largest area counts, and of two for one area the earlier. */
function keepOutermost(entries: readonly Entry[]): void {
  const counted = new AreaIndex();
  const depthOf = new Map(entries.map((entry) => [entry, ancestry(entry.area).length]));
  const complete = entries.filter(isComplete).sort((a, b) => (depthOf.get(a) ?? 0) - (depthOf.get(b) ?? 0));
  const all = new AreaIndex(entries);
  const covered: (readonly [Entry, Entry])[] = [];
  for (const entry of complete) {
    const by = counted.around(entry.area);
    if (!by && isPartOnly(entry) && all.within(entry.area).length > 0) {
      leaveOut(entry, { cause: 'unsettled', text: IS_PART, media: entry.part.media });
    } else if (!by) counted.add(entry);
    else if (by.area.id !== entry.area.id) covered.push([entry, by]);
    else if (likenessOf(by.record, entry.record) && by.record.outlet.trim() === entry.record.outlet.trim()) {
      leaveOut(entry, inFavourOf(by, 'duplicate', REPEATED));
    } else leaveOut(entry, inFavourOf(by, 'unsettled', likenessOf(by.record, entry.record) ? REPEATED : SAME_AREA));
  }
  for (const [by, pairs] of groupBy(covered, ([, outer]) => outer)) {
    const inner = pairs.map(([entry]) => entry);
    const omission = areExcessive(inner, by) ? inFavourOf(by, 'unsettled', EXCEEDS) : coveredBy(by);
    for (const entry of inner) leaveOut(entry, omission);
  }
  for (const entry of entries.filter((each) => !isComplete(each))) {
    const by = counted.around(entry.area);
    if (by && by.area.id !== entry.area.id) leaveOut(entry, coveredBy(by));
    else if (entry.record.method === CENSUS_VOCS && entry.record.state !== 'incomplete') {
      leaveOut(entry, { cause: 'incomplete', text: '五个行业都填齐了才有合计。', keys: new Set(['discharged.vocs']) });
    } else leaveIncomplete(entry);
  }
}

export const coveredBy = (by: Entry): Omission =>
  inFavourOf(by, 'covered', `已含在${by.area.name}整体的数里，不再另加。`);

/** `areas` and `villages` are one part's, oldest first. The villages are only looked at. */
export function settleAreas(areas: readonly Entry[], villages: readonly Entry[], edition: Edition): void {
  chooseEdition(areas, villages, edition);
  for (const entries of groupBy(areas.filter(isCounted), ({ record }) => record.method).values())
    keepOutermost(entries);
}
