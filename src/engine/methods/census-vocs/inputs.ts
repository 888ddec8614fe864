import { choice, list, number, type NumberField, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { unit } from '../../calc/unit';
import { regionField } from '../../reference/regions';

export const FLOOR_AREA = unit('万平方米');
export const KILOMETRE = unit('公里');

const AS_TOTAL = '直接填合计';
export const RESIDENTS_BY_FORM = '按普查表逐张填';
const isByForm = (scope: Scope): boolean => scope.choice('urbanPopulationBy') === RESIDENTS_BY_FORM;

/** Any figure may be left blank, and the activities that need it are then not calculated. */
const figure = (spec: Omit<NumberField, 'kind'>) => number({ item: 'S201 表', optional: true, ...spec });

const road = (spec: Omit<NumberField, 'kind' | 'unit'>) => figure({ unit: KILOMETRE, step: 'asphalt', ...spec });

const headcount = { unit: unit('万人'), plausible: [0.01, 15_000] } as const;

export const vocsFields = {
  region: regionField({ help: '选择核算的地区。餐饮油烟的系数按所在省份查。' }),
  population: figure({ ...headcount, label: '常住人口', help: '全地区的年末常住人口，城镇和农村都算。' }),
  completedFloorArea: figure({
    label: '房屋竣工面积',
    symbol: 'A_1',
    help: '当年竣工的面积，用于核算新建房屋。没有的填 0。',
    unit: FLOOR_AREA,
    plausible: [0.1, 100_000],
  }),
  floorAreaPerCapita: figure({
    label: '人均住房（住宅）建筑面积',
    help: '与常住人口相乘得到全地区的住房面积，用于核算翻新房屋。',
    unit: unit('平方米/人'),
    plausible: [5, 150],
  }),
  newHighway: road({
    label: '新建沥青公路长度',
    symbol: 'A_1',
    help: '只计沥青路面。没有的填 0。',
    plausible: [0.01, 10_000],
  }),
  rebuiltHighway: road({
    label: '改建变更沥青公路长度',
    symbol: 'A_2',
    help: '只计沥青路面。没有的填 0。',
    plausible: [0.01, 10_000],
  }),
  urbanRoads: road({
    label: '当年年末城市道路长度',
    help: '填总长度，不是当年新建的长度。',
    plausible: [1, 80_000],
  }),
  urbanRoadsLastYear: road({ label: '上年年末城市道路长度', symbol: 'A_4', plausible: [1, 80_000] }),
  urbanPopulationBy: choice({
    label: '城镇常住人口的填报方式',
    formerLabel: '城镇常住人口的给法',
    options: [AS_TOTAL, RESIDENTS_BY_FORM],
    hints: { [RESIDENTS_BY_FORM]: 'S201 表和各县的 S202 表分行填，自动相加' },
    default: (scope) => (scope.has('urbanResidents') && !scope.has('urbanPopulation') ? RESIDENTS_BY_FORM : AS_TOTAL),
    isModeSwitch: true,
    step: 'residents',
  }),
  urbanPopulation: figure({
    ...headcount,
    label: '城镇常住人口',
    symbol: 'A',
    item: 'S201、S202 表',
    help: '市区、县城和镇区的常住人口之和，只用于核算干洗。',
    when: (scope) => !isByForm(scope),
    step: 'residents',
  }),
  urbanResidents: list({
    label: '城镇常住人口',
    help: '市区、各县城和各镇区分行填写，只用于核算干洗。',
    rowLabel: '城镇',
    layout: 'grid',
    optional: true,
    when: isByForm,
    step: 'residents',
    fields: {
      name: text({ label: '名称', optional: true }),
      population: number({ ...headcount, label: '城镇常住人口' }),
    },
  }),
};

export type VocsInput = Values<typeof vocsFields>;
