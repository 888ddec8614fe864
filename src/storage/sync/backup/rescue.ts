import type { Dexie } from 'dexie';
import { getOwn, textOf } from '../../../engine/calc/raw';
import { isSameJson } from '../../../engine/records/canonical';
import type { RecordContext } from '../../../engine/records/entities';
import { entityKey, type Revision } from '../../../engine/records/revision';
import { readingsHashOf } from '../../../files/backup/contents';
import { writeBackup } from '../../../files/backup/write';
import { readRawDatabase } from '../../db/database';
import { withFiling } from '../../log/heads';
import { createRevision } from '../../log/log';
import { getPartIds, CONTEXT_KINDS, type ContextPart } from '../../records/load';
import { toBackupContents } from './make';
import { type Snapshot, toSnapshot } from './snapshot';

async function readParts(from: Dexie, ids: Readonly<Record<ContextPart, string>>) {
  const revisions: unknown[] = await from.table('revisions').where('entity').anyOf(Object.values(ids)).toArray();
  const rows = await Promise.all(CONTEXT_KINDS.map((kind) => from.table<unknown>(kind).get(ids[kind])));
  const bodies = [...revisions, ...rows].map((each) => getOwn(each, 'body'));
  const hashes = new Set(bodies.map((body) => textOf(getOwn(getOwn(body, 'hourly'), 'hash'))));
  const dump = new Map<string, readonly unknown[]>([
    ...CONTEXT_KINDS.map((kind, index) => [kind, rows[index] ? [rows[index]] : []] as const),
    ['revisions', revisions],
    ['settings', await from.table('settings').toArray()],
  ]);
  return { dump, readings: await from.table<unknown>('readings').bulkGet([...hashes]) };
}

/** One part's stored history, and what is on screen as a revision of it. */
function withScreen(
  stored: Snapshot,
  kind: ContextPart,
  entity: string,
  screen: RecordContext,
  seen: readonly RecordContext[],
) {
  const key = entityKey(kind, entity);
  const row = stored.rows.get(key);
  const log = (row ? (stored.logs.get(key) ?? []) : []).map((each) => ({
    ...each,
    body: each.body && withFiling(each.body, screen.record),
  }));
  const wasSeen = (body: unknown) => seen.some((each) => isSameJson(each[kind], body));
  const isUntouched = seen.every((each) => isSameJson(each[kind], screen[kind]));
  if (row && (isSameJson(row.body, screen[kind]) || (isUntouched && kind !== 'record'))) return log;
  // If another window has saved since, this must conflict with its work, not replace it.
  const seenIds = log.filter(({ body }) => wasSeen(body)).map(({ id }) => id);
  const parents = row && wasSeen(row.body) ? row.heads : seenIds.slice(0, 1);
  return [...log, createRevision({ kind, entity, parents, author: stored.author, body: screen[kind] })];
}

/**
 * A backup of a record that could not be saved. It writes nothing, and needs no database. `seen` is the record as it
 * was last saved, and each state of it since.
 */
export async function rescueFile(id: string, screen: RecordContext, seen: readonly RecordContext[]) {
  const ids = getPartIds(id, screen);
  const parts = await readRawDatabase((from) => readParts(from, ids)).catch(() => undefined);
  const stored = toSnapshot(parts?.dump ?? new Map());
  const revisions: Revision[] = CONTEXT_KINDS.flatMap((kind) => withScreen(stored, kind, ids[kind], screen, seen));
  const hash = readingsHashOf({ body: screen.record });
  const others = (parts?.readings ?? []).filter((each) => !screen.readings || getOwn(each, 'hash') !== hash);
  const readings = [...others, screen.readings && { hash, rows: screen.readings }];
  return writeBackup(toBackupContents(stored, revisions, readings));
}
