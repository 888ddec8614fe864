import type { FindingLevel } from '../../engine/calc/finding';
import { unusedInputs } from '../../engine/calc/inputs/unused';
import { getOrCreate } from '../../engine/calc/memoize';
import type { Progress } from '../../engine/calc/progress';
import { getIn, hasContent } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import { assess, type Assessment } from '../../engine/records/assess';
import type { Difference } from '../../engine/records/differences';
import { recordName } from '../../engine/records/entities';
import { startingToDraw } from '../../engine/records/links';
import { sourceAddress, sheetName } from '../../engine/records/source';
import { parsePath, rowIdOf, type RowRead } from './dropped';
import type { ExistingRecord, PlannedRow } from './plan/incoming';
import { describeWaiting, recordFinder, type WaitingRow } from './plan/waiting';

/** More than this many lines of a list would freeze the page, and nobody reads them there. */
export const MAX_LINES = 1000;

export interface ImportRemark {
  readonly level: FindingLevel;
  readonly sheet: string;
  readonly cell: string;
  readonly name: string;
  readonly message: string;
}

export interface ImportChange {
  readonly id: string;
  readonly name: string;
  readonly isLocked: boolean;
  readonly differences: readonly Difference[];
}

interface Listeners {
  readonly onProgress?: Progress;
  /** Receives each new record's assessment, so that its summary need not be computed again. */
  readonly onNew?: (assessment: Assessment) => void;
}

type RowRemark = Pick<ImportRemark, 'level' | 'cell' | 'message'>;

function outcomeRemarks({ row, twin, outcome }: PlannedRow<RowRead>): RowRemark[] {
  const note = (message: string): RowRemark[] => [{ level: 'note', cell: `第 ${row.source.row} 行`, message }];
  if (outcome === 'decided') return note('以前对该行作过决定，这次不再导入。放弃的那条记录在回收站中，可以恢复。');
  if (outcome === 'stillWaiting') return note('该行已经导入过，还在等待决定。');
  if (!twin) return [];
  const other = `${sheetName(twin.source) === sheetName(row.source) ? '' : sheetName(twin.source)}第 ${twin.source.row} 行`;
  if (outcome !== 'repeated') return note(`与${other}是同一条记录，各填了一部分，合在一起导入。`);
  return note(hasContent(row.input) ? `与${other}相同，只导入一次。` : `没有填数，以${other}为准。`);
}

const KEPT = '记录中原来的内容保持不变。';
const CORRECTED = '该项导入后在软件中改过，表中仍是修改前的数据。现保留修改后的数据。';

/** Returns a function that gives the sources, as the import leaves them, of a method that asks only for what they lack. */
function sourceFinder(records: readonly ExistingRecord[]) {
  const byMethod = new Map<string, Assessment[]>();
  const assessAll = (method: string) => {
    const latest = new Map(
      records.filter(({ context }) => context.record.method === method).map((each) => [each.id, each]),
    );
    return [...latest.values()].flatMap(({ id, context }) => {
      try {
        return assess(id, context);
      } catch {
        // A damaged record must not stop an import.
        return [];
      }
    });
  };
  return (method: string): Assessment[] => {
    const linking = findMethod(method)?.linking;
    return linking?.describeSources ? linking.methods.flatMap((each) => getOrCreate(byMethod, each, assessAll)) : [];
  };
}

