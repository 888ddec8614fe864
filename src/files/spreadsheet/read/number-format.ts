import { pad } from '../../../engine/calc/calendar';
import { memoize } from '../../../engine/calc/memoize';
import { parseFormat, type Section, sectionFor } from './format-sections';

/** A date cell as `2023-01-01 08:00`, or as much of that as it has. No time zone is involved. */
function dateText(serial: number, format: string, from1904: boolean): string {
  const minutes = Math.round(serial * 1440);
  const date = new Date(Date.UTC(1899, 11, 30 + (from1904 ? 1462 : 0), 0, minutes));
  const day = date.toISOString().slice(0, 10);
  const time = `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}`;
  // Colours, locales and quoted words have letters too.
  const codes = format.replace(/"[^"]*"|\[(?!h+\])[^\]]*\]/gi, '');
  if (!/[yd]/i.test(codes) && minutes <= 1440) return minutes === 1440 ? '24:00' : time;
  return /h/i.test(codes) || minutes % 1440 !== 0 ? `${day} ${time}` : day;
}

/** Chinese Excel's formats 27 to 58 have no pattern in the file. With this code, which a date and a time share, the value decides. */
const DATE_OR_TIME = 'mm';

/** What matters of a format that a file names only by its number. */
export function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if (id >= 14 && id <= 17) return 'yyyy-mm-dd';
  if (id === 22) return 'yyyy-mm-dd h:mm';
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'h:mm';
  return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE_OR_TIME : '';
}

/** A unit that may differ in size from the column's. Any other word after a figure is a label, and is left out. */
const SIZED_UNIT = /^(?:[十百千万亿亩斤]|公[斤顷里]|微克|k[gmw]|[μµu]g|(?:毫?克|m?g|吨|t|升|ha|[%％‰])$)/i;

/** The same within a label, or before the figure: 单位：万人. */
const MULTIPLE = /[十百千]?[万萬亿億].*/s;

/** Excel's own limit. */
const LONGEST_FORMAT = 255;

const sectionsOf = memoize(parseFormat);

const inFull = (value: number): string =>
  String(Number.isInteger(value) && Math.abs(value) < 1e15 ? value : Number(value.toPrecision(15)));

function figureText(value: number, { before, digits, after, isPercent, movesPoint }: Section): string {
  // The words of `0!.0,"万"` or of `"-"` are not about the stored value.
  if (digits === '' || movesPoint) return inFull(value);
  if (isPercent) return `${inFull(value * 100)}%`;
  const [sign, unit] = [before.trim(), after.replace(/[()（）]/g, '').trim()];
  // Laboratories mark a figure as beyond their range by its format.
  if (/[<＜≤]$/.test(sign) || after.trimEnd() === 'L') return `<${inFull(value)}`;
  if (/[>＞≥]$/.test(sign)) return `>${inFull(value)}`;
  if (SIZED_UNIT.test(unit)) return inFull(value) + unit;
  const scaled = MULTIPLE.exec(unit) ?? MULTIPLE.exec(sign.replace(/[()（）:：]/g, ''));
  if (scaled) return inFull(value) + scaled[0].replace('萬', '万').replace('億', '亿');
  const isCode = /^00+$/.test(digits) && Number.isInteger(value) && value >= 0;
  return isCode ? (/^\d+$/.test(sign) ? sign : '') + inFull(value).padStart(digits.length, '0') : inFull(value);
}

export const isDateFormat = (format: string): boolean => sectionsOf(format).some(({ isDate }) => isDate);

/** A code keeps its leading zeros. Any other number is its value, to Excel's 15 digits, and not its rounded display. */
export function numberText(value: number, format: string, from1904: boolean): string {
  if (format === '' || format.length > LONGEST_FORMAT) return inFull(value);
  const section = sectionFor(sectionsOf(format), value);
  if (!section) return inFull(value);
  return section.isDate && value >= 0 && value < 3e6 ? dateText(value, format, from1904) : figureText(value, section);
}
