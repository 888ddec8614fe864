// A stored shape: renaming a property changes the format.

/**
 * A remark on a record, or a reply to one. It is a separate entity, so that writing one changes nothing that the
 * enumerator entered. It is never edited, so that it cannot come into conflict.
 */
export interface Note {
  readonly recordId: string;
  readonly author: string;
  readonly text: string;
  /** Set on the reply that marks its remark as dealt with. */
  readonly isSettled: boolean;
  /** The id of the remark that it replies to. */
  readonly replyTo?: string;
  /** One more than that of any note on the record that its author could see. It orders them without a clock. */
  readonly order?: number;
  /** By its author's clock. */
  readonly time?: number;
  /** Set if it is a 变化原因. */
  readonly explains?: Explained;
}

/** What a reason was given for. It holds only while the record has these figures. */
export interface Explained {
  /** A hash of the record's amounts and results. */
  readonly figures: string;
  /** The `Anomaly.basis` of each doubt. */
  readonly doubts: readonly string[];
}
