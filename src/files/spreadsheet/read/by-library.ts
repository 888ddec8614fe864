import { type CellObject, read, utils, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { Refusal } from '../../../engine/calc/text';
import { raised, struck, unguarded } from './cell-text';
import { UNCALCULATED } from './cells';
import { builtInFormat, isDateFormat, numberText } from './number-format';
import { PlaceholderResults } from './placeholder-results';
import { DAMAGED, Refused, type Sheet, sheetOf } from './sheet';
import { cellTooFar, MOST_COLUMNS, SMALL_LIMITS, tooManyCells } from './size-limit';
import { storedFigure } from './stored-figure';
import { unescaped } from './xml';

// xls, WPS's et, ods, web pages and Excel 2003's XML.

/** With what `patches/` adds to the library. */
interface Cell extends CellObject {
  /** Whether a formula of an xls asks to be calculated on opening. */
  readonly calcOnLoad?: boolean;
  readonly numFmtId?: number;
  readonly isStruck?: boolean;
  /** The unrounded value that a web page keeps in a cell's tag. */
  readonly stored?: string;
}

interface Book extends WorkBook {
  /** Set for Excel 95, whose texts come as one character for each byte. */
  readonly hasByteTexts?: boolean;
}

const OTHER_CODE_PAGE = new Refusal(
  '这是 Excel 95 格式的文件，其中的文字无法识别。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。',
);

function textIn(book: Book, text: string): string {
  if (!book.hasByteTexts || !/[\u0080-\u00FF]/.test(text)) return text;
  const decoded = new TextDecoder('gb18030').decode(Uint8Array.from(text, (each) => each.charCodeAt(0)));
  if (decoded.includes('\uFFFD')) throw new Refused(OTHER_CODE_PAGE);
  return decoded;
}

function stringText({ v, h }: CellObject): string {
  if (!h?.includes('<sup>')) return String(v ?? '');
  const plain = (markup: string) => markup.replace(/<br\/>/g, '\n').replace(/<[^>]*>/g, '');
  return unescaped(plain(h.replace(/<sup>(.*?)<\/sup>/g, (_, inner: string) => raised(plain(inner)))));
}

function cellText(cell: Cell, book: Book): string {
  if (cell.t === 'z') return cell.f ? UNCALCULATED : '';
  if (cell.t === 'e') return cell.w ?? '#错误';
  if (cell.t === 'b') return cell.v ? '是' : '否';
  if (typeof cell.v !== 'number') {
    const text = unguarded(textIn(book, stringText(cell)));
    return cell.stored ? storedFigure(text, Number(cell.stored)) : text;
  }
  if (Number.isNaN(cell.v)) return UNCALCULATED;
  const format = typeof cell.z === 'string' ? textIn(book, cell.z) : builtInFormat(cell.numFmtId ?? 0);
  // The library loses an ods format's scale and sections, so only the display tells what its unit is about.
  const shown = book.bookType?.endsWith('ods') ? (cell.w ?? '') : '';
  if (/\p{L}/u.test(shown) && !isDateFormat(format)) return storedFigure(shown, cell.v);
  return numberText(cell.v, format, book.Workbook?.WBProps?.date1904 ?? false);
}

/** A formula whose true result may be blank. */
const GIVES_TEXT = /["&]|CONCAT|LEFT|MID|RIGHT|TEXT|TRIM/i;

/** Excel's own limits. */
const [LAST_ROW, LAST_COLUMN] = [2 ** 20, 2 ** 14];

function gridOf(sheet: WorkSheet, name: string, book: Book) {
  const cells: readonly (readonly (Cell | undefined)[] | undefined)[] = sheet['!data'] ?? [];
  const { e: end } = utils.decode_range(String(sheet['!fullref'] ?? sheet['!ref'] ?? 'A1'));
  // The lists have holes, and a file can make them billions long.
  if (cells.length > LAST_ROW || cells.some((row) => row && row.length > LAST_COLUMN)) {
    throw new Refused(tooManyCells(SMALL_LIMITS));
  }
  const tooFar = (row: number, column: number) => new Refused(cellTooFar({ sheet: name, row, column }, SMALL_LIMITS));
  const placeholders = new PlaceholderResults();
  const rows = Array.from(cells, (row = [], index) => {
    const texts: string[] = [];
    row.forEach((cell, at) => {
      if (!cell) return;
      const text = cellText(cell, book);
      if (text && (index >= SMALL_LIMITS.rows || at >= MOST_COLUMNS)) throw tooFar(index, at);
      if (text) texts[at] = cell.isStruck ? struck(text) : text;
      if (!cell.f || cell.t === 'z') return;
      const result = typeof cell.v === 'number' ? String(cell.v) : text;
      placeholders.add(index, at, result, result === '' ? !GIVES_TEXT.test(cell.f) : cell.calcOnLoad === true);
    });
    return texts;
  });
  if (end.r >= SMALL_LIMITS.rows && cells.length > SMALL_LIMITS.rows) throw new Refused(tooManyCells(SMALL_LIMITS));
  placeholders.mark(rows);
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
  const book: Book = read(content, { type, dense: true, raw: true, cellNF: true, cellStyles: true, sheetRows });
  return book.SheetNames.flatMap((key, at) => {
    const sheet = book.Sheets[key];
    if (!sheet) throw new Refused(DAMAGED);
    // A chart's sheet holds a copy of the figures that it draws.
    if (sheet['!type'] && sheet['!type'] !== 'sheet') return [];
    const name = textIn(book, key);
    const isHidden = Boolean(book.Workbook?.Sheets?.[at]?.Hidden);
    return sheetOf({ name, isHidden, ...gridOf(sheet, name, book) }, SMALL_LIMITS);
  });
}
