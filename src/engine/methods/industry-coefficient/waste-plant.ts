import { finding } from '../../calc/finding';
import { choice, list } from '../../calc/inputs/fields';
import { MANUALS } from '../../reference/manuals';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { stageFields } from './inputs';
import { linesAsTable } from './lines-as-pack';
import { STEPS, workStages } from './method';
import { settleStage } from './narrowing';
import { stageChanges } from './pack-changes';
import { PER_OUTPUT } from './size';
import { template } from './template';

const HAZARDOUS = '危险废物集中处置厂';

const fields = {
  plantType: choice({
    label: '设施类型',
    options: ['生活垃圾处理厂', HAZARDOUS],
    hints: { [HAZARDOUS]: '只能用监测数据核算' },
  }),
  stages: list({
    label: '核算环节',
    help: '有几种处理方式或几种炉型的，每种作一个核算环节，分别核算后相加。',
    rowLabel: '核算环节',
    layout: 'cards',
    fields: { ...stageFields, industry: { ...stageFields.industry, optional: true, when: () => false } },
  }),
};

export const wastePlant = defineMethod({
  id: 'central.waste-plant',
  part: PARTS.waste,
  edition: '2021',
  size: PER_OUTPUT,
  examples: { 'refuse-burning': 30 },
  reuse: { reused: 'reuseRate', discharged: 'wastewaterDischarged' },
  template,
  packChanges: stageChanges,
  standing: 'coefficients',
  topics: [
    {
      id: 'waste-plant',
      title: '生活垃圾处理厂（2021）',
      summary: '二次污染物，自填系数或用系数包',
      tables: [],
      exercise: undefined,
      keywords: ['垃圾', '填埋', '焚烧', '堆肥', '二次污染物'],
      manual: MANUALS.methods2021,
      part: '集中式污染治理设施产排污核算方法和系数手册',
      covers: ['生活垃圾处理厂在处理过程中产生、排放的二次污染物。'],
      excludes: ['危险废物集中处置厂：它们只能用监测数据核算。'],
      notes: [
        '有符合规范的监测数据的，先用监测数据，没有才用系数法。',
        '系数在《集中式污染治理设施产排污系数手册》里，本软件没有收录。请照它自填，或做成行业代码为 7820 的系数包。',
        '做现行的年度统计，选这一项；复核第一次普查的数据，选“垃圾填埋场”“垃圾焚烧厂”或“垃圾堆肥厂”。两套系数不能混用。',
      ],
      start: { plantType: '生活垃圾处理厂', stages: [{ lines: [{}] }] },
    },
  ],
  steps: STEPS,
  fields,
  asPack: linesAsTable,
  settle: (input, changed, packs) => settleStage(fields, input, changed, packs),
  calculate({ plantType, stages }, work) {
    const message = '危险废物集中处置厂只能用监测数据核算。请改用“自动监测”或“手工监测”。';
    if (plantType.value === HAZARDOUS) work.report(finding('ineligible', message, { path: plantType.path }));
    else workStages(work, stages, plantType.findings);
  },
});
