import { finding } from '../../calc/finding';
import { choice, list } from '../../calc/inputs/fields';
import { Scope } from '../../calc/inputs/scope';
import type { Raw } from '../../calc/raw';
import { fuelTotalFields } from '../definition/fuel';
import { defineMethod, type Step } from '../definition/method';
import { PARTS } from '../definition/parts';
import { loadsPer } from '../definition/size';
import { offerFuelTotals } from '../shared/fuel-offers';
import { TOPIC_2021 } from '../shared/manual-2021';
import { byDay } from '../shared/yearly';
import { calculateStages } from './formulas';
import { offerStageFuel } from './fuel';
import { factoryStageFields } from './fuel-inputs';
import { stageFields } from './inputs';
import { afterLineEdit } from './line-edits';
import { linesAsTable } from './lines-as-pack';
import { stageChanges } from './pack-changes';
import { industryCodeOf } from './pack-facts';
import { FACTORY_PAPER } from './paper';
import { afterStageEdit } from './stage-edits';
import { sizeVariant, STAGE_LIST } from './stage-facts';
import { FACTORY_TEMPLATE, TEMPLATE } from './template';
import { topics } from './topics';

const STEPS: readonly Step[] = [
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

const OUTPUT = { key: 'output', daily: byDay('dailyOutput'), label: '全年产品产量' };

/** What the factories' method shares with the waste plants'. */
const STAGED_METHOD = {
  edition: '2021',
  size: {
    ...loadsPer(OUTPUT, '单位产品的', ['industry', 'section', 'product']),
    isByStage: true,
    variantOf: sizeVariant,
  },
  reuse: { reused: 'reuseRate', discharged: 'wastewaterDischarged' },
  template: TEMPLATE,
  steps: STEPS,
  packChanges: stageChanges,
  asPack: linesAsTable,
} as const;

const factoryFields = {
  stages: list({
    ...STAGE_LIST,
    help: '有几种工艺或几种规模的，每种作一个核算环节，分别核算后相加。',
    fields: factoryStageFields,
    step: 'coefficients',
  }),
  ...fuelTotalFields('generation'),
};

const listTrades = (input: Raw): string[] =>
  [...new Set(new Scope(factoryFields, input).rows('stages').map(industryCodeOf))].filter(Boolean);

export const industryCoefficient = defineMethod({
  ...STAGED_METHOD,
  id: 'industry.coefficient',
  part: PARTS.key,
  counting: { listTrades },
  precedence: 'coefficients',
  examples: { 'plastic-film': 1, 'synthetic-leather': 2, 'tap-water': 3, desalination: 4, cannery: 23 },
  template: { ...FACTORY_TEMPLATE, title: '工业企业（系数法）' },
  topics,
  resultNotes: ['按系数算出的废水量、废气量仅供校核参考，企业不能据此填报。'],
  fields: factoryFields,
  afterEdit: (input, changed, packs) => afterStageEdit(factoryFields, afterLineEdit(input, changed), changed, packs),
  calculate(input, work) {
    calculateStages(work, input.stages);
    offerStageFuel(
      work,
      (input.stages.value ?? []).map(({ $ }) => $),
    );
    offerFuelTotals(work, input);
  },
});

const HAZARDOUS = '危险废物集中处置厂';

const wastePlantFields = {
  plantType: choice({
    label: '设施类型',
    options: ['生活垃圾处理厂', HAZARDOUS],
    hints: { [HAZARDOUS]: '只能用监测数据核算' },
  }),
  stages: list({
    ...STAGE_LIST,
    help: '有几种处理方式或几种炉型的，每种作一个核算环节，分别核算后相加。',
    fields: { ...stageFields, industry: { ...stageFields.industry, optional: true, when: () => false } },
  }),
};

export const wastePlant = defineMethod({
  ...STAGED_METHOD,
  id: 'central.waste-plant',
  part: PARTS.waste,
  precedence: 'coefficients',
  examples: { 'refuse-burning': 32 },
  topics: [
    {
      ...TOPIC_2021,
      id: 'waste-plant',
      title: '生活垃圾处理厂',
      summary: '二次污染物，系数法',
      keywords: ['垃圾', '填埋', '焚烧', '堆肥', '二次污染物'],
      part: '集中式污染治理设施产排污核算方法和系数手册',
      covers: ['生活垃圾处理厂在处理过程中产生、排放的二次污染物。'],
      excludes: ['危险废物集中处置厂：它们只能用监测数据核算。'],
      notes: [
        '有符合规范的监测数据的，先用监测数据，没有才用系数法。',
        '系数在《集中式污染治理设施产排污系数手册》中，本软件未收录。请导入其 PDF（行业代码填 7820），或按它自填。',
        '年度统计，选该项；复核第一次普查的数据，选“垃圾填埋场”“垃圾焚烧厂”或“垃圾堆肥厂”。两套系数不能混用。',
      ],
      hasGrid: true,
      start: { plantType: '生活垃圾处理厂', stages: [{ lines: [{}] }] },
      paper: FACTORY_PAPER,
    },
  ],
  fields: wastePlantFields,
  afterEdit: (input, changed, packs) => afterStageEdit(wastePlantFields, afterLineEdit(input, changed), changed, packs),
  calculate({ plantType, stages }, work) {
    const message = '危险废物集中处置厂只能用监测数据核算。请改用“自动监测”或“手工监测”。';
    if (plantType.value === HAZARDOUS) work.report(finding('ineligible', message, { path: plantType.path }));
    else calculateStages(work, stages, plantType.findings);
  },
});
