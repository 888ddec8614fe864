import { finding } from '../../calc/finding';
import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { type Quantity, UNITY, zero } from '../../calc/quantity';
import { CUBIC_METRE, PERCENT } from '../../calc/unit';
import type { Section } from '../../calc/working';

const NONE = '没有回用';
const BY_RATE = '按回用率';
const BY_VOLUMES = '按处理量和排放量';

const step = 'discharge';
const when = (way: string) => (at: Scope) => at.choice('reuseBy') === way;

export const reuseFields = {
  reuseBy: choice({
    label: '废水回用',
    help: '回用只扣减废水和水污染物的排放量，不影响废气和固体废物。',
    options: [NONE, BY_RATE, BY_VOLUMES],
    default: (at) => {
      if (at.has('reuseRate')) return BY_RATE;
      return at.has('wastewaterTreated') || at.has('wastewaterDischarged') ? BY_VOLUMES : NONE;
    },
    step,
  }),
  reuseRate: number({ label: '废水回用率', unit: PERCENT, when: when(BY_RATE), step }),
  wastewaterTreated: number({ label: '废水处理量', unit: CUBIC_METRE, when: when(BY_VOLUMES), step }),
  wastewaterDischarged: number({ label: '废水排放量', unit: CUBIC_METRE, when: when(BY_VOLUMES), step }),
};

/** The share of the wastewater that is reused, or nothing if the stage reuses none. */
export function reuseRateOf(section: Section, input: Values<typeof reuseFields>): Quantity | undefined {
  const { reuseBy, reuseRate, wastewaterTreated: treated, wastewaterDischarged: discharged } = input;
  if (reuseBy.value === NONE) return undefined;
  if (reuseBy.value === BY_RATE) return reuseRate;

  const message = `${input.$.where}废水排放量大于处理量，算不出回用率。请核对这两个数，或直接填回用率。`;
  const rate = UNITY.minus(discharged.over(treated))
    .to(PERCENT)
    .except(treated.isZero(), zero(PERCENT))
    .unless(discharged.above(treated), finding('inconsistent', message, { path: discharged.path }));
  return section.name({ id: 'reuseRate', label: '废水回用率' }, rate.needs(reuseBy));
}
