import { bytesToHex } from '@noble/hashes/utils.js';
import { Dexie, type Table } from 'dexie';
import type { Summary } from '../../engine/aggregate/summary';
import type { Raw } from '../../engine/calc/raw';
import type { Declaration } from '../../engine/records/declarations';
import type { SourceRecord, OriginOverrides, Project, Roster, Subject } from '../../engine/records/entities';
import type { Note } from '../../engine/records/note';
import {
  ENTITY_KINDS,
  type EntityBodies,
  DATABASE_VERSION,
  type EntityKind,
  type Revision,
} from '../../engine/records/revision';
import type { StoredPack } from '../../engine/reference/pack';
import type { HashedRows } from '../../files/backup/contents';
import { upgradeToVersion2 } from './migrations';

/** The current state of an entity. */
export interface EntityRow<Body> {
  readonly id: string;
  readonly body: Body;
  /** Counts this browser's writes, so that a window can detect another's write since it read the row. */
  readonly version: number;
  /** The ids of the revisions that hold this body, or that its draft started from. */
  readonly heads: readonly string[];
  /** The log's other heads, whose content differs. While there are any, the entity is in conflict. */
  readonly rivals?: readonly string[];
  /** Whether the body has changed since its last revision. */
  readonly isDraft: boolean;
  /** The revision id reserved for this state of a draft, so that a backup can use it when the disk is full. */
  readonly sealAs?: string;
  readonly isDeleted: boolean;
  /** Set on a note that came with a merge, until the user has read it. */
  readonly isUnread?: boolean;
  /** By this computer's clock. They order lists, and `createdAt` distinguishes a re-created row with the same id. */
  readonly createdAt: number;
  readonly updatedAt: number;
}

/** An import or a merge, kept so that it can be undone. It never leaves this computer. */
export interface Batch {
  readonly id: string;
  readonly kind: 'import' | 'merge';
  /** The names of its files. */
  readonly title: string;
  readonly projectId: string;
  readonly time: number;
  /** How many records it added or changed. */
  readonly records: number;
  /** Whether it moved anything between projects. */
  readonly hasRefiled: boolean;
  /** The earlier batches whose contents it repeats or continues. They cannot be undone before it is. */
  readonly restsOn: readonly string[];
  /** Where a merge put each of its file's projects, so that later files follow. */
  readonly routes?: readonly MergeRoute[];
}

/** Whose year and project-wide overrides apply to a file's records: each side's own, the file's, or the local. */
export type SettingsChoice = 'each' | 'file' | 'here';

export interface MergeRoute {
  readonly source: string;
  readonly target: string;
  /** The two projects' years, and a hash of the sender's settings. The user is asked again once they change. */
  readonly years: string;
  readonly mark: string;
  readonly choice?: SettingsChoice;
}

/** The contents of the batch with this id. Stored apart, since deserializing it would block a list of batches. */
export interface BatchContents {
  readonly id: string;
  readonly revisions: readonly string[];
  /** The entities that it moved between projects, each with its heads at the time. */
  readonly refiled: readonly (ProjectMove & { readonly heads: readonly string[] })[];
  /** The deletion revisions of the records already in the bin. Database version 1 did not store them. */
  readonly binned?: readonly string[];
}

/** A record's or a roster's move between projects. It is local to this computer, and creates no revision. */
export interface ProjectMove {
  readonly kind: EntityKind;
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** What a record keeps of another project's overrides, before and after. These may change without a move. */
  readonly originBefore?: OriginOverrides;
  readonly originAfter?: OriginOverrides;
}

export interface KeyedSummary extends Summary {
  /** Identifies everything that it was computed from: see `summaryKey`. */
  readonly key: string;
}

/** A part of a project's cached summaries. It is disposable. */
interface SummaryBlock {
  readonly key: string;
  readonly summaries: readonly KeyedSummary[];
}

/** Imported hourly rows. They never change, and are never deleted, since a revision may refer to them. */
export interface Readings {
  readonly hash: string;
  readonly rows: readonly Raw[];
}

/** Marks entities whose latest state is in no backup. */
export interface ChangeMark {
  /** An entity's key, or a unique key for a bulk mark, which lists its `entities`. */
  readonly key: string;
  /** Random, so that a backup does not clear the mark of a change made while it was being written. */
  readonly stamp: string;
  readonly entities?: readonly string[];
}

export interface Setting {
  readonly key:
    | 'author'
    | 'project'
    | 'hourlyLayouts'
    | 'annex'
    | 'factoryAnnex'
    | 'layout'
    | 'factoryLayout'
    | 'summaryAnnex'
    | 'figureFormat'
    | 'handout'
    | 'handoutReceipt';
  readonly value: string;
}

/** A learner's progress on an example or an exercise. It is local, and no part of the log. */
export interface TrainingProgress {
  readonly id: string;
  readonly state: Raw;
}

