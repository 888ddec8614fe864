import { checked } from '../../calc/checking';
import type { Fact } from '../../calc/fact';
import { type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, KILOGRAM, TONNE, unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import type { Table } from '../../reference/table';
import { LEACHATE, LEACHATE_POLLUTANTS, TRACE_POLLUTANTS } from '../shared/leachate-pollutants';
import { ADVICE } from './advice';
import { type FacilityLetter, REUSE_BEFORE, REVERSE_OSMOSIS, NOT_TREATED } from './leachate-inputs';
import { leachateVolumes, type VolumeInput } from './leachate-volumes';

/**
 * The manual prints the same formulas for each facility, under other numbers and with its letter in each symbol: W_t1,
 * W_f1 and W_d1 are all W₁ here. It has none for a compost plant's discharge, which takes the landfill's.
 */
const FORMULAS = {
  t: { volume: '1', load: '2', reuseBefore: '3-1', reuseAfter: '3-2' },
  f: { volume: '4', load: '5', reuseBefore: '8-1', reuseAfter: '8-2' },
  d: { volume: '10', load: '11', reuseBefore: '3-1', reuseAfter: '3-2' },
};

interface Sources {
  readonly letter: FacilityLetter;
  readonly zone: Fact<string>;
  readonly treatment: Fact<string>;
  readonly generationTable: Table | Fact<Table>;
  readonly dischargeTable: Table;
  /** Only an incinerator's table has a volume for waste that a transfer station has compacted. */
  readonly isCompacted?: boolean;
}

/** F₁, and each pollutant's C₁ and C₂. There is no C₂ if the leachate is not treated. */
export function leachateCoefficients(section: Section, sources: Sources) {
  const { letter, zone, treatment, generationTable, dischargeTable, isCompacted } = sources;
  const generation = { table: generationTable, column: 'generation', keys: { zone }, label: '产污系数' };
  const discharge = { table: dischargeTable, column: 'discharge', keys: { zone, treatment }, label: '排污系数' };

  const F1 = lookUp(section, {
    ...generation,
    ...(isCompacted && { column: 'compacted', note: '垃圾经中转站压缩' }),
    substance: LEACHATE,
    symbol: `F_${letter}1`,
    unit: unit('立方米/吨'),
  });

  const pollutants = LEACHATE_POLLUTANTS.map((substance) => {
    const row = { substance, unit: unit(TRACE_POLLUTANTS.includes(substance) ? '毫克/立方米' : '克/立方米') };
    const C1 = lookUp(section, { ...generation, ...row, symbol: `C_${letter}i1` });
    if (treatment.value === NOT_TREATED) return { substance, C1 };
    const C2 = lookUp(section, { ...discharge, ...row, symbol: `C_${letter}i2` });
    return { substance, C1, C2: warnIfAbove(C2, C1) };
  });
  return { letter, F1, pollutants };
}

type Coefficients = ReturnType<typeof leachateCoefficients>;

/** The formulas' 10⁻⁶ turns grams into tonnes, or the trace pollutants' milligrams into kilograms. */
const loadUnit = (substance: Substance) => (TRACE_POLLUTANTS.includes(substance) ? KILOGRAM : TONNE);

/** The leachate generated, and its pollutants. Returns W₁ as adopted: the estimate, or a filed volume. */
export function generatedLeachate(work: Working, T1: Quantity, { letter, F1, pollutants }: Coefficients): Quantity {
  // Formula 1, formula 4, formula 10: W₁ = T₁ F₁
  const W1 = checked(work.section('calculation', '渗滤液产生量'), 'generated', LEACHATE, T1.times(F1).to(CUBIC_METRE), {
    formula: FORMULAS[letter].volume,
    symbol: `W_${letter}1`,
    item: 'J502 表第 51 项',
    advice: ADVICE.leachateVolume,
  });

  // Formula 2, formula 5, formula 11: L₁ = W₁ C₁ × 10⁻⁶
  const section = work.section('calculation', '渗滤液污染物产生量');
  const naming = { formula: FORMULAS[letter].load, symbol: `L_${letter}1`, advice: ADVICE.leachateGenerated };
  for (const { substance, C1 } of pollutants) {
    checked(section, 'generated', substance, W1.times(C1).to(loadUnit(substance)), { ...naming, volume: W1 });
  }
  return W1;
}

/** The leachate discharged, and its pollutants. */
export function dischargedLeachate(work: Working, input: VolumeInput, adopted: Quantity, coefficients: Coefficients) {
  const { letter, pollutants } = coefficients;
  const { W1, W2, W3 } = leachateVolumes(work.section('calculation', '渗滤液排放量'), input, adopted, letter);
  const isReusedBefore = input.reuse.value === REUSE_BEFORE;

  function afterTreatment(C1: Quantity, C2: Quantity): Quantity {
    if (isReusedBefore) {
      // Formula 3-1, formula 8-1: L₂ = W₃ C₂ × 10⁻⁶ + (W₂ − W₃) C₁ × 10⁻⁶
      const L2 = W3.times(C2).plus(W2.minus(W3).times(C1));
      // Reverse osmosis lets out less than it takes in, which the formula would count as a negative volume.
      return input.treatment.value === REVERSE_OSMOSIS ? L2.except(W2.below(W3), W2.times(C2)) : L2;
    }
    // Formula 3-2, formula 8-2: L₂ = (W₃ + W₂ − W₁) C₂ × 10⁻⁶ + (W₁ − W₃) C₁ × 10⁻⁶
    return W3.plus(W2).minus(W1).times(C2).plus(W1.minus(W3).times(C1));
  }

  const section = work.section('calculation', '渗滤液污染物排放量');
  const formula = isReusedBefore ? FORMULAS[letter].reuseBefore : FORMULAS[letter].reuseAfter;
  for (const { substance, C1, C2 } of pollutants) {
    const L2 = (C2 ? afterTreatment(C1, C2) : W2.times(C1)).to(loadUnit(substance));
    checked(section, 'discharged', substance, L2.except(W2.isZero(), zero(L2.unit)), {
      ...(C2 ? { formula } : { note: '未经处理，排污系数等于产污系数' }),
      symbol: `L_${letter}2`,
      volume: W2,
      advice: ADVICE.leachateDischarged,
    });
  }
}
