import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { constant, type Quantity, UNITY, unknown } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import { CUBIC_METRE, NUMBER, PERCENT } from '../../calc/unit';
import type { Conditions } from './conditions';
import { isGas, isInlet, monitoredStream, MONITORED_STREAMS } from './media';
import { ELIGIBILITY } from './rules';

const BY_VOLUME = '直接填全年总量';
const BY_INTAKE = '按取水量折算';
export const BY_HOURS = '按排放时间和流量';

type Mode = typeof BY_VOLUME | typeof BY_INTAKE | typeof BY_HOURS;

const { low, high } = ELIGIBILITY.usualSewageRatio;

interface Spec {
  readonly step: string;
  /** Whether the volume may instead follow from hours of discharge, in a field `hours`. */
  readonly takesHours: boolean;
  readonly when?: (scope: Scope) => boolean;
}

export function volumeFields({ step, takesHours, when }: Spec) {
  const modes = (scope: Scope): Mode[] => [
    BY_VOLUME,
    ...(isGas(scope) ? [] : ([BY_INTAKE] as const)),
    ...(takesHours ? ([BY_HOURS] as const) : []),
  ];
  const inMode = (mode: Mode) => (scope: Scope) => scope.applies('volumeBy') && scope.choice('volumeBy') === mode;
  return {
    volumeBy: choice({
      label: (scope) => `全年${monitoredStream(scope).medium}量的来源`,
      help: (scope) => (isGas(scope) ? undefined : '有流量计或能做水平衡的，直接填；无法做水平衡的，按取水量折算。'),
      options: modes,
      offered: modes,
      default: (scope) => {
        if (scope.has('volume')) return BY_VOLUME;
        if (scope.has('intake') && !isGas(scope)) return BY_INTAKE;
        return takesHours && (scope.has('hours') || isGas(scope)) ? BY_HOURS : BY_VOLUME;
      },
      isModeSwitch: true,
      step,
      when,
    }),
    volume: number({
      label: (scope) => `全年${monitoredStream(scope).medium}量`,
      help: (scope) => (isGas(scope) ? '标干状态的体积。' : '经过该点位的水量，由流量计或水平衡得出。'),
      unit: (scope) => monitoredStream(scope).volume,
      plausible: (scope) => monitoredStream(scope).volumeRange,
      ceiling: (scope) => monitoredStream(scope).volumeRange[1],
      when: inMode(BY_VOLUME),
      step,
    }),
    intake: number({
      label: '全年取水量',
      unit: CUBIC_METRE,
      plausible: MONITORED_STREAMS.废水.volumeRange,
      ceiling: MONITORED_STREAMS.废水.volumeRange[1],
      when: inMode(BY_INTAKE),
      step,
    }),
    sewageRatio: number({
      label: '折污系数',
      help: `一般取 ${low}～${high}；以水为原料的行业按实际情况取。`,
      unit: NUMBER,
      when: inMode(BY_INTAKE),
      step,
    }),
    reuseRate: number({
      label: '废水回用率',
      unit: PERCENT,
      optional: true,
      when: (scope) => inMode(BY_INTAKE)(scope) && !isInlet(scope),
      step,
    }),
  };
}

function checkSewageRatio(ratio: Quantity): Quantity {
  const range = { low: constant(low), high: constant(high) };
  const message = `折污系数填的是 ${formatWithUnit(ratio)}，手册说一般取 ${low}～${high}。不是以水为原料等特殊行业的，请核对。`;
  return ratio.flagIf(
    ratio.outside(range.low, range.high),
    () => unitSlipWarning({ figure: ratio, ...range }) ?? finding('implausible', message, { path: ratio.path }),
  );
}

/** The year's volume as it was given, or from the intake. */
export function annualVolume(input: Values<ReturnType<typeof volumeFields>>, { stream }: Conditions): Quantity {
  const { volumeBy, volume, intake, sewageRatio, reuseRate } = input;
  if (!volumeBy.value) return unknown(stream.volume, volumeBy.findings);
  if (volumeBy.value !== BY_INTAKE) return volume;
  // 监测数据使用要求 ②废水: 废水排放量 = 取水量 × 折污系数 × (1 − 废水回用率)
  const sewage = intake.times(checkSewageRatio(sewageRatio));
  return (reuseRate.given ? sewage.times(UNITY.minus(reuseRate)) : sewage).to(stream.volume);
}
