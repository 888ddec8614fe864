import { finding } from '../../calc/finding';
import { number } from '../../calc/inputs/fields';
import { sum, unknown } from '../../calc/quantity';
import { TONNE, unit } from '../../calc/unit';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { coefficientArea, wholeArea } from '../shared/area-level';
import { provinceField } from '../shared/manual-2021';
import { MAIN_WATER_POLLUTANTS, PollutantMaps, reportNoPollutant } from '../shared/pollutant-maps';
import { coefficient, OWN_COEFFICIENTS_NOTE, packRows, requireSource, sourceField } from '../shared/user-coefficients';
import { AGRICULTURE, BY_PROVINCE_NOTE } from './topic';

const PER_TONNE = unit('千克/吨');
const ITEM = '水产养殖';

const pollutants = new PollutantMaps({ usual: MAIN_WATER_POLLUTANTS, paths: ['coefficients'] });

const outputField = (label: string) => number({ label, unit: TONNE, optional: true, plausible: [10, 20_000_000] });

const NO_OUTPUT = finding('missing', '养殖产量尚未填写。请至少填海水、淡水中的一项。', { path: ['marine'] });

export const aquaculture = defineMethod({
  id: 'agriculture.aquaculture',
  part: PARTS.aquaculture,
  edition: '2021',
  manualLevel: 'province',
  size: NO_SIZE,
  examples: { 'fish-farms': 35 },
  topics: [
    {
      ...AGRICULTURE,
      id: 'aquaculture',
      title: '水产养殖业',
      summary: '海水和淡水养殖的水污染物',
      keywords: ['渔业', '鱼塘', '养鱼', '养虾', '养蟹', '海水养殖', '淡水养殖', '水产品'],
      covers: ['本地区人工养殖海水和淡水产品排放的化学需氧量、氨氮、总氮和总磷。'],
      excludes: ['捕捞的水产品。'],
      notes: [
        '贝类等滤食性的品种会从水中带走氮磷，所以系数可以是负数，排放量也随之为负。',
        OWN_COEFFICIENTS_NOTE,
        BY_PROVINCE_NOTE,
      ],
    },
  ],
  steps: [
    {
      id: 'output',
      title: '获取产量',
      intro: (at) => `获取${wholeArea(at)}调查年度人工养殖的产量，不含捕捞。没有的一项留空。`,
    },
    {
      id: COEFFICIENTS,
      title: '填入系数',
      intro: (at) => `按农业源系数手册，填${coefficientArea(at, 'province')}的系数。`,
    },
  ],
  packForm: {
    kind: 'aquaculture',
    title: '水产养殖业排放系数',
    manual: SOURCE_MANUALS.agriculture,
    printedTitle: /水产养殖/,
    facets: [],
    rows: packRows([ITEM], pollutants.usual, PER_TONNE),
    isSigned: true,
  },
  fields: {
    region: provinceField,
    marine: outputField('海水养殖产量'),
    freshwater: outputField('淡水养殖产量'),
    coefficients: pollutants.field(
      { label: '排放系数', help: '手册所列为负数的，按负数填写。不核算的污染物留空。', step: COEFFICIENTS },
      (label, key) => coefficient(ITEM, key, { label, unit: PER_TONNE, signed: true }),
    ),
    source: sourceField,
  },
  calculate(input, work) {
    const { marine, freshwater, coefficients } = input;
    // 水产养殖业水污染物排放量核算: q = 海水养殖产量 + 淡水养殖产量
    const outputs = [marine, freshwater].filter(({ given }) => given);
    const total = outputs.length > 0 ? sum(outputs, TONNE) : unknown(TONNE, [NO_OUTPUT]);
    const q = work.section('output', '计算产量').name({ id: 'output', label: '水产品产量', symbol: 'q' }, total);

    const substances = pollutants.givenIn(work, [coefficients]);
    if (substances.length === 0) reportNoPollutant(work, '排放系数', ['coefficients'], q);
    const section = work.section(COEFFICIENTS, '计算排放量');
    for (const each of substances) {
      // Q_j = q × e_j × 10⁻³
      const ej = pollutants.term(work, coefficients, each, { label: '排放系数', symbol: 'e_j' });
      section.result('discharged', each, q.times(ej).to(TONNE), { symbol: 'Q_j' });
    }
    requireSource(work, input);
  },
});
