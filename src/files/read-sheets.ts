import { type CellObject, read, SSF, utils, type WorkSheet } from '@e965/xlsx';
import Papa from 'papaparse';
import { pad } from '../engine/core/calendar';
import { Refusal } from '../engine/core/text';
import { decodeText } from './decode-text';
import { refuseSize } from './size-limit';

/** A table as text. Row n of the file is `rows[n - 1]`, and a merged cell's text stands in each of its places. */
export interface Sheet {
  readonly name: string;
  readonly rows: string[][];
}

export const MOST_ROWS = 200_000;
const MOST_COLUMNS = 300;
const MOST_CELLS = 6_000_000;

const NOT_A_TABLE =
  '这个文件不是表格。请选择 Excel（xlsx、xls）或 CSV 文件；PDF 和 Word 里的表格，请复制到 Excel 后再导入。';
const TOO_LARGE = `表格太大：最多 ${MOST_ROWS / 10_000} 万行、${MOST_COLUMNS} 列。请删去多余的行列，或分成几个文件。`;

/** What old Windows programs end a text file with. */
const END_OF_FILE = '\u001A';

const MARKUP = /^\s*<([!?]|[a-z][\w:]*[\s>])/i;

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

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Keeps a superscript, without which 10⁴ would read as 104. */
function stringText({ v, h }: CellObject): string {
  if (!h?.includes('<sup>')) return String(v ?? '');
  const raised = h.replace(/<sup>(.*?)<\/sup>/g, (_, inner: string) =>
    inner.replace(/<[^>]*>|[\d−-]/g, (each) => (each.length > 1 ? '' : (RAISED[Number(each)] ?? '⁻'))),
  );
  return raised
    .replace(/<br\/>/g, '\n')
    .replace(/<[^>]*>/g, '')
    .replace(/&quot;/g, '"')
    .replace(/&apos;/g, "'")
    .replace(/&lt;/g, '<')
    .replace(/&gt;/g, '>')
    .replace(/&amp;/g, '&');
}

/** A cell's format, if it is a date's or a time's. Chinese Excel's formats 27 to 58 have no pattern in the file. */
function dateFormatOf(format: string, shown = ''): string | undefined {
  // oxlint-disable-next-line typescript/no-unsafe-call, typescript/no-unsafe-member-access -- the library leaves SSF untyped
  if (format) return SSF.is_date(format) ? format : undefined;
  // The library shows them all as dates. With this code, which a date and a time share, the value decides.
  return /^\d+\/\d+\/\d+/.test(shown) ? 'mm' : undefined;
}

function cellText(cell: CellObject | undefined, from1904: boolean): string {
  if (!cell || cell.t === 'z') return '';
  if (cell.t === 'e') return cell.w ?? '#错误';
  if (cell.t === 'b') return cell.v ? '是' : '否';
  if (typeof cell.v !== 'number') return stringText(cell).trim();

  const format = typeof cell.z === 'string' ? cell.z : '';
  const dateFormat = dateFormatOf(format, cell.w);
  if (dateFormat && cell.v >= 0 && cell.v < 3e6) return dateText(cell.v, dateFormat, from1904);
  // Laboratories mark a figure as below its detection limit by its format.
  if (/^("<"|\\?<)|("L"|\\L)$/.test(format)) return `<${Number(cell.v.toPrecision(15))}`;
  // A code keeps its leading zeros. Any other number is its value, to Excel's 15 digits, and not its rounded display.
  if (/^00+$/.test(format) && Number.isInteger(cell.v)) return String(cell.v).padStart(format.length, '0');
  const isPercent = format.replace(/"[^"]*"|\\./g, '').includes('%');
  return `${Number((isPercent ? cell.v * 100 : cell.v).toPrecision(15))}${isPercent ? '%' : ''}`;
}

function rowsOf(sheet: WorkSheet, from1904: boolean): string[][] | Refusal {
  const cells: readonly (readonly (CellObject | undefined)[] | undefined)[] = sheet['!data'] ?? [];
  const { e: end } = utils.decode_range(String(sheet['!fullref'] ?? sheet['!ref'] ?? 'A1'));
  const width = cells.reduce((most, row) => Math.max(most, row?.length ?? 0), 0);
  const isCutShort = end.r >= MOST_ROWS && cells.length > MOST_ROWS;
  if (isCutShort || width > MOST_COLUMNS || cells.length * width > MOST_CELLS) return new Refusal(TOO_LARGE);

  const rows = Array.from(cells, (row) => Array.from({ length: width }, (_, at) => cellText(row?.[at], from1904)));
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    const text = rows[first.r]?.[first.c] ?? '';
    for (const row of rows.slice(first.r, last.r + 1)) row.fill(text, first.c, last.c + 1);
  }
  return rows;
}

