import { type CellObject, read, utils, type WorkSheet } from '@e965/xlsx';
import { Refusal } from '../../engine/core/text';
import { UNCALCULATED } from '../../engine/flat/cells';
import { MOST_COLUMNS, SMALL_LIMITS, tooManyCells } from '../size-limit';
import { raised, unguarded } from './cell-text';
import { DATE_OR_TIME, numberText } from './number-format';
import { DAMAGED, Refused, type Sheet, sheetOf } from './sheet';
import { unescaped } from './xml';

// xls, WPS's et, ods, web pages and Excel 2003's XML.

function stringText({ v, h }: CellObject): string {
  if (!h?.includes('<sup>')) return String(v ?? '');
  const plain = (markup: string) => markup.replace(/<br\/>/g, '\n').replace(/<[^>]*>/g, '');
  return unescaped(plain(h.replace(/<sup>(.*?)<\/sup>/g, (_, inner: string) => raised(plain(inner)))));
}

function cellText(cell: CellObject | undefined, from1904: boolean): string {
  if (cell?.f && cell.v === undefined) return UNCALCULATED;
  if (!cell || cell.t === 'z') return '';
  if (cell.t === 'e') return cell.w ?? '#错误';
  if (cell.t === 'b') return cell.v ? '是' : '否';
  if (typeof cell.v !== 'number') return unguarded(stringText(cell));
  if (Number.isNaN(cell.v)) return UNCALCULATED;
  // The library shows as a date every format that has no pattern in the file.
  const shownAs = /^\d+\/\d+\/\d+/.test(cell.w ?? '') ? DATE_OR_TIME : '';
  return numberText(cell.v, (typeof cell.z === 'string' && cell.z) || shownAs, from1904);
}

/** Excel's own limits. */
const [LAST_ROW, LAST_COLUMN] = [2 ** 20, 2 ** 14];

function gridOf(sheet: WorkSheet, from1904: boolean) {
  const cells: readonly (readonly (CellObject | undefined)[] | undefined)[] = sheet['!data'] ?? [];
  const { e: end } = utils.decode_range(String(sheet['!fullref'] ?? sheet['!ref'] ?? 'A1'));
  // The lists have holes, and a file can make them billions long.
  if (cells.length > LAST_ROW || cells.some((row) => row && row.length > LAST_COLUMN)) {
    throw new Refused(tooManyCells(SMALL_LIMITS));
  }
  const rows = Array.from(cells, (row = []) => {
    const texts: string[] = [];
    row.forEach((cell, at) => {
      const text = cellText(cell, from1904);
      if (text) texts[at] = text;
    });
    return texts;
  });
  const isCutShort = end.r >= SMALL_LIMITS.rows && cells.length > SMALL_LIMITS.rows;
  if (isCutShort || rows.some((row) => row.length > MOST_COLUMNS)) throw new Refused(tooManyCells(SMALL_LIMITS));
  return {
    rows,
    merges: (sheet['!merges'] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
    hiddenRows: (sheet['!rows'] ?? []).flatMap((row, at) => (row?.hidden ? at + 1 : [])),
  };
}

export function readByLibrary(content: Uint8Array | string): Sheet[] {
  if (content.length > SMALL_LIMITS.megabytes * 2 ** 20) {
    throw new Refused(new Refusal(`这种格式的文件最大 ${SMALL_LIMITS.megabytes} MB。请另存为 xlsx 或 CSV 后再导入。`));
  }
  const type = typeof content === 'string' ? 'string' : 'array';
  const sheetRows = SMALL_LIMITS.rows + 1;
  // It notes which rows are hidden only along with the styles.
  const book = read(content, { type, dense: true, raw: true, cellNF: true, cellStyles: true, sheetRows });
  const from1904 = book.Workbook?.WBProps?.date1904 ?? false;
  return book.SheetNames.map((name, at) => {
    const sheet = book.Sheets[name];
    if (!sheet) throw new Refused(DAMAGED);
    const isHidden = Boolean(book.Workbook?.Sheets?.[at]?.Hidden);
    return sheetOf({ name, isHidden, ...gridOf(sheet, from1904) }, SMALL_LIMITS);
  });
}

const count = (text: string, tag: RegExp): number => text.match(tag)?.length ?? 0;

/** A span as a browser takes it. With any other figure, the library drops cells or never ends. */
const plainSpans = (tag: string): string =>
  tag.replace(/\s(col|row)span\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/gi, (_, side: string, ...values: string[]) => {
    const span = Number.parseInt(values[0] ?? values[1] ?? values[2] ?? '', 10);
    return ` ${side}span="${Math.min(span > 0 ? span : 1, /col/i.test(side) ? 1000 : 65_534)}"`;
  });

/** A web page, or a workbook as XML. The library would read as much as there is of one that is cut off. */
export function readMarkup(text: string): Sheet[] {
  const tables = count(text, /<(\w+:)?table[\s>]/gi);
  if (tables === 0) {
    throw new Refused(
      new Refusal(
        '这是一个网页，里面没有表格，数据可能在它旁边的文件夹里。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。',
      ),
    );
  }
  const isWorkbook = /<(\w+:)?Workbook[\s>]/.test(text.slice(0, 2000)) && !/<html/i.test(text.slice(0, 2000));
  if (tables > count(text, /<\/(\w+:)?table\s*>/gi) || (isWorkbook && !/Workbook>\s*$/.test(text.slice(-200)))) {
    throw new Refused(new Refusal('这个文件不完整，表格在中间断了。请重新导出或下载一份。'));
  }
  if (isWorkbook || text.includes('<office:document')) return readByLibrary(text);
  // The library knows a page by its first tags, and takes 10<sup>4</sup> for 104.
  const page = text
    .slice(text.search(/<table[\s>]/i))
    .replace(/<t[dh]\s[^<>]*>/gi, plainSpans)
    .replace(/<sup>([\d−-]+)<\/sup>/gi, (_, digits: string) => raised(digits))
    .replace(/&#x?[\da-f]+;/gi, (code) => (/[<>&]/.test(unescaped(code)) ? code : unescaped(code)));
  return readByLibrary(`<html><body>${page}`);
}
