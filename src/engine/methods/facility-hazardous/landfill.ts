import { defineMethod } from '../definition/method';
import { CHECK_STEP, perWaste } from '../shared/facility';
import { HAZARDOUS_METHOD, EDITION_NOTE, EXCLUDES, HAZARDOUS_PART } from './common';
import { hazardousLandfillExercise } from './exercise';
import { landfillFields } from './landfill-inputs';
import { landfillLoads } from './landfill-loads';
import { landfillTable } from './tables';

export const hazardousLandfill = defineMethod({
  ...HAZARDOUS_METHOD,
  id: 'facility.hazardous-landfill',
  size: perWaste('废物'),
  examples: { 'hazardous-landfill': 21 },
  reuse: { reused: 'leachateReused' },
  topics: [
    {
      ...HAZARDOUS_PART,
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
        '渗滤液排入管网或送到其他公共处理设施的，也算排放。只有回用的部分可以扣除。',
        '先校核渗滤液量，再用采用的水量算各污染物。',
        '填埋区有遮雨篷的，渗滤液量按 0.3 倍计，浓度不变。',
      ],
    },
  ],
  steps: [
    { id: 'data', title: '获取数据', intro: '按 J503 表填写填埋场全年的数据。' },
    {
      id: 'coefficients',
      title: '系数取值',
      intro: '由所在地区确定降雨量分区，再按处理工艺查出系数。本步通常无须填写。',
      shows: 'coefficients',
    },
    CHECK_STEP,
  ],
  fields: landfillFields,
  calculate: landfillLoads,
});
