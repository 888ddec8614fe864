import type { Fact } from '../../calc/fact';
import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import type { Table } from '../../reference/table';
import { LEACHATE, LEACHATE_POLLUTANTS, TRACE_POLLUTANTS } from '../shared/leachate-pollutants';
import { type FacilityLetter, UNTREATED } from './leachate-inputs';

export interface Concentrations {
  readonly substance: Substance;
  readonly raw: Quantity;
  /** Undefined if the leachate is not treated. */
  readonly treated?: Quantity;
}

export interface LeachateCoefficients {
  readonly letter: FacilityLetter;
  readonly volume: Quantity;
  readonly pollutants: readonly Concentrations[];
}

interface Sources {
  readonly letter: FacilityLetter;
  readonly zone: Fact<string>;
  readonly treatment: Fact<string>;
  readonly generationTable: Table | Fact<Table>;
  readonly dischargeTable: Table;
  /** Only an incinerator's table has a volume for waste that a transfer station has compacted. */
  readonly isCompacted?: boolean;
}

export function leachateCoefficients(section: Section, sources: Sources): LeachateCoefficients {
  const { letter, zone, treatment, generationTable, dischargeTable, isCompacted } = sources;
  const generation = { table: generationTable, column: 'generation', keys: { zone }, label: '产污系数' };

  const volume = lookUp(section, {
    ...generation,
    ...(isCompacted && { column: 'compacted', note: '垃圾经中转站压缩' }),
    substance: LEACHATE,
    symbol: `F_${letter}1`,
    unit: unit('立方米/吨'),
  });

  const pollutants = LEACHATE_POLLUTANTS.map((substance): Concentrations => {
    const row = { substance, unit: unit(TRACE_POLLUTANTS.includes(substance) ? '毫克/立方米' : '克/立方米') };
    const raw = lookUp(section, { ...generation, ...row, symbol: `C_${letter}i1` });
    if (treatment.value === UNTREATED) return { substance, raw };
    const treated = lookUp(section, {
      ...row,
      table: dischargeTable,
      column: 'discharge',
      keys: { zone, treatment },
      label: '排污系数',
      symbol: `C_${letter}i2`,
    });
    return { substance, raw, treated: warnIfAbove(treated, raw) };
  });
  return { letter, volume, pollutants };
}
