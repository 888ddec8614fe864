import { toHalfWidth } from './number-text';
import { quote, ValidationError } from './text';

// A day is counted from 1 January 1970, and an hour from that day's start. No clock or time zone is involved.

export const HOURS_IN_DAY = 24;
const DAY_MS = 86_400_000;

/** A month past 12 runs on into the next year. */
export const dayOf = (year: number, month: number, date = 1): number => Date.UTC(year, month - 1, date) / DAY_MS;

export const dayOfHour = (hour: number): number => Math.floor(hour / HOURS_IN_DAY);

export function datePartsOf(day: number): { readonly year: number; readonly month: number; readonly date: number } {
  const time = new Date(day * DAY_MS);
  return { year: time.getUTCFullYear(), month: time.getUTCMonth() + 1, date: time.getUTCDate() };
}

/** Undefined if the calendar has no such day. */
export function validDayOf(year: number, month: number, date: number): number | undefined {
  const day = dayOf(year, month, date);
  const parts = datePartsOf(day);
  return parts.year === year && parts.month === month && parts.date === date ? day : undefined;
}

/** A month, a day, an hour or a minute in two digits. */
export const padTwoDigits = (value: number): string => String(value).padStart(2, '0');

/** `2023-01-05`. */
export function isoDay(day: number): string {
  const { year, month, date } = datePartsOf(day);
  return `${year}-${padTwoDigits(month)}-${padTwoDigits(date)}`;
}

/** `2023-01-05 09:00`. */
export const isoHour = (hour: number): string => `${isoDay(dayOfHour(hour))} ${padTwoDigits(hour % HOURS_IN_DAY)}:00`;

/** `1月5日`. */
export function dayLabel(day: number): string {
  const { month, date } = datePartsOf(day);
  return `${month}月${date}日`;
}

/** `1月5日9时`. */
export const hourLabel = (hour: number): string => `${dayLabel(dayOfHour(hour))}${hour % HOURS_IN_DAY}时`;

const YEAR_FIRST = /^((?:19|20)\d\d)(?: ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?)(?!\d)(?: ?[日号])?|(\d\d)(\d\d))[ T]?(.*)$/;

/** Splits a text that starts with a date, year first, into the day and the rest. Undefined if it has no such date. */
export function splitDate(
  typed: string,
): { readonly day: number; readonly rest: string } | ValidationError | undefined {
  const match = YEAR_FIRST.exec(toHalfWidth(typed));
  if (!match) return undefined;
  const day = validDayOf(Number(match[1]), Number(match[2] ?? match[4]), Number(match[3] ?? match[5]));
  return day === undefined
    ? new ValidationError(`日历上没有${quote(typed)}这一天。请核对。`)
    : { day, rest: match[6] ?? '' };
}

/** Parses a day as people write it. A time after the date is ignored. */
export function parseDay(typed: string): number | ValidationError {
  const split = splitDate(typed);
  if (split instanceof ValidationError) return split;
  if (split && /^(\d\d?(:\d\d){1,2}|\d\d?[时点])?$/.test(split.rest)) return split.day;
  return new ValidationError(`无法识别日期${quote(typed)}。请按年、月、日的顺序写全，如 2023-02-10。`);
}

/** The hour that starts at `2023-01-05 09:00`. */
export function parseHour(typed: string): number | ValidationError {
  const split = splitDate(typed);
  if (split instanceof ValidationError) return split;
  const clock = split && /^([01]?\d|2[0-3]):00(?::00)?$/.exec(split.rest);
  if (split && clock) return split.day * HOURS_IN_DAY + Number(clock[1]);
  return new ValidationError(`无法识别时间${quote(typed)}。请写这一小时开始的整点，如 2023-01-05 09:00。`);
}

export function parseYear(typed: string): number | ValidationError {
  const year = toHalfWidth(typed);
  return /^20\d\d$/.test(year)
    ? Number(year)
    : new ValidationError(`${quote(typed)}不是年份。请填写 4 位数字，如 2017。`);
}

/** A year as it is stored: in plain digits, or as typed if it is invalid. */
export function normalizeYear(typed: string): string {
  const year = parseYear(typed);
  return year instanceof ValidationError ? typed : String(year);
}
