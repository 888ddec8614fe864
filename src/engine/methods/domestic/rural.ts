import { finding } from '../../calc/finding';
import { number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { DAYS_IN_YEAR, type Quantity, UNITY, zero } from '../../calc/quantity';
import { countingUnit, PERCENT, TONNE, unit } from '../../calc/unit';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perPopulation } from '../definition/size';
import { byLevel, coefficientArea, wholeArea } from '../shared/area-level';
import { SEWAGE } from '../shared/households';
import { cityField } from '../shared/manual-2021';
import { MAIN_WATER_POLLUTANTS, PollutantMaps, reportNoPollutant } from '../shared/pollutant-maps';
import { SEWAGE_VOLUME } from '../shared/sewage';
import {
  coefficient,
  generalCoefficient,
  OWN_COEFFICIENTS_NOTE,
  packRows,
  requireSource,
  sourceField,
} from '../shared/user-coefficients';
import { DOMESTIC, editionNote, SEWAGE_TOTAL_NOTE } from './topic';

const VILLAGES = countingUnit('个');
const PER_CAPITA_SEWAGE = { item: '人均污水排放系数', unit: unit('升/(人·天)') };
const INTENSITY = '人均产污强度';
const GRAMS_A_DAY = unit('克/(人·天)');
const REMOVAL = '综合去除率';

const pollutants = new PollutantMaps({ usual: MAIN_WATER_POLLUTANTS, medium: '废水', paths: ['intensity', 'removal'] });

const fields = {
  region: cityField,
  population: number({
    label: '农村常住人口',
    unit: unit('万人'),
    plausible: byLevel('city', { province: [0.01, 6000], city: [0.01, 2000], county: [0.01, 200] }),
  }),
  villages: number({ label: '行政村总数', unit: VILLAGES, whole: true, plausible: [1, 20_000] }),
  villagesTreated: number({
    label: '对生活污水进行处理的行政村个数',
    help: '没有的填 0。',
    unit: VILLAGES,
    whole: true,
  }),
  perCapitaSewage: generalCoefficient(PER_CAPITA_SEWAGE),
  intensity: pollutants.field({ label: INTENSITY, help: '不核算的污染物留空。', step: COEFFICIENTS }, (label, key) =>
    coefficient(INTENSITY, key, { label, unit: GRAMS_A_DAY }),
  ),
  removal: pollutants.field(
    { label: `污染物${REMOVAL}`, help: '指进行了处理的行政村的去除率，不要先乘以行政村的比例。', step: COEFFICIENTS },
    (label, key) => coefficient(REMOVAL, key, { label, unit: PERCENT }),
  ),
  source: sourceField,
};

/** 对生活污水进行处理的行政村比例 = 对生活污水进行处理的行政村个数 / 行政村总数 */
function shareTreated({ villages, villagesTreated }: Values<typeof fields>): Quantity {
  const message = '对生活污水进行处理的行政村个数多于行政村总数。请核对这两项数据。';
  return villagesTreated
    .over(villages)
    .to(PERCENT)
    .except(villagesTreated.isZero(), zero(PERCENT))
    .unless(villagesTreated.above(villages), finding('inconsistent', message, { path: villagesTreated.path }));
}

export const domesticRural = defineMethod({
  id: 'domestic.rural',
  part: PARTS.rural,
  edition: '2021',
  manualLevel: 'city',
  size: perPopulation('农村常住人口'),
  examples: { countryside: 29 },
  topics: [
    {
      ...DOMESTIC,
      id: 'rural-2021',
      title: '农村生活污水',
      summary: '按常住人口和治理情况核算',
      keywords: ['排放源统计', '产污强度', '综合去除率'],
      covers: ['本地区的农村常住居民排放的生活污水，以及其中污染物的产生量、去除量和排放量。'],
      excludes: ['城镇生活污水：请用“城镇生活污水”。'],
      notes: [
        editionNote('行政村', '区县农村汇总'),
        '有监测数据的地区，可以用它校验产污强度和综合去除率；改动了的，请在系数来源中写明。',
        OWN_COEFFICIENTS_NOTE,
        SEWAGE_TOTAL_NOTE,
      ],
    },
  ],
  steps: [
    { id: 'data', title: '获取数据', intro: (at) => `获取${wholeArea(at)}调查年度的农村人口和行政村个数。` },
    {
      id: COEFFICIENTS,
      title: '填入系数',
      intro: (at) => `按生活源系数手册，填${coefficientArea(at, 'city')}的系数。`,
    },
  ],
  packForm: {
    kind: 'domestic-rural',
    title: '农村生活污水系数',
    manual: SOURCE_MANUALS.households,
    printedTitle: /农村(居民)?(生活|人均)/,
    facets: [
      {
        label: '项目',
        terms: {
          [PER_CAPITA_SEWAGE.item]: /(农村)?(生活)?污水(排放(系数|量)|量)/,
          [INTENSITY]: /产[污生]强度/,
          [REMOVAL]: /去除效?率/,
        },
      },
    ],
    rows: [
      PER_CAPITA_SEWAGE,
      ...packRows([INTENSITY], pollutants.usual, GRAMS_A_DAY),
      ...packRows([REMOVAL], pollutants.usual, PERCENT),
    ],
  },
  fields,
  calculate(input, work) {
    const { population, perCapitaSewage, intensity, removal } = input;
    const share = work
      .section('data', '计算处理比例')
      .name({ id: 'shareTreated', label: '进行处理的行政村比例' }, shareTreated(input));

    // 2.2 (1): 农村生活污水排放量 = 农村常住人口 × 人均污水排放系数 × 365
    const water = work.section(COEFFICIENTS, '计算污水量');
    const sewage = population.times(perCapitaSewage).times(DAYS_IN_YEAR).to(SEWAGE_VOLUME);
    water.result('discharged', SEWAGE, water.result('generated', SEWAGE, sewage));

    const substances = pollutants.givenIn(work, [intensity, removal]);
    if (substances.length === 0) reportNoPollutant(work, INTENSITY, ['intensity'], share);
    const section = work.section(COEFFICIENTS, '计算污染物');
    for (const each of substances) {
      const perPerson = pollutants.term(work, intensity, each, { label: INTENSITY });
      const removalRate = pollutants.term(work, removal, each, { label: REMOVAL });
      // 2.2 (2) ①: 污染物产生量 = 农村常住人口 × 人均产污强度 × 365
      const generated = section.result('generated', each, population.times(perPerson).times(DAYS_IN_YEAR).to(TONNE));
      // 2.2 (2) ②: 污染物排放量 = 污染物产生量 × (1 − 对生活污水进行处理的行政村比例 × 污染物综合去除率)
      // A removal rate is needed only where some village treats its sewage.
      const remaining = generated.times(UNITY.minus(share.times(removalRate))).except(share.isZero(), generated);
      const discharged = section.result('discharged', each, remaining);
      section.result('removed', each, generated.minus(discharged));
    }
    requireSource(work, input);
  },
});
