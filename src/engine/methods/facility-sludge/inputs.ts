import { choice, choices, flag, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import type { Quantity } from '../../calc/quantity';
import { NUMBER, PERCENT, TONNE, unit } from '../../calc/unit';
import { DRAWN, drawnField, drawnIn, knowsSources } from '../definition/linking';
import { solidsField } from './solids';

export const TOWN = '城镇污水处理厂';
export const INDUSTRIAL = '工业废水集中处理设施';
export const OTHER = '其他污水处理设施';
export const PRIMARY = '一级处理';
export const SECONDARY = '二级处理';
export const NO_DIGESTION = '无污泥消化';
export const OXIDATION_DITCH = '氧化沟工艺';

export const WATER = unit('万吨');

export const FROM_WATER = '引用本厂的水污染物记录';
export const TYPED = '直接填报';
export const drawsFigures = (scope: Scope): boolean => scope.choice('figuresFrom') === FROM_WATER;

const PLANT_TYPES = [TOWN, INDUSTRIAL, OTHER] as const;

/** Where the water record is not at hand, a blank type may stand for any, so that no answer is taken for unused. */
const mayBe = (type: string) => (scope: Scope) =>
  scope.choice('plantType') === type || (!scope.has('plantType') && !knowsSources(scope));
const isTown = mayBe(TOWN);
const isOther = mayBe(OTHER);
const isIndustrial = mayBe(INDUSTRIAL);
const isSecondary = (scope: Scope) => scope.choice('level') === SECONDARY;
const followsStandard = (scope: Scope) => isIndustrial(scope) && scope.flag('admissionStandard');
export const usesCod = (scope: Scope) =>
  isSecondary(scope) || isOther(scope) || (followsStandard(scope) && !scope.has('mainPollutantRemoval'));
export const usesSolids = (scope: Scope) => isTown(scope) || isOther(scope);

/** A figure that the water record gives is not asked for. One that has been typed all the same stays in sight. */
const isAsked = (key: string) => (scope: Scope) => !drawnIn(scope, key) || scope.has(key);

/** Forms J501 and J501-1, and what the manual asks besides. */
export const sludgeFields = {
  figuresFrom: choice({
    label: '填报方式',
    options: [FROM_WATER, TYPED],
    hints: { [FROM_WATER]: '该记录已有的水量等数据不再填报，修改后随之更新' },
    default: TYPED,
    isModeSwitch: true,
  }),
  [DRAWN]: drawnField,
  plantType: choice({
    item: '7',
    label: '污水处理设施类型',
    help: '工业废水集中处理设施的进水水质（化学需氧量浓度、可生化性）和工艺都与城镇污水处理厂相近的，选“城镇污水处理厂”。',
    options: PLANT_TYPES,
    default: (scope) => PLANT_TYPES.find((type) => type === drawnIn(scope, 'plantType')),
    isModeSwitch: false,
    hints: {
      [TOWN]: '含水质和工艺与它相近的工业废水处理厂',
      [INDUSTRIAL]: '水质和工艺与城镇污水处理厂差别较大',
      [OTHER]: '参照无污泥消化的氧化沟工艺核算',
    },
    aliases: { 其他集中式污水处理设施: OTHER },
  }),
  level: choice({
    item: '9',
    label: '污水处理级别',
    help: '在二级处理之后还有深度处理的，仍选“二级处理”。',
    options: [PRIMARY, '一级强化处理', SECONDARY],
    hints: {
      [PRIMARY]: '只做沉淀',
      一级强化处理: '沉淀之外，再用化学絮凝、机械过滤等多去除一些悬浮物',
      [SECONDARY]: '以生化处理为主体，含深度处理',
    },
    aliases: { 一级: PRIMARY, 一级强化: '一级强化处理', 二级: SECONDARY, 深度处理: SECONDARY },
    when: isTown,
  }),
  processes: choices({
    item: 'J501 表第 15、16 项',
    label: '污水处理工艺',
    help: '几种工艺并行、又无法区分各自水量的，全部勾选；能够区分的，每种另建一条记录。表中没有的活性污泥法，选“AB法、吸附再生等其他活性污泥法”。',
    options: [
      '高负荷活性污泥法',
      '普通活性污泥法',
      'A/O、A²/O类工艺',
      'SBR类工艺',
      OXIDATION_DITCH,
      'AB法、吸附再生等其他活性污泥法',
      '生物膜法',
    ],
    hints: { 普通活性污泥法: '代码 4111', SBR类工艺: '代码 4115', 生物膜法: '手册只有无污泥消化时的系数' },
    aliases: {
      4111: '普通活性污泥法',
      4115: 'SBR类工艺',
      SBR: 'SBR类工艺',
      SBR工艺: 'SBR类工艺',
      'A/O': 'A/O、A²/O类工艺',
      'A²/O': 'A/O、A²/O类工艺',
      AAO: 'A/O、A²/O类工艺',
      氧化沟: OXIDATION_DITCH,
      AB法: 'AB法、吸附再生等其他活性污泥法',
      吸附再生: 'AB法、吸附再生等其他活性污泥法',
    },
    when: isSecondary,
  }),
  primaryClarifier: flag({
    item: 'J501 表第 15、16 项',
    label: '设有初沉池',
    help: '初沉池是生化处理之前的沉淀池，处理方法代码为 1300。沉砂池和二沉池都不算。',
    default: false,
    when: isSecondary,
  }),
  industry: choice({
    label: '行业类型',
    help: '按废水主要来自哪个行业来选，可从单位名称判断。表中没有的，选“其他工业”。',
    options: ['电镀工业', '制革工业', '医药工业', '化工工业', '食品工业', '印染工业', '其他工业'],
    when: isIndustrial,
  }),
  admissionStandard: flag({
    label: '有废水入厂标准并严格执行',
    help: '没有明确入厂标准的，手册不作校核：不论单位填报多少，都按表 4 系数的 1.2 倍核算并填报。',
    default: true,
    when: isIndustrial,
  }),
  designCapacity: number({
    item: '22',
    label: '污水设计处理能力',
    help: '单位是吨/日，不是万吨/日。用于判断全年的运行负荷是否不足一半。',
    unit: unit('吨/日'),
    carriesOver: true,
    positive: true,
    plausible: [20, 3_000_000],
    when: followsStandard,
  }),
  treated: number({
    item: '23',
    label: '污水实际处理量',
    symbol: 'Q',
    unit: WATER,
    plausible: [0.1, 120_000],
    when: isAsked('treated'),
  }),
  inorganicFlocculant: number({
    item: '28',
    label: '无机絮凝剂用量',
    symbol: 'C',
    help: '铝盐、铁盐等的全年用量之和。聚丙烯酰胺等有机絮凝剂不计。没有数据的留空，按不投加计。',
    unit: TONNE,
    default: 0,
    optional: true,
    plausible: [0.01, 200_000],
  }),
  digestion: choice({
    item: 'J501 表第 31、32 项',
    label: '污泥消化',
    help: '建有消化设施但没有正常运行的，选“无污泥消化”。',
    options: [NO_DIGESTION, '厌氧污泥消化', '好氧污泥消化'],
    hints: { [NO_DIGESTION]: '只有浓缩、脱水的，如重力浓缩（11）加离心脱水（34）' },
    aliases: { 无: NO_DIGESTION, 无消化处理: NO_DIGESTION, 厌氧消化: '厌氧污泥消化', 好氧消化: '好氧污泥消化' },
    default: NO_DIGESTION,
    when: isTown,
  }),
  discharged: number({
    item: 'J501-1 表第 2 项',
    label: '污水排放量',
    help: '各排口的合计，即处理量减去再生水利用量（J501 表第 27 项）。没有回用的可以留空。',
    unit: WATER,
    optional: true,
    plausible: [0.01, 120_000],
    when: isAsked('discharged'),
  }),
  mainPollutantRemoval: number({
    label: '主要污染物全年平均去除率',
    help: '主要污染物不是化学需氧量的（如电镀废水的重金属），填其去除率，就不必再填化学需氧量。',
    unit: PERCENT,
    optional: true,
    when: followsStandard,
  }),
  codIn: number({
    item: 'J501-1 表第 3 项',
    label: '化学需氧量进口总量',
    help: '全年的合计吨数，不是浓度。',
    unit: TONNE,
    plausible: [0.05, 1_000_000],
    when: (scope) => usesCod(scope) && isAsked('codIn')(scope),
  }),
  codOut: number({
    item: 'J501-1 表第 4 项',
    label: '化学需氧量排口总量',
    help: '照表填写全年的合计吨数。回用水带走的部分由软件折算。',
    unit: TONNE,
    plausible: [0.005, 200_000],
    when: (scope) => usesCod(scope) && isAsked('codOut')(scope),
  }),
  suspendedSolids: solidsField({
    step: 'coefficients',
    when: (scope) => usesSolids(scope) && isAsked('suspendedSolids')(scope),
  }),
  lowRemovalFactor: number({
    label: '去除率不足 50% 时的倍数',
    help: '只在去除率不足 50% 时用到。手册规定在 0.4 至 0.7 之间取值；其算例中去除率为 48.2%，取 0.7。',
    unit: NUMBER,
    carriesOver: true,
    min: 0.4,
    max: 0.7,
    default: 0.7,
    optional: true,
    when: followsStandard,
    step: 'coefficients',
  }),
  moisture: number({
    label: '所填报污泥的含水率',
    help: '手册的系数都按含水率 80% 计。填报值没有折算过的，在此处填其含水率，折算后再校核和填报；绝干污泥填 0。已折算的留空。',
    unit: PERCENT,
    optional: true,
    when: (scope) => scope.choice('plantType') !== INDUSTRIAL || followsStandard(scope),
    step: 'check',
  }),
};

export type SludgeInput = Values<typeof sludgeFields>;

/** The input, with the water record's figures in place of those left blank. */
export type SludgePlant = SludgeInput & { readonly hasDischarged: boolean; readonly drawnSolids?: Quantity };
