import type { Pack } from '../../engine/calc/inputs/pack';
import { getIn, textOf } from '../../engine/calc/raw';
import { quote, ValidationError } from '../../engine/calc/text';
import { findMethod } from '../../engine/methods';
import { applyAnswer, type FieldChange, withChanges } from '../../engine/records/changes';
import { resolve } from '../../engine/records/resolve';
import { write } from '../db/database';
import { revise } from '../log/log';
import { loadOutline, type LoadedRecord } from './load';
import { reviseRecord } from './record-edits';
import { subjectIdForChange } from './shared-subjects';

/** A stored value as text, by which a cell detects that it has changed. */
export const cellText = (stored: unknown): string => (typeof stored === 'boolean' ? String(stored) : textOf(stored));

function checkEditable({ isDeleted, isProjectDeleted, context }: LoadedRecord): ValidationError | undefined {
  if (isDeleted || isProjectDeleted) return new ValidationError('该记录已删除，未改动。请先从回收站恢复。');
  if (context.record.final) return new ValidationError('该记录已定稿，未改动。要修改，请打开它，写明理由撤销定稿。');
  return context.isInConflict ? new ValidationError('该记录有冲突，未改动。请先到“备份”页选定一个版本。') : undefined;
}

/**
 * Changes one field of a record or of its subject, as a revision. `was` is the text that the user saw. The change is
 * applied to the stored state, so that it overwrites nothing that another window has saved since.
 */
export function editCell(id: string, change: FieldChange, was: string, packs: readonly Pack[] = []) {
  return write(async () => {
    const stored = await loadOutline(id);
    const method = stored && findMethod(stored.context.record.method);
    if (!stored || !method) return new ValidationError('无法打开该记录，未改动。请刷新页面。');
    const error = checkEditable(stored);
    if (error) return error;

    const { context } = stored;
    const { record, subject } = context;
    const isOfSubject = change.path[0] === '@subject';
    const value = isOfSubject ? getIn(subject, change.path.slice(1)) : getIn(resolve(context).input, change.path);
    const now = cellText(value);
    if (now !== was) {
      const typed = quote(cellText(change.value));
      return new ValidationError(
        `该项刚在其他窗口改成了${now ? quote(now) : '空白'}，因此未存入${typed}。仍需修改的，请重新修改。`,
      );
    }
    const changed = (current = subject) => withChanges({ ...context, subject: current }, [change]).subject;
    if (isOfSubject) await revise('subject', await subjectIdForChange(record, subject, changed()), changed);
    else
      await reviseRecord(id, (current) => ({ ...current, input: applyAnswer(method, current.input, change, packs) }));
    return undefined;
  });
}
