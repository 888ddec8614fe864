export const ANOMALY_LABELS = {
  duplicate: '疑似重复',
  outlier: '与同类相差大',
  change: '比上年变化大',
  site: '无法汇总',
  declared: '填报值审核',
} as const;

export type AnomalyKind = keyof typeof ANOMALY_LABELS;

/** A doubt that comes from comparing a record with others. It counts as a warning, and is never stored. */
export interface Anomaly {
  readonly kind: AnomalyKind;
  /** Lazy, because a large project may have an anomaly for every second record. */
  readonly describe: () => string;
  /** The input to look at first. */
  readonly path?: string;
  /** For the 退回清单: what it is about and what was typed there, if that is no input of the record. */
  readonly field?: { readonly item: string; readonly typed: string };
  /** Set if a recorded reason can settle it. Identifies what the record's figures were compared with. */
  readonly basis?: () => string;
}

/** Anomalies by record id. */
export type AnomaliesById = ReadonlyMap<string, readonly Anomaly[]>;

/** Reports an anomaly in the record with this id. */
export type ReportAnomaly = (id: string, anomaly: Anomaly) => void;
