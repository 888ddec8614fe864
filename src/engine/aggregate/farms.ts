import { formatCount } from '../calc/format';
import { getOrCreate, memoizeWeakly } from '../calc/memoize';
import { forEachSliced, type Sliced } from '../calc/sliced';
import type { Amounts } from '../records/amounts';
import { isNamedByRegion } from '../records/area-subject';
import { findDuplicates } from '../records/duplicates';
import { areMarkedDistinct } from '../records/identity';
import { outletKey } from '../records/outlets';
import { foldedName } from '../records/places';
import { AreaIndex, wouldDoubleCount } from './areas';
import { isComplete, isCounted, type LedgerEntry, type Omission, setCounted } from './entry';
import { leaveOut, leaveOutDuplicates, leaveOutIncomplete, supersededBy, unsettledBy } from './leave-out';

// Single farms add up, except for the kinds of herd that an area's own record covers.

const TOO_WIDE =
  '该养殖场的所在地不够详细，无法判断是否已含在下级地区的畜禽养殖业记录中。请将“所在地区”选到区县，并填写乡镇。';
const NOT_WHOLE =
  '第一条记录按地区填报，但另有名称或分项名称，无法判断是否包含其后的养殖场。确为全地区数据的，请清空其名称和分项名称；否则请确认互不包含，或删除重复的记录。';
const INDIVISIBLE =
  '该养殖场仅有部分畜禽已含在地区的记录中，但其合计数经过改用，无法按种类拆分。请撤销对合计数的改用。';

/** Whether an area's record has a name of its own, as one does that was entered for a single farm or for 开发区. */
const mayBePart = memoizeWeakly(({ record, area }: LedgerEntry) => {
  const name = foldedName(record.name);
  const namesArea = isNamedByRegion(record) || name.endsWith(area.name) || area.name.startsWith(name);
  return !namesArea || outletKey(record.outlet) !== '';
});

const herdsOf = ({ record }: LedgerEntry, kind: string) =>
  record.figures.herds?.filter((each) => each.kind === kind) ?? [];
const kindsOf = ({ record }: LedgerEntry): readonly string[] => [...new Set(record.figures.kinds)];

/** The farms whose herds of one kind an area's record covers. */
type Covered = Map<LedgerEntry, Map<string, LedgerEntry[]>>;

function sumOfKinds({ record, keys }: LedgerEntry, kinds: readonly string[]): Amounts {
  const results: Record<string, bigint> = {};
  for (const kind of kinds) {
    for (const [key, amount] of Object.entries(record.figures.byKind?.[kind] ?? {}))
      results[key] = (results[key] ?? 0n) + amount;
  }
  return keys?.sumOf({ results }) ?? results;
}

/** False if a total has been overridden, so that the kinds no longer add up to it. */
function isSumOfKinds(farm: LedgerEntry): boolean {
  const sums = sumOfKinds(farm, kindsOf(farm));
  return Object.entries(farm.results).every(([key, amount]) => sums[key] === amount);
}

/** The reason for leaving out these farms' herds of one kind: a rule, or a question if they outnumber the area's. */
function omissionFor(area: LedgerEntry, kind: string, farms: readonly LedgerEntry[]): Omission {
  const own = herdsOf(area, kind);
  const whole = own.reduce((sum, { count }) => sum + count, 0);
  // Animals kept cannot be compared with animals slaughtered.
  const comparable = farms
    .flatMap((farm) => herdsOf(farm, kind))
    .filter(({ basis }) => !basis || own.every((each) => (each.basis ?? basis) === basis));
  const sum = comparable.reduce((all, { count }) => all + count, 0);
  const { name } = area.area;
  if (sum <= whole)
    return supersededBy(area, 'covered', `养殖场的${kind}已含在${name}的畜禽养殖业记录中，不重复计入。`);
  const text = `各养殖场的${kind}合计 ${formatCount(sum)} 头（羽），超过${name}填报的 ${formatCount(whole)} 头（羽），现仅计入地区的数据。请核实养殖量，或确认互不包含。`;
  return { ...unsettledBy({ kind: 'overlap', entries: [area, ...farms] }, text, area.part.media), by: area };
}

function leaveOutCovered(covered: Covered): void {
  const reasons = new Map<LedgerEntry, Map<string, Omission>>();
  for (const [area, byKind] of covered) {
    for (const [kind, farms] of byKind) {
      const omission = omissionFor(area, kind, farms);
      for (const farm of farms) getOrCreate(reasons, farm, () => new Map<string, Omission>()).set(kind, omission);
    }
  }
  for (const [farm, byKind] of reasons) {
    for (const omission of byKind.values()) leaveOut(farm, omission);
    const rest = kindsOf(farm).filter((kind) => !byKind.has(kind));
    if (rest.length === 0) continue;
    if (isSumOfKinds(farm)) setCounted(farm, sumOfKinds(farm, rest));
    else leaveOut(farm, unsettledBy({ kind: 'record', entries: [farm] }, INDIVISIBLE, farm.part.media));
  }
}

/** Decides what counts of each farm. `areas` are the areas' own records, already settled, and are not changed. */
export function* settleFarms(farms: readonly LedgerEntry[], areas: readonly LedgerEntry[]): Sliced<void> {
  if (farms.length === 0) return;
  const duplicates = yield* findDuplicates(farms, {
    subjectOf: ({ record }) => record,
    contentOf: (entry) => (isComplete(entry) ? entry.record.figures.content : undefined),
    overlap: wouldDoubleCount,
  });
  const leftOut = leaveOutDuplicates(duplicates);
  const index = new AreaIndex(areas.filter(isCounted));
  const covered: Covered = new Map();
  const doubtful = new Map<LedgerEntry, LedgerEntry[]>();

  const rest = farms.filter((farm) => !leftOut.has(farm));
  for (const farm of rest) if (!isComplete(farm)) leaveOutIncomplete(farm);
  yield* forEachSliced(rest.filter(isComplete), (farm) => {
    const holds = (kind: string) => (area: LedgerEntry) =>
      kindsOf(area).includes(kind) && !areMarkedDistinct(area.record, farm.record);
    const outer = index.containing(farm.area);
    const covering = new Map(
      kindsOf(farm).map((kind) => [kind, outer.find((area) => holds(kind)(area) && !mayBePart(area))]),
    );
    const open = kindsOf(farm).filter((kind) => !covering.get(kind));
    const [part] = open.flatMap((kind) => outer.filter(holds(kind)));
    if (part) getOrCreate(doubtful, part, () => []).push(farm);
    else if (open.some((kind) => index.within(farm.area).some(holds(kind))))
      leaveOut(farm, unsettledBy({ kind: 'place', entries: [farm] }, TOO_WIDE, farm.part.media));
    else {
      for (const [kind, area] of covering) {
        const byKind = area && getOrCreate(covered, area, () => new Map<string, LedgerEntry[]>());
        if (byKind) getOrCreate(byKind, kind, () => []).push(farm);
      }
    }
  });
  for (const [area, others] of doubtful) {
    const omission = unsettledBy({ kind: 'overlap', entries: [area, ...others] }, NOT_WHOLE, area.part.media);
    for (const farm of others) leaveOut(farm, omission);
  }
  leaveOutCovered(covered);
}
