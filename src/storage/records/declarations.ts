import { groupBy } from '../../engine/calc/group-by';
import { type Declaration, itemKey, type StoredDeclaration } from '../../engine/records/declarations';
import type { SourceRecord } from '../../engine/records/entities';
import { readId } from '../../engine/records/revision';
import { isBody } from '../../files/backup/schemas';
import { database, type EntityRow, isLive, subjectRecords, write } from '../db/database';
import { loadJoins, survivorFinder } from '../log/joined';
import { loadAuthor, putDraft, revise } from '../log/log';

// A declaration belongs to the project and the subject that its record now has, in the bin or not.

type Owner = Pick<SourceRecord, 'projectId' | 'subjectId'>;

async function groupBySubject(projectId: string, rows: readonly EntityRow<Declaration>[]) {
  const live = rows.filter((row) => isLive(row) && isBody('declaration', row.body));
  if (live.length === 0) return new Map<string, StoredDeclaration[]>();
  const survivorOf = survivorFinder(await loadJoins());
  const ids = [...new Set(live.map(({ body }) => body.recordId))];
  const records = await database.record.bulkGet(ids.map(survivorOf));
  const owners = new Map(ids.map((id, index) => [id, records[index]?.body]));
  const ofProject = live
    .map(({ id, body }): StoredDeclaration => ({ ...body, id }))
    .filter(({ recordId }) => readId(owners.get(recordId), 'projectId') === projectId);
  return groupBy(ofProject, ({ recordId }) => readId(owners.get(recordId), 'subjectId'));
}

/** A project's declarations, the replaced included, by their subject's id. */
export async function loadDeclarations(projectId: string): Promise<ReadonlyMap<string, readonly StoredDeclaration[]>> {
  return groupBySubject(projectId, await database.declaration.toArray());
}

/** The same for one subject. */
export async function loadSubjectDeclarations({ projectId, subjectId }: Owner): Promise<readonly StoredDeclaration[]> {
  const records = await subjectRecords(subjectId).toArray();
  const ids = records.flatMap(({ id, body }) => [id, ...(body.joined ?? [])]);
  const rows = await database.declaration.where('body.recordId').anyOf(ids).toArray();
  return (await groupBySubject(projectId, rows)).get(subjectId) ?? [];
}

/** What the user gives of a declaration. */
export type DeclarationContent = Omit<Declaration, 'author' | 'replaces'>;

/** It names every earlier one, and not only the last, so that undoing an import brings no older one back beside it. */
export function createDeclaration(
  content: DeclarationContent,
  author: string,
  earlier: readonly StoredDeclaration[],
): Declaration {
  const replaced = earlier.filter((each) => each.field === content.field && itemKey(each) === itemKey(content));
  return { ...content, author, replaces: replaced.map(({ id }) => id) };
}

/** Saves a keystroke as a draft. Each visit to a field takes a new id, and is sealed when the cursor leaves. */
export function saveDeclaration(id: string, content: DeclarationContent): Promise<void> {
  return write(async () => {
    const [current, record] = await Promise.all([database.declaration.get(id), database.record.get(content.recordId)]);
    if (!record) throw new Error('The record is not stored');
    const body = current
      ? { ...current.body, ...content }
      : createDeclaration(content, await loadAuthor(), await loadSubjectDeclarations(record.body));
    await putDraft('declaration', id, body, current);
  });
}

/** Moves a subject's declarations off its deleted records, which stay behind when it is joined with another. */
export async function moveDeclarationsTo(recordId: string, owner: Owner): Promise<void> {
  const all = await loadSubjectDeclarations(owner);
  const records = await database.record.bulkGet(all.map((each) => each.recordId));
  const stranded = all.filter((_, index) => records[index]?.isDeleted);
  await Promise.all(stranded.map(({ id, ...body }) => revise('declaration', id, () => ({ ...body, recordId }))));
}
