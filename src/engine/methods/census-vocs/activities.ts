import { formatWithUnit } from '../../calc/describe';
import { type Fact, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { max, type Quantity, sum, zero } from '../../calc/quantity';
import { KILOGRAM, TONNE, unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import type { Table } from '../../reference/table';
import { BY_FORM, FLOOR_AREA, type Input, KILOMETRE, PEOPLE } from './inputs';
import {
  asphaltTable,
  coatingsTable,
  consumerProductsTable,
  cookingTable,
  cookingZones,
  dryCleaningTable,
  PER_FLOOR_AREA,
  PER_LENGTH,
  PER_PERSON,
} from './tables';

export const VOCS = substance('vocs');

/** One of the manual's five 行业. */
interface Activity {
  readonly key: string;
  readonly label: string;
  readonly step: string;
  readonly formula: string;
  readonly symbol: string;
  /** It is worked only if all of these are filled in. */
  readonly inputs: (input: Input) => readonly (keyof Omit<Input, '$'>)[];
  readonly emission: (section: Section, input: Input) => Quantity;
}

function coatings(section: Section, { completedFloorArea, floorAreaPerCapita, population }: Input): Quantity {
  const housing = section.name(
    { id: 'housingArea', label: '地区住房（住宅）建筑面积', symbol: 'A_2' },
    floorAreaPerCapita.times(population).to(FLOOR_AREA),
  );
  const factor = (material: string, works: string, symbol: string) =>
    lookUp(section, {
      table: coatingsTable,
      column: 'discharge',
      keys: { material, works },
      label: `${works}${material}排放系数`,
      symbol,
      unit: unit(PER_FLOOR_AREA),
    });
  const terms = [
    completedFloorArea.times(factor('涂料', '新建房屋', 'EF_1')),
    housing.times(factor('涂料', '翻新房屋', 'EF_2')),
    completedFloorArea.times(factor('胶黏剂', '新建房屋', 'EF_3')),
    housing.times(factor('胶黏剂', '翻新房屋', 'EF_4')),
  ];
  return sum(terms, KILOGRAM);
}

function asphalt(section: Section, { newHighway, rebuiltHighway, urbanRoads, urbanRoadsLastYear }: Input): Quantity {
  const newRoads = section.name(
    { id: 'newUrbanRoads', label: '新建城市道路长度', symbol: 'A_3' },
    max(urbanRoads.minus(urbanRoadsLastYear), zero(KILOMETRE)).flagIf(urbanRoads.below(urbanRoadsLastYear), () => {
      const message =
        `当年年末的城市道路（${formatWithUnit(urbanRoads)}）比上年年末（${formatWithUnit(urbanRoadsLastYear)}）短，` +
        '新建长度已按 0 计。请核对两年的数据是否填反。';
      return finding('adjusted', message, { path: urbanRoads.path });
    }),
  );
  const factor = (road: string, works: string, symbol: string) =>
    lookUp(section, {
      table: asphaltTable,
      column: 'discharge',
      keys: { road, works },
      label: `${works}${road}排放系数`,
      symbol,
      unit: unit(PER_LENGTH),
    });
  const terms = [
    newHighway.times(factor('沥青公路', '新建', 'EF_1')),
    rebuiltHighway.times(factor('沥青公路', '改建变更', 'EF_2')),
    newRoads.times(factor('城市沥青道路', '新建', 'EF_3')),
    urbanRoadsLastYear.times(factor('城市沥青道路', '改建变更', 'EF_4')),
  ];
  return sum(terms, TONNE);
}

function perPerson<K extends string>(
  section: Section,
  table: Table<K, 'discharge'>,
  keys: Record<NoInfer<K>, string | Fact<string>>,
): Quantity {
  const label = `人均${section.title}排放系数`;
  return lookUp(section, { table, column: 'discharge', keys, label, symbol: 'EF', unit: unit(PER_PERSON) });
}

function cooking(section: Section, { region, population }: Input): Quantity {
  const zone = cookingZones.place(region);
  if (zone.value) section.state('餐饮油烟区域', zone.value.value, zone.value.source);
  return population.times(perPerson(section, cookingTable, { zone: mapFact(zone, ({ value }) => value) }));
}

function urbanPopulationOf(section: Section, { urbanPopulationBy, urbanPopulation, urbanResidents }: Input): Quantity {
  if (urbanPopulationBy.value !== BY_FORM) return urbanPopulation.needs(urbanPopulationBy);
  const terms = (urbanResidents.value ?? []).map(({ population }) => population);
  const naming = { id: 'urbanPopulation', label: '城镇常住人口', symbol: 'A' };
  return section.name(naming, sum(terms, PEOPLE).needs(urbanResidents));
}

function dryCleaning(section: Section, input: Input): Quantity {
  const { population } = input;
  const urban = urbanPopulationOf(section, input);
  section.work.reportIf(urban.above(population), () => {
    const message = `城镇常住人口 ${formatWithUnit(urban)}多于全地区的常住人口 ${formatWithUnit(population)}。请核对是否填反，单位是否都是万人。`;
    return finding('inconsistent', message, { level: 'warning', path: urban.path ?? input.urbanResidents.path });
  });
  return urban.times(perPerson(section, dryCleaningTable, { activity: '干洗' }));
}

function consumerProducts(section: Section, { population }: Input): Quantity {
  return population.times(perPerson(section, consumerProductsTable, { activity: '日用品使用' }));
}

export const ACTIVITIES: readonly Activity[] = [
  {
    key: 'coatings',
    label: '建筑涂料与胶黏剂使用',
    step: 'coatings',
    formula: '4-1',
    symbol: 'E_a',
    inputs: () => ['population', 'completedFloorArea', 'floorAreaPerCapita'],
    emission: coatings,
  },
  {
    key: 'asphalt',
    label: '沥青道路铺装',
    step: 'asphalt',
    formula: '4-2',
    symbol: 'E_b',
    inputs: () => ['newHighway', 'rebuiltHighway', 'urbanRoads', 'urbanRoadsLastYear'],
    emission: asphalt,
  },
  {
    key: 'cooking',
    label: '餐饮油烟',
    step: 'residents',
    formula: '4-3',
    symbol: 'E_c',
    inputs: () => ['population'],
    emission: cooking,
  },
  {
    key: 'dryCleaning',
    label: '干洗',
    step: 'residents',
    formula: '4-4',
    symbol: 'E_d',
    inputs: ({ urbanPopulationBy }) => [urbanPopulationBy.value === BY_FORM ? 'urbanResidents' : 'urbanPopulation'],
    emission: dryCleaning,
  },
  {
    key: 'consumerProducts',
    label: '日用品使用',
    step: 'residents',
    formula: '4-5',
    symbol: 'E_e',
    inputs: () => ['population'],
    emission: consumerProducts,
  },
];