function remarksOn(
  planned: PlannedRow<RowRead>,
  sourcesOf: ReturnType<typeof sourceFinder>,
  onNew?: Listeners['onNew'],
): RowRemark[] {
  const { id, context, row, outcome, unread, corrected = [] } = planned;
  if (['repeated', 'decided', 'stillWaiting', 'settled'].includes(outcome)) return outcomeRemarks(planned);
  // A missing linked record is no error in the table.
  const isVillageSum = findMethod(row.method)?.linking?.isVillageSum;
  const record = { ...context.record, final: undefined, waiting: undefined };
  const assessment = assess(id, { ...context, isInConflict: false, record }, sourcesOf(row.method));
  // A summary that depends on other records is made once they are stored.
  if (outcome === 'new' && !assessment.links?.length) onNew?.(assessment);
  const { findings, state, method, work } = assessment;
  const isUpdate = outcome !== 'new' && outcome !== 'waiting';
  // What a waiting row's sources will give is not known until its unit is.
  const mayDraw = outcome === 'waiting' && startingToDraw(record) !== record.input;
  const reported = new Set(row.cellProblems.flatMap(({ cell, path }) => [cell, path]));
  return [
    ...row.cellProblems.map(({ cell, path, message }): RowRemark =>
      isUpdate && (state !== 'incomplete' || unread?.includes(path))
        ? { level: 'warning', cell, message: message + KEPT }
        : { level: 'error', cell, message },
    ),
    ...corrected.map((path) => ({
      level: 'warning' as const,
      cell: sourceAddress(row.source, path),
      message: CORRECTED,
    })),
    ...findings.flatMap(({ level, code, path = '', message }) => {
      const cell = sourceAddress(row.source, path);
      const isDrawable = mayDraw && (code === 'missing' || code === 'unconfirmed');
      const isUnlinked = code === 'no-source' || isDrawable || (isVillageSum && path === 'source');
      const isReported = reported.has(path) || reported.has(cell) || isUnlinked;
      return level === 'note' || isReported ? [] : { level, cell, message };
    }),
    // A partial row, read alone, is missing inputs that the record has.
    ...row.notes.flatMap(({ cell, message }): RowRemark | [] =>
      isUpdate && message.includes('核算用不到') ? [] : { level: 'warning', cell, message },
    ),
    ...(isUpdate ? unusedInputs(method.fields, work.input) : []).flatMap(({ level, path = '', message }) => {
      const cell = sourceAddress(row.source, path);
      // An input that was unused before this row is not reported.
      return hasContent(getIn(row.input, parsePath(row.input, path))) ? { level, cell, message } : [];
    }),
    ...outcomeRemarks(planned),
  ];
}

/** Every row that would wait, so that all can be settled together. Only the first have comparisons. */
function waitingIn(plan: readonly PlannedRow<RowRead>[], existing: readonly ExistingRecord[]): WaitingRow[] {
  const rows = plan.filter(({ outcome }) => outcome === 'waiting');
  if (rows.length === 0) return [];
  const find = recordFinder([...existing, ...plan.filter(({ outcome }) => outcome === 'new' || outcome === 'changed')]);
  return rows.map((each, index) => ({
    ...describeWaiting(each, find, index < MAX_LINES),
    id: rowIdOf(each.row),
  }));
}

/** Describes what an import would do. Its lists are cut at `MAX_LINES`, except `waiting`. */
export function previewPlan(
  plan: readonly PlannedRow<RowRead>[],
  existing: readonly ExistingRecord[],
  { onProgress, onNew }: Listeners = {},
) {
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
  // Errors first.
  const listed: Record<FindingLevel, ImportRemark[]> = { error: [], warning: [], note: [] };
  const changes: ImportChange[] = [];
  const sourcesOf = sourceFinder([
    ...existing,
    ...plan.filter(({ outcome }) => outcome === 'new' || outcome === 'changed'),
  ]);
  let [errorCount, doubtful, remarkCount] = [0, 0, 0];

  for (const [index, planned] of plan.entries()) {
    const { id, context, row, outcome, differences } = planned;
    if (index % 1000 === 0) onProgress?.(index, plan.length);
    counts[outcome]++;
    const name = recordName(context);
    if (differences.length > 0 && outcome !== 'merged' && changes.length < MAX_LINES)
      changes.push({ id, name, differences, isLocked: outcome === 'locked' });
    const remarks = remarksOn(planned, sourcesOf, onNew);
    if (remarks.some(({ level }) => level === 'error')) errorCount++;
    else if (remarks.some(({ level }) => level === 'warning')) doubtful++;
    remarkCount += remarks.length;
    for (const each of remarks) {
      if (listed[each.level].length < MAX_LINES)
        listed[each.level].push({ ...each, name, sheet: sheetName(row.source) });
    }
  }
  return {
    counts,
    /** How many rows have an error, and how many only warnings. */
    errorCount,
    doubtful,
    remarks: Object.values(listed).flat().slice(0, MAX_LINES),
    remarkCount,
    changes,
    waiting: waitingIn(plan, existing),
  };
}
