import { groupBy } from '../calc/group-by';
import { forEachSliced, groupSliced, type Sliced } from '../calc/sliced';
import { countVillages } from '../records/duplicates';
import { AreaIndex, coveredBy, coveredByOtherEdition } from './areas';
import { type LedgerEntry, isComplete, isCounted } from './entry';
import { leaveOut, leaveOutDuplicates, leaveOutIncomplete, unsettledBy } from './leave-out';
import { contains, type Place } from './place-tree';

// Villages give generation only. Their county's record gives the same generation again, and the removal and discharge.

/** 10⁻¹⁵ t: far above the rounding of a long sum, and far below any village. */
const TOLERANCE = 10n ** 15n;

const villageScopeOf = ({ record }: LedgerEntry) => record.figures.villageScope;
const generationOf = ({ results }: LedgerEntry): string[] =>
  Object.keys(results).filter((key) => key.startsWith('generated.'));

/** Whether a county's generation equals the sum of these villages', so that it can be shown by township. */
function isSumOf(county: LedgerEntry, villages: readonly LedgerEntry[]): boolean {
  const keys = generationOf(county);
  if (!villages[0] || generationOf(villages[0]).length !== keys.length) return false;
  const rests = keys.map((key) => ({ key, amount: county.results[key] ?? 0n }));
  for (const { results } of villages) for (const rest of rests) rest.amount -= results[rest.key] ?? 0n;
  return rests.every(({ amount }) => -TOLERANCE < amount && amount < TOLERANCE);
}

const TAKEN_TWICE = '几个区县都计入了只选到地市的村，相加会重复。请把这些村的“所在地区”选到区县。';
const SHARED = '它所汇总的村中，有的与其他地区的记录疑似重复。请先处理那些行政村记录。';
const OUTDATED = '区县农村汇总定稿后，其行政村有增减或改动，现仍取定稿的数。请撤销其定稿，核对后重新定稿。';
const EMPTIED = '它定稿时所汇总的行政村，现已全部不存在。请恢复这些行政村，或撤销其定稿。';
const UNPLACED = '只选到地市或未注明乡镇，无法判断是否已含在下级地区整体的数据中。请把“所在地区”选到区县，并填写乡镇。';

/** Leaves out counties that include the same villages placed only in their city, which would count several times. */
function leaveOutCompetingCounties(areas: readonly LedgerEntry[], villages: readonly LedgerEntry[]): void {
  const counties = areas.filter((entry) => isCounted(entry) && villageScopeOf(entry) === 'unplaced');
  for (const [city, unplaced] of counties.length > 1 ? groupBy(villages, ({ area }) => area) : []) {
    const rivals = counties.filter((each) => isCounted(each) && contains(city, each.area.parent));
    const omission = unsettledBy({ kind: 'place', entries: unplaced }, TAKEN_TWICE, ['废水']);
    for (const entry of rivals.length > 1 ? rivals : []) leaveOut(entry, omission);
  }
}

function splitAmongVillages(county: LedgerEntry, villages: readonly LedgerEntry[]): void {
  const generation = new Set(generationOf(county));
  const keys = new Set(Object.keys(county.results).filter((key) => !generation.has(key)));
  leaveOut(county, { cause: 'covered', text: '产生量已按其各个行政村计入，不再重复计入。', keys: generation });
  const text = '行政村只核算产生量。去除量和排放量按区县整体核算，不能分到乡镇和村。';
  const omissions = [{ cause: 'covered', text, keys, by: county } as const];
  for (const village of villages) village.omissions = omissions;
}

/** `areas` are the settled records of rural sewage. `moveInto` places a village in the county that includes it. */
export function* settleVillages(
  villages: readonly LedgerEntry[],
  areas: readonly LedgerEntry[],
  moveInto: (village: LedgerEntry, county: Place) => void,
): Sliced<void> {
  leaveOutCompetingCounties(areas, villages.filter(isComplete));
  const counted = new AreaIndex(areas.filter(isCounted));

  const counties = new Map<Place, LedgerEntry | undefined>();
  const findCounty = (area: Place) =>
    counted.containing(area)[0] ?? counted.within(area).find((each) => villageScopeOf(each) === 'unplaced');
  function countyOf({ area }: LedgerEntry): LedgerEntry | undefined {
    if (!counties.has(area)) counties.set(area, findCounty(area));
    return counties.get(area);
  }
  yield;
  const duplicates = yield* countVillages(villages, {
    subjectOf: ({ record }) => record,
    outletOf: ({ record }) => record.outlet,
    isComplete,
    contentOf: ({ record }) => record.figures.content ?? record.id,
  });
  const leftOut = leaveOutDuplicates(duplicates);
  yield;
  const unplaced = { cause: 'unsettled', text: UNPLACED, media: ['废水'] } as const;

  const emptied = new Set(areas.filter((entry) => isCounted(entry) && entry.record.figures.isOutdated));

  for (const [county, members] of yield* groupSliced(villages, countyOf)) {
    yield;
    const own = members.filter((entry) => isComplete(entry) && !leftOut.has(entry));
    if (county && own.length > 0) emptied.delete(county);
    const isSplit = county?.edition === 'census' && !county.record.figures.isOutdated && isSumOf(county, own);
    if (county && villageScopeOf(county) === 'unplaced') {
      for (const entry of members) if (!contains(county.area, entry.area)) moveInto(entry, county.area);
    }
    // A county that adds up its villages leaves out the incomplete ones. Typed totals may well include them.
    const isWhole = county && !isSplit && !villageScopeOf(county);
    const omission = county && (county.edition === 'census' ? coveredBy(county) : coveredByOtherEdition(county));
    yield* forEachSliced(members, (entry) => {
      if (leftOut.has(entry)) return;
      if (omission && isWhole) leaveOut(entry, omission);
      else if (!isComplete(entry)) leaveOutIncomplete(entry);
      else if (!county && counted.within(entry.area).some((each) => !villageScopeOf(each))) leaveOut(entry, unplaced);
    });
    if (!county || !omission || isWhole) continue;
    if (isSplit) splitAmongVillages(county, own);
    else if (county.record.fingerprint) {
      // A finalised county keeps the villages that it had at the time, so it may not include these.
      const asked = unsettledBy({ kind: 'record', entries: [county] }, OUTDATED, county.part.media);
      const outdated = { ...asked, by: county };
      for (const entry of own) leaveOut(entry, outdated);
    } else leaveOut(county, { cause: 'unsettled', text: SHARED, media: county.part.media });
  }
  for (const county of emptied) leaveOut(county, { cause: 'unsettled', text: EMPTIED, media: county.part.media });
}
