import { dayOf, HOURS_IN_DAY, validDayOf, splitDate } from '../../engine/calc/calendar';
import { toHalfWidth } from '../../engine/calc/number-text';
import { quote, ValidationError } from '../../engine/calc/text';

export const DATE_ORDERS = ['日/月/年', '月/日/年'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A row's time as written. Whether `hour` is the start or the end of the hour is decided for the whole file. */
export interface RowTime {
  readonly day?: number;
  /** 0 to 24. */
  readonly hour?: number;
  /** Set if the row gives a range. `hour` is then its start. */
  readonly isRange?: boolean;
}

export const OFF_THE_HOUR = '不是整点';

const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.]((?:19|20)\d\d)(?!\d) ?(.*)$/;
const SHORT_YEAR = /^\d\d?([-/.])\d\d?\1\d\d(?!\d)/;
/** A spreadsheet's serial date (a count of days) in this century. */
const SERIAL = /^(3[7-9]|[4-6]\d)\d{3}(\.\d+)?$/;
const SERIAL_START = dayOf(1899, 12, 30);
const CLOCK =
  /^(上午|下午)? ?(\d\d?)(?:(?:[:时点] ?)?(\d\d)分?(?::?(\d\d)(?:\.0+)?秒?)?|[时点h])? ?([ap]m)?(?: ?\+08:?00)?$/i;

const MONTH_NAMES = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH_NAMED = /^(?:(\d\d?)[- ]([a-z]{3})[a-z]*|([a-z]{3})[a-z]* (\d\d?),?)[- ](\d{4})/i;

/** Converts digits to ASCII, and rewrites `5 Jan 2023` or `Jan 5, 2023` with the year first. */
function normalize(cell: string): string {
  return toHalfWidth(cell).replace(MONTH_NAMED, (whole, ...[date, name, nameFirst, dateLast, year]: string[]) => {
    const month = MONTH_NAMES.indexOf((name ?? nameFirst ?? '').toLowerCase()) + 1;
    return month > 0 ? [year, month, date ?? dateLast].join('-') : whole;
  });
}

export const startsWithDate = (cell: string): boolean =>
  splitDate(normalize(cell)) !== undefined || YEAR_LAST.test(normalize(cell));

export const isDate = (cell: string): boolean => startsWithDate(cell) || SERIAL.test(cell);

/** The order of day and month in a date that ends in its year: `either` if the numbers allow both. */
export function impliedDateOrder(cell: string): DateOrder | 'either' | undefined {
  const [, first, second] = YEAR_LAST.exec(toHalfWidth(cell)) ?? [];
  if (!first) return undefined;
  if (Number(first) > 12) return '日/月/年';
  return Number(second) > 12 ? '月/日/年' : 'either';
}

function parseDatePart(text: string, order: DateOrder | undefined): ReturnType<typeof splitDate> {
  if (SERIAL.test(text)) {
    const minutes = Math.round(Number(text) * 1440);
    const clock = `${Math.floor((minutes % 1440) / 60)}:${String(minutes % 60).padStart(2, '0')}`;
    return { day: SERIAL_START + Math.floor(minutes / 1440), rest: text.includes('.') ? clock : '' };
  }
  const [, first, second, year, rest = ''] = YEAR_LAST.exec(text) ?? [];
  if (!year) {
    return SHORT_YEAR.test(text)
      ? new ValidationError(`${quote(text)}的年份不全，无法区分年、月、日`)
      : splitDate(text);
  }
  if (!order) return new ValidationError(`${quote(text)}无法区分日和月`);
  const [month, date] = order === '日/月/年' ? [second, first] : [first, second];
  const day = validDayOf(Number(year), Number(month), Number(date));
  return day === undefined ? new ValidationError(`按${order}读，日历上没有${quote(text)}这一天`) : { day, rest };
}

function parseClock(text: string): { readonly hour: number; readonly minute: number } | undefined {
  const [, before, hours, minutes = '0', seconds = '0', after] = CLOCK.exec(text.trim()) ?? [];
  if (!hours || Number(hours) > HOURS_IN_DAY) return undefined;
  const half = (before ?? after)?.toLowerCase();
  const isAfternoon = half === '下午' || half === 'pm';
  const hour = half ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  return { hour, minute: Number(minutes) + Number(seconds) / 60 };
}

/** `8`, `08:00`, `8时`, or a range of one hour: `08~09`, `8:00-8:59`. */
function parseHourPart(text: string, day: number | undefined, order: DateOrder | undefined): RowTime | ValidationError {
  const [, from = text, to] = /^([^-~至到]+)[-~至到] ?(.+)$/.exec(text) ?? [];
  const dated = to === undefined ? undefined : parseDatePart(to, order);
  if (dated instanceof ValidationError) return dated;
  const start = parseClock(from);
  const end = to === undefined ? start : parseClock(dated?.rest ?? to);
  if (!start || !end) return new ValidationError(`无法识别时间${quote(text)}`);
  // A logger may record an hour in its first or its last seconds.
  if (to === undefined && start.minute > 59.9) return { hour: start.hour, isRange: true };
  if (start.minute >= 1) return new ValidationError(`${quote(text)}${OFF_THE_HOUR}`);
  if (to === undefined) return { hour: start.hour };
  const days = dated && day !== undefined ? dated.day - day : Number(end.hour < start.hour);
  const minutes = (days * HOURS_IN_DAY + end.hour - start.hour) * 60 + Math.floor(end.minute);
  if (minutes !== 59 && minutes !== 60) return new ValidationError(`${quote(text)}不是一个小时的时段`);
  return { hour: start.hour, isRange: true };
}

/** Parses a row's date and hour from one cell or two. Either part may be missing. */
export function parseRowTime(cells: readonly string[], order: DateOrder | undefined): RowTime | ValidationError {
  let stamp: RowTime = {};
  let hasMidnight = false;
  const texts = cells.map(normalize).filter(Boolean);
  for (const text of texts) {
    const date = parseDatePart(text, order);
    if (date instanceof ValidationError) return date;
    // A spreadsheet often adds midnight to a date whose hour is in another column.
    const clock = date && texts.length > 1 && /^0?0:00(:00)?$/.test(date.rest) ? '' : (date?.rest ?? text);
    hasMidnight ||= Boolean(date?.rest) && !clock;
    const hour = clock ? parseHourPart(clock, date?.day, order) : {};
    if (hour instanceof ValidationError) return hour;
    const next = { ...(date && { day: date.day }), ...hour };
    const clashes = (key: 'day' | 'hour') => key in stamp && key in next && stamp[key] !== next[key];
    if (clashes('day') || clashes('hour')) return new ValidationError(`${texts.map(quote).join('和')}不是同一个时间`);
    stamp = { ...stamp, ...next };
  }
  return hasMidnight && texts.every(isDate) ? { hour: 0, ...stamp } : stamp;
}
