import type { Pack } from '../../engine/calc/inputs/pack';
import { getIn, textOf } from '../../engine/calc/raw';
import { quote, ValidationError } from '../../engine/calc/text';
import { findMethod } from '../../engine/methods';
import { answered, type Change, withChanges } from '../../engine/records/changes';
import { resolve } from '../../engine/records/resolve';
import { write } from '../db/database';
import { revise } from '../log/log';
import { loadOutline, type Stored } from './dossiers';
import { reviseRecord } from './record-edits';
import { unitIdForChange } from './shared-units';

/** A stored answer as text, by which a cell tells whether it has changed. */
export const cellText = (stored: unknown): string => (typeof stored === 'boolean' ? String(stored) : textOf(stored));

function refuse({ isDeleted, isProjectDeleted, dossier }: Stored): ValidationError | undefined {
  if (isDeleted || isProjectDeleted) return new ValidationError('这条记录已删除，没有改动。请先从回收站恢复。');
  if (dossier.record.final)
    return new ValidationError('这条记录已定稿，没有改动。要修改，请打开它，写明理由撤销定稿。');
  return dossier.isInConflict
    ? new ValidationError('这条记录有冲突，没有改动。请先到“备份”页选定一个版本。')
    : undefined;
}

/**
 * Changes one field of a record or of its unit, as a revision. `was` is what the user saw there. The change is made to
 * what is stored now, so that it overwrites nothing that another window has saved since.
 */
export function editCell(
  id: string,
  change: Change,
  was: string,
  packs: readonly Pack[] = [],
): Promise<ValidationError | undefined> {
  return write(async () => {
    const stored = await loadOutline(id);
    const method = stored && findMethod(stored.dossier.record.method);
    if (!stored || !method) return new ValidationError('打不开这条记录，没有改动。请刷新页面。');
    const refusal = refuse(stored);
    if (refusal) return refusal;

    const { dossier } = stored;
    const { record, subject } = dossier;
    const isOfUnit = change.path[0] === '@subject';
    const now = cellText(isOfUnit ? getIn(subject, change.path.slice(1)) : getIn(resolve(dossier).input, change.path));
    if (now !== was) {
      const typed = quote(cellText(change.value));
      return new ValidationError(
        `这一项刚在别处改成了${now ? quote(now) : '空白'}，所以没有存入${typed}。仍要改的，请再改一次。`,
      );
    }
    const changed = (unit = subject) => withChanges({ ...dossier, subject: unit }, [change]).subject;
    if (isOfUnit) await revise('subject', await unitIdForChange(record, subject, changed()), changed);
    else await reviseRecord(id, (current) => ({ ...current, input: answered(method, current.input, change, packs) }));
    return undefined;
  });
}
