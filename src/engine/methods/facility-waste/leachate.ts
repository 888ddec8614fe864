import { checked } from '../../calc/checking';
import { type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, KILOGRAM, TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { LEACHATE, TRACE_POLLUTANTS } from '../shared/leachate-pollutants';
import { ADVICE } from './advice';
import type { LeachateCoefficients } from './leachate-coefficients';
import { type FacilityLetter, REUSE_BEFORE, REVERSE_OSMOSIS } from './leachate-inputs';
import { leachateVolumes, type VolumeInput } from './leachate-volumes';

/** The manual prints the same formulas for each facility. It has none for a compost plant's discharge, which takes the landfill's. */
const FORMULAS = {
  t: { volume: '1', load: '2', reuseBefore: '3-1', reuseAfter: '3-2' },
  f: { volume: '4', load: '5', reuseBefore: '8-1', reuseAfter: '8-2' },
  d: { volume: '10', load: '11', reuseBefore: '3-1', reuseAfter: '3-2' },
} satisfies Record<FacilityLetter, unknown>;

const loadUnit = (substance: Substance) => (TRACE_POLLUTANTS.includes(substance) ? KILOGRAM : TONNE);

/** Formulas 1 and 2, and their twins. Returns W₁, the volume adopted. */
export function generatedLeachate(work: Working, waste: Quantity, coefficients: LeachateCoefficients): Quantity {
  const { letter, pollutants } = coefficients;
  const volume = checked(
    work.section('calculation', '渗滤液产生量'),
    'generated',
    LEACHATE,
    waste.times(coefficients.volume).to(CUBIC_METRE),
    {
      formula: FORMULAS[letter].volume,
      symbol: `W_${letter}1`,
      item: 'J502 表第 51 项',
      advice: ADVICE.leachateVolume,
    },
  );

  const section = work.section('calculation', '渗滤液污染物产生量');
  for (const { substance, raw } of pollutants) {
    checked(section, 'generated', substance, volume.times(raw).to(loadUnit(substance)), {
      formula: FORMULAS[letter].load,
      symbol: `L_${letter}1`,
      volume,
      advice: ADVICE.leachateGenerated,
    });
  }
  return volume;
}

/** Formulas 3-1 and 3-2, and their twins. */
export function dischargedLeachate(
  work: Working,
  input: VolumeInput,
  adopted: Quantity,
  { letter, pollutants }: LeachateCoefficients,
): void {
  const volumes = leachateVolumes(work.section('calculation', '渗滤液排放量'), input, adopted, letter);
  const { generated: w1, discharged: w2, treated: w3 } = volumes;
  const isBefore = input.reuse.value === REUSE_BEFORE;

  function afterTreatment(c1: Quantity, c2: Quantity): Quantity {
    if (!isBefore) return w3.plus(w2).minus(w1).times(c2).plus(w1.minus(w3).times(c1));
    const load = w3.times(c2).plus(w2.minus(w3).times(c1));
    // Reverse osmosis lets out less than it takes in, which formula 3-1 would count as a negative volume.
    return input.treatment.value === REVERSE_OSMOSIS ? load.except(w2.below(w3), w2.times(c2)) : load;
  }

  const section = work.section('calculation', '渗滤液污染物排放量');
  for (const { substance, raw, treated } of pollutants) {
    const unit = loadUnit(substance);
    const load = (treated ? afterTreatment(raw, treated) : w2.times(raw)).to(unit);
    checked(section, 'discharged', substance, load.except(w2.isZero(), zero(unit)), {
      ...(treated
        ? { formula: FORMULAS[letter][isBefore ? 'reuseBefore' : 'reuseAfter'] }
        : { note: '未经处理，排污系数等于产污系数' }),
      symbol: `L_${letter}2`,
      volume: w2,
      advice: ADVICE.leachateDischarged,
    });
  }
}
