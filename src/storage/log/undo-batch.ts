import { groupBy } from '../../engine/calc/group-by';
import type { Progress } from '../../engine/calc/progress';
import { ValidationError } from '../../engine/calc/text';
import { withAncestors } from '../../engine/records/ancestry';
import { isSameJson } from '../../engine/records/canonical';
import {
  ENTITY_KINDS,
  type EntityBodies,
  readId,
  entityKey,
  type EntityKind,
  type Revision,
} from '../../engine/records/revision';
import { isRevision } from '../../files/backup/schemas';
import { inChunks } from '../db/chunks';
import { type Batch, type BatchContents, database, type EntityRow, entityTable, write } from '../db/database';
import { markChanged, loadMarkedKeys, clearMarks } from '../db/unbacked';
import { findBlocker, BATCH_CHUNK, moveEntity, rebuildRow } from './batches';
import { withProjectId } from './heads';
import { sealedRow } from './log';
import { restoreCopies, loadStoredCopies } from './restore-copies';

/** The keys of the entities that a body refers to. */
function referencedKeys(body: unknown): string[] {
  return (['record', 'subject', 'project'] as const).flatMap((kind) => {
    const id = readId(body, `${kind}Id`);
    return id ? entityKey(kind, id) : [];
  });
}

interface Entity {
  readonly key: string;
  readonly kind: EntityKind;
  readonly row: EntityRow<EntityBodies[EntityKind]>;
  /** Its revisions that came with the batch, and the rest. */
  readonly brought: readonly Revision[];
  readonly others: readonly Revision[];
}

/** The keys of the entities that must keep their part of a batch: those edited since, and all that they refer to. */
function findStaying(entities: readonly Entity[], brought: ReadonlySet<string>): Set<string> {
  const isEdited = ({ others }: Entity) => others.some(({ parents }) => parents.some((id) => brought.has(id)));
  const edited = new Set(entities.filter(isEdited).map(({ key }) => key));
  const staying = new Set(edited);
  const vanishing = new Set(
    entities.flatMap((each) => (each.brought.length > 0 && each.others.length === 0 ? each.key : [])),
  );

  // Notes and declarations need records, and records need subjects and projects.
  for (const kind of ['note', 'declaration', 'roster', 'record']) {
    for (const entity of entities.filter((each) => each.kind === kind)) {
      const { key, row, others } = entity;
      // The user sees a record and its subject as one, so they stay or go together.
      const subjectKey = entityKey('subject', readId(row.body, 'subjectId'));
      if (edited.has(subjectKey)) staying.add(key);
      else if (staying.has(key)) staying.add(subjectKey);
      if (vanishing.has(key) && !staying.has(key)) continue;
      const left = staying.has(key) ? [...others, ...entity.brought] : others;
      const projectId = readId(row.body, 'projectId');
      const needs = left.flatMap(({ body }) => referencedKeys(body && withProjectId(body, projectId)));
      for (const need of needs) if (vanishing.has(need)) staying.add(need);
    }
  }
  return staying;
}

const isFirst = ({ parents }: Revision): boolean => parents.length === 0;

/** Every entity, with its draft sealed, since a draft is an edit too. */
async function loadEntities(brought: ReadonlySet<string>): Promise<Entity[]> {
  const tables = await Promise.all(
    ENTITY_KINDS.map(async (kind) => ({ kind, rows: await entityTable(kind).toArray() })),
  );
  const all = tables.flatMap(({ kind, rows }) => rows.map((row) => ({ kind, row, key: entityKey(kind, row.id) })));
  const drafts = all.filter(({ row }) => row.isDraft);
  await Promise.all(drafts.map(async (each) => (each.row = (await sealedRow(each.kind, each.row.id)) ?? each.row)));
  const intact = (await database.revisions.toArray()).filter(isRevision);
  const logs = groupBy(intact, ({ kind, entity }) => entityKey(kind, entity));
  return all.map((each) => {
    const log = groupBy(logs.get(each.key) ?? [], ({ id }) => brought.has(id));
    return { ...each, brought: log.get(true) ?? [], others: log.get(false) ?? [] };
  });
}

