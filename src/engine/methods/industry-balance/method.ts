import { formatWithUnit } from '../../calc/describe';
import { finding, findingsOf } from '../../calc/finding';
import { choice, list, number, parsedText, text } from '../../calc/inputs/fields';
import type { Answer, Values } from '../../calc/inputs/read';
import { type Quantity, sum, UNITY, zero } from '../../calc/quantity';
import { MEDIA } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { NUMBER, PERCENT, TONNE } from '../../calc/unit';
import type { Naming, Section } from '../../calc/working';
import { regionField } from '../../reference/regions';
import { isVolume, substanceNamed, SUBSTANCES, usualMedium } from '../../reference/substances';
import { FUEL_HEADERS, fuelTotalFields } from '../definition/fuel';
import { MEASURED_AT, measuredAtField } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { offerFuelTotals } from '../shared/fuel-offers';
import { TOPIC_2021 } from '../shared/manual-2021';
import { operatingRate, operatingRateFields } from '../shared/operating-rate';
import { withMedium } from '../shared/pollutant-maps';
import { calculateReuseRate, reuseFields } from '../shared/reuse';
import { offerBalanceFuel } from './fuel';

const materialFields = {
  name: text({ label: '物料名称', optional: true }),
  amount: number({ label: '全年数量', unit: TONNE }),
  content: number({
    label: '含量',
    help: '所衡算的物质（如硫）占这种物料的质量百分数：0.5% 填 0.5。',
    unit: PERCENT,
    // Trace contents are usual, so a figure under 1 is no sign of a fraction.
    plausible: [0, 100],
  }),
};

type Material = Values<typeof materialFields>;

const rate = operatingRateFields('stage', (scope) => scope.text('efficiency') !== '', 'discharge');
const RUNNING_KEYS = ['facilityTime', 'productionTime', 'electricity', 'ratedPower'];

const fields = {
  region: regionField({ help: '选到企业所在的区县。', optional: true }),
  [MEASURED_AT]: measuredAtField,
  substance: parsedText({
    label: '污染物',
    help: '一条记录衡算一种污染物。列表中没有的，直接填名称。',
    parse: (name) =>
      isVolume(substanceNamed(name))
        ? new ValidationError('此处不能衡算水量或气量。请填写一种污染物。')
        : substanceNamed(name),
    describe: (name) => substanceNamed(name).label,
    suggestions: SUBSTANCES.filter((each) => !isVolume(each)).map(({ label }) => ({ value: label })),
  }),
  medium: choice({
    label: '类别',
    help: '按排放介质选择：随烟气排出的汞，选“废气”。',
    options: MEDIA,
    default: (scope) => usualMedium(scope.text('substance')),
    optional: true,
  }),
  inputs: list({
    label: '投入的物料',
    help: '含有所衡算物质的原料、辅料和燃料，每种一行。',
    rowLabel: '投入物料',
    layout: 'grid',
    fields: materialFields,
    step: 'generation',
  }),
  outputs: list({
    label: '产出的物料',
    help: '把这种物质带走的产品、副产品、回收物和炉渣，每种一行。末端治理设施去除的不填在此处。',
    rowLabel: '产出物料',
    layout: 'grid',
    optional: true,
    fields: materialFields,
    step: 'generation',
  }),
  conversion: number({
    label: '换算倍数',
    help: '污染物与所衡算物质的质量之比：含量按硫计、核算二氧化硫的填 2；含量就按污染物计的填 1。',
    unit: NUMBER,
    carriesOver: true,
    positive: true,
    default: 1,
    plausible: [0.1, 10],
    step: 'generation',
  }),
  source: text({ label: '数据来源', placeholder: '台账、化验单或检测报告', optional: true, step: 'generation' }),
  efficiency: number({
    label: '平均去除效率',
    help: '末端治理技术的平均去除效率，按本行业的系数手册填。没有治理设施的留空。',
    unit: PERCENT,
    carriesOver: true,
    optional: true,
    when: (scope) => scope.choice('medium') !== '固废',
    step: 'discharge',
  }),
  ...rate,
  // Here k is 1 unless something says otherwise.
  kBy: choice({
    ...rate.kBy,
    default: (scope) => (RUNNING_KEYS.some((key) => scope.has(key)) ? scope.resolve(rate.kBy.default) : '直接填 k'),
  }),
  k: number({ ...rate.k, default: 1 }),
  ...reuseFields((scope) => (scope.choice('medium') ?? '废水') === '废水'),
  ...fuelTotalFields('generation'),
};

