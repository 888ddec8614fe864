import { flag, list, number, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { type Quantity, zero } from '../../calc/quantity';
import { getOwn, textOf } from '../../calc/raw';
import { fold } from '../../calc/text';
import { countingUnit, KILOGRAM, TONNE } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { COEFFICIENTS } from '../definition/keys';
import { byLevel } from '../shared/area-level';
import { coefficient } from '../shared/user-coefficients';

// The VOCs of 生活及其他废气 that come from no fuel.

export const ACTIVITIES = ['建筑', '餐饮', '家庭日化用品', '干洗', '汽车修补'] as const;
const PEOPLE_OR_VEHICLES = countingUnit('人（辆）');
export const PER_HEAD = KILOGRAM.over(PEOPLE_OR_VEHICLES);

const PLAUSIBLE_HEADS = byLevel('city', {
  province: [4000, 130_000_000],
  city: [4000, 40_000_000],
  county: [500, 6_000_000],
} as const);

/** Car repair goes by vehicles, and an activity that the manual does not name may go by either. */
const takesPopulation = (row: Scope): boolean =>
  row.root.has('population') && ACTIVITIES.some((each) => each !== '汽车修补' && each === fold(row.text('name')));

const activityFields = {
  name: text({ label: '活动', suggestions: ACTIVITIES.map((value) => ({ value })) }),
  amount: number({
    label: '人口或汽车保有量',
    help: '系数按人计的填人口，按车计的填汽车保有量。以“万”计的，在数字后加“万”。',
    unit: PEOPLE_OR_VEHICLES,
    whole: true,
    optional: takesPopulation,
    plausible: PLAUSIBLE_HEADS,
  }),
  coefficient: coefficient((row) => ACTIVITIES.find((each) => each === fold(row.text('name'))), 'vocs', {
    label: '排放系数',
    help: '每人或每辆车一年排放的挥发性有机物。',
    unit: PER_HEAD,
  }),
};

/** The manual's activities that no row names. */
export const unlistedActivities = (root: Scope): string[] =>
  ACTIVITIES.filter((each) => !root.storedRows('activities').some((row) => textOf(getOwn(row, 'name')).includes(each)));

export const activityInputs = {
  population: number({
    label: '常住人口',
    help: '下表的建筑、餐饮、家庭日化用品和干洗，人口留空的均按此数核算。以“万”计的，在数字后加“万”。',
    unit: PEOPLE_OR_VEHICLES.labelled('人'),
    whole: true,
    optional: true,
    plausible: PLAUSIBLE_HEADS,
    step: COEFFICIENTS,
  }),
  activities: list({
    label: '其他活动的挥发性有机物',
    help: `${ACTIVITIES.join('、')}等，每项一行。`,
    rowLabel: '活动',
    listedRows: ACTIVITIES.map((name) => ({ name })),
    layout: 'grid',
    optional: true,
    step: COEFFICIENTS,
    fields: activityFields,
  }),
  noOtherActivities: flag({
    label: '没有列出的活动不核算',
    isOfTheYear: true,
    help: '缺少手册所列的活动，挥发性有机物排放量将偏低。确属不核算的，选“是”。',
    default: false,
    when: (scope) => unlistedActivities(scope).length > 0,
    step: COEFFICIENTS,
  }),
};

/** 挥发性有机物 of 建筑, 餐饮 and the other activities: 人口或汽车保有量 × 排放系数 */
export function activityVocs(section: Section, { activities, population }: Values<typeof activityInputs>): Quantity[] {
  if (!activities.value) return [zero(TONNE).needs(activities)];
  return activities.value.map(({ name, amount, coefficient: perHead, $: row }, index) => {
    const label = `${name.value ?? `活动 ${index + 1} `}的挥发性有机物`;
    const heads = takesPopulation(row) ? amount.or(population) : amount;
    return section.name({ id: `activities.${index}`, label }, heads.times(perHead).to(TONNE));
  });
}
