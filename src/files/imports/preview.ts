import type { Level } from '../../engine/core/finding';
import type { Progress } from '../../engine/core/progress';
import { hasContent } from '../../engine/core/raw';
import type { Fate, Planned } from '../../engine/imports/plan';
import { assess } from '../../engine/records/assess';
import type { Difference } from '../../engine/records/differences';
import { recordName } from '../../engine/records/entities';
import { addressIn, sheetName } from '../../engine/records/source';
import { findMethod } from '../../engine/methods';
import type { RowRead } from './dropped';

/** More than this many lines of a list would freeze the page, and nobody reads them there. */
export const MOST_LISTED = 1000;

export interface Remark {
  readonly level: Level;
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
export interface Outlook {
  readonly counts: Readonly<Record<Fate, number>>;
  /** How many rows have an error, and how many only warnings. */
  readonly faulty: number;
  readonly doubtful: number;
  /** Errors first. */
  readonly remarks: readonly Remark[];
  readonly remarkCount: number;
  readonly changes: readonly Change[];
}

type Said = Pick<Remark, 'level' | 'cell' | 'message'>;

const AMBIGUOUS =
  '同名的单位或记录不止一个，看不出这一行对应本项目的哪一条，所以哪条也不更新。请补上代码、乡镇或排放口后再导入。';

function aboutTwin({ row, twin, fate, isAmbiguous }: Planned<RowRead>): Said[] {
  if (isAmbiguous) return [{ level: 'error', cell: `第 ${row.source.row} 行`, message: AMBIGUOUS }];
  if (!twin) return [];
  const other = `${sheetName(twin.source) === sheetName(row.source) ? '' : sheetName(twin.source)}第 ${twin.source.row} 行`;
  const cell = `第 ${row.source.row} 行`;
  if (fate === 'repeated' && !hasContent(row.input))
    return [{ level: 'note', cell, message: `没有填数，以${other}为准。` }];
  return fate === 'repeated'
    ? [{ level: 'note', cell, message: `与${other}完全相同，只导入一次。` }]
    : [
        {
          level: 'warning',
          cell,
          message: `与${other}是同一个单位，数据却不同。两行都导入，汇总只计先导入的一条；请核对后删去不对的。`,
        },
      ];
}

function saidOf(planned: Planned<RowRead>): Said[] {
  const { id, dossier, row, fate } = planned;
  if (fate === 'repeated') return aboutTwin(planned);
  // What it lacks for want of the records that it adds up is no fault of the table's.
  const drawsOnOthers = findMethod(row.method)?.linking !== undefined;
  const { findings } = assess(id, { ...dossier, isInConflict: false, record: { ...dossier.record, final: undefined } });
  const faulted = new Set(row.faults.flatMap(({ cell, path }) => [cell, path]));
  if (planned.isAmbiguous) faulted.add('@subject.censusCode');
  return [
    ...row.faults.map(({ cell, message }) => ({ level: 'error' as const, cell, message })),
    ...findings.flatMap(({ level, path = '', message }) => {
      const cell = addressIn(row.source, path);
      const isTold = faulted.has(path) || faulted.has(cell) || (drawsOnOthers && path === 'source');
      return level === 'note' || isTold ? [] : { level, cell, message };
    }),
    ...row.notes.map(({ cell, message }) => ({ level: 'warning' as const, cell, message })),
    ...aboutTwin(planned),
  ];
}

export function outlookOf(plan: readonly Planned<RowRead>[], onProgress?: Progress): Outlook {
  const counts = { new: 0, changed: 0, same: 0, locked: 0, repeated: 0 };
  const listed: Record<Level, Remark[]> = { error: [], warning: [], note: [] };
  const changes: Change[] = [];
  let [faulty, doubtful, remarkCount] = [0, 0, 0];

  for (const [index, planned] of plan.entries()) {
    const { id, dossier, row, fate, differences } = planned;
    if (index % 1000 === 0) onProgress?.(index, plan.length);
    counts[fate]++;
    const name = recordName(dossier);
    if (differences.length > 0 && changes.length < MOST_LISTED)
      changes.push({ id, name, differences, isLocked: fate === 'locked' });
    const said = saidOf(planned);
    if (said.some(({ level }) => level === 'error')) faulty++;
    else if (said.some(({ level }) => level === 'warning')) doubtful++;
    remarkCount += said.length;
    for (const each of said) {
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
  };
}
