import { finding, type Path } from '../../calc/finding';
import { choice, group, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { type Quantity, sum, zero } from '../../calc/quantity';
import { TONNE, unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { substance } from '../../reference/substances';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod, type PackForm } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { byLevel, coefficientArea } from '../shared/area-level';
import { cityField } from '../shared/manual-2021';
import { excluding, PollutantMaps, reportNoPollutant } from '../shared/pollutant-maps';
import { coefficient, OWN_COEFFICIENTS_NOTE, packRows, requireSource, sourceField } from '../shared/user-coefficients';
import { ACTIVITIES, activityInputs, activityVocs, PER_HEAD, unlistedActivities } from './air-activities';
import { BY_TOTAL, compareKeyIndustry, drawKeyIndustry, keyUnitLinking } from './key-units';
import { DOMESTIC, editionNote } from './topic';

const FUELS = {
  coal: { label: '煤炭', unit: unit('万吨'), per: unit('千克/吨') },
  gas: { label: '天然气', unit: unit('万立方米'), per: unit('千克/万立方米') },
} as const;
type Fuel = keyof typeof FUELS;

const PLAUSIBLE = {
  coal: byLevel('city', { province: [0.001, 80_000], city: [0.001, 50_000], county: [0.001, 10_000] } as const),
  gas: byLevel('city', { province: [1, 5_000_000], city: [1, 5_000_000], county: [1, 800_000] } as const),
};

const BY_LAST_YEAR = '由上年推算';
const LEFT_OUT = '不核算';

const pollutants = new PollutantMaps({
  usual: ['so2', 'nox', 'pm', 'vocs'],
  medium: '废气',
  paths: ['coefficients.coal', 'coefficients.gas'],
});

const packForm: PackForm = {
  kind: 'domestic-air',
  title: '生活及其他废气污染物排放系数',
  manual: SOURCE_MANUALS.households,
  printedTitle: /生活及其他|生活.*(大气|废气|挥发性有机物)/,
  facets: [
    {
      label: '燃料或活动',
      terms: {
        煤炭: /煤炭|燃煤/,
        天然气: /天然气/,
        建筑: /建筑(装饰|涂料与胶[黏粘]剂)?/,
        餐饮: /餐饮(油烟)?/,
        家庭日化用品: /(家庭)?日化用品/,
        干洗: /干洗/,
        汽车修补: /汽车修补/,
      },
    },
  ],
  rows: [
    ...Object.values(FUELS).flatMap(({ label, per }) => packRows([label], pollutants.usual, per)),
    ...packRows(ACTIVITIES, ['vocs'], PER_HEAD),
  ],
};

function consumptionField(fuel: Fuel) {
  const { label, unit: amountUnit } = FUELS[fuel];
  const plausible = PLAUSIBLE[fuel];
  const amount = (mode: string) => ({ unit: amountUnit, when: (scope: Scope) => scope.choice('by') === mode });
  return group({
    label,
    optional: true,
    fields: {
      by: choice({
        label: '消费量的算法',
        options: [BY_TOTAL, BY_LAST_YEAR, LEFT_OUT],
        default: (row) => (!row.has('total') && (row.has('lastYear') || row.has('change')) ? BY_LAST_YEAR : BY_TOTAL),
        isModeSwitch: true,
      }),
      total: number({ ...amount(BY_TOTAL), label: '全社会消费总量', help: '以统计部门的数据为准。', plausible }),
      keyIndustry: number({
        ...amount(BY_TOTAL),
        label: '工业重点源消费总量',
        help: '留空则引用各重点调查单位的合计；直接填报的，以填报值为准。',
        optional: true,
        plausible,
      }),
      lastYear: number({ ...amount(BY_LAST_YEAR), label: '上年生活及其他消费量', plausible }),
      change: number({
        ...amount(BY_LAST_YEAR),
        label: '本年增减量',
        help: '煤改气、煤改电、淘汰锅炉等带来的变化。减少填负数，没有变化填 0。',
        signed: true,
      }),
    },
  });
}

function coefficientsField(fuel: Fuel) {
  const { label: item, per } = FUELS[fuel];
  const when = ({ root }: Scope) => root.group(fuel).choice('by') !== LEFT_OUT;
  return pollutants.field({ label: item, when }, (label, key) => coefficient(item, key, { label, unit: per }));
}

const fields = {
  region: cityField,
  coal: consumptionField('coal'),
  gas: consumptionField('gas'),
  coefficients: group({
    label: '燃料的排放系数',
    help: '需要核算的污染物，所用燃料均须填写；不核算的全部留空。',
    step: COEFFICIENTS,
    fields: { coal: coefficientsField('coal'), gas: coefficientsField('gas') },
  }),
  ...activityInputs,
  source: sourceField,
};

type Input = Values<typeof fields>;

const VOCS = substance('vocs');
const NOTHING_REMOVED = '不扣除治理设施去除的量，产生量就是排放量。';
const ALL_FUELS = ['coal', 'gas'] as const;

/** 生活及其他能源消费量核算 */
function fuelConsumption(section: Section, input: Input, fuel: Fuel): Quantity {
  const { by, total, keyIndustry, lastYear, change } = input[fuel];
  const { label } = FUELS[fuel];
  const nameUnlessNegative = (amount: Quantity, cause: string, { path }: Quantity) => {
    const error = finding('inconsistent', `${label}：${cause}。请核对这两项数据及其单位。`, { path });
    const naming = { id: `consumption.${fuel}`, label: `${label}消费量` };
    return section.name(naming, amount.unless(amount.below(zero(FUELS[fuel].unit)), error));
  };
  // Where the year's figures cannot be had: 上年消费量 + 本年增减量
  if (by.value === BY_LAST_YEAR)
    return nameUnlessNegative(lastYear.plus(change), '本年的减少量大于上年的消费量', change);
  // 生活及其他煤炭（天然气）消费量 = 全社会消费总量 − 工业重点调查源消费总量
  if (keyIndustry.given) compareKeyIndustry(section.work, fuel, keyIndustry);
  const isDrawn = by.value === BY_TOTAL && !keyIndustry.given;
  const ofKeyUnits = isDrawn ? drawKeyIndustry(section, fuel, keyIndustry) : keyIndustry;
  return nameUnlessNegative(total.minus(ofKeyUnits).needs(by), '工业重点源消费总量大于全社会消费总量', keyIndustry);
}

/** Reports each of the manual's terms that the results omit, as unconfirmed unless the user chose that. */
function noteOmissions(work: Working, input: Input, used: readonly Fuel[]): void {
  const reportOmitted = (what: string, isChosen: boolean, remedy: string, path: Path) =>
    work.report(finding(isChosen ? 'note' : 'unconfirmed', `结果不含${what}。${isChosen ? '' : remedy}`, { path }));
  for (const fuel of ALL_FUELS.filter((each) => !used.includes(each))) {
    const { by } = input[fuel];
    const remedy = `请填写其消费量；确实不核算的，请在“${by.label}”选“${LEFT_OUT}”。`;
    reportOmitted(`${FUELS[fuel].label}的排放`, by.value === LEFT_OUT, remedy, by.path);
  }
  const unlisted = unlistedActivities(input.$);
  if (unlisted.length > 0 && work.results.has('discharged.vocs')) {
    const { value, label, path } = input.noOtherActivities;
    const remedy = `请逐项添加；确实不核算的，请在“${label}”选“是”。`;
    reportOmitted(`${unlisted.join('、')}排放的挥发性有机物`, value === true, remedy, path);
  }
}

export const domesticAir = defineMethod({
  id: 'domestic.air',
  part: PARTS.householdAir,
  edition: '2021',
  manualLevel: 'city',
  size: NO_SIZE,
  examples: { 'coal-and-gas': 30 },
  topics: [
    {
      ...DOMESTIC,
      id: 'household-air-2021',
      title: '生活及其他废气',
      summary: '煤炭、天然气和挥发性有机物',
      keywords: ['排放源统计', '煤炭', '天然气', '散煤', '燃料', 'VOCs', ...ACTIVITIES],
      covers: [
        '本地区的居民、第三产业和工业非重点调查单位燃用煤炭、天然气排放的二氧化硫、氮氧化物、颗粒物和挥发性有机物。',
        `${ACTIVITIES.join('、')}等活动排放的挥发性有机物。`,
      ],
      excludes: ['工业源重点调查单位用的煤和天然气。', '煤炭和天然气以外的燃料。', '机动车尾气。'],
      notes: [
        editionNote('居民生活燃料', '生活和第三产业挥发性有机物'),
        '工业非重点调查单位的废气已算在此处，计入生活源的总量，不要再计入工业源。',
        NOTHING_REMOVED,
        OWN_COEFFICIENTS_NOTE,
      ],
    },
  ],
  steps: [
    {
      id: 'consumption',
      shows: 'links',
      title: '能源消费量',
      intro: '工业源重点调查单位以外的消费都算在内。无法取得调查年度数据的，由上年推算。',
    },
    {
      id: COEFFICIENTS,
      title: '填入系数',
      intro: (at) => `按生活源系数手册，填${coefficientArea(at, 'city')}的系数。`,
    },
  ],
  linking: keyUnitLinking,
  packForm,
  fields,
  calculate(input, work) {
    const { coefficients } = input;
    requireSource(work, input);
    const used = ALL_FUELS.filter((fuel) => input[fuel].$.given && input[fuel].by.value !== LEFT_OUT);
    const consumption = work.section('consumption', '计算生活及其他能源消费量');
    const burnt = used.map((fuel) => ({ fuel, amount: fuelConsumption(consumption, input, fuel) }));
    const activities = activityVocs(work.section(COEFFICIENTS, '计算其他活动的排放量'), input);
    if (used.length + activities.length === 0) {
      work.report(finding('missing', '尚无可核算的内容。请至少填一种燃料的消费量，或一项活动。', { path: ['coal'] }));
      return;
    }

    const usedCoefficients = used.map((fuel) => coefficients[fuel]);
    const ofFuels = pollutants.givenIn(work, usedCoefficients);
    if (used.length > 0 && ofFuels.length === 0) {
      reportNoPollutant(work, '燃料的排放系数', ['coefficients'], ...burnt.map(({ amount }) => amount));
    }
    const section = work.section(COEFFICIENTS, '计算排放量和产生量');
    for (const each of [...ofFuels, ...excluding(activities.length > 0 ? [VOCS] : [], ofFuels)]) {
      // 生活及其他废气污染物排放量核算: 污染物排放量 = 能源消费量 × 排放系数, summed over the fuels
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
