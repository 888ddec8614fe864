import type { Scope } from '../../calc/inputs/scope';

/** An input that says how large a subject is. */
export interface Size {
  readonly key: string;
  readonly label: string;
  /** Unset where each record has its own. */
  readonly unit?: string;
  /** Set if it may be given for a day: the keys of that figure and of the days, and whether the record does so. */
  readonly daily?: { readonly key: string; readonly days: string; readonly when: (scope: Scope) => boolean };
}

/** A quotient that the review compares: one size over another, or each result over a size. */
export interface Ratio {
  /** A size's key. Unset if the numerators are the results. */
  readonly numerator?: string;
  readonly denominator: string;
  /** The ratio's label, or the prefix of each result's label. */
  readonly label: string;
  /** The unit of a quotient of two sizes. */
  readonly unit?: string;
  /** A figure is an outlier if it is at least this many times above or below the peers' median. */
  readonly factor: number;
}

/** How lists show a subject's size, and how the review compares it with its peers and with the year before. */
export interface SizeMeasure {
  readonly sizes: readonly Size[];
  readonly ratios: readonly Ratio[];
  /** The answers that peers have in common. */
  readonly peerKeys?: readonly string[];
  /** Set if the size and those answers are each stage's: the size is then the stages' sum. */
  readonly isByStage?: boolean;
  /** What else peers' stages have in common. Undefined for a stage whose results do not follow from its size. */
  readonly variantOf?: (stage: Scope) => string | undefined;
}

export const NO_SIZE: SizeMeasure = { sizes: [], ratios: [] };

/** Correct records differ by this factor through coefficients and treatment. A misplaced digit is well beyond it. */
export const LOAD_FACTOR = 3;

/** Compares each result per unit of one size. */
export const loadsPer = (size: Size, label: string, peerKeys?: readonly string[]): SizeMeasure => ({
  sizes: [size],
  ratios: [{ denominator: size.key, label, factor: LOAD_FACTOR }],
  peerKeys,
});

export const perPopulation = (label: string) => loadsPer({ key: 'population', label, unit: '万人' }, '每万人的');

export const perSewageTreated = (unit: string) =>
  loadsPer({ key: 'treated', label: '污水实际处理量', unit }, `每${unit}污水的`, ['plantType']);
