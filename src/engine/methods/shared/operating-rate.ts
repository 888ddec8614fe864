import { formatWithUnit } from '../../calc/describe';
import { finding, type FindingCode } from '../../calc/finding';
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

/** The way of giving k that the filled-in fields imply. */
function impliedMode(scope: Scope) {
  if (scope.has('k')) return AS_GIVEN;
  if (scope.has('electricity') || (scope.has('ratedPower') && !scope.has('productionTime'))) return BY_POWER;
  return scope.has('facilityTime') || scope.has('productionTime') ? BY_TIME : undefined;
}

const HOURS = unit('小时');
const HOURS_OR_DAYS = HOURS.labelled('小时或天');

/** The ways of giving k. A line may also leave it to its stage. */
export function operatingRateFields(level: 'stage' | 'line', applies: (scope: Scope) => boolean, step?: string) {
  const inMode = (...modes: string[]) => ({
    when: (scope: Scope) => applies(scope) && modes.includes(scope.choice('kBy') ?? ''),
    step,
  });
  return {
    kBy: choice({
      label: '实际运行率 k 的算法',
      help: 'k 反映治理设施运行得是否稳定，取值在 0 到 1 之间，连续稳定运行为 1。',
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
    facilityTime: number({
      label: '治理设施运行时间',
      unit: (scope) => (scope.choice('kBy') === BY_POWER ? HOURS : HOURS_OR_DAYS),
      help: (scope) =>
        scope.choice('kBy') === BY_TIME ? '与正常生产时间用同一种单位：都填小时，或都填天。' : undefined,
      plausible: [0, 8784],
      ...inMode(BY_TIME, BY_POWER),
    }),
    productionTime: number({
      label: '企业正常生产时间',
      unit: HOURS_OR_DAYS,
      positive: true,
      plausible: [0, 8784],
      ...inMode(BY_TIME),
    }),
  };
}

type Inputs = Values<ReturnType<typeof operatingRateFields>>;

const MAX_DAYS = constant(366, HOURS_OR_DAYS);
/** Days divided by hours give k = 1/24 for a plant that works round the clock, and 0.5 at two hours a day. */
const MAX_MIXED_UNITS_RATE = constant(0.5);

function uncappedRate({ kBy, k, electricity, ratedPower, facilityTime, productionTime, $: scope }: Inputs): Quantity {
  if (kBy.value === AS_GIVEN) return k;
  // K 值计算公式: k = 治理设施运行时间 / 企业正常生产时间
  if (kBy.value !== BY_POWER) return facilityTime.over(productionTime).needs(kBy);
  const message = `${scope.where}按耗电量算 k 时，“治理设施运行时间”不能是 0。请填实际运行的小时数。`;
  // As other industries' manuals give it: k = 年耗电量 / (额定功率 × 运行时间)
  return electricity
    .over(ratedPower.times(facilityTime))
    .to(NUMBER)
    .unless(facilityTime.isZero(), finding('invalid', message, { path: facilityTime.path }));
}

/** k, which is at most 1. */
export function operatingRate(section: Section, naming: Pick<Naming, 'id' | 'part'>, input: Inputs): Quantity {
  const { k, facilityTime, productionTime, $: scope } = input;
  const rate = uncappedRate(input);
  const path = k.given ? k.path : facilityTime.path;
  const isDaysOverHours = all(
    productionTime.above(MAX_DAYS),
    facilityTime.atMost(MAX_DAYS),
    rate.above(zero()),
    rate.below(MAX_MIXED_UNITS_RATE),
  );
  const warn = (code: FindingCode, message: string) => finding(code, scope.where + message, { path });
  const capped = min(rate, UNITY)
    .flagIf(rate.above(UNITY), () =>
      warn('adjusted', `实际运行率 k 为 ${formatWithUnit(rate)}，大于 1，已按 1 计。请核对所填数据和单位。`),
    )
    .flagIf(isDaysOverHours, () =>
      warn('implausible', `k 只有 ${formatWithUnit(rate)}。两个时间是不是一个按天、一个按小时填的？请用同一种单位。`),
    );
  return section.name({ ...naming, label: '治理设施实际运行率', symbol: 'k' }, capped);
}
