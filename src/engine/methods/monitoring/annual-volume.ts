import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { constant, type Quantity, UNITY, unknown } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import { CUBIC_METRE, NUMBER, PERCENT } from '../../calc/unit';
import type { Conditions } from './conditions';
import { isGas, isInlet, streamOf } from './media';
import { VOLUME_RANGES } from './plausible';
import { ELIGIBILITY } from './rules';

const BY_VOLUME = '直接填全年总量';
const BY_INTAKE = '按取水量折算';
export const BY_HOURS = '按排放时间和流量';

type Way = typeof BY_VOLUME | typeof BY_INTAKE | typeof BY_HOURS;

const { low, high } = ELIGIBILITY.usualSewageRatio;

interface Spec {
  readonly step: string;
  /** Whether the volume may instead follow from hours of discharge, in a field `hours`. */
  readonly takesHours: boolean;
  readonly when?: (at: Scope) => boolean;
}

export function volumeFields({ step, takesHours, when }: Spec) {
  const ways = (at: Scope): Way[] => [
    BY_VOLUME,
    ...(isGas(at) ? [] : ([BY_INTAKE] as const)),
    ...(takesHours ? ([BY_HOURS] as const) : []),
  ];
  const by = (way: Way) => (at: Scope) => at.applies('volumeBy') && at.choice('volumeBy') === way;
  return {
    volumeBy: choice({
      label: (at) => `全年${streamOf(at).medium}量的来源`,
      help: (at) => (isGas(at) ? undefined : '有流量计或能做水平衡的，直接填；做不了水平衡，才按取水量折算。'),
      options: ways,
      offered: ways,
      default: (at) => {
        if (at.has('volume')) return BY_VOLUME;
        if (at.has('intake') && !isGas(at)) return BY_INTAKE;
        return takesHours && (at.has('hours') || isGas(at)) ? BY_HOURS : BY_VOLUME;
      },
      isModeSwitch: true,
      step,
      when,
    }),
    volume: number({
      label: (at) => `全年${streamOf(at).medium}量`,
      help: (at) => (isGas(at) ? '标干状态的体积。' : '经过这个点位的水量，由流量计或水平衡得出。'),
      unit: (at) => streamOf(at).volume,
      plausible: (at) => VOLUME_RANGES[streamOf(at).medium],
      ceiling: (at) => VOLUME_RANGES[streamOf(at).medium][1],
      when: by(BY_VOLUME),
      step,
    }),
    intake: number({
      label: '全年取水量',
      unit: CUBIC_METRE,
      plausible: VOLUME_RANGES.废水,
      ceiling: VOLUME_RANGES.废水[1],
      when: by(BY_INTAKE),
      step,
    }),
    sewageRatio: number({
      label: '折污系数',
      help: `一般取 ${low}～${high}；以水为原料的行业按实际情况取。`,
      unit: NUMBER,
      when: by(BY_INTAKE),
      step,
    }),
    reuseRate: number({
      label: '废水回用率',
      unit: PERCENT,
      optional: true,
      when: (at) => by(BY_INTAKE)(at) && !isInlet(at),
      step,
    }),
  };
}

function questioned(ratio: Quantity): Quantity {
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
  const sewage = intake.times(questioned(sewageRatio));
  return (reuseRate.given ? sewage.times(UNITY.minus(reuseRate)) : sewage).to(stream.volume);
}
