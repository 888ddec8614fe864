import type { FindingLevel } from '../../engine/calc/finding';
import { unusedInputs } from '../../engine/calc/inputs/unused';
import type { Progress } from '../../engine/calc/progress';
import { getIn, hasContent } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import { assess, type Assessment } from '../../engine/records/assess';
import type { Difference } from '../../engine/records/differences';
import { recordName } from '../../engine/records/entities';
import { addressIn, sheetName } from '../../engine/records/source';
import { pathIn, rowIdOf, type RowRead } from './dropped';
import type { Existing, Fate, Planned } from './plan/incoming';
import { describeWaiting, recordFinder, type WaitingRow } from './plan/waiting';

/** More than this many lines of a list would freeze the page, and nobody reads them there. */
export const MOST_LISTED = 1000;

export interface Remark {
  readonly level: FindingLevel;
  readonly sheet: string;
  readonly cell: string;
  readonly name: string;
  readonly message: string;
}

export interface Change {
  readonly id: string;
  readonly name: string;
  readonly isLocked: boolean;
  readonly differences: readonly Difference[];
}

/** What an import would do. Its lists hold only their first lines. */
export interface PlanPreview {
  readonly counts: Readonly<Record<Fate, number>>;
  /** How many rows have an error, and how many only warnings. */
  readonly faulty: number;
  readonly doubtful: number;
  /** Errors first. */
  readonly remarks: readonly Remark[];
  readonly remarkCount: number;
  readonly changes: readonly Change[];
  /** Every row that would wait, so that all can be settled alike. Only the first have their comparisons. */
  readonly waiting: readonly WaitingRow[];
}

interface Listeners {
  readonly onProgress?: Progress;
  /** Gets each new record as it is worked out, so that its summary can be made from the same working. */
  readonly onNew?: (assessment: Assessment) => void;
}

type RowRemark = Pick<Remark, 'level' | 'cell' | 'message'>;

function aboutFate({ row, twin, fate }: Planned<RowRead>): RowRemark[] {
  const note = (message: string): RowRemark[] => [{ level: 'note', cell: `第 ${row.source.row} 行`, message }];
  if (fate === 'decided') return note('以前对这一行作过决定，这次不再导入。不要了的那条记录在回收站里，可以恢复。');
  if (fate === 'stillWaiting') return note('这一行已经导入过，还在等待决定。');
  if (!twin) return [];
  const other = `${sheetName(twin.source) === sheetName(row.source) ? '' : sheetName(twin.source)}第 ${twin.source.row} 行`;
  if (fate !== 'repeated') return note(`与${other}是同一条记录，各填了一部分，合在一起导入。`);
  return note(hasContent(row.input) ? `与${other}相同，只导入一次。` : `没有填数，以${other}为准。`);
}

const KEPT = '记录里原来的内容保持不变。';
const CORRECTED = '这一项导入后在软件里改过，表里还是改之前的数。保留改后的。';

function remarksOn(planned: Planned<RowRead>, onNew?: Listeners['onNew']): RowRemark[] {
  const { id, dossier, row, fate, unread, corrected = [] } = planned;
  if (['repeated', 'decided', 'stillWaiting', 'settled'].includes(fate)) return aboutFate(planned);
  // What it lacks for want of the records that it adds up is no fault of the table's.
  const drawsOnOthers = findMethod(row.method)?.linking !== undefined;
  const record = { ...dossier.record, final: undefined, waiting: undefined };
  const assessment = assess(id, { ...dossier, isInConflict: false, record });
  if (fate === 'new') onNew?.(assessment);
  const { findings, state, method, work } = assessment;
  const isUpdate = fate !== 'new' && fate !== 'waiting';
  const faulted = new Set(row.faults.flatMap(({ cell, path }) => [cell, path]));
  return [
    ...row.faults.map(({ cell, path, message }): RowRemark =>
      isUpdate && (state !== 'incomplete' || unread?.includes(path))
        ? { level: 'warning', cell, message: message + KEPT }
        : { level: 'error', cell, message },
    ),
    ...corrected.map((path): RowRemark => ({
      level: 'warning',
      cell: addressIn(row.source, path),
      message: CORRECTED,
    })),
    ...findings.flatMap(({ level, path = '', message }) => {
      const cell = addressIn(row.source, path);
      const isTold = faulted.has(path) || faulted.has(cell) || (drawsOnOthers && path === 'source');
      return level === 'note' || isTold ? [] : { level, cell, message };
    }),
    // A part of a record, read alone, lacks what the record has.
    ...row.notes.flatMap(({ cell, message }): RowRemark | [] =>
      isUpdate && message.includes('核算用不到') ? [] : { level: 'warning', cell, message },
    ),
    ...(isUpdate ? unusedInputs(method.fields, work.input) : []).flatMap(({ level, path = '', message }) => {
      const cell = addressIn(row.source, path);
      // What the record hid before is not the row's doing.
      return hasContent(getIn(row.input, pathIn(row.input, path))) ? { level, cell, message } : [];
    }),
    ...aboutFate(planned),
  ];
}

function waitingIn(plan: readonly Planned<RowRead>[], existing: readonly Existing[]): WaitingRow[] {
  const rows = plan.filter(({ fate }) => fate === 'waiting');
  if (rows.length === 0) return [];
  const find = recordFinder([...existing, ...plan.filter(({ fate }) => fate === 'new' || fate === 'changed')]);
  return rows.map((each, at) => ({ ...describeWaiting(each, find, at < MOST_LISTED), id: rowIdOf(each.row) }));
}

export function previewPlan(
  plan: readonly Planned<RowRead>[],
  existing: readonly Existing[],
  { onProgress, onNew }: Listeners = {},
): PlanPreview {
  const counts = {
    new: 0,
    changed: 0,
    same: 0,
    locked: 0,
    repeated: 0,
    merged: 0,
    waiting: 0,
    stillWaiting: 0,
    decided: 0,
    settled: 0,
  };
  const listed: Record<FindingLevel, Remark[]> = { error: [], warning: [], note: [] };
  const changes: Change[] = [];
  let [faulty, doubtful, remarkCount] = [0, 0, 0];

  for (const [index, planned] of plan.entries()) {
    const { id, dossier, row, fate, differences } = planned;
    if (index % 1000 === 0) onProgress?.(index, plan.length);
    counts[fate]++;
    const name = recordName(dossier);
    if (differences.length > 0 && fate !== 'merged' && changes.length < MOST_LISTED)
      changes.push({ id, name, differences, isLocked: fate === 'locked' });
    const remarks = remarksOn(planned, onNew);
    if (remarks.some(({ level }) => level === 'error')) faulty++;
    else if (remarks.some(({ level }) => level === 'warning')) doubtful++;
    remarkCount += remarks.length;
    for (const each of remarks) {
      if (listed[each.level].length < MOST_LISTED)
        listed[each.level].push({ ...each, name, sheet: sheetName(row.source) });
    }
  }
  return {
    counts,
    faulty,
    doubtful,
    remarks: Object.values(listed).flat().slice(0, MOST_LISTED),
    remarkCount,
    changes,
    waiting: waitingIn(plan, existing),
  };
}
