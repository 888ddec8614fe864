import { bytesToHex } from '@noble/hashes/utils.js';
import { Dexie, type Table } from 'dexie';
import type { Summary } from '../../engine/aggregate/summary';
import type { Raw } from '../../engine/calc/raw';
import type { SourceRecord, Note, OriginOverrides, Project, Roster, Subject } from '../../engine/records/entities';
import { ALL_KINDS, type Bodies, DATABASE_VERSION, type Kind, type Revision } from '../../engine/records/revision';
import type { StoredPack } from '../../engine/reference/pack';
import type { HashedRows } from '../../files/backup/contents';
import { upgradeToVersion2 } from './migrations';

export { ALL_KINDS, type Bodies, DATABASE_VERSION, type Kind, type Revision };

/** An entity as it stands now. */
export interface Row<Body> {
  readonly id: string;
  readonly body: Body;
  /** Counts this browser's writes, so that a window can tell that another has written since it read. */
  readonly version: number;
  /** The revisions that the body is, or that its draft started from. */
  readonly heads: readonly string[];
  /** The log's other heads, which say something else. While there are any, it is in conflict. */
  readonly rivals?: readonly string[];
  /** Whether the body has changed since its last revision. */
  readonly isDraft: boolean;
  /** The id that this state of a draft will be sealed under, so that a file can name it when the disk takes no more. */
  readonly sealAs?: string;
  readonly isDeleted: boolean;
  /** Set on a note that came with a merge, until the user has read it. */
  readonly isUnread?: boolean;
  /** By this computer's clock. They order lists, and `createdAt` tells a row from an earlier one of its id. */
  readonly createdAt: number;
  readonly updatedAt: number;
}

/** An import or a merge, kept so that it can be undone. It stays on this computer. */
export interface Batch {
  readonly id: string;
  readonly kind: 'import' | 'merge';
  /** The files that it came from. */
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
  readonly routes?: readonly Route[];
}

/** Whose year and project-wide overrides a file's records go by: each side's own, the file's, or the receiver's. */
export type SettingsChoice = 'each' | 'file' | 'here';

export interface Route {
  readonly source: string;
  readonly target: string;
  /** The two projects' years, and a hash of the sender's settings. The user is asked again once they change. */
  readonly years: string;
  readonly mark: string;
  readonly choice?: SettingsChoice;
}

/** What the batch of this id brought. It is stored apart, since unpacking it would hold up a page that lists batches. */
export interface Brought {
  readonly id: string;
  readonly revisions: readonly string[];
  /** What it moved between projects, each with the heads that it left it with. */
  readonly refiled: readonly (Refiling & { readonly heads: readonly string[] })[];
  /** The deletions of the records that were in the bin before it. Version 1 did not note them. */
  readonly binned?: readonly string[];
}

/** A record's or a roster's move from one project to another. Filing is this computer's affair, and makes no revision. */
export interface Refiling {
  readonly kind: Kind;
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** What a record keeps of another project's overrides, before and after. These may change without a move. */
  readonly originBefore?: OriginOverrides;
  readonly originAfter?: OriginOverrides;
}

export interface KeyedSummary extends Summary {
  /** Stands for all that it was made from: see `summaryKey`. */
  readonly key: string;
}

/** Some of a project's summaries in the cache, which can be thrown away. */
interface SummaryBlock {
  readonly key: string;
  readonly summaries: readonly KeyedSummary[];
}

/** Imported hourly rows. They never change, and are never deleted, since a revision may refer to them. */
export interface Readings {
  readonly hash: string;
  readonly rows: readonly Raw[];
}

/** Says that no backup holds the latest state of some entities. */
export interface Mark {
  /** An entity's own key, or for many at once, a key that is never used twice. */
  readonly key: string;
  /** Random, so that a backup leaves the mark of a change that came while it was being written. */
  readonly stamp: string;
  readonly entities?: readonly string[];
}

/** What this computer remembers of its backups: `last` and `folder`. */
export interface Memo {
  readonly key: string;
}

export interface Setting {
  readonly key: 'author' | 'project' | 'hourlyLayouts';
  readonly value: string;
}

/** How far a learner has got with an example or an exercise. It is hers alone, and no part of the log. */
export interface Learning {
  readonly id: string;
  readonly state: Raw;
}

class Database extends Dexie {
  declare project: Table<Row<Project>, string>;
  declare subject: Table<Row<Subject>, string>;
  declare record: Table<Row<SourceRecord>, string>;
  declare pack: Table<Row<StoredPack>, string>;
  declare note: Table<Row<Note>, string>;
  declare roster: Table<Row<Roster>, string>;
  declare batches: Table<Batch, string>;
  declare brought: Table<Brought, string>;
  declare revisions: Table<Revision, string>;
  /** Hourly readings, and packs' rows. */
  declare readings: Table<HashedRows, string>;
  declare summaries: Table<SummaryBlock, string>;
  declare progress: Table<Learning, string>;
  declare settings: Table<Setting, string>;
  declare unbacked: Table<Mark, string>;
  declare backups: Table<Memo, string>;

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

export const tableOf = <K extends Kind>(kind: K): Table<Row<Bodies[K]>, string> => database.table(kind);

/**
 * Every transaction starts here. Dexie follows one through native `await`s only if its outermost function is `async`:
 * otherwise later steps may run outside it, and a failure would leave half a change.
 */
export function transact<T>(mode: 'r' | 'rw', stores: readonly string[], steps: () => Promise<T>): Promise<T> {
  return database.transaction(mode, stores, async () => steps());
}

const WRITTEN = [...ALL_KINDS, 'revisions', 'readings', 'batches', 'brought', 'settings', 'unbacked'];

/** Runs `change` as one transaction over all that users own. It has committed when the promise resolves. */
export function write<T>(change: () => Promise<T>): Promise<T> {
  return transact('rw', WRITTEN, change);
}

export type Availability = 'ready' | 'unavailable' | 'newer';

/**
 * Reads the database as it is on disk, whatever its version, in one transaction. Opened with our schema, Dexie would
 * patch a newer one to match it. Undefined if there is none.
 */
export async function peek<T>(query: (found: Dexie) => Promise<T> | T): Promise<T | undefined> {
  if (!(await Dexie.exists(database.name))) return undefined;
  const found = await new Dexie(database.name).open();
  try {
    return await (found.tables.length > 0
      ? found.transaction('r', found.tables, async () => query(found))
      : query(found));
  } finally {
    found.close();
  }
}

/** The version on disk, or 0. It starts no transaction, which would wait for another window's import. */
async function storedVersion(): Promise<number> {
  if (!(await Dexie.exists(database.name))) return 0;
  const found = await new Dexie(database.name).open();
  found.close();
  return Math.floor(found.verno);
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
