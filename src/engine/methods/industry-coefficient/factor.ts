import type { Finding } from '../../calc/finding';
import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import type { Section } from '../../calc/working';
import type { Basis } from '../../reference/coefficient-unit';

/** A stage's headings in the working, in the order of the manual's section 3. */
export interface StageSections {
  readonly coefficients: Section;
  readonly generation: Section;
  readonly removal: Section;
  readonly discharge: Section;
}

/** The coefficients of one substance in one stage: a row of the table, or a line of the user's own. */
export interface Factor {
  readonly substance: Substance;
  readonly basis: Basis;
  readonly coefficient: Quantity;
  /** None where nothing is treated. */
  readonly efficiency?: Quantity;
  readonly dischargeCoefficient?: Quantity;
  /** A line's own k. */
  readonly k?: Quantity;
  /** Tells apart several lines for one substance. */
  readonly part?: { readonly key: string; readonly label: string };
  /** Why the substance's medium is unknown, if it is. */
  readonly mediumFault?: readonly Finding[];
}

export interface Factors {
  readonly factors: readonly Factor[];
  /** Set if there may be more, of substances that cannot be told yet. Then no total is known. */
  readonly unseen: readonly Finding[];
}
