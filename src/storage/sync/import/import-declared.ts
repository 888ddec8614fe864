import type { Progress } from '../../../engine/calc/progress';
import { ValidationError } from '../../../engine/calc/text';
import { database, newId, write } from '../../db/database';
import { applyBatch } from '../../log/batches';
import { createRevision, loadAuthor } from '../../log/log';
import { createDeclaration, type DeclarationContent, loadDeclarations } from '../../records/declarations';

const CHANGED = new ValidationError('未导入：预览之后，有记录已删除或移至其他项目。请重新选择文件。');

/** Stores declared figures as one import, and returns its id. It rests on the imports that brought their records. */
export function importDeclared(
  about: { readonly projectId: string; readonly title: string },
  figures: readonly DeclarationContent[],
  onProgress?: Progress,
): Promise<string | ValidationError> {
  return write(async () => {
    const ids = [...new Set(figures.map(({ recordId }) => recordId))];
    const rows = await database.record.bulkGet(ids);
    const records = rows.flatMap((row) => (row && !row.isDeleted && row.body.projectId === about.projectId ? row : []));
    if (records.length < ids.length) return CHANGED;
    const [author, stored] = [await loadAuthor(), await loadDeclarations(about.projectId)];
    const earlier = new Map(records.map(({ id, body }) => [id, stored.get(body.subjectId)]));
    const revisions = figures.map((each) => {
      const body = createDeclaration(each, author, earlier.get(each.recordId) ?? []);
      return createRevision({ kind: 'declaration', entity: newId(), parents: [], author, body });
    });
    const repeated = records.flatMap(({ heads }) => heads);
    return (await applyBatch({ ...about, kind: 'import' }, revisions, { repeated, onProgress }))?.id ?? '';
  });
}
