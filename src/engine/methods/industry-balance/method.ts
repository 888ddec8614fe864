import { formatWithUnit } from '../../calc/describe';
import { finding, findingsOf } from '../../calc/finding';
import type { Answer, Values } from '../../calc/inputs/read';
import { type Quantity, sum, zero } from '../../calc/quantity';
import { TONNE } from '../../calc/unit';
import type { Naming, Section } from '../../calc/working';
import { MANUALS } from '../../reference/manuals';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { operatingRate } from '../shared/operating-rate';
import { within } from '../shared/pollutant-maps';
import { fields, type Material } from './inputs';

function carried(section: Section, naming: Naming, materials: Answer<readonly Material[]>): Quantity {
  const terms = (materials.value ?? []).map(({ amount, content }) => amount.times(content));
  return section.name(naming, sum(terms, TONNE).needs(materials));
}

/** What goes in and does not come out in a product, as the pollutant. */
function imbalance(section: Section, { inputs, outputs, conversion }: Values<typeof fields>): Quantity {
  const into = carried(section, { id: 'in', label: '投入物料带入量' }, inputs);
  if (!outputs.given) return into.times(conversion);
  const out = carried(section, { id: 'out', label: '产出物料带出量' }, outputs);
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
  examples: { 'sulfur-balance': 22 },
  standing: 'coefficients',
  topics: [
    {
      id: 'material-balance',
      title: '工业企业物料衡算',
      summary: '按物料的投入和产出核算',
      tables: [],
      exercise: undefined,
      keywords: ['物料平衡', '硫平衡', '含硫量', '二氧化硫', '溶剂', '挥发性有机物'],
      manual: MANUALS.methods2021,
      part: '工业源产排污核算方法和系数手册',
      covers: ['工业源重点调查单位的一种污染物，它的来源物质在各种物料中的含量是已知的，如燃料中的硫、涂料中的溶剂。'],
      excludes: ['非重点调查单位：它们按地市整体核算。', '不由物料中的某种成分决定的污染物：请用系数法。'],
      notes: [
        '物料衡算是系数法的一种。有符合规范的自动或手工监测数据的，先用监测数据。',
        '投入的物料带入多少，减去产出的物料带走多少，余下的就是产生量。',
        '同一排放口的同一种污染物，不要再用系数法算一遍后相加。',
        '工业源的总量是各重点调查单位与非重点调查单位之和。',
      ],
    },
  ],
  steps: [
    { id: 'substance', title: '确定污染物' },
    { id: 'generation', title: '计算产生量', intro: '获取调查年度各种物料的数量，以及其中所衡算物质的含量。' },
    { id: 'discharge', title: '计算排放量', intro: '排放量是产生量减去治理设施的去除量。固体废物只算产生量。' },
  ],
  fields,
  calculate(input, work) {
    const { medium, efficiency, conversion } = input;
    const generation = work.section('generation', '计算产生量');
    const amount = imbalance(generation, input);
    if (!input.substance.value) {
      work.report(...findingsOf([input.substance, amount]));
      return;
    }
    const substance = within(input.substance.value, medium.value);
    const generated = generation.result('generated', substance, medium.given ? amount.needs(medium) : amount);
    if (substance.key === 'so2' && !conversion.given) {
      const message = '“换算倍数”没有填，已按 1 计。含量按硫计的请填 2，按二氧化硫计的请填 1。';
      work.report(finding('implausible', message, { path: conversion.path }));
    }
    if (substance.medium === '固废') return;

    const discharge = work.section('discharge', '计算排放量');
    const removal = efficiency.given
      ? generated.times(efficiency).times(operatingRate(discharge, { id: 'k' }, input))
      : generated.times(zero(efficiency.unit));
    const removed = discharge.result('removed', substance, removal);
    discharge.result('discharged', substance, generated.minus(removed));
  },
});
