import { HOURS_IN_DAY } from '../../engine/calc/calendar';
import { toHalfWidth } from '../../engine/calc/number-text';
import { ValidationError } from '../../engine/calc/text';
import type { AnalysedBlock } from './analyse-sheet';
import type { HourlyChoices } from './choices';
import type { TimePart } from './headings';
import { type DateOrder, impliedDateOrder, type RowTime, parseRowTime } from './times';

export const HOUR_MARKS = ['开始', '结束'] as const;
/** Whether a row's time is the start of its hour or the end. */
export type HourMark = (typeof HOUR_MARKS)[number];

type FullRowTime = RowTime & { readonly day: number; readonly hour: number };

/** A setting that the file decides or the user chooses. `isAsked` is false if it makes no difference. */
export interface DetectedSetting<T> {
  readonly value: T | undefined;
  readonly isAsked: boolean;
}

export function detectDateOrder(cells: readonly string[], choices: HourlyChoices): DetectedSetting<DateOrder> {
  const shown = new Set(cells.flatMap((cell) => impliedDateOrder(cell) ?? []));
  const [only, other] = [...shown].filter((each) => each !== 'either');
  return {
    value: choices.dateOrder ?? (other ? undefined : (only ?? choices.recalled?.dateOrder)),
    isAsked: shown.size > 0,
  };
}

/** `1月5日` or `01-05 08:00`. A bare `01-05` would be a range of hours. */
const YEARLESS = /^\d\d?(月\d\d?日|[-/.]\d\d? \d)/;

/** Each line's time cells, with a date that is split over columns joined. A blank year or month is filled down. */
function timeCellsOf(block: AnalysedBlock): string[][] {
  const indexesOf = (part: TimePart) => block.columns.flatMap(({ role }, at) => (role.kind === part ? at : []));
  const times = indexesOf('time');
  const [yearAt = -1, monthAt = -1, dayAt = -1] = (['year', 'month', 'day'] as const).map((part) => indexesOf(part)[0]);
  let { year, month } = block;
  return block.lines.map(({ cells }) => {
    const digits = (at: number) => toHalfWidth(cells[at] ?? '').replace(/[年月日号份]$/, '') || undefined;
    const [, ownYear, ownMonth] = /^(?:(\d{4})\D?)?(.*)$/.exec(digits(monthAt) ?? '') ?? [];
    year = digits(yearAt) ?? ownYear ?? year;
    month = ownMonth || month;
    const day = digits(dayAt);
    const dated = (text: string) => {
      if (year && month && /^\d\d?日/.test(text)) return `${year}-${month}-${text}`;
      return year && YEARLESS.test(text) ? `${year}-${text}` : text;
    };
    const texts = times.map((at) => cells[at] ?? '').map(dated);
    return day && year && month ? [`${year}-${month}-${day}`, ...texts] : texts;
  });
}

/** Whether the neighbouring rows show that a date without a time means midnight, and is not a daily total. */
const isMidnight = ({ day }: RowTime, neighbours: readonly (RowTime | ValidationError | undefined)[]): boolean =>
  day !== undefined &&
  neighbours.some(
    (each) =>
      each &&
      !(each instanceof ValidationError) &&
      (each.day === day ? each.hour === 1 : each.day === day - 1 && each.hour === 23),
  );

/** Each line's day and hour. The date may be given only in a day's first row, or in the titles. */
export function readRowTimes(block: AnalysedBlock, order?: DateOrder) {
  const cells = timeCellsOf(block);
  const read = cells.map((texts) => parseRowTime(texts, order));
  const hasDayColumn = block.columns.some(({ role }) => role.kind === 'day');
  const stamps = read.flatMap((each) => (each instanceof ValidationError ? [] : each));
  const hasDates = hasDayColumn || stamps.some(({ day }) => day !== undefined);
  // A spreadsheet writes midnight as the bare date.
  const dropsMidnight =
    cells.every((texts) => texts.length === 1) && stamps.filter(({ hour }) => hour).length * 2 > stamps.length;
  let previous: FullRowTime | undefined;
  let titleDay = block.day;
  return read.map((stamp, at): FullRowTime | ValidationError => {
    const before = previous;
    previous = undefined;
    if (stamp instanceof ValidationError) return stamp;
    const hour = stamp.hour ?? (dropsMidnight && isMidnight(stamp, [read[at - 1], read[at + 1]]) ? 0 : undefined);
    if (hour === undefined) return new ValidationError(stamp.day === undefined ? '没有时间' : '只有日期，没有小时');
    const carried = before && hour === before.hour + 1 ? before.day : undefined;
    // A daily report may end on 0:00 for 24:00.
    if (titleDay !== undefined && hour === 0 && before?.hour === 23) titleDay += 1;
    const day = stamp.day ?? (hasDates ? carried : titleDay);
    if (day === undefined) return new ValidationError(hasDayColumn ? '年、月、日不全' : '只有小时，没有日期');
    previous = { ...stamp, day, hour };
    return previous;
  });
}

/** Hours 1 to 24 mark ends, and 0 to 23 starts. A file that runs from 1:00 to 0:00, or has 0 and 24, is ambiguous. */
export function detectHourMark(
  stamps: readonly FullRowTime[],
  isHeadedEnd: boolean,
  { hourMark: chosen, recalled }: HourlyChoices,
): DetectedSetting<HourMark> {
  const points = stamps.filter(({ isRange }) => !isRange);
  const isAsked = points.length > 0;
  if (chosen || !isAsked) return { value: chosen ?? '开始', isAsked };
  const has = (hour: number) => points.some((each) => each.hour === hour);
  if (isHeadedEnd || (has(HOURS_IN_DAY) && !has(0))) return { value: '结束', isAsked };
  const times = points.map(({ day, hour }) => day * HOURS_IN_DAY + hour).sort((a, b) => a - b);
  const endsAtMidnight = (times[times.length - 1] ?? 0) % HOURS_IN_DAY === 0 && (times[0] ?? 0) % HOURS_IN_DAY === 1;
  return { value: recalled?.hourMark ?? (has(HOURS_IN_DAY) || endsAtMidnight ? undefined : '开始'), isAsked };
}

export const startHourOf = ({ day, hour, isRange }: FullRowTime, mark: HourMark | undefined): number =>
  day * HOURS_IN_DAY + hour - (mark === '结束' && !isRange ? 1 : 0);
