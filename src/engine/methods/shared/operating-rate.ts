import { formatWithUnit } from '../../calc/describe';
import { compare, exact } from '../../calc/exact';
import { finding } from '../../calc/finding';
import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { parseNumber } from '../../calc/number-text';
import { all, constant, min, type Quantity, UNITY, zero } from '../../calc/quantity';
import { textOf } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { DAY, HOUR, NUMBER, unit } from '../../calc/unit';
import type { Naming, Section } from '../../calc/working';
import { MAX_DAYS_IN_YEAR, UNSTATED_TIME_UNIT } from '../../calc/written-units';

const BY_TIME = '按运行时间';
export const BY_POWER = '按耗电量';
const AS_GIVEN = '直接填 k';
export const AS_STAGE = '同本环节';

export const RATE_HELP = 'k 反映治理设施运行得是否稳定，取值在 0 到 1 之间，连续稳定运行为 1。';

/** The way of giving k that the filled-in fields imply. */
function impliedMode(scope: Scope) {
  if (scope.has('k')) return AS_GIVEN;
  if (scope.has('electricity') || (scope.has('ratedPower') && !scope.has('productionTime'))) return BY_POWER;
  return scope.has('facilityTime') || scope.has('productionTime') ? BY_TIME : undefined;
}

const UNSTATED = HOUR.labelled(UNSTATED_TIME_UNIT);
const TIME_KEYS = ['facilityTime', 'productionTime'];

const typedTimes = (scope: Scope): string[] => TIME_KEYS.map((key) => textOf(scope.typed(key)).trim());

function couldBeDays(typed: string): boolean {
  const value = parseNumber(typed, UNSTATED_TIME_UNIT);
  return !(value instanceof ValidationError) && compare(value, exact(MAX_DAYS_IN_YEAR)) <= 0;
}

/**
 * The unit written after a time, or else days if a year has room for both figures. It takes both, so the label stays
 * 小时 while the first digits of 7200 are typed. k is the same either way.
 */
function impliedTimeUnit(scope: Scope) {
  const times = typedTimes(scope);
  if (times.some((typed) => typed.endsWith('小时'))) return '小时';
  return times.some((typed) => /[^或]天$/.test(typed)) || times.every(couldBeDays) ? '天' : '小时';
}

const isInDays = (scope: Scope): boolean => scope.applies('timeUnit') && scope.choice('timeUnit') === '天';

function unitOfTimes(scope: Scope) {
  if (scope.applies('timeUnit') && typedTimes(scope).some((typed) => typed.endsWith(UNSTATED_TIME_UNIT)))
    return UNSTATED;
  return isInDays(scope) ? DAY : HOUR;
}

const RUNNING_TIME = { unit: unitOfTimes, plausible: [0, MAX_DAYS_IN_YEAR * 24] } as const;

/** The ways of giving k. A line may also leave it to its stage. */
export function operatingRateFields(level: 'stage' | 'line', applies: (scope: Scope) => boolean, step?: string) {
  const inMode = (...modes: string[]) => ({
    when: (scope: Scope) => applies(scope) && modes.includes(scope.choice('kBy') ?? ''),
    step,
  });
  return {
    kBy: choice({
      label: '实际运行率 k 的算法',
      help: RATE_HELP,
      options: [...(level === 'line' ? ([AS_STAGE] as const) : []), BY_TIME, BY_POWER, AS_GIVEN],
      default: (scope) => impliedMode(scope) ?? (level === 'line' ? AS_STAGE : BY_TIME),
      isModeSwitch: true,
      when: applies,
      step,
    }),
    k: number({ label: '治理设施实际运行率', symbol: 'k', unit: NUMBER, plausible: [0, 1.5], ...inMode(AS_GIVEN) }),
    electricity: number({ label: '治理设施年耗电量', unit: unit('千瓦时'), ...inMode(BY_POWER) }),
    ratedPower: number({
      label: '治理设施额定功率',
      unit: unit('千瓦'),
      positive: true,
      carriesOver: true,
      ...inMode(BY_POWER),
    }),
    timeUnit: choice({
      label: '时间单位',
      help: '两个时间用同一种单位。未选时按小时计，两个数都不超过 366 的按天计。',
      options: ['小时', '天'],
      default: impliedTimeUnit,
      isModeSwitch: true,
      unitOf: TIME_KEYS,
      ...inMode(BY_TIME),
    }),
    facilityTime: number({ label: '治理设施运行时间', ...RUNNING_TIME, ...inMode(BY_TIME, BY_POWER) }),
    productionTime: number({ label: '企业正常生产时间', positive: true, ...RUNNING_TIME, ...inMode(BY_TIME) }),
  };
}

type Inputs = Values<ReturnType<typeof operatingRateFields>>;

function timeRatio({ timeUnit, facilityTime, productionTime, $: scope }: Inputs): Quantity {
  // K 值计算公式: k = 治理设施运行时间 / 企业正常生产时间
  const rate = facilityTime.over(productionTime).needs(timeUnit);
  const year = constant(MAX_DAYS_IN_YEAR, productionTime.unit);
  if (isInDays(scope)) {
    const tooLong = (label: string, { path }: Quantity) =>
      finding('invalid', `${scope.where}“${label}”超过了一年的天数。两个时间请用同一种单位。`, { path });
    return rate
      .unless(productionTime.above(year), tooLong('企业正常生产时间', productionTime))
      .unless(facilityTime.above(year), tooLong('治理设施运行时间', facilityTime));
  }
  const isDaysOverHours = all(productionTime.above(year), facilityTime.atMost(year), rate.above(zero()));
  return rate.flagIf(isDaysOverHours, () => {
    const message = `${scope.where}“治理设施运行时间”按小时计，k 为 ${formatWithUnit(rate)}。如果填的是天数，两个时间请用同一种单位。`;
    return finding('implausible', message, { path: facilityTime.path });
  });
}

function uncappedRate(input: Inputs): Quantity {
  const { kBy, k, electricity, ratedPower, facilityTime, $: scope } = input;
  if (kBy.value === AS_GIVEN) return k;
  if (kBy.value !== BY_POWER) return timeRatio(input).needs(kBy);
  const message = `${scope.where}按耗电量算 k 时，“治理设施运行时间”不能是 0。请填写实际运行的小时数。`;
  // As other industries' manuals give it: k = 年耗电量 / (额定功率 × 运行时间)
  return electricity
    .over(ratedPower.times(facilityTime))
    .to(NUMBER)
    .unless(facilityTime.isZero(), finding('invalid', message, { path: facilityTime.path }));
}

/** k, which is at most 1. */
export function operatingRate(section: Section, naming: Pick<Naming, 'id' | 'part' | 'note'>, input: Inputs): Quantity {
  const { k, facilityTime, $: scope } = input;
  const rate = uncappedRate(input);
  const capped = min(rate, UNITY).flagIf(rate.above(UNITY), () => {
    const message = `${scope.where}实际运行率 k 为 ${formatWithUnit(rate)}，大于 1，已按 1 计。请核对所填数据和单位。`;
    return finding('adjusted', message, { path: k.given ? k.path : facilityTime.path });
  });
  return section.name({ ...naming, label: '治理设施实际运行率', symbol: 'k' }, capped);
}