class Database extends Dexie {
  declare project: Table<EntityRow<Project>, string>;
  declare subject: Table<EntityRow<Subject>, string>;
  declare record: Table<EntityRow<SourceRecord>, string>;
  declare pack: Table<EntityRow<StoredPack>, string>;
  declare note: Table<EntityRow<Note>, string>;
  declare roster: Table<EntityRow<Roster>, string>;
  declare declaration: Table<EntityRow<Declaration>, string>;
  declare batches: Table<Batch, string>;
  declare brought: Table<BatchContents, string>;
  declare revisions: Table<Revision, string>;
  /** Hourly readings, and packs' rows. */
  declare readings: Table<HashedRows, string>;
  declare summaries: Table<SummaryBlock, string>;
  declare progress: Table<TrainingProgress, string>;
  declare settings: Table<Setting, string>;
  declare unbacked: Table<ChangeMark, string>;
  /** Two rows: `last` (see `last-backup.ts`) and `folder` (see `folder.ts`). */
  declare backups: Table<{ readonly key: string }, string>;

  /** Set once a newer build has upgraded the database, before this window opened it or since. */
  isTakenOver = false;

  constructor() {
    // Strict durability: 已保存 must still be true after a power cut.
    super('chanpaiwu', { chromeTransactionDurability: 'strict', cache: 'disabled' });
    this.version(DATABASE_VERSION)
      .stores({
        // Only a row in conflict has `rivals`, so those indexes cost nothing.
        project: 'id, rivals',
        subject: 'id, body.name, rivals',
        // Dexie answers a query on `body.projectId` from the first index that starts with it.
        record: 'id, body.subjectId, [body.projectId+id], [body.projectId+body.method], *body.joined, rivals',
        pack: 'id, rivals',
        note: 'id, body.recordId, rivals',
        roster: 'id, body.projectId, rivals',
        declaration: 'id, body.recordId, rivals',
        batches: 'id',
        brought: 'id',
        revisions: 'id, entity',
        readings: 'hash',
        summaries: 'key',
        progress: 'id',
        settings: 'key',
        unbacked: 'key',
        backups: 'key',
      })
      .upgrade(upgradeToVersion2);
    // A newer build is upgrading in another window. Dexie would reopen at our next save, and write to its database.
    this.on('versionchange', ({ newVersion }) => {
      this.isTakenOver = newVersion !== null;
      this.close({ disableAutoOpen: this.isTakenOver });
      return false;
    });
  }
}

export const database = new Database();

export const entityTable = <K extends EntityKind>(kind: K): Table<EntityRow<EntityBodies[K]>, string> =>
  database.table(kind);
export const projectRecords = (id: string) => database.record.where('body.projectId').equals(id);
export const subjectRecords = (id: string) => database.record.where('body.subjectId').equals(id);

export const isLive = ({ isDeleted }: { readonly isDeleted: boolean }) => !isDeleted;
export const compareIds = (a: { readonly id: string }, b: { readonly id: string }) => (a.id < b.id ? -1 : 1);
export const byCreation = (a: EntityRow<unknown>, b: EntityRow<unknown>) => a.createdAt - b.createdAt;

/**
 * Every transaction starts here. Dexie follows one through native `await`s only if its outermost function is `async`:
 * otherwise later steps may run outside it, and a failure would leave half a change.
 */
export function transact<T>(mode: 'r' | 'rw', stores: readonly string[], steps: () => Promise<T>): Promise<T> {
  return database.transaction(mode, stores, async () => steps());
}

const WRITE_STORES = [...ENTITY_KINDS, 'revisions', 'readings', 'batches', 'brought', 'settings', 'unbacked'];

/** Runs `change` as one transaction over all user data. It has committed when the promise resolves. */
export function write<T>(change: () => Promise<T>): Promise<T> {
  return transact('rw', WRITE_STORES, change);
}

export type Availability = 'ready' | 'unavailable' | 'newer';

/**
 * Reads the database as it is on disk, whatever its version, in one transaction. Opened with our schema, Dexie would
 * patch a newer one to match it. Undefined if there is none.
 */
export async function readRawDatabase<T>(query: (connection: Dexie) => Promise<T> | T): Promise<T | undefined> {
  if (!(await Dexie.exists(database.name))) return undefined;
  const connection = await new Dexie(database.name).open();
  try {
    return await (connection.tables.length > 0
      ? connection.transaction('r', connection.tables, async () => query(connection))
      : query(connection));
  } finally {
    connection.close();
  }
}

/** The version on disk, or 0. It starts no transaction, which would wait for another window's import. */
async function storedVersion(): Promise<number> {
  if (!(await Dexie.exists(database.name))) return 0;
  const connection = await new Dexie(database.name).open();
  connection.close();
  return Math.floor(connection.verno);
}

export async function openDatabase(): Promise<Availability> {
  try {
    if ((await storedVersion()) > DATABASE_VERSION) {
      database.isTakenOver = true;
      database.close({ disableAutoOpen: true });
      return 'newer';
    }
    await database.open();
    database.isTakenOver = false;
    return 'ready';
  } catch {
    return 'unavailable';
  }
}

/** 128 random bits. `randomUUID` needs a newer browser, and a secure context. */
export function newId(): string {
  return bytesToHex(crypto.getRandomValues(new Uint8Array(16)));
}
