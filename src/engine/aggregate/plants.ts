import { groupBy } from '../calc/group-by';
import { sewagePlant } from '../methods';
import { NO_AREA } from '../methods/definition/method';
import { PARTS } from '../methods/definition/parts';
import { areMarkedDistinct } from '../records/identity';
import { findCanonicalRegion } from '../records/places';
import { isCopy, isCounted, type LedgerEntry, type OpenQuestion } from './entry';
import { leaveOut, unsettledBy } from './leave-out';
import { contains, regionPlace } from './place-tree';
import { findUnusedMonitoring } from './plant-monitoring';

// Urban discharge is net of what the area's plants remove, so it counts only if it has every plant, rightly.

const UNLISTED =
  '本地区的污水处理厂多于本记录所列的，排放量可能未扣除其去除量。请改为引用本项目的污水处理厂记录，或补列该厂，或确认其不处理本地区的生活污水。';
const NO_WATER_RECORD =
  '本地区有污水处理厂尚无水污染物记录，排放量可能未扣除其去除量。请填报该厂的水污染物，或确认其不处理本地区的生活污水。';
const SHARED =
  '本记录引用了本地区的全部污水处理厂，而本地区另有城镇生活污水记录与之相加，去除量可能重复扣除。请将本记录改为逐厂填报，只列本部分的厂。';

const isWaterRecord = ({ record }: LedgerEntry): boolean => record.method === sewagePlant.id;

function serves({ record, area }: LedgerEntry, urban: LedgerEntry): boolean {
  const { servedArea } = record.figures;
  if (servedArea === NO_AREA) return false;
  return contains(urban.area, servedArea ? regionPlace(findCanonicalRegion(servedArea)) : area);
}

function withhold(urban: LedgerEntry, question: OpenQuestion, text: string): void {
  const keys = new Set(Object.keys(urban.results).filter((key) => !key.startsWith('generated.')));
  leaveOut(urban, { ...unsettledBy(question, text), keys });
}

/** A record lists as many plants as it does not draw on. */
function checkCount(urban: LedgerEntry, plants: readonly (readonly LedgerEntry[])[]): void {
  const { plants: listed = 0, drawsPlants } = urban.record.figures;
  const undrawn = plants.flatMap((site) => {
    const water = site.filter(isWaterRecord);
    if (drawsPlants && water.length > 0) return [];
    const plant = (water.length > 0 ? water : site).find((each) => serves(each, urban));
    const hasFigures = site.some(({ record }) => record.state !== 'incomplete');
    return plant && hasFigures && !areMarkedDistinct(urban.record, plant.record) ? plant : [];
  });
  if (listed < undrawn.length)
    withhold(urban, { kind: 'plants', entries: [urban, ...undrawn] }, drawsPlants ? NO_WATER_RECORD : UNLISTED);
}

const toPlantRecord = ({ record: { method, outlet, figures } }: LedgerEntry) => ({ method, outlet, ...figures });

function checkMonitoring(urban: LedgerEntry, site: readonly LedgerEntry[]): void {
  for (const water of site.filter((each) => isWaterRecord(each) && serves(each, urban))) {
    const differing = findUnusedMonitoring(toPlantRecord(water), site.map(toPlantRecord)).filter(
      ({ key, isContradicted }) => isContradicted && key.replace(/^\w+/, 'removed') in urban.results,
    );
    if (differing.length === 0) continue;
    const labels = differing.map(({ label }) => label).join('、');
    const text = `${water.record.name}的${labels}与其监测记录不一致，城镇生活污水的去除量应按监测数据核算。请在该厂的水污染物记录中点击“采用监测结果”。`;
    withhold(urban, { kind: 'record', entries: [water] }, text);
  }
}

export function checkPlants(urbans: readonly LedgerEntry[], sites: readonly LedgerEntry[]): void {
  const counted = urbans.filter(isCounted);
  const deducting = counted.filter(({ record }) => record.figures.plants !== undefined);
  if (deducting.length === 0) return;
  const records = sites.filter((each) => each.part === PARTS.sewagePlant && !isCopy(each));
  const plants = [...groupBy(records, ({ record }) => record.subjectId).values()];
  for (const urban of deducting) {
    checkCount(urban, plants);
    if (!urban.record.figures.drawsPlants) continue;
    for (const site of plants) checkMonitoring(urban, site);
    // Two records that both count are parts of an area, as 市本级 and a county are.
    const parts = counted.filter((other) => other !== urban && contains(urban.area, other.area));
    if (parts.some((part) => records.some((each) => isWaterRecord(each) && serves(each, part))))
      withhold(urban, { kind: 'record', entries: [urban] }, SHARED);
  }
}
