import type { Finding } from '../../calc/finding';
import type { Flow } from '../../calc/node';
import { choose, type Quantity, UNITY, unknown, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import type { Working, WorkingScope } from '../../calc/working';
import { operatingRate } from '../shared/operating-rate';
import { stageAmounts } from './amounts';
import type { Factor, StageSections } from './factor';
import type { Stage } from './inputs';
import { lineFactors } from './line-factors';
import type { Media } from './line-substances';
import { packFactors } from './pack-factors';
import { usesPack } from './pack-facts';
import { reuseRateOf } from './reuse';
import { tableFactors } from './table-factors';

/** What one row or line of a stage adds to the totals. A solid is only generated. */
export interface Term extends Partial<Record<Flow, Quantity>> {
  readonly substance: Substance;
  readonly generated: Quantity;
}

export interface StageTerms {
  readonly terms: readonly Term[];
  readonly unseen: readonly Finding[];
}

function removal(
  { efficiency, dischargeCoefficient, k }: Factor,
  generated: Quantity,
  amount: Quantity,
  stageRate: Quantity,
) {
  if (dischargeCoefficient) return generated.minus(dischargeCoefficient.times(amount));
  const nothing = zero(generated.unit).needs(generated);
  if (!efficiency) return nothing;
  // k is needed only where something is removed.
  return choose(efficiency.isZero(), nothing, generated.times(efficiency).times(k ?? stageRate));
}

function afterReuse({ substance, mediumFault }: Factor, untreated: Quantity, reuse: Quantity | undefined): Quantity {
  if (!reuse || substance.medium === '废气') return untreated;
  if (mediumFault) return choose(reuse.isZero(), untreated, unknown(untreated.unit, mediumFault));
  return untreated.times(UNITY.minus(reuse));
}

export function workStage(work: Working, stage: Stage, scope: WorkingScope, media: Media): StageTerms {
  const sections: StageSections = {
    coefficients: work.section('coefficients', '查找产污系数', scope),
    generation: work.section('generation', '计算产生量', scope),
    removal: work.section('removal', '计算去除量', scope),
    discharge: work.section('discharge', '计算排放量', scope),
  };
  const stageRate = operatingRate(sections.removal, { id: 'k' }, stage);
  const own = lineFactors(sections, stage, media);
  const replaced = new Set(own.factors.map(({ substance }) => substance.key));
  const printed = usesPack(stage.$)
    ? packFactors(sections, stage, replaced, media)
    : tableFactors(sections, stage, replaced);
  const amounts = stageAmounts(sections.generation, stage);
  const reuse = reuseRateOf(sections.discharge, stage);

  const terms = [...printed.factors, ...own.factors].map((factor): Term => {
    const { substance, coefficient, dischargeCoefficient, part } = factor;
    const amount = amounts[factor.basis];

    const generated = sections.generation.result('generated', substance, coefficient.times(amount), { part });
    if (substance.medium === '固废') return { substance, generated };

    const removed = sections.removal.result('removed', substance, removal(factor, generated, amount, stageRate), {
      part,
    });
    const remaining = dischargeCoefficient ? dischargeCoefficient.times(amount) : generated.minus(removed);
    const discharged = sections.discharge.result('discharged', substance, afterReuse(factor, remaining, reuse), {
      part,
    });
    return { substance, generated, removed, discharged };
  });
  return { terms, unseen: [...printed.unseen, ...own.unseen] };
}
