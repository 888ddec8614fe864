import type { Pack } from '../../../engine/calc/inputs/pack';
import type { Raw } from '../../../engine/calc/raw';
import type { Difference } from '../../../engine/records/differences';
import type {
  RecordContext,
  Project,
  RowAnswers,
  RowContext,
  ImportSource,
  Subject,
} from '../../../engine/records/entities';

/** One subject's rows of a table, as they were read. */
export interface IncomingRow {
  readonly method: string;
  readonly subject: Subject;
  readonly outlet: string;
  readonly input: Raw;
  readonly source: ImportSource;
  readonly rowContext?: RowContext;
  /** The user's decisions about it. */
  readonly answers?: RowAnswers;
  /** The waiting record that holds it, if it is being planned again. */
  readonly waitingRecord?: ExistingRecord;
}

/** A record's input as one of its revisions had it. */
export interface InputVersion {
  readonly input: Raw;
  /** Set if an import made it. */
  readonly file?: string;
}

export interface ExistingRecord {
  readonly id: string;
  readonly context: RecordContext;
  /** Oldest first. Without it, a correction made in the app looks like an imported figure. */
  readonly history?: readonly InputVersion[];
  /** Its subject before each correction. A table may still list it that way. */
  readonly formerSubjects?: readonly Subject[];
}

export interface ImportTarget {
  readonly projectId: string;
  readonly project: Project;
  /** Its live records, oldest first. */
  readonly existing: readonly ExistingRecord[];
  /** The keys of the rows that once waited, and have been settled. */
  readonly decided?: ReadonlySet<string>;
  readonly newId: () => string;
  /** The user's packs, from which a herd without coefficients takes them. */
  readonly packs?: readonly Pack[];
}

/** What an import does with a row. */
export type RowOutcome =
  | 'new'
  | 'changed'
  | 'same'
  /** It would rename a record that is finalised or in conflict, or was decided to go into one. */
  | 'locked'
  /** Another row is identical, or has the values that this one leaves blank. */
  | 'repeated'
  /** It adds to the record that another row of this import makes. */
  | 'merged'
  /** It is stored as a record that counts in no total until the user decides. */
  | 'waiting'
  /** An earlier import stored it as waiting. */
  | 'stillWaiting'
  /** It would wait, but the user has decided about this very row before. */
  | 'decided'
  /** Its waiting record goes to the bin. */
  | 'settled';

/** What a row does to one record. A row has two if it changes one record and waits, or stops waiting, as another. */
export interface PlannedRow<T> extends Pick<ExistingRecord, 'id' | 'context'> {
  readonly row: T;
  readonly outcome: RowOutcome;
  readonly differences: readonly Difference[];
  /** An earlier row for the same record. */
  readonly twin?: T;
  /** The paths, in the row, of the cells that were not taken because they cannot be read. */
  readonly unread?: readonly string[];
  /** The paths of the cells that were corrected in the app since this file was last imported. */
  readonly corrected?: readonly string[];
}
