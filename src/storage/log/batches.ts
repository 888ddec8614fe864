import { groupBy } from '../../engine/calc/group-by';
import type { Progress } from '../../engine/calc/progress';
import { getOwn } from '../../engine/calc/raw';
import { keyOf } from '../../engine/records/revision';
import { isBody } from '../../files/backup/schemas';
import { inChunks, inTurn } from '../db/chunks';
import {
  ALL_KINDS,
  type Batch,
  type Bodies,
  type Brought,
  database,
  type Kind,
  newId,
  type Refiling,
  type Revision,
  type Row,
  tableOf,
  write,
} from '../db/database';
import { scan } from '../db/scan';
import { markMany } from '../db/unbacked';
import { filedAs, filedUnder, filingOf, logOf, resolveHeads } from './heads';
import { putRow, sealedRow } from './log';

// An import and a merge both add revisions to the log, in one transaction, and both can be undone.

export const CHUNK = 1000;

/** Makes a stored entity what its log now says, or removes it if that is nothing. */
export async function settle(
  kind: Kind,
  row: Row<Bodies[Kind]>,
  log: readonly Revision[],
  ours = row.heads,
): Promise<void> {
  const resolved = resolveHeads(log, ours);
  if (!resolved) return tableOf(kind).delete(row.id);
  const filing = filingOf(row.body);
  const body = filing.projectId ? filedAs(resolved.body, filing) : resolved.body;
  return putRow(kind, {
    ...row,
    ...resolved,
    body,
    isDraft: false,
    sealAs: undefined,
    version: row.version + 1,
    updatedAt: Date.now(),
  });
}

/** Files an entity under another project. Undefined if it is not where it was, or is damaged. */
export async function refile({ kind, id, from, to, originAfter }: Refiling): Promise<Row<Bodies[Kind]> | undefined> {
  const row = await sealedRow(kind, id);
  if (!row || !isBody(kind, row.body) || getOwn(row.body, 'projectId') !== from) return undefined;
  const moved = {
    ...row,
    body: filedAs(row.body, { projectId: to, originOverrides: originAfter }),
    version: row.version + 1,
  };
  await putRow(kind, moved);
  return moved;
}

type About = Pick<Batch, 'kind' | 'title' | 'projectId' | 'routes'>;

/** The batches that brought what these revisions repeat or continue. */
async function basesOf(revisions: readonly Revision[], repeated: readonly string[]): Promise<string[]> {
  const named = new Set([...repeated, ...revisions.flatMap(({ id, parents }) => [id, ...parents])]);
  const earlier = await database.brought.toArray();
  return earlier.filter((batch) => batch.revisions.some((id) => named.has(id))).map(({ id }) => id);
}

interface Options {
  /** The project here that takes the new records of one that the revisions name. */
  readonly projectFor?: (projectId: string) => string;
  /** Of a new entity's several heads, those to show. */
  readonly shown?: readonly string[];
  /** Set if a backup holds all that is new, as when one is restored. */
  readonly isBackedUp?: boolean;
  /** What is here already, and moves to the project that receives it. */
  readonly moves?: readonly Refiling[];
  /** The stored revisions that a table's unchanged rows say again. */
  readonly repeated?: readonly string[];
  readonly onProgress?: Progress;
}

/** Adds the revisions that the log lacks, all or none. Undefined if it had them all, and nothing moves. */
export function receive(
  about: About,
  revisions: readonly Revision[],
  { projectFor = (id) => id, shown, isBackedUp, moves = [], repeated = [], onProgress }: Options = {},
): Promise<Batch | undefined> {
  return write(async () => {
    const known = new Set(await database.revisions.toCollection().primaryKeys());
    const fresh = revisions.filter(({ id }) => !known.has(id) && known.add(id));
    if (fresh.length === 0 && moves.length === 0) return undefined;
    const time = Date.now();
    const byKind = groupBy(fresh, ({ kind }) => kind);
    const binned = (await scan(database.record, ({ isDeleted }) => isDeleted)).flatMap(({ heads }) => heads);
    let done = 0;

    const receiveKind = async (kind: Kind) => {
      const logs = [...groupBy(byKind.get(kind) ?? [], ({ entity }) => entity)];
      const stored = new Set(logs.length > 0 ? await tableOf(kind).toCollection().primaryKeys() : []);
      await inChunks(logs, CHUNK, async (chunk, start) => {
        // A draft is sealed first, so that what arrives can only stand beside it.
        const rows = await Promise.all(chunk.flatMap(([id]) => (stored.has(id) ? sealedRow(kind, id) : [])));
        const added = chunk.flatMap(([, log]) => log);
        await database.revisions.bulkAdd(added);
        await Promise.all(rows.map(async (row) => row && settle(kind, row, await logOf(kind, row.id))));
        await tableOf(kind).bulkAdd(
          chunk.flatMap(([id, log], index) => {
            const resolved = stored.has(id) ? undefined : resolveHeads(log, shown);
            if (!resolved) return [];
            const { body } = resolved;
            // Within one millisecond, so that lists keep the order of the file.
            const at = time + (start + index) / logs.length;
            const filed = 'projectId' in body ? filedUnder(body, projectFor(body.projectId)) : body;
            return { ...resolved, id, body: filed, version: 1, isDraft: false, createdAt: at, updatedAt: time };
          }),
        );
        onProgress?.((done += added.length), fresh.length);
      });
      // A unit counts through its records.
      if (!isBackedUp && kind !== 'subject')
        await markMany(logs.flatMap(([id]) => (stored.has(id) ? [] : keyOf(kind, id))));
    };
    await inTurn(ALL_KINDS, receiveKind);

    const refiled: Brought['refiled'][number][] = [];
    await inChunks(moves, CHUNK, (chunk) =>
      Promise.all(
        chunk.map(async (move) => {
          const row = await refile(move);
          if (row) refiled.push({ ...move, heads: row.heads });
        }),
      ),
    );

    const records = new Set([
      ...(byKind.get('record') ?? []).map(({ entity }) => entity),
      ...refiled.flatMap(({ kind, id }) => (kind === 'record' ? id : [])),
    ]).size;
    const restsOn = await basesOf(revisions, repeated);
    const batch = {
      ...about,
      id: newId(),
      time,
      records,
      hasRefiled: refiled.some(({ from, to }) => from !== to),
      restsOn,
    };
    await database.brought.add({ id: batch.id, revisions: fresh.map(({ id }) => id), refiled, binned });
    await database.batches.add(batch);
    return batch;
  });
}

/** Newest first. */
export async function batchesOf(kind: Batch['kind']): Promise<Batch[]> {
  return (await database.batches.toArray()).filter((batch) => batch.kind === kind).sort((a, b) => b.time - a.time);
}

/** A later batch that must be undone before this one can be: the last of them, which itself can. */
export function blockerOf({ id }: Pick<Batch, 'id'>, batches: readonly Batch[]): Batch | undefined {
  const later = batches.find(({ restsOn }) => restsOn.includes(id));
  return later && (blockerOf(later, batches) ?? later);
}
