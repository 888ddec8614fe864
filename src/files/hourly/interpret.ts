import { isoHour } from '../../engine/core/calendar';
import { isVolume, SUBSTANCES } from '../../engine/core/substances';
import { quote, Refusal } from '../../engine/core/text';
import type { HourState } from '../../engine/methods/monitoring/automatic-inputs';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import { isSummary, isWording, type Line, type Table } from './blocks';
import type { Column } from './columns';
import { knownFlag } from './flags';
import { FLOW, type Role, titleOf } from './headings';
import { type Content, rowReader } from './row';
import { dateOrderOf, type FullStamp, type HourMark, hourMarkOf, type Setting, stampsOf, startOf } from './stamps';
import { columnsIn, type Survey } from './survey';
import { type DateOrder, OFF_THE_HOUR } from './times';

/** What the user has corrected or answered. */
export interface Choices {
  /** By the column's key. */
  readonly roles?: ReadonlyMap<string, Role>;
  readonly flags?: ReadonlyMap<string, HourState>;
  readonly hourMark?: HourMark;
  readonly dateOrder?: DateOrder;
}

export type HourlyRow = { readonly time: string } & Content;

/** A row that was not taken, or not wholly. */
export interface Remark {
  readonly table: Table;
  readonly row: number;
  readonly cause: string;
}

export interface Flag {
  readonly text: string;
  readonly count: number;
  readonly state: HourState | undefined;
}

export interface Interpretation {
  readonly columns: readonly Column[];
  readonly flags: readonly Flag[];
  readonly hourMark: Setting<HourMark>;
  readonly dateOrder: Setting<DateOrder>;
  /** What must be answered before the readings may be taken. */
  readonly questions: readonly string[];
  /** In order of time, each hour once. */
  readonly readings: readonly HourlyRow[];
  /** Rows and cells that could not be read. Their hours count as invalid. */
  readonly unreadable: readonly Remark[];
  /** Rows that are no hourly data: titles, summaries and exact repeats. */
  readonly skipped: readonly Remark[];
}

interface Entry extends Omit<Remark, 'cause'> {
  readonly stamp: FullStamp;
  readonly content: Content;
}

export const placeOf = ({ table, row }: Omit<Remark, 'cause'>, isAlone = false): string =>
  `${isAlone ? '' : `${table.name} `}第 ${row} 行`;

function questionsAbout(columns: readonly Column[], medium: MonitoredMedium): string[] {
  const values = columns.flatMap(({ role, heading }) => (role.kind === 'value' ? { ...role, heading } : []));
  const questions = values.flatMap(({ of, unit, heading }, at) => {
    if (!of) return `请写明${quote(heading)}是哪种污染物。`;
    if (SUBSTANCES.some((each) => each.key === of && isVolume(each)))
      return `${quote(heading)}不是浓度。请改选“流量”或“不用”。`;
    const twin = values.slice(0, at).find((other) => other.of === of);
    if (twin) return `${quote(twin.heading)}和${quote(heading)}都是${titleOf(of)}。请只留一列，其余选“不用”。`;
    return unit ? [] : `请选${quote(heading)}的单位，或者选“不用”。`;
  });
  for (const { role, heading } of columns) {
    if (role.kind === 'flag' && !role.of) questions.push(`请选${quote(heading)}是哪一项的标记。`);
  }
  if (!columns.some(({ role }) => role.kind === 'time')) questions.push('请指出哪一列是时间。');
  if (values.every(({ of }) => of === FLOW)) questions.push('请指出哪些列是污染物的实测浓度。');
  if (medium === '废气' && !values.some(({ of }) => of === FLOW)) questions.push('请指出哪一列是标干流量。');
  return questions;
}

/** One reading for each hour. An exact repeat is skipped; of rows that disagree, none is taken. */
function merged(entries: readonly Entry[], mark: HourMark | undefined, unreadable: Remark[], skipped: Remark[]) {
  const byHour = new Map<number, Entry[]>();
  for (const entry of entries) {
    const hour = startOf(entry.stamp, mark);
    const same = byHour.get(hour);
    if (same) same.push(entry);
    else byHour.set(hour, [entry]);
  }
  return [...byHour]
    .sort(([a], [b]) => a - b)
    .flatMap(([hour, same]): HourlyRow | [] => {
      const [first, ...others] = same;
      if (!first) return [];
      const rival = others.find(({ content }) => JSON.stringify(content) !== JSON.stringify(first.content));
      for (const each of rival ? same : others) {
        const other = rival && each === first ? rival : first;
        const place = placeOf(other, other.table === each.table);
        const { table, row } = each;
        if (rival)
          unreadable.push({ table, row, cause: `与${place}是同一个小时，这个小时的几行数据不一致，都没有采用` });
        else skipped.push({ table, row, cause: '完全重复的行' });
      }
      return rival ? [] : { time: isoHour(hour), ...first.content };
    });
}

