import { Dexie, type Table } from 'dexie';
import type { Raw } from '../engine/core/raw';
import type { Pack } from '../engine/packs/pack';
import type { State } from '../engine/records/assess';
import type { Accounting, Project, Subject } from '../engine/records/entities';

/** Raise it only with a tested migration: what users stored with a release must open in every later one. */
export const DATABASE_VERSION = 1;

export interface Bodies {
  readonly project: Project;
  readonly subject: Subject;
  readonly record: Accounting;
  readonly pack: Pack;
}

export type Kind = keyof Bodies;

/** An entity as it stands now. */
export interface Row<Body> {
  readonly id: string;
  readonly body: Body;
  /** Counts this browser's writes, so that a window can tell that another has written since it read. */
  readonly version: number;
  /** The revisions that the body is, or that its draft started from. */
  readonly heads: readonly string[];
  /** Whether the body has changed since its last revision. */
  readonly isDraft: boolean;
  readonly isDeleted: boolean;
  /** By this computer's clock. They order lists, and decide nothing. */
  readonly createdAt: number;
  readonly updatedAt: number;
}

/** An immutable entry of the log that all entities share. */
export interface Revision {
  readonly id: string;
  readonly kind: Kind;
  readonly entity: string;
  readonly parents: readonly string[];
  readonly author: string;
  readonly time: number;
  /** Null for a deletion. */
  readonly body: Bodies[Kind] | null;
}

/** What a list needs of a record's working. It can be thrown away. */
export interface Summary {
  readonly id: string;
  readonly projectId: string;
  /** The engine and the versions that it was worked from. */
  readonly key: string;
  readonly topicId: string;
  readonly state: State;
  /** Its first error or warning. */
  readonly message: string;
}

/** Imported hourly rows. They never change, and are never deleted, since a revision may refer to them. */
export interface Readings {
  readonly hash: string;
  readonly rows: readonly Raw[];
}

export interface Setting {
  readonly key: 'author' | 'project';
  readonly value: string;
}

/** How far a learner has got with an example or an exercise. It is hers alone, and no part of the log. */
export interface Progress {
  readonly id: string;
  readonly state: Raw;
}

class Database extends Dexie {
  declare project: Table<Row<Project>, string>;
  declare subject: Table<Row<Subject>, string>;
  declare record: Table<Row<Accounting>, string>;
  declare pack: Table<Row<Pack>, string>;
  declare revisions: Table<Revision, string>;
  declare readings: Table<Readings, string>;
  declare summaries: Table<Summary, string>;
  declare progress: Table<Progress, string>;
  declare settings: Table<Setting, string>;

  constructor() {
    // Strict durability: 已保存 must still be true after a power cut.
    super('chanpaiwu', { chromeTransactionDurability: 'strict', cache: 'disabled' });
    this.version(DATABASE_VERSION).stores({
      project: 'id',
      subject: 'id, body.name',
      record: 'id, body.projectId, body.subjectId, [body.projectId+body.method]',
      pack: 'id',
      revisions: 'id, entity',
      readings: 'hash',
      summaries: 'id, projectId',
      progress: 'id',
      settings: 'key',
    });
    // A newer build is upgrading in another window. Dexie would reopen at our next save, and write to its database.
    this.on('versionchange', ({ newVersion }) => {
      this.close({ disableAutoOpen: newVersion !== null });
      return false;
    });
  }
}

export const database = new Database();

export const tableOf = <K extends Kind>(kind: K): Table<Row<Bodies[K]>, string> => database.table(kind);

/** Runs `change` as one transaction over all that users own. It has committed when the promise resolves. */
export function write<T>(change: () => Promise<T>): Promise<T> {
  return database.transaction(
    'rw',
    ['project', 'subject', 'record', 'pack', 'revisions', 'readings', 'settings'],
    change,
  );
}

export type Availability = 'ready' | 'unavailable' | 'newer';

/** The version on disk, or 0. Opened with our schema, Dexie would patch a newer database to match it. */
async function storedVersion(): Promise<number> {
  if (!(await Dexie.exists(database.name))) return 0;
  const peek = await new Dexie(database.name).open();
  peek.close();
  return Math.floor(peek.verno);
}

export async function openDatabase(): Promise<Availability> {
  try {
    if ((await storedVersion()) > DATABASE_VERSION) {
      database.close({ disableAutoOpen: true });
      return 'newer';
    }
    await database.open();
    return 'ready';
  } catch {
    return 'unavailable';
  }
}

/** 128 random bits. `randomUUID` needs a newer browser, and a secure context. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
