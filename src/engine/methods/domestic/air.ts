import { finding, type Path } from '../../calc/finding';
import { type Quantity, sum, zero } from '../../calc/quantity';
import { TONNE } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { substance } from '../../reference/substances';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { reportNoPollutant, without } from '../shared/pollutant-maps';
import { OWN_COEFFICIENTS_NOTE, requireSource } from '../shared/user-coefficients';
import {
  ACTIVITIES,
  BY_LAST_YEAR,
  fields,
  type Fuel,
  FUELS,
  type Input,
  LEFT_OUT,
  packForm,
  pollutants,
  unlistedActivities,
} from './air-inputs';
import { DOMESTIC, editionNote } from './topic';

const VOCS = substance('vocs');
const NOTHING_REMOVED = '不扣除治理设施去除的量，产生量就是排放量。';
const ALL_FUELS = ['coal', 'gas'] as const;

function consumptionOf(section: Section, input: Input, fuel: Fuel): Quantity {
  const { by, total, keyIndustry, lastYear, change } = input[fuel];
  const { label, unit } = FUELS[fuel];
  const [amount, cause, path] =
    by.value === BY_LAST_YEAR
      ? [lastYear.plus(change), '本年的减少量大于上年的消费量', change.path]
      : [total.minus(keyIndustry).needs(by), '工业重点源消费总量大于全社会消费总量', keyIndustry.path];
  const negative = finding('inconsistent', `${label}：${cause}。请核对这两个数和它们的单位。`, { path });
  return section.name(
    { id: `consumption.${fuel}`, label: `${label}消费量` },
    amount.unless(amount.below(zero(unit)), negative),
  );
}

function activityVocs(section: Section, { activities }: Input): Quantity[] {
  if (!activities.value) return [zero(TONNE).needs(activities)];
  return activities.value.map(({ name, amount, coefficient }, index) =>
    section.name(
      { id: `activities.${index}`, label: `${name.value ?? `活动 ${index + 1} `}的${VOCS.label}` },
      amount.times(coefficient).to(TONNE),
    ),
  );
}

/** Says which of the manual's terms the results lack, and asks whether that is meant. */
function noteOmissions(work: Working, input: Input, used: readonly Fuel[]): void {
  const omit = (what: string, isMeant: boolean, remedy: string, path: Path) =>
    work.report(finding(isMeant ? 'note' : 'unconfirmed', `结果不含${what}。${isMeant ? '' : remedy}`, { path }));
  for (const fuel of ALL_FUELS.filter((each) => !used.includes(each))) {
    const { by } = input[fuel];
    const remedy = `请填它的消费量；确实不核算的，请在“${by.label}”选“${LEFT_OUT}”。`;
    omit(`${FUELS[fuel].label}的排放`, by.value === LEFT_OUT, remedy, by.path);
  }
  const lacking = unlistedActivities(input.$);
  if (lacking.length > 0 && work.results.has('discharged.vocs')) {
    const { value, label, path } = input.noOtherActivities;
    const remedy = `请逐项添加；确实不核算的，请在“${label}”选“是”。`;
    omit(`${lacking.join('、')}排放的挥发性有机物`, value === true, remedy, path);
  }
}

export const domesticAir = defineMethod({
  id: 'domestic.air',
  part: PARTS.householdAir,
  edition: '2021',
  size: NO_SIZE,
  examples: { 'coal-and-gas': 28 },
  topics: [
    {
      ...DOMESTIC,
      id: 'household-air-2021',
      title: '生活及其他废气（2021）',
      summary: '年度统计，煤、气和挥发性有机物',
      tables: [],
      exercise: undefined,
      keywords: ['排放源统计', '煤炭', '天然气', '散煤', '燃料', 'VOCs', ...ACTIVITIES],
      covers: [
        '一个地市的居民、第三产业和工业非重点调查单位烧煤、烧天然气排放的二氧化硫、氮氧化物、颗粒物和挥发性有机物。',
        `${ACTIVITIES.join('、')}等活动排放的挥发性有机物。`,
      ],
      excludes: ['工业源重点调查单位用的煤和天然气。', '煤炭和天然气以外的燃料。', '机动车尾气。'],
      notes: [
        editionNote('居民生活燃料', '生活和第三产业挥发性有机物'),
        '工业非重点调查单位的废气已算在这里，计入生活源的总量，不要再计入工业源。',
        NOTHING_REMOVED,
        OWN_COEFFICIENTS_NOTE,
      ],
    },
  ],
  steps: [
    {
      id: 'consumption',
      title: '能源消费量',
      intro: '工业源重点调查单位以外的消费都算在内。拿不到调查年度的数的，由上年推算。',
    },
    { id: COEFFICIENTS, title: '填入系数', intro: '照生活源系数手册，填本市的系数。' },
  ],
  packForm,
  fields,
  calculate(input, work) {
    const { coefficients } = input;
    requireSource(work, input);
    const used = ALL_FUELS.filter((fuel) => input[fuel].$.given && input[fuel].by.value !== LEFT_OUT);
    const consumption = work.section('consumption', '计算生活及其他能源消费量');
    const burnt = used.map((fuel) => ({ fuel, amount: consumptionOf(consumption, input, fuel) }));
    const activities = activityVocs(work.section(COEFFICIENTS, '计算其他活动的排放量'), input);
    if (used.length + activities.length === 0) {
      work.report(finding('missing', '还没有可核算的内容。请至少填一种燃料的消费量，或一项活动。', { path: ['coal'] }));
      return;
    }

    const ofFuels = pollutants.givenIn(
      work,
      used.map((fuel) => coefficients[fuel]),
    );
    if (used.length > 0 && ofFuels.length === 0) {
      reportNoPollutant(work, '燃料的排放系数', ['coefficients'], ...burnt.map(({ amount }) => amount));
    }
    const section = work.section(COEFFICIENTS, '计算排放量和产生量');
    for (const each of [...ofFuels, ...without(activities.length > 0 ? [VOCS] : [], ofFuels)]) {
      const terms = burnt.map(({ fuel, amount }) => {
        const factor = pollutants.term(work, coefficients[fuel], each, { label: `${FUELS[fuel].label}排放系数` });
        // A fuel of which none is burnt needs no coefficient.
        return amount.times(factor).to(TONNE).except(amount.isZero(), zero(TONNE));
      });
      const total = sum(each.key === VOCS.key ? [...terms, ...activities] : terms, TONNE);
      section.result('generated', each, section.result('discharged', each, total), { note: NOTHING_REMOVED });
    }
    noteOmissions(work, input, used);
  },
});
