import type { Dexie } from 'dexie';
import { z } from 'zod';
import { hashOf } from '../../../engine/calc/hash';
import { getOwn, textOf } from '../../../engine/calc/raw';
import { findHeads, findLastEdits } from '../../../engine/records/ancestry';
import type { Project } from '../../../engine/records/entities';
import {
  ENTITY_KINDS,
  type EntityBody,
  readId,
  entityKey,
  type EntityKind,
  type Revision,
} from '../../../engine/records/revision';
import { type BackupContents, groupByEntity, hasCycle, projectIdOfLog } from '../../../files/backup/contents';
import { idSchema, isBody, isRevision } from '../../../files/backup/schemas';
import { byCreation, type EntityRow } from '../../db/database';
import { withFiling, withProjectId, type Filing, getFiling } from '../../log/heads';

// The database as one log. Every row is validated: it may be damaged, or written by a later version.

const rowSchema = z.object({
  id: idSchema,
  version: z.number(),
  heads: z.array(idSchema),
  rivals: z.array(idSchema).optional(),
  sealAs: idSchema.optional(),
  isDraft: z.boolean(),
  isDeleted: z.boolean(),
  createdAt: z.number(),
  updatedAt: z.number(),
});

export const isRow = (kind: EntityKind, value: unknown): value is EntityRow<EntityBody> =>
  rowSchema.safeParse(value).success && isBody(kind, getOwn(value, 'body'));

/** Rows by store name. */
export type Dump = ReadonlyMap<string, readonly unknown[]>;

export const LOG_STORES: readonly string[] = [...ENTITY_KINDS, 'revisions', 'settings'];

/** Call it within a transaction. It leaves out the stores that are not there. */
export async function dumpStores(from: Dexie, stores: readonly string[] = LOG_STORES): Promise<Dump> {
  const tables = from.tables.filter(({ name }) => stores.includes(name));
  return new Map(await Promise.all(tables.map(async (table) => [table.name, await table.toArray()] as const)));
}

export interface Snapshot {
  readonly author: string;
  /** By entity key, the oldest entity first. A draft appears as the revision that it will become. */
  readonly logs: ReadonlyMap<string, readonly Revision[]>;
  /** The intact rows, by the same keys, each with its heads in `logs`. */
  readonly rows: ReadonlyMap<string, EntityRow<EntityBody>>;
  readonly damaged: BackupContents['stored'];
}

/** The revisions that a log needs in order to match its row: one for a draft, or a bridge over damage. */
function missingRevisions(
  kind: EntityKind,
  row: EntityRow<EntityBody>,
  log: readonly Revision[],
  author: string,
): Revision[] {
  const create = (parents: readonly string[], body: EntityBody | null, reservedId?: string): Revision => {
    const name = reservedId ?? hashOf([kind, row.id, parents, body && withProjectId(body, '')]).slice(0, 32);
    return { id: name, kind, entity: row.id, parents, author, time: row.updatedAt, body };
  };
  const heads = findHeads(log).flatMap((head) => (row.rivals?.includes(head.id) ? [] : head.id));
  const parents = [...new Set([...row.heads, ...heads])];
  const isConsistent = parents.length === heads.length && heads.length === row.heads.length;
  const isUnused = !log.some((each) => each.id === row.sealAs);
  if (isConsistent && row.isDraft)
    return [create(parents, row.isDeleted ? null : row.body, isUnused ? row.sealAs : undefined)];
  if (isConsistent && log.some(({ body }) => body)) return [];
  const bridge = create(parents, row.body);
  return row.isDeleted ? [bridge, create([bridge.id], null)] : [bridge];
}

const RECOVERED_PROJECT: Project = { name: '找回的记录', year: '', region: '', overrides: {} };

export function toSnapshot(dump: Dump): Snapshot {
  const damaged: BackupContents['stored'][number][] = [];
  const intact = <T>(store: string, isIntact: (row: unknown) => row is T): T[] =>
    (dump.get(store) ?? []).filter((row): row is T => isIntact(row) || (damaged.push({ store, row }), false));
  const authorRow = dump.get('settings')?.find((setting) => getOwn(setting, 'key') === 'author');
  const author = textOf(getOwn(authorRow, 'value'));
  const found = groupByEntity(intact('revisions', isRevision));
  const ids = new Set([...found.values()].flatMap((log) => log.map((each) => each.id)));
  const logs = new Map<string, readonly Revision[]>();
  const rows = new Map<string, EntityRow<EntityBody>>();

  const usable = (key: string): readonly Revision[] => {
    const log = found.get(key) ?? [];
    found.delete(key);
    if (log.length === 0 || (!hasCycle(log) && log.some(({ body }) => body))) return log;
    for (const row of log) damaged.push({ store: 'revisions', row });
    return [];
  };
  const addLog = (key: string, log: readonly Revision[], filing: Filing) => {
    const refiled = (each: Revision) => (each.body ? { ...each, body: withFiling(each.body, filing) } : each);
    if (log.length > 0) logs.set(key, filing.projectId ? log.map(refiled) : log);
  };

  for (const kind of ENTITY_KINDS) {
    const stored = intact(kind, (row): row is EntityRow<EntityBody> => isRow(kind, row));
    for (const row of stored.sort(byCreation)) {
      const key = entityKey(kind, row.id);
      const log = usable(key);
      const missing = missingRevisions(kind, row, log, author).filter((each) => !ids.has(each.id));
      const head = missing[missing.length - 1];
      rows.set(key, head ? { ...row, heads: [head.id] } : row);
      addLog(key, [...log, ...missing], getFiling(row.body));
    }
  }
  // An entity whose row is damaged or gone is rebuilt from its log.
  const filings = new Map(
    damaged.map(({ store, row }) => [
      `${store} ${textOf(getOwn(row, 'id'))}`,
      readId(getOwn(row, 'body'), 'projectId'),
    ]),
  );
  for (const key of found.keys()) {
    const log = usable(key);
    const filed = filings.get(key) ?? '';
    const { originOverrides } = getFiling(findLastEdits(log)[0]?.body);
    addLog(key, log, {
      projectId: logs.has(entityKey('project', filed)) ? filed : projectIdOfLog(log),
      originOverrides,
    });
  }
  // Records whose project is gone would belong to nothing.
  for (const entity of new Set([...logs.values()].map(projectIdOfLog))) {
    const key = entityKey('project', entity);
    if (!entity || logs.has(key)) continue;
    const name = hashOf(key).slice(0, 32);
    logs.set(key, [{ id: name, kind: 'project', entity, parents: [], author: '', time: 0, body: RECOVERED_PROJECT }]);
  }
  return { author, logs, rows, damaged };
}