/** Σ 物料数量 × 含量 */
function substanceCarried(section: Section, naming: Naming, materials: Answer<readonly Material[]>): Quantity {
  const terms = (materials.value ?? []).map(({ amount, content }) => amount.times(content));
  return section.name(naming, sum(terms, TONNE).needs(materials));
}

/** 物料衡算法, for which the manual prints no formula: 产生量 = (投入物料带入量 − 产出物料带出量) × 换算倍数 */
function massBalance(section: Section, { inputs, outputs, conversion }: Values<typeof fields>): Quantity {
  const into = substanceCarried(section, { id: 'in', label: '投入物料带入量' }, inputs);
  if (!outputs.given) return into.times(conversion);
  const out = substanceCarried(section, { id: 'out', label: '产出物料带出量' }, outputs);
  const message = `产出物料带出 ${formatWithUnit(out)}，多于投入物料带入的 ${formatWithUnit(into)}。请核对各物料的数量和含量。`;
  return into
    .minus(out)
    .times(conversion)
    .unless(out.above(into), finding('inconsistent', message, { path: outputs.path }));
}

export const industryBalance = defineMethod({
  id: 'industry.balance',
  part: PARTS.key,
  edition: '2021',
  size: NO_SIZE,
  examples: { 'sulfur-balance': 24 },
  precedence: 'coefficients',
  template: { aliases: FUEL_HEADERS, columns: { coalUsed: { isRare: true }, gasUsed: { isRare: true } } },
  figureLabel: '物料衡算',
  reuse: { reused: 'reuseRate', discharged: 'wastewaterDischarged' },
  topics: [
    {
      ...TOPIC_2021,
      id: 'material-balance',
      title: '工业企业物料衡算',
      summary: '按物料的投入和产出核算',
      keywords: ['物料平衡', '硫平衡', '含硫量', '二氧化硫', '溶剂', '挥发性有机物'],
      part: '工业源产排污核算方法和系数手册',
      covers: ['工业源重点调查单位的一种污染物，其来源物质在各种物料中的含量是已知的，如燃料中的硫、涂料中的溶剂。'],
      excludes: ['非重点调查单位：它们按地市整体核算。', '不由物料中的某种成分决定的污染物：请用系数法。'],
      notes: [
        '物料衡算是系数法的一种。有符合规范的自动或手工监测数据的，先用监测数据。',
        '产生量为投入物料的带入量减去产出物料的带出量。',
        '同一排放口的同一种污染物，不得再用系数法重复核算后相加。',
        '工业源的总量是各重点调查单位与非重点调查单位之和。',
      ],
    },
  ],
  steps: [
    { id: 'substance', title: '确定污染物' },
    { id: 'generation', title: '计算产生量', intro: '获取调查年度各种物料的数量，以及其中所衡算物质的含量。' },
    {
      id: 'discharge',
      title: '计算排放量',
      intro: '排放量是产生量减去治理设施的去除量；有废水回用的，再扣除回用的部分。固体废物只核算产生量。',
    },
  ],
  fields,
  calculate(input, work) {
    const { medium, efficiency, conversion } = input;
    const materials = (input.inputs.value ?? []).map(({ name, amount }) => ({ name: name.value ?? '', amount }));
    offerBalanceFuel(work, input.substance.value?.key ?? '', materials);
    offerFuelTotals(work, input);
    const generation = work.section('generation', '计算产生量');
    const amount = massBalance(generation, input);
    if (!input.substance.value) {
      work.report(...findingsOf([input.substance, amount]));
      return;
    }
    const substance = withMedium(input.substance.value, medium.value);
    const generated = generation.result('generated', substance, medium.given ? amount.needs(medium) : amount);
    if (substance.key === 'so2' && !conversion.given) {
      const message = '“换算倍数”未填写，已按 1 计。含量按硫计的请填写 2，按二氧化硫计的请填写 1。';
      work.report(finding('implausible', message, { path: conversion.path }));
    }
    if (substance.medium === '固废') return;

    const discharge = work.section('discharge', '计算排放量');
    // As in the coefficient method: 去除量 = 产生量 × η × k; 排放量 = 产生量 − 去除量
    const removal = efficiency.given
      ? generated.times(efficiency).times(operatingRate(discharge, { id: 'k' }, input))
      : generated.times(zero(efficiency.unit));
    const removed = discharge.result('removed', substance, removal);
    const remaining = generated.minus(removed);
    // 产排污系数法（含物料衡算法）: 实际排放量 = 计算排放量 × (1 − 废水回用率)
    const reuseRate = medium.value === '废气' ? undefined : calculateReuseRate(discharge, input);
    const discharged = reuseRate ? remaining.times(UNITY.minus(reuseRate)).needs(medium) : remaining;
    discharge.result('discharged', substance, discharged);
  },
});
