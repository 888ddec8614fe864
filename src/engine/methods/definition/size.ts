import type { Scope } from '../../calc/inputs/scope';

/** An input that says how large a unit is. */
export interface Size {
  readonly key: string;
  readonly label: string;
  /** Unset where each record has its own. */
  readonly unit?: string;
  /** Set if it may be given for a day: the keys of that figure and of the days, and whether the record does so. */
  readonly daily?: { readonly key: string; readonly days: string; readonly when: (at: Scope) => boolean };
}

/** One size for each of another, or each result for each of a size. */
export interface Ratio {
  /** Unset for the results. */
  readonly of?: string;
  readonly per: string;
  /** What it is called, or what stands before a result's name. */
  readonly label: string;
  /** The unit of a quotient of two sizes. */
  readonly unit?: string;
  /** How many times the peers' median, or how small a part of it, a figure must be at least to count as far. */
  readonly factor: number;
}

/** How lists show a unit's size, and how the review compares it with its peers and with the year before. */
export interface SizeMeasure {
  readonly sizes: readonly Size[];
  readonly ratios: readonly Ratio[];
  /** The answers that peers have in common. */
  readonly alike?: readonly string[];
  /** Set if the size and those answers are each stage's: the size is then the stages' sum. */
  readonly isByStage?: boolean;
}

export const NO_SIZE: SizeMeasure = { sizes: [], ratios: [] };

/** Coefficients and treatments differ among honest units by this much and more. A slip of a digit is well beyond it. */
export const LOAD_FACTOR = 3;

/** Compares each result for each unit of one size. */
export const loadsPer = (size: Size, label: string, alike?: readonly string[]): SizeMeasure => ({
  sizes: [size],
  ratios: [{ per: size.key, label, factor: LOAD_FACTOR }],
  alike,
});

export const perPopulation = (label: string) => loadsPer({ key: 'population', label, unit: '万人' }, '每万人的');

export const perSewageTreated = (unit: string) =>
  loadsPer({ key: 'treated', label: '污水实际处理量', unit }, `每${unit}污水的`, ['plantType']);
