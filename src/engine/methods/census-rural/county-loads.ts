import { type Fact, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { byKey } from '../../calc/inputs/fields';
import { choose, type Quantity, sum, UNITY, zero } from '../../calc/quantity';
import { PERCENT, TONNE } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import { type POLLUTANT_KEYS, SEWAGE, type Zone, zoneOf } from '../shared/households';
import { type County, ruralSubstance } from './county-inputs';
import { countySums } from './county-sums';
import { householdUnitTable } from './tables';
import { DESTINATION, DESTINATION_KEYS } from './village-inputs';

type Pollutant = (typeof POLLUTANT_KEYS)[number];

/** Table 6-7 joins several zones in a row. */
const rowOfZone = (zone: Zone) => householdUnitTable.options('zones').find((row) => row.includes(zone)) ?? zone;

function householdUnitRate(section: Section, zone: Fact<Zone>, key: Pollutant): Quantity {
  const line = { substance: substance(key), label: '户用设备去除率', symbol: 'η_h', unit: PERCENT };
  const keys = { zones: mapFact(zone, rowOfZone) };
  return lookUp(section, { ...line, table: householdUnitTable, column: 'removal', keys });
}

/** η_JC = 1 − effluent concentration / influent concentration */
function townPlantRate(section: Section, { townPlant }: County, key: Pollutant): Quantity {
  const influent = townPlant.influent[key];
  const effluent = townPlant.effluent[key];
  const { label } = substance(key);
  const guards = [
    [influent.isZero(), influent, `城镇污水处理厂的${label}进口浓度是 0，无法计算去除率。请核对。`],
    [effluent.above(influent), effluent, `城镇污水处理厂的${label}出口浓度高于进口浓度。请核对是否填反。`],
  ] as const;

  let rate = UNITY.minus(effluent.over(influent)).to(PERCENT);
  for (const [test, { path }, message] of guards) {
    const error = finding('inconsistent', message, { path });
    section.work.reportIf(test, () => error);
    rate = rate.unless(test, error);
  }
  const naming = { id: `townPlantRemoval.${key}`, label: '城镇污水处理厂去除率', symbol: 'η_JC' };
  return section.name({ ...naming, substance: substance(key) }, rate);
}

/** η × W. A rate is needed only where something flows that way. */
const removedAt = (rate: Quantity, load: Quantity) => choose(load.isZero(), zero(TONNE), rate.times(load));

/** What a county generates and discharges. The manual's 10000 and 1000 are the conversions of units in `countySums`. */
export function countyLoads(county: County, work: Working): void {
  const zone = zoneOf(work.section('generation', '确定分区'), county);
  const generation = work.section('generation', '汇总产生量');

  // 4-15: Q_VA = Σ Q_Vi / 10000
  // 4-16: W_PA = Σ W_P0i / 1000
  const loads = countySums(work, county, zone).map(({ key, total, parts }) => {
    const naming = key === 'wastewater' ? { formula: '4-15', symbol: 'Q_VA' } : { formula: '4-16', symbol: 'W_PA' };
    const generated = generation.result('generated', ruralSubstance(key), total, naming);
    const byDestination = byKey(DESTINATION_KEYS, (to) =>
      generation.result('generated', ruralSubstance(key), parts[to], { part: DESTINATION[to] }),
    );
    return { key, generated, byDestination };
  });

  const rates = work.section('coefficients', '查找户用设备的去除率');
  const removal = work.section('removal', '计算去除量');
  const discharge = work.section('removal', '计算排放量');
  for (const { key, generated, byDestination } of loads) {
    if (key === 'wastewater') {
      // 4-17: Q_UO = Q_VA
      discharge.result('discharged', SEWAGE, generated, { formula: '4-17', symbol: 'Q_UO' });
      continue;
    }
    // 4-18: W_PU = W_PA − η_h Σ W_P03 / 1000 − η_JN Σ W_P04 / 1000 − η_JC Σ W_P05 / 1000
    const { householdUnit: WP03, villagePlant: WP04, sewer: WP05 } = byDestination;
    const etaH = householdUnitRate(rates, zone, key);
    const etaJN = county.villagePlantRemoval[key];
    const etaJC = townPlantRate(removal, county, key);
    const terms = [removedAt(etaH, WP03), removedAt(etaJN, WP04), removedAt(etaJC, WP05)];
    const removed = removal.result('removed', substance(key), sum(terms, TONNE), { formula: '4-18' });
    discharge.result('discharged', substance(key), generated.minus(removed), { formula: '4-18', symbol: 'W_PU' });
  }
}
