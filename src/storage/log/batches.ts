import { groupBy } from '../../engine/calc/group-by';
import type { Progress } from '../../engine/calc/progress';
import { getOwn } from '../../engine/calc/raw';
import {
  ENTITY_KINDS,
  type EntityBody,
  entityKey,
  type EntityKind,
  readId,
  type Revision,
} from '../../engine/records/revision';
import { isBody } from '../../files/backup/schemas';
import { inChunks, inSequence, scan } from '../db/chunks';
import {
  type Batch,
  type BatchContents,
  database,
  newId,
  type ProjectMove,
  type EntityRow,
  entityTable,
  write,
} from '../db/database';
import { markManyChanged } from '../db/unbacked';
import { withFiling, getFiling, loadLog, resolveHeads } from './heads';
import { putRow, sealedRow } from './log';

// An import and a merge both add revisions to the log, in one transaction, and both can be undone.

export const BATCH_CHUNK = 1000;

/** Rewrites an entity's row from its log, or removes the row if the log has no body. */
export async function rebuildRow(
  kind: EntityKind,
  row: EntityRow<EntityBody>,
  log: readonly Revision[],
  preferred = row.heads,
) {
  const resolved = resolveHeads(log, preferred);
  if (!resolved) return entityTable(kind).delete(row.id);
  const filing = getFiling(row.body);
  const body = filing.projectId ? withFiling(resolved.body, filing) : resolved.body;
  const sealed = { ...row, ...resolved, body, isDraft: false, sealAs: undefined };
  return putRow(kind, { ...sealed, version: row.version + 1, updatedAt: Date.now() });
}

/** Moves an entity to another project. Undefined if it is not in `from`, or is damaged. */
export async function moveEntity({
  kind,
  id,
  from,
  to,
  originAfter,
}: ProjectMove): Promise<EntityRow<EntityBody> | undefined> {
  const row = await sealedRow(kind, id);
  if (!row || !isBody(kind, row.body) || getOwn(row.body, 'projectId') !== from) return undefined;
  const body = withFiling(row.body, { projectId: to, originOverrides: originAfter });
  const moved = { ...row, body, version: row.version + 1 };
  await putRow(kind, moved);
  return moved;
}

/** The earlier batches whose revisions these repeat or descend from. */
async function findBaseBatches(revisions: readonly Revision[], repeated: readonly string[]): Promise<string[]> {
  const referenced = new Set([...repeated, ...revisions.flatMap(({ id, parents }) => [id, ...parents])]);
  const earlier = await database.brought.toArray();
  return earlier.filter((batch) => batch.revisions.some((id) => referenced.has(id))).map(({ id }) => id);
}

interface Options {
  /** The heads to show, for a new entity that has several. */
  readonly shown?: readonly string[];
  /** Set if everything new is in a backup already, as when one is restored. */
  readonly isBackedUp?: boolean;
  /** Stored entities that move to the receiving project. */
  readonly moves?: readonly ProjectMove[];
  /** The stored revisions that an imported table's unchanged rows repeat. */
  readonly repeated?: readonly string[];
  readonly onProgress?: Progress;
}

/** Adds the revisions that are new to the log, all or none. Undefined if none is new and nothing moves. */
export function applyBatch(
  about: Pick<Batch, 'kind' | 'title' | 'projectId' | 'routes'>,
  revisions: readonly Revision[],
  { shown, isBackedUp, moves = [], repeated = [], onProgress }: Options = {},
): Promise<Batch | undefined> {
  return write(async () => {
    const known = new Set(await database.revisions.toCollection().primaryKeys());
    const fresh = revisions.filter(({ id }) => !known.has(id) && known.add(id));
    if (fresh.length === 0 && moves.length === 0) return undefined;
    const time = Date.now();
    const byKind = groupBy(fresh, ({ kind }) => kind);
    const binned = (await scan(database.record, ({ isDeleted }) => isDeleted)).flatMap(({ heads }) => heads);
    let done = 0;

    const applyKind = async (kind: EntityKind) => {
      const logs = [...groupBy(byKind.get(kind) ?? [], ({ entity }) => entity)];
      const stored = new Set(logs.length > 0 ? await entityTable(kind).toCollection().primaryKeys() : []);
      await inChunks(logs, BATCH_CHUNK, async (chunk, start) => {
        // A draft is sealed first, so that an incoming revision can conflict with it but never replace it.
        const rows = await Promise.all(chunk.flatMap(([id]) => (stored.has(id) ? sealedRow(kind, id) : [])));
        const added = chunk.flatMap(([, log]) => log);
        await database.revisions.bulkAdd(added);
        await Promise.all(rows.map(async (row) => row && rebuildRow(kind, row, await loadLog(kind, row.id))));
        await entityTable(kind).bulkAdd(
          chunk.flatMap(([id, log], index) => {
            const resolved = stored.has(id) ? undefined : resolveHeads(log, shown);
            if (!resolved) return [];
            // Fractions of a millisecond, so that lists keep the order of the file.
            const createdAt = time + (start + index) / logs.length;
            return { ...resolved, id, version: 1, isDraft: false, createdAt, updatedAt: time };
          }),
        );
        onProgress?.((done += added.length), fresh.length);
      });
      // A subject is counted through its records.
      if (!isBackedUp && kind !== 'subject')
        await markManyChanged(logs.flatMap(([id]) => (stored.has(id) ? [] : entityKey(kind, id))));
    };
    await inSequence(ENTITY_KINDS, applyKind);

    const refiled: BatchContents['refiled'][number][] = [];
    await inChunks(moves, BATCH_CHUNK, (chunk) =>
      Promise.all(
        chunk.map(async (move) => {
          const row = await moveEntity(move);
          if (row) refiled.push({ ...move, heads: row.heads });
        }),
      ),
    );

    const records = new Set([
      ...(byKind.get('record') ?? []).map(({ entity }) => entity),
      ...(byKind.get('declaration') ?? []).map(({ body }) => readId(body, 'recordId')),
      ...refiled.flatMap(({ kind, id }) => (kind === 'record' ? id : [])),
    ]).size;
    const restsOn = await findBaseBatches(revisions, repeated);
    const hasRefiled = refiled.some(({ from, to }) => from !== to);
    const batch = { ...about, id: newId(), time, records, hasRefiled, restsOn };
    await database.brought.add({ id: batch.id, revisions: fresh.map(({ id }) => id), refiled, binned });
    await database.batches.add(batch);
    return batch;
  });
}

/** Newest first. */
export async function listBatches(kind: Batch['kind']): Promise<Batch[]> {
  return (await database.batches.toArray()).filter((batch) => batch.kind === kind).sort((a, b) => b.time - a.time);
}

/** The last of the later batches that must be undone before this one. It can be undone itself. */
export function findBlocker({ id }: Pick<Batch, 'id'>, batches: readonly Batch[]): Batch | undefined {
  const later = batches.find(({ restsOn }) => restsOn.includes(id));
  return later && (findBlocker(later, batches) ?? later);
}