/** Moves back what a batch moved and nobody has edited since. Returns the keys. */
async function moveBack(refiled: BatchContents['refiled']): Promise<string[]> {
  const projects = new Set(await database.project.toCollection().primaryKeys());
  const keys: string[] = [];
  await inChunks(refiled, BATCH_CHUNK, (chunk) =>
    Promise.all(
      chunk.map(async ({ kind, id, from, to, heads, originBefore }) => {
        if (!projects.has(from) || !isSameJson((await sealedRow(kind, id))?.heads, heads)) return;
        if (await moveEntity({ kind, id, from: to, to: from, originAfter: originBefore }))
          keys.push(entityKey(kind, id));
      }),
    ),
  );
  return keys;
}

function blockedError({ kind, title }: Batch): ValidationError {
  const [action, page] = kind === 'merge' ? ['合并', '备份'] : ['导入', '导入'];
  return new ValidationError(
    `未撤销：后来${action}的“${title}”可能也含有这些内容，撤销会把它们一起去掉。请先在“${page}”页撤销那一次。`,
  );
}

/**
 * Drops a batch's unedited revisions. It writes no deletions, which would spread to other computers. Returns how many
 * records were `undone`, `kept` because of later edits, and `restored` from the bin (see `restoreCopies`).
 */
export function undoBatch(id: string, onProgress?: Progress) {
  return write(async () => {
    const batches = await database.batches.toArray();
    const blocker = findBlocker({ id }, batches);
    if (blocker) return blockedError(blocker);
    const { projectId = '', time = 0 } = batches.find((batch) => batch.id === id) ?? {};
    const { revisions, refiled = [], binned } = (await database.brought.get(id)) ?? {};
    const copies = await loadStoredCopies();
    const movedBack = await moveBack(refiled);
    const brought = new Set(revisions);
    const entities = await loadEntities(brought);
    const staying = findStaying(entities, brought);

    const touched = entities.filter((entity) => entity.brought.length > 0);
    const leaving = touched.filter(({ key }) => !staying.has(key));
    const unbacked = await loadMarkedKeys();
    const isInBackup = leaving.some(({ kind, key }) => kind === 'record' && !unbacked.has(key));
    await inChunks(leaving, BATCH_CHUNK, async (chunk, start) => {
      await database.revisions.bulkDelete(chunk.flatMap((entity) => entity.brought.map((each) => each.id)));
      await Promise.all(
        chunk.map(({ kind, row, others, brought: dropped }) => {
          const ours = withAncestors(row.heads, [...others, ...dropped]).map((each) => each.id);
          return rebuildRow(kind, row, others, ours);
        }),
      );
      onProgress?.(start + chunk.length, leaving.length);
    });
    await clearMarks(new Set(leaving.flatMap(({ key, others }) => (others.length > 0 ? [] : key))));
    const earlier = new Set(binned);
    const arrived = new Set(touched.flatMap(({ row, others }) => (others.some(isFirst) ? [] : row.id)));
    const isDeletedSince = (row: EntityRow<unknown>) =>
      !arrived.has(row.id) && (binned ? !row.heads.some((head) => earlier.has(head)) : row.updatedAt > time);
    const restored = await restoreCopies(copies, isDeletedSince);
    // The last backup would bring it all back, so a new one is due.
    if (isInBackup && (await database.project.get(projectId))) await markChanged([entityKey('project', projectId)]);
    await Promise.all([database.batches.delete(id), database.brought.delete(id)]);
    // The batch may have brought what a hand-out holds too, so the next start reads that again.
    if (leaving.some(({ kind }) => kind === 'pack' || kind === 'roster')) await database.settings.delete('handout');

    const recordKey = ({ kind, key, row }: Entity) =>
      kind === 'declaration' ? entityKey('record', readId(row.body, 'recordId')) : key;
    const count = (some: readonly Entity[], more: readonly string[]) =>
      new Set([...some.map(recordKey), ...more].filter((key) => key.startsWith(entityKey('record', '')))).size;
    const moved = refiled.map((each) => entityKey(each.kind, each.id));
    const undone = count(leaving, movedBack);
    return { undone, kept: count(touched, moved) - undone, ...(restored > 0 && { restored }) };
  });
}