function readWorkbook(content: Uint8Array | string): Sheet[] | Refusal {
  let book;
  try {
    const type = typeof content === 'string' ? 'string' : 'array';
    book = read(content, { type, dense: true, raw: true, cellNF: true, cellFormula: false, sheetRows: MOST_ROWS + 1 });
  } catch (error) {
    if (/password|encrypt/i.test(String(error)))
      return new Refusal('这个文件有密码。请在 Excel 或 WPS 里去掉密码，另存后再导入。');
    return new Refusal('这个文件已损坏、不完整，或者不是表格。请重新复制一份，或用 Excel、WPS 另存为 xlsx 后再导入。');
  }
  const sheets: Sheet[] = [];
  for (const name of book.SheetNames) {
    const rows = rowsOf(book.Sheets[name] ?? {}, book.Workbook?.WBProps?.date1904 ?? false);
    if (rows instanceof Refusal) return rows;
    sheets.push({ name, rows });
  }
  return sheets;
}

/** The separator that splits the most lines alike. Titles and notes have none, so they have no say. */
function separatorOf(text: string): string {
  const scores = ['\t', ',', ';', '|'].map((delimiter) => {
    const widths = Papa.parse<string[]>(text, { delimiter, preview: 60 }).data.map((row) => row.length);
    const cells = (width: number) => (width > 1 ? widths.filter((each) => each === width).length * width : 0);
    return { delimiter, score: Math.max(0, ...widths.map(cells)) };
  });
  return scores.reduce((best, each) => (each.score > best.score ? each : best)).delimiter;
}

/** CSV, or what a spreadsheet puts on the clipboard. */
export function readDelimited(content: string): Sheet[] | Refusal {
  const text = content.replace(/\r\n?/g, '\n').replace(END_OF_FILE, '');
  const stated = /^"?sep=(.)"?\n/.exec(text)?.[1];
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: stated ?? separatorOf(text), newline: '\n' });
  const [fault] = errors.filter(({ type }) => type === 'Quotes');
  if (fault)
    return new Refusal(`第 ${(fault.row ?? 0) + 1} 行的引号不成对，无法分清各格。请改正，或另存为 xlsx 后再导入。`);
  if (data.length > MOST_ROWS + 1 || data.some((row) => row.length > MOST_COLUMNS)) return new Refusal(TOO_LARGE);
  // Some programs guard a code as text with ="0514" or a leading apostrophe.
  const unguarded = (cell: string) => cell.trim().replace(/^="(.*)"$|^'(.*)$/s, '$1$2');
  return [{ name: '', rows: data.map((row) => row.map(unguarded)) }];
}

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

function readBytes(bytes: Uint8Array): Sheet[] | Refusal {
  const tooLarge = refuseSize(bytes.length);
  if (tooLarge) return tooLarge;
  // The library reads any other bytes as if they were a sheet, so it gets only zip and OLE files, and markup.
  if (startsWith(bytes, 0x50, 0x4b, 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return readWorkbook(bytes);
  const text = decodeText(bytes);
  // oxlint-disable-next-line no-control-regex -- they are what tells a binary file
  if (text.startsWith('%PDF') || /[\u0000-\u0008]/.test(text.slice(0, 4096))) return new Refusal(NOT_A_TABLE);
  return MARKUP.test(text) ? readWorkbook(text.trim()) : readDelimited(text);
}

/** The sheets with anything in them, from a file of any kind that offices save tables as, or from pasted text. */
export function readSheets(content: Uint8Array | string): Sheet[] | Refusal {
  const sheets = typeof content === 'string' ? readDelimited(content) : readBytes(content);
  if (sheets instanceof Refusal) return sheets;
  const filled = sheets.filter(({ rows }) => rows.some((row) => row.some(Boolean)));
  return filled.length > 0 ? filled : new Refusal('里面没有内容。请核对是不是选错了文件。');
}
