import type { Raw } from '../../engine/calc/raw';
import { quote } from '../../engine/calc/text';
import { causeOf, type MonitoredMedium } from '../../engine/methods';
import { ALL_POINTS, type Choices } from './choices';
import type { Column } from './columns';
import { type Flag, readEntries, type Remark } from './entries';
import type { Role } from './headings';
import { hoursOf, withHeld, withoutFlow } from './hours';
import { contentsOf, type HourlyRow, storedRow } from './merge';
import { doubtAbout, type Target } from './points';
import { mismatchIn, questionsAbout, questionsAboutAll } from './questions';
import { applyRulings, type RuledSuspect } from './rulings';
import type { HourMark, Setting } from './stamps';
import { columnsIn, type Survey } from './survey';
import { type DateOrder, OFF_THE_HOUR } from './times';
import { unitNamed, UNITS } from './units';

export interface Points {
  /** Those that the files name. */
  readonly named: readonly string[];
  /** Why the user must choose among them, if she must. */
  readonly doubt?: string;
  readonly chosen?: string;
}

export interface Interpretation {
  readonly columns: readonly Column[];
  readonly flags: readonly Flag[];
  readonly hourMark: Setting<HourMark>;
  readonly dateOrder: Setting<DateOrder>;
  readonly points: Points;
  /** How the figures differ from the file's own masses. */
  readonly mismatch?: string;
  /** The hours in which the files disagree with what the record holds. */
  readonly overlaps: readonly number[];
  readonly suspects: readonly RuledSuspect[];
  /** What must be answered before the readings may be taken. */
  readonly questions: readonly string[];
  /** With those that the record holds, in order of time, each hour once. */
  readonly readings: readonly HourlyRow[];
  /** Rows and cells that could not be read. Their hours count as invalid. */
  readonly unreadable: readonly Remark[];
  /** Rows that are no hourly data: titles, summaries and exact repeats. */
  readonly skipped: readonly Remark[];
}

export interface Destination extends Target {
  /** The rows that the record holds, and to which the files are added. */
  readonly rows?: readonly Raw[];
}

function roleOf({ key, role, isMeter = false }: Column, { roles, recalled }: Choices, medium: MonitoredMedium): Role {
  const earlier = recalled?.roles?.get(key);
  // One heading is each hour's volume on one platform, and a meter's total on another.
  const unit = earlier?.kind === 'value' ? unitNamed(earlier.unit, UNITS[medium].flow) : undefined;
  return roles?.get(key) ?? (earlier && (!unit || Boolean(unit.isMeter) === isMeter) ? earlier : role);
}

function pointsIn(surveys: readonly Survey[], target: Target, { point }: Choices): Points {
  const named = [...new Set(surveys.flatMap(({ blocks }) => blocks.flatMap((block) => block.point ?? [])))];
  return { named, doubt: doubtAbout(named, target), chosen: point?.among === named.join() ? point.chosen : undefined };
}

/** Reads surveyed sheets as one point's hourly data. */
export function interpret(
  surveys: readonly Survey[],
  medium: MonitoredMedium,
  choices: Choices = {},
  destination: Destination = { side: '排口' },
): Interpretation {
  const points = pointsIn(surveys, destination, choices);
  const { chosen = ALL_POINTS } = points;
  const taken = surveys
    .flatMap(({ blocks }) => blocks)
    .filter(({ point }) => !point || [point, ALL_POINTS].includes(chosen));
  const columns = columnsIn(taken).map((column) => ({
    ...column,
    role: roleOf(column, choices, medium),
  }));
  const byKey = new Map(columns.map((column) => [column.key, column]));
  const corrected = taken.map((block) => ({
    ...block,
    columns: block.columns.map((each) => byKey.get(each.key) ?? each),
  }));
  const { blocks, entries, flags, dateOrder, hourMark, unreadable, skipped } = readEntries(corrected, medium, choices);
  const offTheHour = unreadable.filter(({ cause }) => cause.endsWith(OFF_THE_HOUR)).length;

  const held = contentsOf(destination.rows ?? []);
  const heldFigures = new Set([...held.values()].flatMap(({ figures }) => [...figures.keys()]));
  const fresh = hoursOf(entries, unreadable, skipped);
  const { hours, overlaps } = withHeld(held, fresh, choices);
  const mismatch = mismatchIn(blocks, medium);

  const questions = new Set([
    ...(points.doubt && !points.chosen ? [`${points.doubt}请选哪一个是这条记录的监测点。`] : []),
    ...blocks.flatMap((block) => questionsAbout(block, surveys.length === 1)),
    ...(blocks.length > 0 ? questionsAboutAll(columns, heldFigures, medium) : []),
  ]);
  if (dateOrder.isAsked && !dateOrder.value) questions.add('请选日期里日和月的顺序。');
  if (!hourMark.value) questions.add('请选每行的时间是这一小时的开始还是结束。');
  for (const { text, state } of flags)
    if (!state) questions.add(`请选${text ? `标记${quote(text)}` : '空白标记'}的含义。`);
  // The figures at the full hours of such a file are a moment's, and no hour's mean.
  if (offTheHour >= Math.max(fresh.size, 1)) questions.add('多数时间不是整点，这像是分钟数据。请从平台导出小时数据。');
  if (questions.size === 0 && fresh.size === 0) {
    questions.add(
      `没有读出任何一个小时${unreadable[0] ? `：${unreadable[0].cause}` : ''}。请核对是不是小时数据的文件。`,
    );
  }

  // Until the files can be read, their figures are not worth judging.
  const isRead = questions.size === 0;
  if (mismatch && choices.mismatch !== mismatch) questions.add(`${mismatch}请核对各列的单位。`);
  if (isRead && overlaps.length > 0 && !choices.overlap) questions.add('有的小时与已导入的不一致。请选采用哪一份。');
  const monitor = { medium, isInlet: destination.side === '进口' };
  const suspects = isRead ? applyRulings(hours, fresh, monitor, choices.rulings) : [];
  for (const each of suspects) if (!each.ruling) questions.add(`有的小时${causeOf(each)}。请选如何计。`);

  const titles = surveys.flatMap(({ table, titles: lines }) =>
    lines.map(({ number }) => ({ table, row: number, cause: '标题或说明' })),
  );
  const places = new Map(surveys.map(({ table }, at) => [table, at]));
  const inOrder = (remarks: Remark[]) =>
    remarks.sort((a, b) => (places.get(a.table) ?? 0) - (places.get(b.table) ?? 0) || a.row - b.row);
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
    readings: [...hours].sort(([a], [b]) => a - b).map(([hour, content]) => storedRow(hour, content)),
    // Rows of two points would all disagree.
    unreadable:
      points.doubt && !points.chosen ? [] : inOrder([...unreadable, ...(isRead ? withoutFlow(entries, hours) : [])]),
    skipped: inOrder([...titles, ...skipped]),
  };
}
