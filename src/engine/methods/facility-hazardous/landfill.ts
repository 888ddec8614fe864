import { type Advice, checked } from '../../calc/checking';
import { CUBIC_METRE, KILOGRAM } from '../../calc/unit';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { CHECK_STEP, perWaste, RECORDS_TEST, wasteOf } from '../shared/facility';
import { LEACHATE_POLLUTANTS } from '../shared/leachate-pollutants';
import { joinedZoneOf } from '../shared/rain-zones';
import { DESCRIPTION, EDITION_NOTE, EXCLUDES, SOURCE } from './common';
import { hazardousLandfillExercise } from './exercise';
import { landfillFields } from './landfill-inputs';
import { concentrations, leachateDischarged, leachateGenerated, volumeCoefficient } from './landfill-leachate';
import { landfillTable } from './tables';

const advice: readonly Advice[] = [
  RECORDS_TEST,
  { text: '监测报告（J503-2 表）的采样点在处理之前还是之后？浓度的单位是毫克/升还是微克/升？', fromManual: false },
  { text: '单位算这个数时用的渗滤液量，与这里采用的一致吗？处理工艺选对了吗？', fromManual: false },
];

export const hazardousLandfill = defineMethod({
  id: 'facility.hazardous-landfill',
  part: PARTS.waste,
  edition: 'census',
  size: perWaste('废物'),
  examples: { 'hazardous-landfill': 19 },
  reuse: { reused: 'leachateReused' },
  standing: 'census',
  ...DESCRIPTION,
  topics: [
    {
      ...SOURCE,
      id: 'hazardous-landfill',
      title: '危险废物填埋场',
      summary: '渗滤液及其污染物',
      tables: [{ table: landfillTable }],
      exercise: hazardousLandfillExercise,
      keywords: ['危废', '安全填埋', '危险废物集中处置', '渗滤液', 'J503'],
      covers: [
        '按《危险废物安全填埋处置工程建设技术要求》建设和运行，分区填埋并有覆盖层的集中填埋场：渗滤液，及其中的化学需氧量、氨氮、重金属等 11 种污染物。',
      ],
      excludes: [...EXCLUDES, '生活垃圾填埋场，它另有系数表。'],
      notes: [
        EDITION_NOTE,
        '渗滤液排入管网或送到别的公共处理设施的，也算排放。只有回用的部分可以扣除。',
        '先校核渗滤液量，再用采用的水量算各污染物。',
        '填埋区有遮雨篷的，渗滤液量按 0.3 倍计，浓度不变。',
      ],
    },
  ],
  steps: [
    { id: 'data', title: '获取数据', intro: '照 J503 表填写填埋场全年的数据。' },
    {
      id: 'coefficients',
      title: '系数取值',
      intro: '由所在地区确定降雨量分区，再按处理工艺查出系数。这一步通常不用填写。',
      shows: 'coefficients',
    },
    CHECK_STEP,
  ],
  fields: landfillFields,
  calculate(input, work) {
    const waste = wasteOf(work.section('data', '废物处理量'), input);
    const coefficients = work.section('coefficients', '系数取值');
    const zone = joinedZoneOf(coefficients, input);
    const f1 = volumeCoefficient(coefficients, zone, input);
    const pollutants = LEACHATE_POLLUTANTS.map((substance) => concentrations(coefficients, zone, input, substance));

    const w1 = leachateGenerated(work.section(CHECK_STEP.id, '渗滤液产生量'), input, waste.times(f1).to(CUBIC_METRE));
    const generation = work.section(CHECK_STEP.id, '渗滤液污染物产生量');
    for (const { substance, generated: c1 } of pollutants) {
      const naming = { formula: '2', symbol: 'L_1', volume: w1, advice };
      checked(generation, 'generated', substance, w1.times(c1).to(KILOGRAM), naming);
    }

    const w2 = leachateDischarged(work.section(CHECK_STEP.id, '渗滤液排放量'), input, w1);
    const discharge = work.section(CHECK_STEP.id, '渗滤液污染物排放量');
    for (const { substance, discharged: c2 } of pollutants) {
      const naming = { formula: '4', symbol: 'L_2', volume: w2, advice };
      checked(discharge, 'discharged', substance, w2.times(c2).to(KILOGRAM), naming);
    }
  },
});
