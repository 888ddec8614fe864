import { labelOf } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { sumRows, type RowTerms } from '../../calc/sum-rows';
import { TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { rowNumber, rowScope } from '../shared/row-scope';
import { questionEffluent, SEWAGE_VOLUME } from '../shared/sewage';
import { type Plant, pollutants } from './urban-inputs';

/** What the plants do with the households' share of their water. */
export interface Treatment {
  /** Unset if none reclaims any. */
  readonly reclaimed: Quantity | undefined;
  readonly loadOf: (flow: 'removed' | 'discharged', substance: Substance) => Quantity;
}

function partOfTreated({ treated, $: at }: Plant, part: Quantity): Quantity {
  const message = `${at.where}“${labelOf(part)}”大于“污水实际处理量”，而它只是其中的一部分。请核对这两个数。`;
  return part.unless(part.above(treated), finding('inconsistent', message, { path: part.path }));
}

function workPlant(work: Working, plant: Plant, substances: readonly Substance[]): RowTerms {
  const label = plant.name.value ?? `污水处理厂 ${rowNumber(plant)}`;
  const section = work.section('plants', '生活污水部分', rowScope(plant, label));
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

  const terms = new Map(reclaimed && [['reclaimed', reclaimed.to(SEWAGE_VOLUME)]]);
  for (const substance of substances) {
    const influent = pollutants.term(work, plant.influent, substance, { label: '进口浓度' });
    const effluent = pollutants.term(work, plant.effluent, substance, { label: '排口浓度' });
    questionEffluent(work, influent, pollutants.figure(plant.effluent, substance), plant.$.where + substance.label);
    const discharged = section.result('discharged', substance, released.times(effluent).to(TONNE), { label: '排污量' });
    const removed = section.result('removed', substance, domestic.times(influent).to(TONNE).minus(discharged));
    terms.set(`discharged.${substance.key}`, discharged).set(`removed.${substance.key}`, removed);
  }
  return terms;
}

export function treatmentBy(work: Working, plants: readonly Plant[], substances: readonly Substance[]): Treatment {
  const sums = sumRows(work, plants, workPlant, substances);
  return { reclaimed: sums.get('reclaimed'), loadOf: (flow, { key }) => sums.get(`${flow}.${key}`) ?? zero(TONNE) };
}
