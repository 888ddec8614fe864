import { byKey, choice, flag, group, list, number, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import type { Substance } from '../../calc/substance';
import { PERCENT, TONNE, unit, type Unit } from '../../calc/unit';
import { regionField } from '../../reference/regions';
import { substance } from '../../reference/substances';
import { POLLUTANT_KEYS, SEWAGE } from '../shared/households';
import { isUnclassified, placeFields } from './coefficients';
import { DESTINATION, DESTINATION_KEYS, villageFields } from './village-inputs';

export const LINKED = '汇总本项目的行政村记录';
const LISTED = '逐村列出';
export const TOTALS = '直接填各去向的合计';

export const SUBSTANCE_KEYS = ['wastewater', ...POLLUTANT_KEYS] as const;
type RuralKey = (typeof SUBSTANCE_KEYS)[number];

export const ruralSubstance = (key: RuralKey): Substance => (key === 'wastewater' ? SEWAGE : substance(key));
export const countyUnit = (key: RuralKey): Unit => (key === 'wastewater' ? unit('万立方米') : TONNE);

const hasSource = (source: string) => (scope: Scope) => scope.choice('source') === source;
export const isLinked = hasSource(LINKED);
const isListed = hasSource(LISTED);

const concentrations = (label: string, symbol: string) =>
  group({
    label,
    fields: byKey(POLLUTANT_KEYS, (key) => number({ label: substance(key).label, symbol, unit: unit('毫克/升') })),
  });

export const countyFields = {
  region: regionField({ help: '选到本区县。地区在它范围内的行政村记录，都会汇总进来。' }),
  source: choice({
    label: '产生量的来源',
    options: [LINKED, LISTED, TOTALS],
    // A list of villages is for programs. In the app each village is a record of its own.
    offered: () => [LINKED, TOTALS],
    default: (scope) => (scope.has('totals') ? TOTALS : LISTED),
    hints: { [LINKED]: '随各村记录的修改自动更新', [TOTALS]: '各村已另行核算、汇总过的' },
  }),
  takesUnplaced: flag({
    label: '只选到地市的村也计入',
    help: '有的行政村记录只选了地市，无法判断属于哪个区县。本项目只有这一个区县的，可以选“是”。',
    default: false,
    when: isLinked,
  }),
  borrowedClass: { ...placeFields.borrowedClass, when: (scope: Scope) => isListed(scope) && isUnclassified(scope) },
  borrowedClassReason: placeFields.borrowedClassReason,
  villages: list({
    label: '行政村',
    rowLabel: '行政村',
    layout: 'cards',
    when: isListed,
    fields: {
      name: text({ label: '名称', optional: true }),
      ...villageFields,
      drainage: { ...villageFields.drainage, step: 'generation' },
    },
  }),
  totals: group({
    label: '各去向的产生量',
    help: '没有的去向留空。整行留空的污染物不核算。',
    when: hasSource(TOTALS),
    fields: byKey(SUBSTANCE_KEYS, (key) =>
      group({
        label: ruralSubstance(key).label,
        fields: byKey(DESTINATION_KEYS, (to) =>
          number({ label: DESTINATION[to].label, unit: countyUnit(key), default: 0 }),
        ),
      }),
    ),
  }),
  villagePlantRemoval: group({
    label: '农村集中式处理设施的平均去除率',
    help: '取自本区县农村集中式污水处理设施的核算结果。没有污水进入这类设施的，无须填写。',
    step: 'removal',
    fields: byKey(POLLUTANT_KEYS, (key) => number({ label: substance(key).label, symbol: 'η_JN', unit: PERCENT })),
  }),
  townPlant: group({
    label: '城镇污水处理厂的浓度',
    help: '取自《集中式产排污系数手册》第一分册表 1-2“城镇污水处理厂水污染物产排污参考值”。本软件未收录该表，请自行查填。没有污水进入市政管网的，无须填写。',
    step: 'removal',
    fields: { influent: concentrations('进口浓度', 'C_进'), effluent: concentrations('出口浓度', 'C_出') },
  }),
};

export type County = Values<typeof countyFields>;
