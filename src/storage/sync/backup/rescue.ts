import type { Dexie } from 'dexie';
import { getOwn, textOf } from '../../../engine/calc/raw';
import type { ValidationError } from '../../../engine/calc/text';
import { isSame } from '../../../engine/records/canonical';
import type { RecordContext } from '../../../engine/records/entities';
import { keyOf } from '../../../engine/records/revision';
import { readingsHashOf } from '../../../files/backup/contents';
import { writeBackup } from '../../../files/backup/write';
import { newId, peek, type Revision } from '../../db/database';
import { filedAs } from '../../log/heads';
import { idsOf, KINDS, type Part } from '../../records/dossiers';
import { contentsOf } from './make';
import { type Snapshot, snapshotOf } from './snapshot';

async function readAround(from: Dexie, ids: Readonly<Record<Part, string>>) {
  const revisions: unknown[] = await from.table('revisions').where('entity').anyOf(Object.values(ids)).toArray();
  const rows = await Promise.all(KINDS.map((kind) => from.table<unknown>(kind).get(ids[kind])));
  const bodies = [...revisions, ...rows].map((each) => getOwn(each, 'body'));
  const hashes = new Set(bodies.map((body) => textOf(getOwn(getOwn(body, 'hourly'), 'hash'))));
  const dump = new Map<string, readonly unknown[]>([
    ...KINDS.map((kind, index) => [kind, rows[index] ? [rows[index]] : []] as const),
    ['revisions', revisions],
    ['settings', await from.table('settings').toArray()],
  ]);
  return { dump, readings: await from.table<unknown>('readings').bulkGet([...hashes]) };
}

/** One part's stored history, and what is on screen as a revision of it. */
function withScreen(
  stored: Snapshot,
  kind: Part,
  entity: string,
  screen: RecordContext,
  seen: readonly RecordContext[],
) {
  const key = keyOf(kind, entity);
  const row = stored.rows.get(key);
  const log = (row ? (stored.logs.get(key) ?? []) : []).map((each) => ({
    ...each,
    body: each.body && filedAs(each.body, screen.record),
  }));
  const wasSeen = (body: unknown) => seen.some((each) => isSame(each[kind], body));
  const isUntouched = seen.every((each) => isSame(each[kind], screen[kind]));
  if (row && (isSame(row.body, screen[kind]) || (isUntouched && kind !== 'record'))) return log;
  // If another window has saved since, this must stand beside its work, and not in place of it.
  const parents =
    row && wasSeen(row.body)
      ? row.heads
      : log
          .filter(({ body }) => wasSeen(body))
          .slice(0, 1)
          .map(({ id }) => id);
  return [...log, { id: newId(), kind, entity, parents, author: stored.author, time: Date.now(), body: screen[kind] }];
}

/**
 * A backup of a record that could not be saved. It writes nothing, and needs no database. `seen` is the record as it
 * was last saved, and each state of it since.
 */
export async function rescueFile(
  id: string,
  screen: RecordContext,
  seen: readonly RecordContext[],
): Promise<Uint8Array<ArrayBuffer> | ValidationError> {
  const ids = idsOf(id, screen);
  const around = await peek((from) => readAround(from, ids)).catch(() => undefined);
  const stored = snapshotOf(around?.dump ?? new Map());
  const revisions: Revision[] = KINDS.flatMap((kind) => withScreen(stored, kind, ids[kind], screen, seen));
  const hash = readingsHashOf({ body: screen.record });
  const others = (around?.readings ?? []).filter((each) => !screen.readings || getOwn(each, 'hash') !== hash);
  return writeBackup(contentsOf(stored, revisions, [...others, screen.readings && { hash, rows: screen.readings }]));
}
