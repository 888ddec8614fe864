import { formatWithUnit } from '../../calc/describe';
import { type Fact, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { max, type Quantity, sum, zero } from '../../calc/quantity';
import { KILOGRAM, TONNE, unit } from '../../calc/unit';
import type { ResultNaming, Section, Working } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import type { Table } from '../../reference/table';
import { RESIDENTS_BY_FORM, FLOOR_AREA, type VocsInput, KILOMETRE, vocsFields } from './inputs';
import { cookingZones, VOCS_TABLES } from './tables';

const VOCS = substance('vocs');

/** Whether any of an activity's inputs is blank. If so, its section says which, and it has no result. */
function reportBlanks(section: Section, input: VocsInput, names: readonly (keyof typeof vocsFields)[]): boolean {
  const blanks = names.filter((name) => !input[name].given).map((name) => input.$.resolve(vocsFields[name].label));
  if (blanks.length > 0) section.state('未核算', `尚未填写${blanks.join('、')}`);
  return blanks.length > 0;
}

/** An emission factor, in its table's own unit. */
function factor(
  section: Section,
  table: Table,
  keys: Record<string, string | Fact<string>>,
  name: string,
  symbol = 'EF',
) {
  const line = { label: `${name}排放系数`, symbol, unit: unit(table.column('discharge').unit ?? '') };
  return lookUp(section, { ...line, table, column: 'discharge', keys });
}

/** Names an activity's result, in tonnes. The conversion is the formulas' division by 1000 or by 100. */
function result(section: Section, key: string, emission: Quantity, naming: ResultNaming): Quantity {
  return section.result('discharged', VOCS, emission.to(TONNE), { ...naming, part: { key, label: section.title } });
}

function coatings(section: Section, input: VocsInput): Quantity | undefined {
  if (reportBlanks(section, input, ['population', 'completedFloorArea', 'floorAreaPerCapita'])) return undefined;
  const A1 = input.completedFloorArea;
  const housingArea = input.floorAreaPerCapita.times(input.population).to(FLOOR_AREA);
  const A2 = section.name({ id: 'housingArea', label: '地区住房（住宅）建筑面积', symbol: 'A_2' }, housingArea);
  const row = (works: string, material: string, symbol: string) =>
    factor(section, VOCS_TABLES.coatings, { material, works }, works + material, symbol);
  const EF1 = row('新建房屋', '涂料', 'EF_1');
  const EF2 = row('翻新房屋', '涂料', 'EF_2');
  const EF3 = row('新建房屋', '胶黏剂', 'EF_3');
  const EF4 = row('翻新房屋', '胶黏剂', 'EF_4');

  // 4-1: E_a = Σ (A_i × EF_i / 1000), where A₃ = A₁ and A₄ = A₂
  const Ea = sum([A1.times(EF1), A2.times(EF2), A1.times(EF3), A2.times(EF4)], KILOGRAM);
  return result(section, 'coatings', Ea, { formula: '4-1', symbol: 'E_a' });
}

function asphalt(section: Section, input: VocsInput): Quantity | undefined {
  if (reportBlanks(section, input, ['newHighway', 'rebuiltHighway', 'urbanRoads', 'urbanRoadsLastYear']))
    return undefined;
  const { newHighway: A1, rebuiltHighway: A2, urbanRoads, urbanRoadsLastYear: A4 } = input;
  const newRoads = max(urbanRoads.minus(A4), zero(KILOMETRE)).flagIf(urbanRoads.below(A4), () => {
    const message =
      `当年年末的城市道路（${formatWithUnit(urbanRoads)}）比上年年末（${formatWithUnit(A4)}）短，` +
      '新建长度已按 0 计。请核对两年的数据是否填反。';
    return finding('adjusted', message, { path: urbanRoads.path });
  });
  const A3 = section.name({ id: 'newUrbanRoads', label: '新建城市道路长度', symbol: 'A_3' }, newRoads);
  const row = (works: string, road: string, symbol: string) =>
    factor(section, VOCS_TABLES.asphalt, { road, works }, works + road, symbol);
  const EF1 = row('新建', '沥青公路', 'EF_1');
  const EF2 = row('改建变更', '沥青公路', 'EF_2');
  const EF3 = row('新建', '城市沥青道路', 'EF_3');
  const EF4 = row('改建变更', '城市沥青道路', 'EF_4');

  // 4-2: E_b = Σ (A_j × EF_j)
  const Eb = sum([A1.times(EF1), A2.times(EF2), A3.times(EF3), A4.times(EF4)], TONNE);
  return result(section, 'asphalt', Eb, { formula: '4-2', symbol: 'E_b' });
}

function cooking(section: Section, input: VocsInput): Quantity | undefined {
  if (reportBlanks(section, input, ['population'])) return undefined;
  const placement = cookingZones.place(input.region);
  if (placement.value) section.state('餐饮油烟区域', placement.value.value, placement.value.source);
  const EF = factor(section, VOCS_TABLES.cooking, { zone: mapFact(placement, ({ value }) => value) }, '人均餐饮油烟');

  // 4-3: E_c = A × EF / 100, where A is the resident population
  return result(section, 'cooking', input.population.times(EF), { formula: '4-3', symbol: 'E_c' });
}

function urbanHeadcount(section: Section, { urbanPopulationBy, urbanPopulation, urbanResidents }: VocsInput): Quantity {
  if (urbanPopulationBy.value !== RESIDENTS_BY_FORM) return urbanPopulation.needs(urbanPopulationBy);
  const terms = (urbanResidents.value ?? []).map(({ population }) => population);
  const naming = { id: 'urbanPopulation', label: '城镇常住人口', symbol: 'A' };
  return section.name(naming, sum(terms, urbanPopulation.unit).needs(urbanResidents));
}

function dryCleaning(section: Section, input: VocsInput): Quantity | undefined {
  const { population, urbanPopulationBy, urbanResidents } = input;
  const source = urbanPopulationBy.value === RESIDENTS_BY_FORM ? 'urbanResidents' : 'urbanPopulation';
  if (reportBlanks(section, input, [source])) return undefined;
  const A = urbanHeadcount(section, input);
  section.work.reportIf(A.above(population), () => {
    const message = `城镇常住人口 ${formatWithUnit(A)}多于全地区的常住人口 ${formatWithUnit(population)}。请核对是否填反，单位是否都是万人。`;
    return finding('inconsistent', message, { level: 'warning', path: A.path ?? urbanResidents.path });
  });
  const EF = factor(section, VOCS_TABLES.dryCleaning, { activity: '干洗' }, '人均干洗');

  // 4-4: E_d = A × EF / 100, where A is the urban population
  return result(section, 'dryCleaning', A.times(EF), { formula: '4-4', symbol: 'E_d' });
}

function consumerProducts(section: Section, input: VocsInput): Quantity | undefined {
  if (reportBlanks(section, input, ['population'])) return undefined;
  const EF = factor(section, VOCS_TABLES.consumerProducts, { activity: '日用品使用' }, '人均日用品使用');

  // 4-5: E_e = A × EF / 100, where A is the resident population
  return result(section, 'consumerProducts', input.population.times(EF), { formula: '4-5', symbol: 'E_e' });
}

/** The manual's five activities (行业), and their total if all five have a result. */
export function activityEmissions(input: VocsInput, work: Working): void {
  if (!input.$.given) {
    const message = '尚未填写任何数据。请至少填齐一个行业所需的各项，如常住人口。';
    work.report(finding('missing', message, { path: ['population'] }));
  }
  const emissions = [
    coatings(work.section('coatings', '建筑涂料与胶黏剂使用'), input),
    asphalt(work.section('asphalt', '沥青道路铺装'), input),
    cooking(work.section('residents', '餐饮油烟'), input),
    dryCleaning(work.section('residents', '干洗'), input),
    consumerProducts(work.section('residents', '日用品使用'), input),
  ];
  if (!emissions.every((each) => each !== undefined)) return;
  work.section('residents', '五个行业合计').result('discharged', VOCS, sum(emissions, TONNE));
}
