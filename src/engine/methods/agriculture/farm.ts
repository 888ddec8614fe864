import { regionField } from '../../reference/regions';
import { ANIMALS, HERD_KINDS, herdName } from '../definition/herds';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { OWN_COEFFICIENTS_NOTE, requireSource, sourceField } from '../shared/user-coefficients';
import { HERD_ALIASES, herdsField, listHerds, nameOfHerd, packForm } from './herd-inputs';
import { writeHerds } from './herd-loads';
import { AGRICULTURE } from './topic';

// One farm, by the manual's formulas for a province. Its results are kept by kind of herd, so that the totals can
// leave out the kinds that its area's own record covers.

/** The most animals that one farm is likely to have. The limits are ours. */
const LARGEST: Readonly<Record<string, number>> = { 生猪: 500_000, 奶牛: 50_000, 肉牛: 50_000, 蛋鸡: 5_000_000 };

const fields = {
  region: regionField({ help: '选到区县。', optional: true }),
  herds: herdsField('仅填写本场饲养的畜禽，其余留空。', (herd) => [
    1,
    LARGEST[herd.choice('animal') ?? ''] ?? 20_000_000,
  ]),
  source: sourceField,
};

export const farm = defineMethod({
  id: 'agriculture.farm',
  part: PARTS.livestock,
  isFarm: true,
  edition: '2021',
  size: NO_SIZE,
  examples: { 'one-farm': 37 },
  counting: { listHerds },
  template: {
    notes: ['已导入畜禽养殖业系数包的，各项系数和“系数来源”可以全部留空，导入时按所在地区从系数包填入。'],
    aliases: {
      ...HERD_ALIASES,
      '@subject.name': '养殖场 场名 养殖场(户)名称 养殖场(户) 场(户)名称 养殖户名称 养殖单位名称 户主姓名'.split(' '),
    },
  },
  topics: [
    {
      ...AGRICULTURE,
      id: 'farm',
      title: '畜禽养殖场',
      nameLabel: '养殖场名称',
      summary: '单个养殖场或养殖户',
      keywords: ['养殖户', '养猪场', '养鸡场', '养牛场', '牧场', ...ANIMALS],
      covers: ['一个养殖场或养殖户的生猪、奶牛、肉牛、蛋鸡和肉鸡产生和排放的水污染物，以及排入大气的氨。'],
      excludes: ['羊、鸭等其他畜禽：手册不核算。', '一个地区的全部畜禽：请填报“畜禽养殖业”。'],
      notes: [
        '汇总时各养殖场相加；所在地区的“畜禽养殖业”记录已填报的种类，以地区的记录为准，不重复计入。',
        OWN_COEFFICIENTS_NOTE,
      ],
    },
  ],
  steps: [
    { id: 'herds', title: '获取养殖量', intro: '获取本场调查年度的养殖量。存栏量或出栏量应与所用系数的口径一致。' },
    { id: COEFFICIENTS, title: '填入系数', intro: '按农业源系数手册填写所在省的系数。' },
  ],
  packForm,
  resultNotes: ['手册以省为单元核算。本结果按全省平均系数估算，未考虑本场的粪污处理情况。'],
  fields,
  calculate(input, work) {
    writeHerds(work, input.herds, { parts: HERD_KINDS.map(herdName), partOf: ({ $ }) => nameOfHerd($), whole: '全场' });
    requireSource(work, input);
  },
});
