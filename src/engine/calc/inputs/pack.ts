/** A table of coefficients that a user has added. */
export interface Pack {
  readonly name: string;
  readonly version: string;
  /** Where its figures are from. */
  readonly source: string;
  readonly kind: string;
  /** Text, in the columns of its kind's layout, with every merged cell written out. */
  readonly rows: readonly (readonly string[])[];
}
