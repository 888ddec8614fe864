import { MANUALS } from '../../reference/manuals';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { BORROWED_CLASS_COLUMNS } from './coefficients';
import { countyFields, isLinked, LINKED } from './county-inputs';
import { countyLoads } from './county-loads';
import { countyExercise } from './exercise';
import { householdUnitTable } from './tables';
import { censusVillage, RURAL_PART } from './village';

export const censusCounty = defineMethod({
  id: 'census.county',
  part: PARTS.rural,
  edition: 'census',
  size: NO_SIZE,
  examples: { county: 7 },
  // In the app each village is a record of its own.
  template: { without: ['villages'], columns: BORROWED_CLASS_COLUMNS },
  topics: [
    {
      id: 'county',
      title: '区县农村汇总',
      summary: '汇总各行政村，核算排放量',
      tables: [{ table: householdUnitTable }],
      exercise: countyExercise,
      keywords: ['农村', '县', '区', '旗', '生活污水', '排放总量'],
      manual: MANUALS.households,
      part: RURAL_PART,
      volume: 2,
      covers: ['一个县（区、市、旗）所有行政村的生活污水及其污染物的产生量、去除量和排放量。'],
      excludes: ['县城和镇区的居民，他们按城镇生活源核算。'],
      notes: [
        '只有进入户用设备、农村集中式设施和市政管网的污水才扣除去除量；污水排放量等于产生量。',
        '化粪池的作用已经含在各村的产生量里，不再算作去除量。',
      ],
      start: { source: LINKED },
    },
  ],
  steps: [
    { id: 'generation', title: '获取数据', intro: '把各行政村的产生量，按排水去向分别相加。', shows: 'links' },
    {
      id: 'coefficients',
      title: '查找系数',
      intro: '由所在地区确定分区，查出户用设备的去除率。',
      shows: 'coefficients',
    },
    { id: 'removal', title: '计算排放量', intro: '从产生总量中，扣除三类处理设施去除的部分。' },
  ],
  linking: {
    methods: [censusVillage.id],
    within: 'area',
    isVillageSum: true,
    label: '行政村',
    when: isLinked,
    takesUnplaced: (scope) => scope.flag('takesUnplaced'),
  },
  fields: countyFields,
  calculate: countyLoads,
});
