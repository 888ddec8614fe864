import { SSF } from '@e965/xlsx';
import { pad } from '../../engine/core/calendar';
import { remembered } from '../../engine/core/remembered';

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
export const DATE_OR_TIME = 'mm';

/** A format that only adds a larger or smaller unit, such as `0.0"万吨"`. One that also moves the point, `0!.0,"万"`, does not. */
const SHOWN_UNIT = /^(?:General|[#0,]*[#0](?:\.[#0]+)?)\\? ?"? ?((?:[百千万亿亩斤]|公斤|kg)[^";_]*)"?(?:_.)?$/;

const kindOf = remembered((format) => {
  // oxlint-disable-next-line typescript/no-unsafe-call, typescript/no-unsafe-member-access -- the library leaves SSF untyped
  if (format && SSF.is_date(format)) return 'date';
  // Laboratories mark a figure as below its detection limit by its format.
  if (/^("<"|\\?<)|("L"|\\L)$/.test(format)) return 'limit';
  if (/^00+$/.test(format)) return 'code';
  if (SHOWN_UNIT.test(format)) return 'unit';
  return format.replace(/"[^"]*"|\\./g, '').includes('%') ? 'percent' : 'number';
});

/** Excel's own limit. */
const LONGEST_FORMAT = 255;

const inFull = (value: number): string =>
  String(Number.isInteger(value) && Math.abs(value) < 1e15 ? value : Number(value.toPrecision(15)));

/** A code keeps its leading zeros. Any other number is its value, to Excel's 15 digits, and not its rounded display. */
export function numberText(value: number, format: string, from1904: boolean): string {
  const kind = format === '' || format.length > LONGEST_FORMAT ? 'number' : kindOf(format);
  if (kind === 'date' && value >= 0 && value < 3e6) return dateText(value, format, from1904);
  if (kind === 'limit') return `<${inFull(value)}`;
  if (kind === 'unit') return `${inFull(value)}${SHOWN_UNIT.exec(format)?.[1]?.replace(/\\/g, '')}`;
  if (kind === 'code' && Number.isInteger(value)) return inFull(value).padStart(format.length, '0');
  return kind === 'percent' ? `${inFull(value * 100)}%` : inFull(value);
}
