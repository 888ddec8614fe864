import { MANUALS } from '../../reference/manuals';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { LOAD_FACTOR } from '../definition/size';
import { BORROWED_CLASS_COLUMNS, placeFields, villageCoefficients } from './coefficients';
import { villageExercise } from './exercise';
import { ruralClasses, RURAL_TABLES } from './tables';
import { villageFields } from './village-inputs';
import { villageLoads } from './village-loads';

export const RURAL_PART = '第二分册 农村居民生活水污染物产排污系数';

export const censusVillage = defineMethod({
  id: 'census.village',
  part: PARTS.rural,
  edition: 'census',
  size: {
    sizes: [
      { key: 'households', label: '常住户数', unit: '户' },
      { key: 'population', label: '常住人口', unit: '人' },
    ],
    ratios: [
      { numerator: 'population', denominator: 'households', label: '户均人口', unit: '人', factor: 1.5 },
      { denominator: 'population', label: '人均', factor: LOAD_FACTOR },
    ],
  },
  examples: { village: 6 },
  isVillage: true,
  template: {
    aliases: { population: ['常住人口数', '常住人数'] },
    columns: BORROWED_CLASS_COLUMNS,
  },
  form: 'S102 表',
  topics: [
    {
      id: 'village',
      title: '行政村',
      nameLabel: '行政村名称',
      summary: '农村生活污水，S102 表',
      tables: [...Object.values(RURAL_TABLES).map((table) => ({ table })), { table: ruralClasses }],
      exercise: villageExercise,
      keywords: ['农村', '村庄', '生活污水', 'S102'],
      manual: MANUALS.households,
      part: RURAL_PART,
      volume: 2,
      covers: [
        '一个行政村的常住居民日常生活产生的污水，以及其中的化学需氧量、五日生化需氧量、氨氮、总氮、总磷和动植物油。',
      ],
      excludes: ['市区、县城和镇区的居民，他们按城镇生活源核算。', '贮存后转运的粪污水。', '台湾、香港和澳门。'],
      notes: [
        '行政村只核算产生量。去除量和排放量须汇总到区县后核算。',
        '没有水冲式厕所的，只计厨房、洗涤和洗浴的“灰水”；有水冲式厕所的，再加上冲厕的“黑水”。',
        '“初级处理排放系数”用于冲厕污水经过化粪池、并有尾水排出户外的住户（第 09 项）。',
      ],
    },
  ],
  steps: [
    {
      id: 'coefficients',
      title: '查找系数',
      intro: '由所在地区确定分区和类别，再查出系数。本步通常无须填写。',
      shows: 'coefficients',
    },
    { id: 'generation', title: '计算产生量', intro: '获取 S102 表第 01 至 10 项的数据。' },
    {
      id: 'destinations',
      title: '按去向核算',
      intro: '获取 S102 表第 11 至 16 项的数据，按户数把产生量分到各个去向。',
    },
  ],
  fields: { ...placeFields, ...villageFields },
  calculate(input, work) {
    const { region, borrowedClass, borrowedClassReason } = input;
    villageLoads(work, input, work.part(villageCoefficients, region, { borrowedClass, borrowedClassReason }));
  },
});
