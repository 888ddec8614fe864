import type { Progress } from '../../../engine/calc/progress';
import { ValidationError } from '../../../engine/calc/text';
import type { RowAnswers } from '../../../engine/records/entities';
import type { ExistingRecord } from '../../../files/import/plan/incoming';
import { describeWaiting, toIncomingRow, recordFinder, type WaitingRow } from '../../../files/import/plan/waiting';
import { MAX_LINES } from '../../../files/import/preview';
import { loadImportTarget, storeImport } from './import';
import { planWithHistory } from './import-history';

const isWaiting = ({ context }: ExistingRecord): boolean => context.record.waiting !== undefined;

/** A project's imported rows that wait for a decision, in the order in which they came. */
export async function listWaitingRows(projectId: string): Promise<WaitingRow[]> {
  const { existing } = await loadImportTarget(projectId);
  const find = recordFinder(existing);
  return existing.filter(isWaiting).map((each, index) => describeWaiting(each, find, index < MAX_LINES));
}

const CHANGED = new ValidationError('项目刚在其他窗口有了改动，这次未保存。请再选一次。');

/**
 * Takes answers by the waiting records' ids, and stores them as one import, which can be undone. Counts the rows that
 * are `settled`, are `asked` a further question, or are `locked` because their records are finalised or in conflict.
 */
export async function settleWaitingRows(
  projectId: string,
  answers: Readonly<Record<string, RowAnswers>>,
  onProgress?: Progress,
) {
  const target = await loadImportTarget(projectId);
  const given = new Map(Object.entries(answers));
  const rows = target.existing
    .filter((each) => isWaiting(each) && given.has(each.id))
    .map((each) => toIncomingRow(each, given.get(each.id)));
  const plan = await planWithHistory(rows, target);
  const files = [...new Set(rows.map(({ source }) => source.file))].join('、');
  if ((await storeImport(target, plan, `对${files}的决定`, onProgress)) instanceof ValidationError) return CHANGED;
  const count = (wanted: string) => plan.filter(({ outcome }) => outcome === wanted).length;
  const [asked, locked] = [count('waiting'), count('locked')];
  return { settled: rows.length - asked - locked, asked, locked };
}
