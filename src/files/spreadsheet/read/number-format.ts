import { padTwoDigits } from '../../../engine/calc/calendar';
import { memoize } from '../../../engine/calc/memoize';
import { type FormatSection, parseFormat, sectionFor } from './format-sections';

/** Formats a date cell as `2023-01-01 08:00`, or as only the date or the time. No time zone is involved. */
function formatDate(serial: number, format: string, from1904: boolean): string {
  const minutes = Math.round(serial * 1440);
  const date = new Date(Date.UTC(1899, 11, 30 + (from1904 ? 1462 : 0), 0, minutes));
  const day = date.toISOString().slice(0, 10);
  const time = `${padTwoDigits(date.getUTCHours())}:${padTwoDigits(date.getUTCMinutes())}`;
  // Colours, locales and quoted words have letters too.
  const codes = format.replace(/"[^"]*"|\[(?!h+\])[^\]]*\]/gi, '');
  if (!/[yd]/i.test(codes) && minutes <= 1440) return minutes === 1440 ? '24:00' : time;
  return /h/i.test(codes) || minutes % 1440 !== 0 ? `${day} ${time}` : day;
}

/** Chinese Excel's formats 27 to 58 have no pattern in the file. `mm` fits dates and times, so the value decides. */
const DATE_OR_TIME = 'mm';

/** A simplified pattern for a built-in format, which a file names only by its id. */
export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if (id >= 14 && id <= 17) return 'yyyy-mm-dd';
  if (id === 22) return 'yyyy-mm-dd h:mm';
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'h:mm';
  return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE_OR_TIME : '';
}

/** A unit that may differ in size from the column's. Any other word after a figure is a label, and is left out. */
const SIZED_UNIT = /^(?:[十百千万亿亩斤]|公[斤顷里]|微克|k[gmw]|[μµu]g|(?:毫?克|m?g|吨|t|升|ha|[%％‰])$)/i;

/** A multiplier within a label or before the figure: 单位：万人. */
const MULTIPLIER = /[十百千]?[万萬亿億].*/s;

/** Excel's own limit. */
const MAX_FORMAT_LENGTH = 255;

const sectionsOf = memoize(parseFormat);

const allDigits = (value: number): string =>
  String(Number.isInteger(value) && Math.abs(value) < 1e15 ? value : Number(value.toPrecision(15)));

function formatFigure(value: number, { before, digits, after, isPercent, movesPoint }: FormatSection): string {
  // The words in `0!.0,"万"` or `"-"` do not describe the stored value.
  if (digits === '' || movesPoint) return allDigits(value);
  if (isPercent) return `${allDigits(value * 100)}%`;
  const [sign, unit] = [before.trim(), after.replace(/[()（）]/g, '').trim()];
  // Laboratories use the format to mark a figure as outside their measuring range.
  if (/[<＜≤]$/.test(sign) || after.trimEnd() === 'L') return `<${allDigits(value)}`;
  if (/[>＞≥]$/.test(sign)) return `>${allDigits(value)}`;
  if (SIZED_UNIT.test(unit)) return allDigits(value) + unit;
  const scaled = MULTIPLIER.exec(unit) ?? MULTIPLIER.exec(sign.replace(/[()（）:：]/g, ''));
  if (scaled) return allDigits(value) + scaled[0].replace('萬', '万').replace('億', '亿');
  const isCode = /^00+$/.test(digits) && Number.isInteger(value) && value >= 0;
  return isCode ? (/^\d+$/.test(sign) ? sign : '') + allDigits(value).padStart(digits.length, '0') : allDigits(value);
}

export const isDateFormat = (format: string): boolean => sectionsOf(format).some(({ isDate }) => isDate);

/** A code keeps its leading zeros. Any other number is its value, to Excel's 15 digits, and not its rounded display. */
export function formatCellNumber(value: number, format: string, from1904: boolean): string {
  if (format === '' || format.length > MAX_FORMAT_LENGTH) return allDigits(value);
  const section = sectionFor(sectionsOf(format), value);
  if (!section) return allDigits(value);
  return section.isDate && value >= 0 && value < 3e6
    ? formatDate(value, format, from1904)
    : formatFigure(value, section);
}
