import { FUEL_HEADERS } from '../definition/fuel';
import type { TemplateOptions } from '../definition/method';

const ofStage = (keys: string): string[] => keys.split(' ').map((key) => `stages.*.${key}`);
const ofLine = (keys: string): string[] => keys.split(' ').map((key) => `stages.*.lines.*.${key}`);

const AS_IN_TABLE = '按内置手册或系数包中的写法填。';
const BUILT_IN = `自来水和海水淡化从所列的内容中选，其他行业${AS_IN_TABLE}`;

/** In the order of the form's grid. */
const USUAL = [
  ...ofStage('# name industry product material process output materialUsed'),
  ...ofLine('substance medium amountName amount coefficient unit source'),
  ...ofLine('technology collection efficiency laterEfficiencies.0'),
  ...ofStage('facilityTime productionTime k'),
  ...ofLine('outlet'),
];

const RARE = [
  ...ofStage('name manual isDryOnly outputUnit density source isCollectionIncluded'),
  ...ofLine('amountFrom amountName laterEfficiencies.1 isCollectionIncluded'),
];

const COLUMNS: NonNullable<TemplateOptions['columns']> = {
  'stages.*.name': { label: '本厂工段名称' },
  'stages.*.industry': { kind: 'code' },
  'stages.*.manual': { help: '塑料制品业的环节既查内置手册、又有自填系数的，填 292。没有自填系数的不必填。' },
  'stages.*.pack': { help: '本机有几个系数包都适用于该行业，或塑料制品业不用内置手册时，填要用的系数包的名称。' },
  'stages.*.section': { help: '按系数包中的写法填。不用系数包的，它就是本厂工段名称。' },
  'stages.*.product': { help: AS_IN_TABLE },
  'stages.*.scale': { help: '按系数包中的写法填。' },
  'stages.*.material': { help: BUILT_IN },
  'stages.*.process': { help: BUILT_IN },
  'stages.*.outputUnit': { help: 'PVC 人造革按浆料用量核算的才填。万米、万立方米可直接写在产量后面，如“700 万米”。' },
  'stages.*.treatment': { help: `${BUILT_IN}有几种的，用顿号隔开。` },
  'stages.*.lines.*.amount': {
    help: '该行的系数所乘的数量。与上一行是同一个数的填“同上”；留空则乘本环节的产量或原料用量。',
  },
  'stages.*.lines.*.amountFrom': { help: '一般留空。' },
  'stages.*.lines.*.efficiency': { help: '几级治理串联的，此处填第 1 级；也可以写成“50+60”。' },
};

const EFFICIENCIES = ['去除效率', '去除率', '处理效率', '治理效率', '净化效率'];
const atLevel = (digit: string, numeral: string): string[] =>
  EFFICIENCIES.flatMap((name) => [
    name + digit,
    ...[digit, numeral].flatMap((level) => [`${level}级${name}`, `第${level}级${name}`, `${name}${level}级`]),
  ]);

export const TEMPLATE: TemplateOptions = {
  without: ['stages.*.codes', 'stages.*.hasOwnRates'],
  first: USUAL,
  notes: [
    '查系数表的环节：填行业代码、产品、原料、工艺和产量。治理技术、收集效率、排放口因污染物而异的，每种污染物填一行，产污系数留空。',
    '自填系数的环节：每种污染物填一行，各填各的核算量、产污系数、系数单位和系数来源。',
    '“排放口”以后的各列较少用到，不需要的可以留空或删除。',
  ],
  columns: { ...COLUMNS, ...Object.fromEntries(RARE.map((key) => [key, { ...COLUMNS[key], isRare: true }])) },
  samples: {
    stages: { lines: [{ coefficient: '1S' }, { coefficient: '1A' }] },
    'stages.*.lines': { laterEfficiencies: ['1'] },
  },
  aliases: {
    'stages.*.industry': ['行业类别代码'],
    'stages.*.section': ['工段名称', '工序', '工序名称', '产污环节', '产污工段', '产污工序'],
    'stages.*.product': ['产品名称'],
    'stages.*.scale': ['规模'],
    'stages.*.density': ['密度'],
    'stages.*.treatment': ['末端治理技术名称'],
    'stages.*.k': ['k', 'k 值', '实际运行率', '运行率'],
    'stages.*.material': ['原料名称'],
    'stages.*.process': ['工艺名称', '生产工艺'],
    'stages.*.output': ['产品产量', '产量', '年产量'],
    'stages.*.materialUsed': ['原料用量'],
    'stages.*.lines.*.substance': ['污染物名称', '污染物指标', '污染物种类', '污染因子'],
    'stages.*.lines.*.medium': ['污染物类别'],
    'stages.*.lines.*.amount': ['用量', '年用量', '使用量', '消耗量', '活动水平'],
    'stages.*.lines.*.unit': ['产污系数单位'],
    'stages.*.lines.*.technology': ['治理措施', '治理工艺', '处理工艺'],
    'stages.*.lines.*.collection': ['收集率', '捕集效率', '集气效率'],
    'stages.*.lines.*.efficiency': [...EFFICIENCIES, ...atLevel('1', '一')],
    'stages.*.lines.*.laterEfficiencies.0': atLevel('2', '二'),
    'stages.*.lines.*.laterEfficiencies.1': atLevel('3', '三'),
    'stages.*.lines.*.outlet': ['排放口编号', '排放口名称', '排气筒', '排气筒编号'],
  },
};

export const FACTORY_TEMPLATE: TemplateOptions = {
  ...TEMPLATE,
  columns: {
    ...TEMPLATE.columns,
    ...Object.fromEntries(
      ['coalUsed', 'gasUsed', ...ofStage('fuel'), ...ofLine('fuel')].map((key) => [key, { isRare: true }]),
    ),
  },
  aliases: { ...TEMPLATE.aliases, ...FUEL_HEADERS },
};
