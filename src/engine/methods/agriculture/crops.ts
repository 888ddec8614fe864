import { group, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { countingUnit, KILOGRAM, TONNE } from '../../calc/unit';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { provinceField } from '../shared/areas';
import { PollutantMaps, reportNoPollutant } from '../shared/pollutant-maps';
import { coefficient, OWN_COEFFICIENTS_NOTE, packRows, requireSource, sourceField } from '../shared/user-coefficients';
import { AGRICULTURE, BY_PROVINCE_NOTE } from './topic';

const HECTARE = countingUnit('公顷');
const PER_HECTARE = KILOGRAM.over(HECTARE);
const LANDS = { crop: '农作物', orchard: '园地' } as const;
type Land = keyof typeof LANDS;

const pollutants = new PollutantMaps({ usual: ['nh3n', 'tn', 'tp', 'nh3'], paths: ['coefficients'] });

function fertiliser(element: string, scaled: string) {
  const use = { unit: PER_HECTARE, plausible: [1, 1500] } as const;
  return group({
    label: `含${element}化肥单位面积使用量`,
    help: `${element}肥加上复合肥中的${element}，按折纯量计。用于${scaled}。`,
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
    help: '一年种几茬的，每茬都计入。年鉴上以“千公顷”计的，要乘以 1000；15 亩是 1 公顷。',
    unit: HECTARE,
    plausible: [20_000, 20_000_000],
  }),
  orchardArea: number({
    label: '园地面积',
    symbol: 'A_y',
    help: '果园、茶园等。没有的填 0。',
    unit: HECTARE,
    plausible: [1000, 5_000_000],
  }),
  nitrogen: fertiliser('氮', '氨氮、总氮和氨'),
  phosphorus: fertiliser('磷', '总磷'),
  coefficients: pollutants.field(
    {
      label: '排放（流失）系数',
      help: '氨氮、总氮、总磷填流失系数，氨填排入大气的排放系数。不核算的污染物整行留空。',
      step: COEFFICIENTS,
    },
    (label, key) => {
      const on = (land: Land) => coefficient(LANDS[land], key, { label: LANDS[land], unit: PER_HECTARE });
      return group({ label, fields: { crop: on('crop'), orchard: on('orchard') } });
    },
  ),
  source: sourceField,
};

const column = ({ coefficients }: Values<typeof fields>, land: Land) =>
  new Map([...coefficients].map(([name, row]) => [name, row[land]]));

export const crops = defineMethod({
  id: 'agriculture.crops',
  part: PARTS.crops,
  edition: '2021',
  size: NO_SIZE,
  examples: { fields: 31 },
  topics: [
    {
      ...AGRICULTURE,
      id: 'crops',
      title: '种植业',
      summary: '全省农田和园地的氮磷流失与氨',
      tables: [],
      exercise: undefined,
      keywords: ['农田', '园地', '农作物', '化肥', '流失', '面源'],
      covers: ['一个省的农作物和园地流失的氨氮、总氮、总磷，以及排入大气的氨。'],
      excludes: ['畜禽养殖和水产养殖，它们另行核算。'],
      notes: [
        '系数对应 2017 年的施肥水平，按调查年度与 2017 年化肥单位面积使用量之比调整：总磷看含磷化肥，其余看含氮化肥。',
        OWN_COEFFICIENTS_NOTE,
        BY_PROVINCE_NOTE,
      ],
    },
  ],
  steps: [
    { id: 'areas', title: '获取面积', intro: '获取全省调查年度的面积。' },
    { id: 'fertiliser', title: '化肥使用量', intro: '两个年度的数须是同一口径，都只算用于种植业的化肥。' },
    { id: COEFFICIENTS, title: '填入系数', intro: '照农业源系数手册，填本省的系数。' },
  ],
  packForm: {
    kind: 'crops',
    title: '种植业排放（流失）系数',
    rows: packRows(Object.values(LANDS), pollutants.usual, PER_HECTARE),
  },
  fields,
  calculate(input, work) {
    const { sownArea, orchardArea, nitrogen, phosphorus } = input;
    const onCrops = column(input, 'crop');
    const onOrchards = column(input, 'orchard');
    const substances = pollutants.givenIn(work, [onCrops, onOrchards]);
    if (substances.length === 0) reportNoPollutant(work, '排放（流失）系数', ['coefficients'], sownArea, orchardArea);

    const section = work.section(COEFFICIENTS, '计算排放（流失）量');
    for (const each of substances) {
      const crop = pollutants.term(work, onCrops, each, { label: '农作物系数', symbol: 'e_gj' });
      const orchard = pollutants.term(work, onOrchards, each, { label: '园地系数', symbol: 'e_yj' });
      const { current, base } = each.key === 'tp' ? phosphorus : nitrogen;
      const lost = sownArea.times(crop).plus(orchardArea.times(orchard)).times(current).over(base);
      section.result('discharged', each, lost.to(TONNE), { symbol: 'Q_j' });
    }
    requireSource(work, input);
  },
});
