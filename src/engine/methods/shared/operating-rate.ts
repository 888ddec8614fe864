import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { all, constant, min, type Quantity, UNITY, zero } from '../../calc/quantity';
import { NUMBER, unit } from '../../calc/unit';
import type { Naming, Section } from '../../calc/working';

const BY_TIME = '按运行时间';
const BY_POWER = '按耗电量';
const AS_GIVEN = '直接填 k';
export const AS_STAGE = '同本环节';

function wayOf(at: Scope) {
  if (at.has('k')) return AS_GIVEN;
  if (at.has('electricity') || (at.has('ratedPower') && !at.has('productionTime'))) return BY_POWER;
  return at.has('facilityTime') || at.has('productionTime') ? BY_TIME : undefined;
}

const HOURS = unit('小时');
const HOURS_OR_DAYS = HOURS.labelled('小时或天');

/** The ways of giving k. A line may also leave it to its stage. */
export function operatingRateFields(level: 'stage' | 'line', applies: (at: Scope) => boolean, step?: string) {
  const when =
    (...ways: string[]) =>
    (at: Scope) =>
      applies(at) && ways.includes(at.choice('kBy') ?? '');
  return {
    kBy: choice({
      label: '实际运行率 k 的算法',
      help: 'k 反映治理设施运行得是否稳定，取值在 0 到 1 之间，连续稳定运行为 1。',
      options: [...(level === 'line' ? ([AS_STAGE] as const) : []), BY_TIME, BY_POWER, AS_GIVEN],
      default: (at) => wayOf(at) ?? (level === 'line' ? AS_STAGE : BY_TIME),
      isModeSwitch: true,
      when: applies,
      step,
    }),
    k: number({
      label: '治理设施实际运行率',
      symbol: 'k',
      unit: NUMBER,
      plausible: [0, 1.5],
      when: when(AS_GIVEN),
      step,
    }),
    electricity: number({ label: '治理设施年耗电量', unit: unit('千瓦时'), when: when(BY_POWER), step }),
    ratedPower: number({
      label: '治理设施额定功率',
      unit: unit('千瓦'),
      positive: true,
      carriesOver: true,
      when: when(BY_POWER),
      step,
    }),
    facilityTime: number({
      label: '治理设施运行时间',
      unit: (at) => (at.choice('kBy') === BY_POWER ? HOURS : HOURS_OR_DAYS),
      help: (at) => (at.choice('kBy') === BY_TIME ? '与正常生产时间用同一种单位：都填小时，或都填天。' : undefined),
      plausible: [0, 8784],
      when: when(BY_TIME, BY_POWER),
      step,
    }),
    productionTime: number({
      label: '企业正常生产时间',
      unit: HOURS_OR_DAYS,
      positive: true,
      plausible: [0, 8784],
      when: when(BY_TIME),
      step,
    }),
  };
}

type Inputs = Values<ReturnType<typeof operatingRateFields>>;

const MOST_DAYS = constant(366, HOURS_OR_DAYS);
/** Days over hours give 1/24 for a plant that works round the clock, and this for one that works two hours a day. */
const SELDOM = constant(0.5);

function asGiven({ kBy, k, electricity, ratedPower, facilityTime, productionTime, $: at }: Inputs): Quantity {
  if (kBy.value === AS_GIVEN) return k;
  if (kBy.value !== BY_POWER) return facilityTime.over(productionTime).needs(kBy);
  const message = `${at.where}按耗电量算 k 时，“治理设施运行时间”不能是 0。请填实际运行的小时数。`;
  return electricity
    .over(ratedPower.times(facilityTime))
    .to(NUMBER)
    .unless(facilityTime.isZero(), finding('invalid', message, { path: facilityTime.path }));
}

/** k, which is at most 1. */
export function operatingRate(section: Section, naming: Pick<Naming, 'id' | 'part'>, input: Inputs): Quantity {
  const { k, facilityTime, productionTime, $: at } = input;
  const rate = asGiven(input);
  const path = k.given ? k.path : facilityTime.path;
  const isDaysOverHours = all(
    productionTime.above(MOST_DAYS),
    facilityTime.atMost(MOST_DAYS),
    rate.above(zero()),
    rate.below(SELDOM),
  );
  const capped = min(rate, UNITY)
    .flagIf(rate.above(UNITY), () =>
      finding(
        'adjusted',
        `${at.where}实际运行率 k 为 ${formatWithUnit(rate)}，大于 1，已按 1 计。请核对所填数据和单位。`,
        {
          path,
        },
      ),
    )
    .flagIf(isDaysOverHours, () =>
      finding(
        'implausible',
        `${at.where}k 只有 ${formatWithUnit(rate)}。两个时间是不是一个按天、一个按小时填的？请用同一种单位。`,
        { path },
      ),
    );
  return section.name({ ...naming, label: '治理设施实际运行率', symbol: 'k' }, capped);
}
