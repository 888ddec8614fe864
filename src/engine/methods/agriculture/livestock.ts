import { ANIMALS } from '../definition/herds';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { byLevel, coefficientArea, wholeArea } from '../shared/area-level';
import { provinceField } from '../shared/manual-2021';
import { OWN_COEFFICIENTS_NOTE, requireSource, sourceField } from '../shared/user-coefficients';
import { HERD_ALIASES, herdsField, listHerds, packForm } from './herd-inputs';
import { writeHerds } from './herd-loads';
import { AGRICULTURE, BY_PROVINCE_NOTE } from './topic';

const HERDS_HELP = '本地区没有的种类填 0；留空表示本记录不含该类，汇总时计入已逐场填报的养殖场。';

const fields = {
  region: provinceField,
  herds: herdsField(
    HERDS_HELP,
    byLevel('province', { province: [100, 5_000_000_000], city: [50, 1_000_000_000], county: [10, 500_000_000] }),
  ),
  source: sourceField,
};

export const livestock = defineMethod({
  id: 'agriculture.livestock',
  part: PARTS.livestock,
  edition: '2021',
  manualLevel: 'province',
  size: NO_SIZE,
  examples: { pigs: 34 },
  counting: { listHerds },
  template: { aliases: HERD_ALIASES },
  topics: [
    {
      ...AGRICULTURE,
      id: 'livestock',
      title: '畜禽养殖业',
      summary: '五类畜禽的水污染物和氨',
      keywords: ['养殖场', '养殖户', '畜牧', '养猪场', '养鸡场', '养牛场', ...ANIMALS],
      covers: ['本地区的生猪、奶牛、肉牛、蛋鸡和肉鸡产生和排放的化学需氧量、氨氮、总氮、总磷，以及排入大气的氨。'],
      excludes: ['羊、鸭等其他畜禽：手册不核算。', '单个养殖场：请填报“畜禽养殖场”。'],
      notes: [
        '规模化养殖场和养殖户的系数不同，要分开填。',
        '氨只有排放量。只要排放量的，产污系数可以全部留空。',
        OWN_COEFFICIENTS_NOTE,
        BY_PROVINCE_NOTE,
      ],
    },
  ],
  steps: [
    {
      id: 'herds',
      title: '获取养殖量',
      intro: (at) => `获取${wholeArea(at)}调查年度各类畜禽的养殖量。存栏量或出栏量应与所用系数的口径一致。`,
    },
    {
      id: COEFFICIENTS,
      title: '填入系数',
      intro: (at) =>
        `按农业源系数手册填写${coefficientArea(at, 'province')}的系数。同一种污染物，各类畜禽均应填写；不核算的均留空。`,
    },
  ],
  packForm,
  fields,
  calculate(input, work) {
    writeHerds(work, input.herds, { parts: ANIMALS, partOf: ({ animal }) => animal.value, whole: wholeArea(input.$) });
    requireSource(work, input);
  },
});
