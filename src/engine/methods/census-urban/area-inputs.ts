import { choice, group, list, number, parsedText, type TextField } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { hasContent, isList, getOwn } from '../../calc/raw';
import { fold, ValidationError } from '../../calc/text';
import { CITY_PROPER, MAX_PEOPLE, PEOPLE, TOWN_DEFINITIONS, TOWN_TYPES, type TownType, WATER_UNIT } from './terms';

const AS_TOTALS = '直接填合计';
const BY_ITEM = '按普查表逐项填';

export const typeField = (label: string, help: string) =>
  choice({
    label,
    help,
    options: TOWN_TYPES,
    hints: TOWN_DEFINITIONS,
    aliases: { 城区: '市区', 较发达城市市区: '市区', 一般城市市区: '市区', 建制镇: '镇区' },
  });

export const districtField = (spec: Pick<TextField, 'help' | 'suggestions'>) =>
  parsedText({
    label: '区县',
    parse: (name) => (fold(name) ? name : new ValidationError('名称中只有看不见的字符。请删除后重填。')),
    ...spec,
  });

type Items = Readonly<Record<TownType, readonly string[]>>;

/** The items that make up each figure. A 市区 is on form S201, a 县城 on S202, and a 镇区 on either. */
const WATER_ITEMS: Items = { 市区: ['12', '13', '14'], 县城: ['05', '06', '07'], 镇区: ['22', '15'] };
const USER_ITEMS: Items = { 市区: ['15'], 县城: ['08'], 镇区: ['23', '16'] };
const POPULATION_ITEMS: Items = { 市区: ['09', '11'], 县城: ['02', '04'], 镇区: ['21', '14'] };

/** Cites a figure's items on the forms or, with `index`, one of them. */
function formatItem(items: Items, type: TownType, index?: number): string {
  const numbers = items[type];
  if (type === '镇区') return `S201 表第 ${numbers[0]} 项或 S202 表第 ${numbers[1]} 项`;
  return `${type === '市区' ? 'S201' : 'S202'} 表第 ${index === undefined ? numbers.join('+') : numbers[index]} 项`;
}

function rowType(row: Scope | undefined): TownType | undefined {
  const chosen = row?.choice('type');
  return TOWN_TYPES.find((type) => type === chosen);
}

/** A column whose place on the forms depends on its row's type. A column with an `index` is within a group. */
function onForms(items: Items, index?: number) {
  // A 镇区 has a single item, which goes in the first column.
  const types = TOWN_TYPES.filter((type) => !index || type !== '镇区');
  return {
    help: `${types.map((type) => `${type}填 ${formatItem(items, type, index)}`).join('；')}。`,
    item: (scope: Scope) => {
      const type = rowType(index === undefined ? scope : scope.parent);
      return type && formatItem(items, type, index);
    },
    when: index ? (scope: Scope) => rowType(scope.parent) !== '镇区' : undefined,
  };
}

const isByItem = (row: Scope): boolean => row.root.choice('areasBy') === BY_ITEM;
const isAsTotals = (row: Scope): boolean => !isByItem(row);

const hasAny = (row: unknown, ...keys: string[]): boolean => keys.some((key) => hasContent(getOwn(row, key)));

/** Every cell of the grid asks this, so it reads no further than the first row with a figure. */
function defaultEntryMode(scope: Scope) {
  const rows = scope.stored('areas');
  for (const row of isList(rows) ? rows : []) {
    if (hasAny(row, 'population', 'waterUse')) return AS_TOTALS;
    if (hasAny(row, 'populationItems', 'waterItems')) return BY_ITEM;
  }
  return AS_TOTALS;
}

const water = { unit: WATER_UNIT, optional: true };
const residents = { unit: PEOPLE, plausible: [0.001, MAX_PEOPLE] } as const;

const rowFields = {
  district: districtField({
    help: `各区合并为一个核算单元，都填“${CITY_PROPER}”；县、县级市和旗填各自的名称。`,
    suggestions: [{ value: CITY_PROPER }],
  }),
  type: typeField('城镇类型', '县级市的建成区是“县城”，不是“市区”。'),
  waterUse: number({ ...water, ...onForms(WATER_ITEMS), label: '综合生活用水量', symbol: 'Q_用', when: isAsTotals }),
  waterItems: group({
    label: '综合生活用水量',
    optional: true,
    when: isByItem,
    fields: {
      first: number({ ...water, ...onForms(WATER_ITEMS, 0), label: '用水量①' }),
      second: number({ ...water, ...onForms(WATER_ITEMS, 1), label: '用水量②' }),
      third: number({ ...water, ...onForms(WATER_ITEMS, 2), label: '用水量③' }),
    },
  }),
  waterUsers: number({ ...onForms(USER_ITEMS), label: '用水人口', symbol: 'R_用', unit: PEOPLE, optional: true }),
  population: number({ ...residents, ...onForms(POPULATION_ITEMS), label: '常住人口', symbol: 'R', when: isAsTotals }),
  populationItems: group({
    label: '常住人口',
    when: isByItem,
    fields: {
      first: number({ ...residents, ...onForms(POPULATION_ITEMS, 0), label: '人口①' }),
      second: number({ ...residents, ...onForms(POPULATION_ITEMS, 1), label: '人口②' }),
    },
  }),
};

export type AreaRow = Values<typeof rowFields>;

export const areaFields = {
  areasBy: choice({
    label: '用水量和常住人口的填报方式',
    formerLabel: '用水量和常住人口的给法',
    options: [AS_TOTALS, BY_ITEM],
    hints: { [BY_ITEM]: '照录 S201、S202 表的各项，自动相加；为 0 的项请填写 0' },
    default: defaultEntryMode,
    isModeSwitch: true,
  }),
  areas: list({
    label: '市区、县城和镇区',
    help:
      '市辖区的市区、镇区各填一行（S201 表），每个县的县城、镇区各填一行（S202 表）。区县和类型都相同的几行先相加再核算。' +
      '用水量是家庭用水加公共服务用水，不含浇洒道路、绿地和市政用水；没有用水数据的留空，按手册的平均值核算。',
    rowLabel: '城镇',
    layout: 'grid',
    fields: rowFields,
  }),
};
