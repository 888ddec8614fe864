import { group, number } from '../../calc/inputs/fields';
import { countingUnit, KILOGRAM, TONNE } from '../../calc/unit';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { byLevel, coefficientArea, wholeArea } from '../shared/area-level';
import { provinceField } from '../shared/manual-2021';
import { PollutantMaps, reportNoPollutant } from '../shared/pollutant-maps';
import { coefficient, OWN_COEFFICIENTS_NOTE, packRows, requireSource, sourceField } from '../shared/user-coefficients';
import { AGRICULTURE, BY_PROVINCE_NOTE } from './topic';

const HECTARE = countingUnit('公顷');
const PER_HECTARE = KILOGRAM.over(HECTARE);

const pollutants = new PollutantMaps({ usual: ['nh3n', 'tn', 'tp', 'nh3'], paths: ['coefficients'] });

function fertiliserField(element: string, appliesTo: string) {
  const use = { unit: PER_HECTARE, plausible: [1, 1500] } as const;
  return group({
    label: `含${element}化肥单位面积使用量`,
    help: `${element}肥加上复合肥中的${element}，按折纯量计。用于${appliesTo}。`,
    step: 'fertiliser',
    fields: {
      current: number({ ...use, label: '调查年度', symbol: 'q_j' }),
      base: number({ ...use, label: '2017 年度', symbol: 'q_0', positive: true, carriesOver: true }),
    },
  });
}

const fields = {
  region: provinceField,
  sownArea: number({
    label: '农作物总播种面积',
    symbol: 'A_g',
    help: '一年多熟的，每季均计入。年鉴上以“千公顷”计的，要乘以 1000；15 亩是 1 公顷。',
    unit: HECTARE,
    plausible: byLevel('province', {
      province: [20_000, 20_000_000],
      city: [1000, 5_000_000],
      county: [100, 1_000_000],
    }),
  }),
  orchardArea: number({
    label: '园地面积',
    symbol: 'A_y',
    help: '果园、茶园等。没有的填 0。',
    unit: HECTARE,
    plausible: byLevel('province', { province: [1000, 5_000_000], city: [50, 1_000_000], county: [10, 200_000] }),
  }),
  nitrogen: fertiliserField('氮', '氨氮、总氮和氨'),
  phosphorus: fertiliserField('磷', '总磷'),
  coefficients: pollutants.field(
    {
      label: '排放（流失）系数',
      help: '氨氮、总氮、总磷填流失系数，氨填排入大气的排放系数。不核算的污染物整行留空。',
      step: COEFFICIENTS,
    },
    (label, key) => {
      const on = (land: string) => coefficient(land, key, { label: land, unit: PER_HECTARE });
      return group({ label, fields: { crop: on('农作物'), orchard: on('园地') } });
    },
  ),
  source: sourceField,
};

export const crops = defineMethod({
  id: 'agriculture.crops',
  part: PARTS.crops,
  edition: '2021',
  manualLevel: 'province',
  size: NO_SIZE,
  examples: { fields: 33 },
  topics: [
    {
      ...AGRICULTURE,
      id: 'crops',
      title: '种植业',
      summary: '农田和园地的氮磷流失与氨',
      keywords: ['种地', '种田', '种菜', '果园', '农田', '园地', '农作物', '化肥', '流失', '面源'],
      covers: ['本地区的农作物和园地流失的氨氮、总氮、总磷，以及排入大气的氨。'],
      excludes: ['畜禽养殖和水产养殖，它们另行核算。'],
      notes: [
        '系数对应 2017 年的施肥水平，按调查年度与 2017 年化肥单位面积使用量之比调整：总磷看含磷化肥，其余看含氮化肥。',
        OWN_COEFFICIENTS_NOTE,
        BY_PROVINCE_NOTE,
      ],
    },
  ],
  steps: [
    { id: 'areas', title: '获取面积', intro: (at) => `获取${wholeArea(at)}调查年度的面积。` },
    { id: 'fertiliser', title: '化肥使用量', intro: '两个年度的数据须口径一致，且只计入用于种植业的化肥。' },
    {
      id: COEFFICIENTS,
      title: '填入系数',
      intro: (at) => `按农业源系数手册，填${coefficientArea(at, 'province')}的系数。`,
    },
  ],
  packForm: {
    kind: 'crops',
    title: '种植业排放（流失）系数',
    manual: SOURCE_MANUALS.agriculture,
    printedTitle: /种植|农作物|园地/,
    facets: [{ label: '地类', terms: { 农作物: /农作物(播种(过程)?)?/, 园地: /园地/ } }],
    rows: packRows(['农作物', '园地'], pollutants.usual, PER_HECTARE),
  },
  fields,
  calculate(input, work) {
    const { sownArea: Ag, orchardArea: Ay, nitrogen, phosphorus, coefficients } = input;
    const onCrops = new Map([...coefficients].map(([name, { crop }]) => [name, crop]));
    const onOrchards = new Map([...coefficients].map(([name, { orchard }]) => [name, orchard]));
    const substances = pollutants.givenIn(work, [onCrops, onOrchards]);
    if (substances.length === 0) reportNoPollutant(work, '排放（流失）系数', ['coefficients'], Ag, Ay);

    const section = work.section(COEFFICIENTS, '计算排放（流失）量');
    for (const each of substances) {
      // 种植业水污染物排放（流失）量核算: Q_j = (A_g × e_gj + A_y × e_yj) × q_j / q_0 × 10⁻³
      // 种植业氨排放量核算 is the same formula without the index: Q = (A_g × e_g + A_y × e_y) × q_j / q_0 × 10⁻³
      const j = each.key === 'nh3' ? '' : 'j';
      const egj = pollutants.term(work, onCrops, each, { label: '农作物系数', symbol: `e_g${j}` });
      const eyj = pollutants.term(work, onOrchards, each, { label: '园地系数', symbol: `e_y${j}` });
      const { current: qj, base: q0 } = each.key === 'tp' ? phosphorus : nitrogen;
      const Qj = Ag.times(egj).plus(Ay.times(eyj)).times(qj).over(q0);
      section.result('discharged', each, Qj.to(TONNE), { symbol: j ? 'Q_j' : 'Q' });
    }
    requireSource(work, input);
  },
});
