import { type Fact, known, unknownFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { byKey } from '../../calc/inputs/fields';
import { inScope } from '../../calc/linked';
import { type Quantity, sum, unknown } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import type { Zone } from '../shared/households';
import { ruralCoefficients } from './coefficients';
import { type County, countyUnit, LINKED, SUBSTANCE_KEYS, TOTALS } from './county-inputs';
import { DESTINATION_KEYS } from './village-inputs';
import { villageLoads } from './village-loads';

/** One village's result by its key, such as `generated.cod.sewer`. */
type VillageResults = (key: string) => Quantity | undefined;

function linkedVillages(work: Working, { source }: County): Fact<readonly VillageResults[]> {
  const { included, leftOut } = work.links;
  if (leftOut > 0) {
    const message = `这是部分合计：已计入 ${included.length} 个行政村，另有 ${leftOut} 条行政村记录未计入。请按“获取数据”一步所列的原因处理。`;
    work.report(finding('partial-total', message));
  }
  if (included.length === 0) {
    const message = '本项目尚无属于该地区的、填写完整的行政村记录。请先录入行政村，或改为直接填合计。';
    return unknownFact(finding('missing', message, { path: source.path }));
  }
  return known(
    included.map((village): VillageResults => (key) => {
      const result = village.work.results.get(key);
      return result && inScope(village.name, result, village.id);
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
      const label = village.name.value ?? `行政村 ${index + 1}`;
      villageLoads(work, village, coefficients, { id, label, quiet: true });
      return (key) => work.named.get(`${id}.${key}`);
    }),
  );
}

function sumVillages(villages: Fact<readonly VillageResults[]>) {
  return SUBSTANCE_KEYS.map((key) => {
    const unit = countyUnit(key);
    const sumResult = (resultKey: string) => {
      const terms = villages.value?.map((village) => village(resultKey)).filter((term) => term !== undefined);
      return terms ? sum(terms, unit) : unknown(unit, villages.findings);
    };
    const parts = byKey(DESTINATION_KEYS, (to) => sumResult(`generated.${key}.${to}`));
    return { key, total: sumResult(`generated.${key}`), parts };
  });
}

/** What the county's villages generate of each substance, in all and by destination, in 万立方米 or tonnes. */
export function countySums(work: Working, county: County, zone: Fact<Zone>) {
  const { source, totals, $: scope } = county;
  if (!source.value) return sumVillages(unknownFact(...source.findings));
  if (!source.given && scope.has('villages') && scope.has('totals')) {
    const message = '行政村列表和各去向的合计都给了，会重复计算。请只保留一种。';
    return sumVillages(unknownFact(finding('inconsistent', message, { path: totals.$.path })));
  }
  if (source.value === LINKED) return sumVillages(linkedVillages(work, county));
  if (source.value !== TOTALS) return sumVillages(listedVillages(work, county, zone));

  const given = SUBSTANCE_KEYS.filter((key) => totals[key].$.given);
  if (given.length === 0) {
    const missing = finding('missing', '“各去向的产生量”尚未填写。请至少填一种污染物。', { path: totals.$.path });
    return sumVillages(unknownFact(missing));
  }
  return given.map((key) => {
    const parts = byKey(DESTINATION_KEYS, (to) => totals[key][to]);
    return { key, total: sum(Object.values(parts), countyUnit(key)), parts };
  });
}
