import { labelOf } from '../../core/describe';
import { finding } from '../../core/finding';
import { type Quantity, zero } from '../../core/quantity';
import type { Substance } from '../../core/substances';
import { TONNE } from '../../core/unit';
import type { Working } from '../../core/working';
import { rowScope } from '../shared/row-scope';
import { questionEffluent, SEWAGE_VOLUME } from '../shared/sewage';
import { type Plant, pollutants } from './urban-inputs';

/** What one plant does with the households' share of its water. */
export interface PlantWorking {
  /** Unset if it reclaims none. */
  readonly reclaimed: Quantity | undefined;
  readonly loadsOf: (substance: Substance) => { readonly removed: Quantity; readonly discharged: Quantity };
}

function partOfTreated({ treated, $: at }: Plant, part: Quantity): Quantity {
  const message = `${at.where}“${labelOf(part)}”大于“污水实际处理量”，而它只是其中的一部分。请核对这两个数。`;
  return part.unless(part.above(treated), finding('inconsistent', message, { path: part.path }));
}

export function workPlant(work: Working, plant: Plant, index: number, plants: readonly Plant[]): PlantWorking {
  const label = plant.name.value ?? `污水处理厂 ${index + 1}`;
  const section = work.section('plants', '生活污水部分', rowScope(plant, label, plants));
  const domestic = partOfTreated(plant, plant.domesticTreated);
  const share = partOfTreated(plant, plant.reclaimed)
    .times(domestic)
    .over(plant.treated)
    .except(plant.reclaimed.isZero(), zero(SEWAGE_VOLUME));
  const reclaimed = plant.reclaimed.given
    ? section.name({ id: 'reclaimed', label: '生活污水再生利用量' }, share)
    : undefined;
  // Reclaimed water counts as wholly cleaned.
  const released = reclaimed ? domestic.minus(reclaimed) : domestic;

  return {
    reclaimed,
    loadsOf(substance) {
      const influent = pollutants.term(work, plant.influent, substance, { label: '进口浓度' });
      const effluent = pollutants.term(work, plant.effluent, substance, { label: '排口浓度' });
      const where = plant.$.where + substance.label;
      questionEffluent(work, influent, pollutants.figure(plant.effluent, substance), where);
      const discharged = section.result('discharged', substance, released.times(effluent).to(TONNE), {
        label: '排污量',
      });
      const removed = section.result('removed', substance, domestic.times(influent).to(TONNE).minus(discharged));
      return { removed, discharged };
    },
  };
}
