import type { Fact } from '../../calc/fact';
import type { Finding } from '../../calc/finding';
import type { Working } from '../../calc/working';
import { defineMethod, type Step } from '../definition/method';
import { PARTS } from '../definition/parts';
import { fields, type Stage } from './inputs';
import { mediaOf } from './line-substances';
import { linesAsTable } from './lines-as-pack';
import { settleStage } from './narrowing';
import { stageChanges } from './pack-changes';
import { PER_OUTPUT } from './size';
import { workStage } from './stage';
import { template } from './template';
import { topics } from './topics';
import { writeTotals } from './totals';

export const STEPS: readonly Step[] = [
  { id: 'coefficients', title: '查找系数', intro: '按原料、工艺和规模的组合，确定产污系数。', shows: 'coefficients' },
  {
    id: 'generation',
    title: '计算产生量',
    intro: '获取调查年度的实际产量。产生量是产污系数与产量（或原料用量）的乘积。',
  },
  {
    id: 'removal',
    title: '计算去除量',
    intro: '去除量由治理技术的平均去除效率和治理设施的实际运行率决定。',
    shows: 'coefficients',
  },
  { id: 'discharge', title: '计算排放量', intro: '排放量是产生量减去除量；有废水回用的，再扣除回用的部分。' },
];

/** `barred` is whatever keeps the totals from standing, although each stage can be worked. */
export function workStages(work: Working, stages: Fact<readonly Stage[]>, barred: readonly Finding[] = []): void {
  const rows = stages.value ?? [];
  const media = mediaOf(rows);
  const worked = rows.map((stage, index) => {
    const scope = { id: `stages.${index}`, label: rows.length > 1 ? `核算环节 ${index + 1}` : undefined };
    return workStage(work, stage, scope, media);
  });
  writeTotals(
    work.section('discharge', '各环节合计'),
    worked.flatMap(({ terms }) => terms),
    [...barred, ...stages.findings, ...worked.flatMap(({ unseen }) => unseen)],
  );
}

export const industryCoefficient = defineMethod({
  id: 'industry.coefficient',
  part: PARTS.key,
  edition: '2021',
  size: PER_OUTPUT,
  examples: { 'tap-water': 1, desalination: 2, cannery: 21 },
  reuse: { reused: 'reuseRate', discharged: 'wastewaterDischarged' },
  template: { ...template, title: '工业企业（系数法）' },
  packChanges: stageChanges,
  standing: 'coefficients',
  topics,
  steps: STEPS,
  resultNotes: ['按系数算出的废水量、废气量仅供校核参考，企业不能据此填报。'],
  fields,
  asPack: linesAsTable,
  settle: (input, changed, packs) => settleStage(fields, input, changed, packs),
  calculate: ({ stages }, work) => workStages(work, stages),
});
