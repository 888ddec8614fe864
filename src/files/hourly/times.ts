import { dayOf, HOURS_IN_DAY, realDay, splitDate } from '../../engine/calc/calendar';
import { narrowDigits } from '../../engine/calc/number-text';
import { quote, Refusal } from '../../engine/calc/text';

export const DATE_ORDERS = ['日/月/年', '月/日/年'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A row's time as written. Whether `hour` is the hour's start or its end is for the whole file to tell. */
export interface Stamp {
  readonly day?: number;
  /** 0 to 24. */
  readonly hour?: number;
  /** Set if the row gives a range, whose start `hour` then is. */
  readonly isRange?: boolean;
}

export const OFF_THE_HOUR = '不是整点';

const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.]((?:19|20)\d\d)(?!\d) ?(.*)$/;
const SHORT_YEAR = /^\d\d?([-/.])\d\d?\1\d\d(?!\d)/;
/** A date that a spreadsheet has saved as its count of days, in this century. */
const SERIAL = /^(3[7-9]|[4-6]\d)\d{3}(\.\d+)?$/;
const SERIAL_START = dayOf(1899, 12, 30);
const CLOCK =
  /^(上午|下午)? ?(\d\d?)(?:(?:[:时点] ?)?(\d\d)分?(?::?(\d\d)(?:\.0+)?秒?)?|[时点h])? ?([ap]m)?(?: ?\+08:?00)?$/i;

const MONTH_NAMES = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH_NAMED = /^(?:(\d\d?)[- ]([a-z]{3})[a-z]*|([a-z]{3})[a-z]* (\d\d?),?)[- ](\d{4})/i;

/** A cell in ASCII, with `5 Jan 2023` or `Jan 5, 2023` put year first. */
function plain(cell: string): string {
  return narrowDigits(cell).replace(MONTH_NAMED, (whole, ...[date, name, nameFirst, dateLast, year]: string[]) => {
    const month = MONTH_NAMES.indexOf((name ?? nameFirst ?? '').toLowerCase()) + 1;
    return month > 0 ? [year, month, date ?? dateLast].join('-') : whole;
  });
}

export const opensWithDate = (cell: string): boolean =>
  splitDate(plain(cell)) !== undefined || YEAR_LAST.test(plain(cell));

export const isDate = (cell: string): boolean => opensWithDate(cell) || SERIAL.test(cell);

/** The order that a date with its year last must be in, if its numbers leave only one. `either` if they do not. */
export function orderShownBy(cell: string): DateOrder | 'either' | undefined {
  const [, first, second] = YEAR_LAST.exec(narrowDigits(cell)) ?? [];
  if (!first) return undefined;
  if (Number(first) > 12) return '日/月/年';
  return Number(second) > 12 ? '月/日/年' : 'either';
}

function dateIn(text: string, order: DateOrder | undefined): ReturnType<typeof splitDate> {
  if (SERIAL.test(text)) {
    const minutes = Math.round(Number(text) * 1440);
    const clock = `${Math.floor((minutes % 1440) / 60)}:${String(minutes % 60).padStart(2, '0')}`;
    return { day: SERIAL_START + Math.floor(minutes / 1440), rest: text.includes('.') ? clock : '' };
  }
  const [, first, second, year, rest = ''] = YEAR_LAST.exec(text) ?? [];
  if (!year) {
    return SHORT_YEAR.test(text) ? new Refusal(`${quote(text)}的年份不全，分不清年、月、日`) : splitDate(text);
  }
  if (!order) return new Refusal(`${quote(text)}分不清日和月`);
  const [month, date] = order === '日/月/年' ? [second, first] : [first, second];
  const day = realDay(Number(year), Number(month), Number(date));
  return day === undefined ? new Refusal(`按${order}读，日历上没有${quote(text)}这一天`) : { day, rest };
}

function clockIn(text: string): { readonly hour: number; readonly minute: number } | undefined {
  const [, before, hours, minutes = '0', seconds = '0', after] = CLOCK.exec(text.trim()) ?? [];
  if (!hours || Number(hours) > HOURS_IN_DAY) return undefined;
  const half = (before ?? after)?.toLowerCase();
  const isAfternoon = half === '下午' || half === 'pm';
  const hour = half ? (Number(hours) % 12) + (isAfternoon ? 12 : 0) : Number(hours);
  return { hour, minute: Number(minutes) + Number(seconds) / 60 };
}

/** `8`, `08:00`, `8时`, or a range of one hour: `08~09`, `8:00-8:59`. */
function hourIn(text: string, day: number | undefined, order: DateOrder | undefined): Stamp | Refusal {
  const [, from = text, to] = /^([^-~至到]+)[-~至到] ?(.+)$/.exec(text) ?? [];
  const dated = to === undefined ? undefined : dateIn(to, order);
  if (dated instanceof Refusal) return dated;
  const start = clockIn(from);
  const end = to === undefined ? start : clockIn(dated?.rest ?? to);
  if (!start || !end) return new Refusal(`无法识别时间${quote(text)}`);
  // A logger may stamp an hour with its first seconds or its last.
  if (to === undefined && start.minute > 59.9) return { hour: start.hour, isRange: true };
  if (start.minute >= 1) return new Refusal(`${quote(text)}${OFF_THE_HOUR}`);
  if (to === undefined) return { hour: start.hour };
  const days = dated && day !== undefined ? dated.day - day : Number(end.hour < start.hour);
  const minutes = (days * HOURS_IN_DAY + end.hour - start.hour) * 60 + Math.floor(end.minute);
  if (minutes !== 59 && minutes !== 60) return new Refusal(`${quote(text)}不是一个小时的时段`);
  return { hour: start.hour, isRange: true };
}

/** Reads a row's date and hour, from one cell or from two. Either may be lacking. */
export function stampIn(cells: readonly string[], order: DateOrder | undefined): Stamp | Refusal {
  let stamp: Stamp = {};
  let hasMidnight = false;
  const texts = cells.map(plain).filter(Boolean);
  for (const text of texts) {
    const date = dateIn(text, order);
    if (date instanceof Refusal) return date;
    // A spreadsheet often adds midnight to a date whose hour is in another column.
    const clock = date && texts.length > 1 && /^0?0:00(:00)?$/.test(date.rest) ? '' : (date?.rest ?? text);
    hasMidnight ||= Boolean(date?.rest) && !clock;
    const hour = clock ? hourIn(clock, date?.day, order) : {};
    if (hour instanceof Refusal) return hour;
    const next = { ...(date && { day: date.day }), ...hour };
    const clashes = (key: 'day' | 'hour') => key in stamp && key in next && stamp[key] !== next[key];
    if (clashes('day') || clashes('hour')) return new Refusal(`${texts.map(quote).join('和')}不是同一个时间`);
    stamp = { ...stamp, ...next };
  }
  return hasMidnight && texts.every(isDate) ? { hour: 0, ...stamp } : stamp;
}
