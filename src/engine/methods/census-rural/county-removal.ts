import { type Fact, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { choose, type Quantity, sum, UNITY, zero } from '../../calc/quantity';
import { PERCENT, TONNE } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import type { POLLUTANT_KEYS, Zone } from '../shared/households';
import type { CountyLoad } from './county-generation';
import type { County } from './county-inputs';
import { householdUnitTable } from './tables';

type Pollutant = (typeof POLLUTANT_KEYS)[number];

/** The table joins several zones in a row. */
const rowOfZone = (zone: Zone) => householdUnitTable.options('zones').find((row) => row.includes(zone)) ?? zone;

const householdUnitRateOf = (section: Section, zone: Fact<Zone>, key: Pollutant): Quantity =>
  lookUp(section, {
    table: householdUnitTable,
    column: 'removal',
    keys: { zones: mapFact(zone, rowOfZone) },
    substance: substance(key),
    label: '户用设备去除率',
    symbol: 'η_h',
    unit: PERCENT,
  });

function townPlantRate(section: Section, { townPlant }: County, key: Pollutant): Quantity {
  const influent = townPlant.influent[key];
  const effluent = townPlant.effluent[key];
  const { label } = substance(key);
  const faults = [
    [influent.isZero(), influent, `城镇污水处理厂的${label}进口浓度是 0，算不出去除率。请核对。`],
    [effluent.above(influent), effluent, `城镇污水处理厂的${label}出口浓度高于进口浓度。请核对是否填反。`],
  ] as const;

  let rate = UNITY.minus(effluent.over(influent)).to(PERCENT);
  for (const [test, { path }, message] of faults) {
    const fault = finding('inconsistent', message, { path });
    section.work.reportIf(test, () => fault);
    rate = rate.unless(test, fault);
  }
  const naming = { id: `townPlantRemoval.${key}`, label: '城镇污水处理厂去除率', symbol: 'η_JC' };
  return section.name({ ...naming, substance: substance(key) }, rate);
}

/** The three terms that formula 4-18 deducts. A rate is needed only where something flows that way. */
export function countyRemoval(
  { rates, removal }: { rates: Section; removal: Section },
  county: County,
  zone: Fact<Zone>,
  key: Pollutant,
  { parts }: CountyLoad,
): Quantity {
  const householdUnitRate = householdUnitRateOf(rates, zone, key);
  const share = (rate: Quantity, load: Quantity) => choose(load.isZero(), zero(TONNE), rate.times(load));
  const terms = [
    share(householdUnitRate, parts.householdUnit),
    share(county.villagePlantRemoval[key], parts.villagePlant),
    share(townPlantRate(removal, county, key), parts.sewer),
  ];
  return removal.result('removed', substance(key), sum(terms, TONNE), { formula: '4-18' });
}
