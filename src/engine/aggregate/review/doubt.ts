export const DOUBT_LABELS = {
  duplicate: '疑似重复',
  outlier: '与同类相差大',
  change: '比上年变化大',
  site: '无法汇总',
} as const;

export type DoubtKind = keyof typeof DOUBT_LABELS;

/** What a record's own working cannot show, and a comparison with others does. It is never stored. */
export interface Doubt {
  readonly kind: DoubtKind;
  /** Written only when it is shown: a large project may have a doubt for every other record. */
  readonly describe: () => string;
  /** The input to look at first. */
  readonly path?: string;
}

/** Takes down a doubt about the record with this id. */
export type Raise = (id: string, doubt: Doubt) => void;
