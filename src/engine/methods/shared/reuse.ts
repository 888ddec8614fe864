import { finding } from '../../calc/finding';
import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { type Quantity, UNITY, zero } from '../../calc/quantity';
import { CUBIC_METRE, PERCENT } from '../../calc/unit';
import type { Section } from '../../calc/working';

const NO_REUSE = '没有回用';
const BY_REUSE_RATE = '按回用率';
const BY_VOLUMES = '按处理量和排放量';

/** How much of a factory's wastewater is reused. None of it is asked unless it `applies`. */
export function reuseFields(applies?: (scope: Scope) => boolean) {
  const inMode = (mode: string) => ({
    when: (scope: Scope) => scope.applies('reuseBy') && scope.choice('reuseBy') === mode,
    step: 'discharge',
  });
  return {
    reuseBy: choice({
      label: '废水回用',
      help: '回用只扣减废水和水污染物的排放量，不影响废气和固体废物。',
      options: [NO_REUSE, BY_REUSE_RATE, BY_VOLUMES],
      default: (scope) => {
        if (scope.has('reuseRate')) return BY_REUSE_RATE;
        return scope.has('wastewaterTreated') || scope.has('wastewaterDischarged') ? BY_VOLUMES : NO_REUSE;
      },
      when: applies,
      step: 'discharge',
    }),
    reuseRate: number({ label: '废水回用率', unit: PERCENT, ...inMode(BY_REUSE_RATE) }),
    wastewaterTreated: number({ label: '废水处理量', unit: CUBIC_METRE, ...inMode(BY_VOLUMES) }),
    wastewaterDischarged: number({ label: '废水排放量', unit: CUBIC_METRE, ...inMode(BY_VOLUMES) }),
  };
}

type Inputs = Values<ReturnType<typeof reuseFields>>;

/** The share of the wastewater that is reused, or undefined if none is. */
export function calculateReuseRate(section: Section, input: Inputs): Quantity | undefined {
  const { reuseBy, reuseRate, wastewaterTreated: treated, wastewaterDischarged: discharged } = input;
  if (reuseBy.value === NO_REUSE) return undefined;
  if (reuseBy.value === BY_REUSE_RATE) return reuseRate;

  const message = `${input.$.where}废水排放量大于处理量，无法计算回用率。请核对这两项数据，或直接填回用率。`;
  // The 2021 manual's 产排污系数法（含物料衡算法）: 废水回用率 = 1 − 废水排放量 / 废水处理量
  const rate = UNITY.minus(discharged.over(treated))
    .to(PERCENT)
    .except(treated.isZero(), zero(PERCENT))
    .unless(discharged.above(treated), finding('inconsistent', message, { path: discharged.path }));
  return section.name({ id: 'reuseRate', label: '废水回用率' }, rate.needs(reuseBy));
}