/** Reads surveyed sheets as one point's hourly data. */
export function interpret(surveys: readonly Survey[], medium: MonitoredMedium, choices: Choices = {}): Interpretation {
  const suggested = new Map(columnsIn(surveys).map((column) => [column.key, column]));
  const corrected = (column: Column): Column => ({
    ...column,
    role: choices.roles?.get(column.key) ?? (suggested.get(column.key) ?? column).role,
  });
  const unreadable: Remark[] = [];
  const skipped = surveys.flatMap(({ table, titles }) =>
    titles.map(({ number }) => ({ table, row: number, cause: '标题或说明' })),
  );

  const blocks = surveys
    .flatMap((each) => each.blocks)
    .map((block) => {
      const columns = block.columns.map(corrected);
      const times = columns.flatMap(({ role }, at) => (role.kind === 'time' ? at : []));
      const isData = ({ number, cells }: Line) => {
        const isTimed = times.some((at) => /^[\d０-９]/.test(cells[at] ?? ''));
        const cause = isTimed ? undefined : (isSummary(cells) && '统计行') || (isWording(cells) && '标题或说明');
        if (cause) skipped.push({ table: block.table, row: number, cause });
        return !cause;
      };
      return { block, columns, times, lines: block.lines.filter(isData) };
    })
    .filter(({ lines }) => lines.length > 0);
  const timeCells = blocks.flatMap(({ lines, times }) =>
    times.flatMap((at) => lines.map(({ cells }) => cells[at] ?? '')),
  );
  const dateOrder = dateOrderOf(timeCells, choices.dateOrder);

  const flags = new Map<string, Flag>();
  function stateOf(text: string): HourState | undefined {
    const { count = 0, state = choices.flags?.get(text) ?? knownFlag(text) } = flags.get(text) ?? {};
    flags.set(text, { text, count: count + 1, state });
    return state;
  }
  const entries = blocks.flatMap(({ block, columns, times, lines }) => {
    const { table } = block;
    const read = rowReader(columns, medium, stateOf);
    const stamps = stampsOf(block, lines, times, dateOrder.value);
    return lines.flatMap(({ number: row, cells }, at): Entry | [] => {
      const stamp = stamps[at];
      const result = stamp instanceof Refusal ? stamp : read(cells);
      const causes = result instanceof Refusal ? [result.message.split('。')[0]] : result.faults;
      if (causes.length > 0) unreadable.push({ table, row, cause: causes.join('；') });
      return !stamp || stamp instanceof Refusal || result instanceof Refusal
        ? []
        : { table, row, stamp, content: result.content };
    });
  });

  const columns = [...suggested.values()].map(corrected);
  const isHeadedEnd = columns.some(({ role, heading }) => role.kind === 'time' && /结束|截止|终止/.test(heading));
  const hourMark = hourMarkOf(
    entries.map(({ stamp }) => stamp),
    isHeadedEnd,
    choices.hourMark,
  );
  const readings = merged(entries, hourMark.value, unreadable, skipped);

  const questions = new Set(blocks.flatMap((each) => questionsAbout(each.columns, medium)));
  if (dateOrder.isAsked && !dateOrder.value) questions.add('请选日期里日和月的顺序。');
  if (!hourMark.value) questions.add('请选每行的时间是这一小时的开始还是结束。');
  for (const { text, state } of flags.values()) {
    if (!state) questions.add(`请选${text ? `标记${quote(text)}` : '空白标记'}的含义。`);
  }
  // The figures at the full hours of such a file are a moment's, and no hour's mean.
  if (unreadable.filter(({ cause }) => cause.endsWith(OFF_THE_HOUR)).length >= Math.max(readings.length, 1)) {
    questions.add('多数时间不是整点，这像是分钟数据。请从平台导出小时数据。');
  }
  if (questions.size === 0 && readings.length === 0)
    questions.add('没有读出任何一个小时。请核对是不是小时数据的文件。');

  const order = (remarks: Remark[]) => {
    const places = new Map(surveys.map(({ table }, at) => [table, at]));
    return remarks.sort((a, b) => (places.get(a.table) ?? 0) - (places.get(b.table) ?? 0) || a.row - b.row);
  };
  return {
    columns,
    flags: [...flags.values()],
    hourMark,
    dateOrder,
    questions: [...questions],
    readings,
    unreadable: order(unreadable),
    skipped: order(skipped),
  };
}
