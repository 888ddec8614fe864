import type { Raw } from '../../engine/calc/raw';
import { quote } from '../../engine/calc/text';
import { describeSuspectCause, type MonitoredMedium } from '../../engine/methods';
import { distinctColumns, type SheetAnalysis } from './analyse-sheet';
import { ALL_POINTS, type HourlyChoices } from './choices';
import type { HourlyColumn } from './columns';
import { findRowsWithoutFlow, mergeByHour, mergeWithExisting } from './hours';
import { type HourlyRow, parseStoredRows, toStoredRow } from './merge';
import { checkPoints, type TargetPoint } from './points';
import { findMassMismatch, listColumnQuestions, listMissingColumns } from './questions';
import { type FlagUsage, readHourlyRows, type RowNote } from './read-rows';
import type { DetectedSetting, HourMark } from './row-times';
import { applyRulings, type RuledSuspect } from './rulings';
import { type DateOrder, OFF_THE_HOUR } from './times';
import { findFileUnit } from './units';

interface PointSelection {
  /** The monitoring points that the files name. */
  readonly named: readonly string[];
  /** Why the user must choose among them. Unset if no choice is needed. */
  readonly doubt?: string;
  readonly chosen?: string;
}

export interface Interpretation {
  readonly columns: readonly HourlyColumn[];
  readonly flags: readonly FlagUsage[];
  readonly hourMark: DetectedSetting<HourMark>;
  readonly dateOrder: DetectedSetting<DateOrder>;
  readonly points: PointSelection;
  /** How concentration times flow differs from the file's mass columns. */
  readonly mismatch?: string;
  /** The hours in which the files conflict with the record's existing data. */
  readonly overlaps: readonly number[];
  readonly suspects: readonly RuledSuspect[];
  /** What the user must answer before the readings can be imported. */
  readonly questions: readonly string[];
  /** The new and the existing readings, in order of time, one per hour. */
  readonly readings: readonly HourlyRow[];
  /** Rows and cells that could not be read. Their hours count as invalid. */
  readonly unreadable: readonly RowNote[];
  /** Rows that are not hourly data: titles, summaries and exact duplicates. */
  readonly skipped: readonly RowNote[];
}

export interface HourlyDestination extends TargetPoint {
  /** The record's existing rows, which the files are added to. */
  readonly rows?: readonly Raw[];
}

function resolveRole(
  { key, role, isMeter = false }: HourlyColumn,
  { roles, recalled }: HourlyChoices,
  medium: MonitoredMedium,
) {
  const earlier = recalled?.roles?.get(key);
  // The same heading may mean an hourly volume on one platform and a cumulative meter on another.
  const unit = earlier?.kind === 'value' ? findFileUnit(earlier.unit, medium, 'flow') : undefined;
  return roles?.get(key) ?? (earlier && (!unit || Boolean(unit.isMeter) === isMeter) ? earlier : role);
}

function selectPoint(surveys: readonly SheetAnalysis[], target: TargetPoint, { point }: HourlyChoices): PointSelection {
  const named = [...new Set(surveys.flatMap(({ blocks }) => blocks.flatMap((block) => block.point ?? [])))];
  return { named, doubt: checkPoints(named, target), chosen: point?.among === named.join() ? point.chosen : undefined };
}

/** Reads analysed sheets as the hourly data of one monitoring point. */
export function interpretHourly(
  surveys: readonly SheetAnalysis[],
  medium: MonitoredMedium,
  choices: HourlyChoices = {},
  destination: HourlyDestination = { side: '排口' },
): Interpretation {
  const points = selectPoint(surveys, destination, choices);
  const { chosen = ALL_POINTS } = points;
  const selected = surveys
    .flatMap(({ blocks }) => blocks)
    .filter(({ point }) => !point || [point, ALL_POINTS].includes(chosen));
  const columns = distinctColumns(selected).map((column) => ({
    ...column,
    role: resolveRole(column, choices, medium),
  }));
  const byKey = new Map(columns.map((column) => [column.key, column]));
  const correct = (column: HourlyColumn) => byKey.get(column.key) ?? column;
  const corrected = selected.map((block) => ({ ...block, columns: block.columns.map(correct) }));
  const read = readHourlyRows(corrected, medium, choices);
  const { blocks, entries, flags, dateOrder, hourMark, unreadable, skipped } = read;
  const offTheHour = unreadable.filter(({ cause }) => cause.endsWith(OFF_THE_HOUR)).length;

  const existing = parseStoredRows(destination.rows ?? []);
  const existingKeys = new Set([...existing.values()].flatMap(({ figures }) => [...figures.keys()]));
  const imported = mergeByHour(entries, unreadable, skipped);
  const { hours, overlaps } = mergeWithExisting(existing, imported, choices);
  const mismatch = findMassMismatch(blocks, medium);

  const needsPoint = points.doubt && !points.chosen;
  const questions = new Set([
    ...(needsPoint ? [`${points.doubt}请选哪一个是该记录的监测点。`] : []),
    ...blocks.flatMap((block) => listColumnQuestions(block, surveys.length === 1)),
    ...(blocks.length > 0 ? listMissingColumns(columns, existingKeys, medium) : []),
  ]);
  if (dateOrder.isAsked && !dateOrder.value) questions.add('请选日期里日和月的顺序。');
  if (!hourMark.value) questions.add('请选每行的时间是这一小时的开始还是结束。');
  for (const { text, state } of flags)
    if (!state) questions.add(`请选${text ? `标记${quote(text)}` : '空白标记'}的含义。`);
  // In minute data, the values on the full hour are instantaneous, not hourly means.
  if (offTheHour >= Math.max(imported.size, 1)) questions.add('多数时间不是整点，疑似分钟数据。请从平台导出小时数据。');
  if (questions.size === 0 && imported.size === 0) {
    questions.add(
      `没有读出任何一个小时${unreadable[0] ? `：${unreadable[0].cause}` : ''}。请核对是否为小时数据的文件。`,
    );
  }

  // The values are checked only once every question about how to read the files is answered.
  const isRead = questions.size === 0;
  if (mismatch && choices.mismatch !== mismatch) questions.add(`${mismatch}请核对各列的单位。`);
  if (isRead && overlaps.length > 0 && !choices.overlap) questions.add('有的小时与已导入的不一致。请选采用哪一份。');
  const monitor = { medium, isInlet: destination.side === '进口' };
  const suspects = isRead ? applyRulings(hours, imported, monitor, choices.rulings) : [];
  for (const each of suspects) if (!each.ruling) questions.add(`有的小时${describeSuspectCause(each)}。请选如何计。`);

  const titles = surveys.flatMap(({ table, titles: lines }) =>
    lines.map(({ number }) => ({ table, row: number, cause: '标题或说明' })),
  );
  const sheetOrder = new Map(surveys.map(({ table }, at) => [table, at]));
  const inOrder = (remarks: RowNote[]) =>
    remarks.sort((a, b) => (sheetOrder.get(a.table) ?? 0) - (sheetOrder.get(b.table) ?? 0) || a.row - b.row);
  return {
    columns,
    flags,
    hourMark,
    dateOrder,
    points,
    mismatch,
    overlaps: isRead ? overlaps : [],
    suspects,
    questions: [...questions],
    readings: [...hours].sort(([a], [b]) => a - b).map(([hour, content]) => toStoredRow(hour, content)),
    // Until the user chooses a point, the rows of two points would all be listed as conflicts.
    unreadable: needsPoint ? [] : inOrder([...unreadable, ...(isRead ? findRowsWithoutFlow(entries, hours) : [])]),
    skipped: inOrder([...titles, ...skipped]),
  };
}
