import type { Raw } from '../../../engine/calc/raw';
import type { Difference } from '../../../engine/records/differences';
import type { RecordContext, Project, RowAnswers, RowContext, Source, Subject } from '../../../engine/records/entities';

/** One unit's rows of a table, as they were read. */
export interface Incoming {
  readonly method: string;
  readonly subject: Subject;
  readonly outlet: string;
  readonly input: Raw;
  readonly source: Source;
  readonly context?: RowContext;
  /** What the user has decided about it. */
  readonly answers?: RowAnswers;
  /** The record that it has been waiting as. */
  readonly held?: Existing;
}

/** A record's input as one of its revisions had it. */
export interface InputVersion {
  readonly input: Raw;
  /** Set if an import made it. */
  readonly file?: string;
}

export interface Existing {
  readonly id: string;
  readonly dossier: RecordContext;
  /** Oldest first. Without it, a correction made in the app cannot be told from an imported figure. */
  readonly history?: readonly InputVersion[];
  /** Its unit as it was before each correction. A table may still list it so. */
  readonly formerUnits?: readonly Subject[];
}

export interface ImportTarget {
  readonly projectId: string;
  readonly project: Project;
  /** Its records, but for the deleted, oldest first. */
  readonly existing: readonly Existing[];
  /** The keys of the rows that once waited, and have been settled. */
  readonly decided?: ReadonlySet<string>;
  readonly newId: () => string;
}

export type Fate =
  | 'new'
  | 'changed'
  | 'same'
  /** It would rename a record that is finalised or in conflict, or was decided to go into one. */
  | 'locked'
  /** Another row says the very same, or has the answers that this one leaves blank. */
  | 'repeated'
  /** It adds to the record that another row of this import makes. */
  | 'merged'
  /** It is stored as a record that counts in no total until the user decides. */
  | 'waiting'
  /** An earlier import stored it so. */
  | 'stillWaiting'
  /** It would wait, but the user has decided about this very row before. */
  | 'decided'
  /** Its waiting record goes to the bin. */
  | 'settled';

/** What a row does to one record. A row has two if it changes one record and waits, or ends its waiting, as another. */
export interface Planned<T> extends Pick<Existing, 'id' | 'dossier'> {
  readonly row: T;
  readonly fate: Fate;
  readonly differences: readonly Difference[];
  /** An earlier row for the same record. */
  readonly twin?: T;
  /** The paths, in the row, of the cells that were not taken because they cannot be read. */
  readonly unread?: readonly string[];
  /** The same for those that have been corrected in the app since this file gave them. */
  readonly corrected?: readonly string[];
}
