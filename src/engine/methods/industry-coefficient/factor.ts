import type { Finding } from '../../calc/finding';
import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, NORMAL_CUBIC_METRE, type Unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import type { Basis } from '../../reference/coefficient-unit';
import type { Stage } from './inputs';
import type { FindUsage } from './line-substances';

/** A stage's inputs, and its sections of the working in the order of the manual's section 3. */
export interface StageContext {
  readonly work: Working;
  readonly stage: Stage;
  readonly sections: Readonly<Record<'coefficients' | 'generation' | 'removal' | 'discharge', Section>>;
  readonly findUsage: FindUsage;
}

/** The coefficients of one substance in one stage: a row of a table or a pack, or a line of the user's own. */
export interface EmissionFactor {
  readonly substance: Substance;
  /** Which of the stage's amounts is M. */
  readonly basis: Basis;
  /** 产污系数 P_产. */
  readonly coefficient: Quantity;
  /** 平均去除效率 η_T. Unset where nothing is treated. */
  readonly efficiency?: Quantity;
  /** 排污系数, which some manuals give in place of η_T. */
  readonly dischargeCoefficient?: Quantity;
  /** Its own k_T, in place of the stage's. */
  readonly k?: Quantity;
  /** Tells apart several lines for one substance. */
  readonly part?: { readonly key: string; readonly label: string };
  /** Why the substance's medium is unknown, if it is. */
  readonly mediumErrors?: readonly Finding[];
}

export interface StageFactors {
  readonly factors: readonly EmissionFactor[];
  /** Errors that may hide further factors, of any substance. While there is one, no total is known. */
  readonly blockers: readonly Finding[];
}

/** A coefficient's unit: `measure`, or the substance's usual one if that is unknown, per unit of the stage's amount. */
export function factorUnit(measure: Unit | undefined, { key }: Substance, amount: Quantity, label = ''): Unit {
  return (measure ?? (key === 'flueGas' ? NORMAL_CUBIC_METRE : KILOGRAM)).over(amount.unit).labelled(label);
}
