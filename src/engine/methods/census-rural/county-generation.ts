import { type Fact, known, unknownFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { byKey } from '../../calc/inputs/fields';
import { type Quantity, sum, unknown } from '../../calc/quantity';
import { inScope, type Section, type Working } from '../../calc/working';
import type { Zone } from '../shared/households';
import { ruralCoefficients } from './coefficients';
import {
  type County,
  countyUnit,
  LINKED,
  type RuralKey,
  ruralSubstance,
  SUBSTANCE_KEYS,
  TOTALS,
} from './county-inputs';
import { DESTINATION, type Destination, DESTINATION_KEYS } from './destinations';
import { villageLoads } from './village-loads';

/** One village's result by its key, such as `generated.cod.sewer`. */
type VillageResults = (key: string) => Quantity | undefined;

function linkedVillages(work: Working, { source }: County): Fact<readonly VillageResults[]> {
  const { included, leftOut } = work.links;
  if (leftOut > 0) {
    const message = `这是部分合计：已计入 ${included.length} 个行政村，另有 ${leftOut} 条行政村记录没有计入。请按“获取数据”一步所列的原因处理。`;
    work.report(finding('partial-total', message));
  }
  if (included.length === 0) {
    const message = '本项目还没有属于这个地区的、填完整的行政村记录。请先录入行政村，或改为直接填合计。';
    return unknownFact(finding('missing', message, { path: source.path }));
  }
  return known(
    included.map((village): VillageResults => (key) => {
      const result = village.work.results.get(key);
      return result && inScope(village.name, result);
    }),
  );
}

function listedVillages(work: Working, county: County, zone: Fact<Zone>): Fact<readonly VillageResults[]> {
  const { villages } = county;
  if (!villages.value) return unknownFact(...villages.findings);
  const coefficients = ruralCoefficients(work.section('coefficients', '查找系数'), county, zone);
  return known(
    villages.value.map((village, index): VillageResults => {
      const id = `villages.${index}`;
      villageLoads(work, village, coefficients, {
        id,
        label: village.name.value ?? `行政村 ${index + 1}`,
        quiet: true,
      });
      return (key) => work.named.get(`${id}.${key}`);
    }),
  );
}

/** A substance's terms: for each destination and for the whole, or only the former if they were typed as totals. */
interface Sums {
  readonly key: RuralKey;
  readonly part: (to: Destination) => Quantity;
  readonly whole?: Quantity;
}

function overVillages(villages: Fact<readonly VillageResults[]>): Sums[] {
  return SUBSTANCE_KEYS.map((key) => {
    const unit = countyUnit(key);
    const total = (result: string) => {
      const terms = villages.value?.map((village) => village(result)).filter((term) => term !== undefined);
      return terms ? sum(terms, unit) : unknown(unit, villages.findings);
    };
    return { key, part: (to) => total(`generated.${key}.${to}`), whole: total(`generated.${key}`) };
  });
}

function sumsOf(work: Working, county: County, zone: Fact<Zone>): Sums[] {
  const { source, totals, $: at } = county;
  if (!source.value) return overVillages(unknownFact(...source.findings));
  if (!source.given && at.has('villages') && at.has('totals')) {
    const message = '行政村列表和各去向的合计都给了，会重复计算。请只留一种。';
    return overVillages(unknownFact(finding('inconsistent', message, { path: totals.$.path })));
  }
  if (source.value === LINKED) return overVillages(linkedVillages(work, county));
  if (source.value !== TOTALS) return overVillages(listedVillages(work, county, zone));

  const given = SUBSTANCE_KEYS.filter((key) => totals[key].$.given);
  if (given.length === 0) {
    const missing = finding('missing', '“各去向的产生量”还没有填。请至少填一种污染物。', { path: totals.$.path });
    return overVillages(unknownFact(missing));
  }
  return given.map((key) => ({ key, part: (to) => totals[key][to] }));
}

export interface CountyLoad {
  readonly key: RuralKey;
  readonly total: Quantity;
  readonly parts: Readonly<Record<Destination, Quantity>>;
}

/** 4-15: Q_VA = Σ Q_Vi / 10000, and 4-16: W_PA = Σ W_P0i / 1000. The units do the dividing. */
export function countyGeneration(section: Section, county: County, zone: Fact<Zone>): CountyLoad[] {
  return sumsOf(section.work, county, zone).map(({ key, part, whole }) => {
    const substance = ruralSubstance(key);
    const naming = key === 'wastewater' ? { formula: '4-15', symbol: 'Q_VA' } : { formula: '4-16', symbol: 'W_PA' };
    const terms = byKey(DESTINATION_KEYS, part);
    const total = section.result('generated', substance, whole ?? sum(Object.values(terms), countyUnit(key)), naming);
    const parts = byKey(DESTINATION_KEYS, (to) =>
      section.result('generated', substance, terms[to], { part: DESTINATION[to] }),
    );
    return { key, total, parts };
  });
}
