import { choice, flag, group, list, number, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { getOwn, textOf } from '../../calc/raw';
import { fold } from '../../calc/text';
import { countingUnit, KILOGRAM, unit } from '../../calc/unit';
import { COEFFICIENTS } from '../definition/keys';
import type { PackForm } from '../definition/method';
import { cityField } from '../shared/areas';
import { PollutantMaps } from '../shared/pollutant-maps';
import { coefficient, packRows, sourceField } from '../shared/user-coefficients';

export const FUELS = {
  coal: { label: '煤炭', unit: unit('万吨'), per: unit('千克/吨'), plausible: [0.001, 50_000] },
  gas: { label: '天然气', unit: unit('万立方米'), per: unit('千克/万立方米'), plausible: [1, 5_000_000] },
} as const;
export type Fuel = keyof typeof FUELS;

const BY_TOTAL = '全社会减工业重点源';
export const BY_LAST_YEAR = '由上年推算';
export const LEFT_OUT = '不核算';

export const ACTIVITIES = ['建筑', '餐饮', '家庭日化用品', '干洗', '汽车修补'] as const;
const PEOPLE_OR_VEHICLES = countingUnit('人（辆）');
const PER_HEAD = KILOGRAM.over(PEOPLE_OR_VEHICLES);

export const pollutants = new PollutantMaps({
  usual: ['so2', 'nox', 'pm', 'vocs'],
  medium: '废气',
  paths: ['coefficients.coal', 'coefficients.gas'],
});

export const packForm: PackForm = {
  kind: 'domestic-air',
  title: '生活及其他废气污染物排放系数',
  rows: [
    ...Object.values(FUELS).flatMap(({ label, per }) => packRows([label], pollutants.usual, per)),
    ...packRows(ACTIVITIES, ['vocs'], PER_HEAD),
  ],
};

function consumption(fuel: Fuel) {
  const { label, unit: amountUnit, plausible } = FUELS[fuel];
  const amount = (way: string) => ({ unit: amountUnit, when: (at: Scope) => at.choice('by') === way });
  return group({
    label,
    optional: true,
    fields: {
      by: choice({
        label: '消费量的算法',
        options: [BY_TOTAL, BY_LAST_YEAR, LEFT_OUT],
        default: (at) => (!at.has('total') && (at.has('lastYear') || at.has('change')) ? BY_LAST_YEAR : BY_TOTAL),
        isModeSwitch: true,
      }),
      total: number({ ...amount(BY_TOTAL), label: '全社会消费总量', help: '以统计部门的数为准。', plausible }),
      keyIndustry: number({
        ...amount(BY_TOTAL),
        label: '工业重点源消费总量',
        help: '排放源统计中工业源重点调查单位的汇总数。',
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

function coefficientsOf(fuel: Fuel) {
  const { label: item, per } = FUELS[fuel];
  return pollutants.field({ label: item, when: (at) => at.root.group(fuel).choice('by') !== LEFT_OUT }, (label, key) =>
    coefficient(item, key, { label, unit: per }),
  );
}

const activityFields = {
  name: text({ label: '活动', suggestions: ACTIVITIES.map((value) => ({ value })) }),
  amount: number({
    label: '人口或汽车保有量',
    help: '系数按人计的填人口，按车计的填汽车保有量。以“万”计的，在数字后加“万”。',
    unit: PEOPLE_OR_VEHICLES,
    whole: true,
    plausible: [4000, 40_000_000],
  }),
  coefficient: coefficient((row) => ACTIVITIES.find((each) => each === fold(row.text('name'))), 'vocs', {
    label: '排放系数',
    help: '每人或每辆车一年排放的挥发性有机物。',
    unit: PER_HEAD,
  }),
};

/** Those of the manual's activities that no row names. */
export const unlistedActivities = (at: Scope): string[] =>
  ACTIVITIES.filter((each) => !at.storedRows('activities').some((row) => textOf(getOwn(row, 'name')).includes(each)));

export const fields = {
  region: cityField,
  coal: consumption('coal'),
  gas: consumption('gas'),
  coefficients: group({
    label: '燃料的排放系数',
    help: '一种污染物要核算，用到的燃料就都要填；不核算，就都留空。',
    step: COEFFICIENTS,
    fields: { coal: coefficientsOf('coal'), gas: coefficientsOf('gas') },
  }),
  activities: list({
    label: '其他活动的挥发性有机物',
    help: `${ACTIVITIES.join('、')}等，每项一行。`,
    rowLabel: '活动',
    layout: 'grid',
    optional: true,
    step: COEFFICIENTS,
    fields: activityFields,
  }),
  noOtherActivities: flag({
    label: '没有列出的活动不核算',
    isOfTheYear: true,
    help: '手册所列的活动没有列全，挥发性有机物就会偏少。确实不核算的，才选“是”。',
    default: false,
    when: (at) => unlistedActivities(at).length > 0,
    step: COEFFICIENTS,
  }),
  source: sourceField,
};

export type Input = Values<typeof fields>;
