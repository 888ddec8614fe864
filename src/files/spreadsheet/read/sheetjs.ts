import { type CellObject, read, utils, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { ValidationError } from '../../../engine/calc/text';
import { cleanCellText, markStruck, toSuperscript } from './cell-text';
import { UNCALCULATED } from './cells';
import { builtInFormat, formatCellNumber, isDateFormat } from './number-format';
import { PlaceholderResults } from './placeholder-results';
import { buildSheet, DAMAGED, ReadError, type Sheet } from './sheet';
import { cellTooFar, MAX_COLUMNS, SMALL_LIMITS, tooManyCells } from './size-limit';
import { readStoredFigure } from './stored-figure';
import { unescapeXml } from './xml';

// Reads the formats that SheetJS handles: xls, WPS's et, ods, web pages and Excel 2003's XML.

/** A cell with the properties that `patches/` adds to SheetJS. */
interface PatchedCell extends CellObject {
  /** Whether a formula of an xls asks to be calculated on opening. */
  readonly calcOnLoad?: boolean;
  readonly numFmtId?: number;
  readonly isStruck?: boolean;
  /** The unrounded value that a web page keeps in a cell's tag. */
  readonly stored?: string;
}

interface PatchedWorkbook extends WorkBook {
  /** Set for Excel 95, whose texts come as one character for each byte. */
  readonly hasByteTexts?: boolean;
}

const OTHER_CODE_PAGE = new ValidationError(
  '这是 Excel 95 格式的文件，其中的文字无法识别。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。',
);

function decodeByteText(book: PatchedWorkbook, text: string): string {
  if (!book.hasByteTexts || !/[\u0080-\u00FF]/.test(text)) return text;
  const decoded = new TextDecoder('gb18030').decode(Uint8Array.from(text, (each) => each.charCodeAt(0)));
  if (decoded.includes('\uFFFD')) throw new ReadError(OTHER_CODE_PAGE);
  return decoded;
}

function stringText({ v, h }: CellObject): string {
  if (!h?.includes('<sup>')) return String(v ?? '');
  const plain = (markup: string) => markup.replace(/<br\/>/g, '\n').replace(/<[^>]*>/g, '');
  return unescapeXml(plain(h.replace(/<sup>(.*?)<\/sup>/g, (_, inner: string) => toSuperscript(plain(inner)))));
}

function cellText(cell: PatchedCell, book: PatchedWorkbook): string {
  if (cell.t === 'z') return cell.f ? UNCALCULATED : '';
  if (cell.t === 'e') return cell.w ?? '#错误';
  if (cell.t === 'b') return cell.v ? '是' : '否';
  if (typeof cell.v !== 'number') {
    const text = cleanCellText(decodeByteText(book, stringText(cell)));
    return cell.stored ? readStoredFigure(text, Number(cell.stored)) : text;
  }
  if (Number.isNaN(cell.v)) return UNCALCULATED;
  const format = typeof cell.z === 'string' ? decodeByteText(book, cell.z) : builtInFormat(cell.numFmtId ?? 0);
  // SheetJS loses an ods format's scale and sections, so only the displayed text shows what the unit applies to.
  const shown = book.bookType?.endsWith('ods') ? (cell.w ?? '') : '';
  if (/\p{L}/u.test(shown) && !isDateFormat(format)) return readStoredFigure(shown, cell.v);
  return formatCellNumber(cell.v, format, book.Workbook?.WBProps?.date1904 ?? false);
}

/** Matches a formula whose real result may be blank. */
const TEXT_FORMULA = /["&]|CONCAT|LEFT|MID|RIGHT|TEXT|TRIM/i;

/** Excel's own limits. */
const [EXCEL_ROWS, EXCEL_COLUMNS] = [2 ** 20, 2 ** 14];

function readGrid(sheet: WorkSheet, name: string, book: PatchedWorkbook) {
  const cells: readonly (readonly (PatchedCell | undefined)[] | undefined)[] = sheet['!data'] ?? [];
  const { e: end } = utils.decode_range(String(sheet['!fullref'] ?? sheet['!ref'] ?? 'A1'));
  // The arrays are sparse, and a file can make them billions long.
  if (cells.length > EXCEL_ROWS || cells.some((row) => row && row.length > EXCEL_COLUMNS)) {
    throw new ReadError(tooManyCells(SMALL_LIMITS));
  }
  const tooFar = (row: number, column: number) => new ReadError(cellTooFar({ sheet: name, row, column }, SMALL_LIMITS));
  const placeholders = new PlaceholderResults();
  const rows = Array.from(cells, (row = [], index) => {
    const texts: string[] = [];
    row.forEach((cell, at) => {
      if (!cell) return;
      const text = cellText(cell, book);
      if (text && (index >= SMALL_LIMITS.rows || at >= MAX_COLUMNS)) throw tooFar(index, at);
      if (text) texts[at] = cell.isStruck ? markStruck(text) : text;
      if (!cell.f || cell.t === 'z') return;
      const result = typeof cell.v === 'number' ? String(cell.v) : text;
      placeholders.add(index, at, result, result === '' ? !TEXT_FORMULA.test(cell.f) : cell.calcOnLoad === true);
    });
    return texts;
  });
  if (end.r >= SMALL_LIMITS.rows && cells.length > SMALL_LIMITS.rows) throw new ReadError(tooManyCells(SMALL_LIMITS));
  placeholders.mark(rows);
  return {
    rows,
    merges: (sheet['!merges'] ?? []).map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
    hiddenRows: (sheet['!rows'] ?? []).flatMap((row, at) => (row?.hidden ? at + 1 : [])),
  };
}

export function readWithSheetJs(content: Uint8Array | string): Sheet[] {
  if (content.length > SMALL_LIMITS.megabytes * 2 ** 20) {
    throw new ReadError(
      new ValidationError(`这种格式的文件最大 ${SMALL_LIMITS.megabytes} MB。请另存为 xlsx 或 CSV 后再导入。`),
    );
  }
  const type = typeof content === 'string' ? 'string' : 'array';
  const sheetRows = SMALL_LIMITS.rows + 1;
  // SheetJS reports hidden rows only if `cellStyles` is set.
  const book: PatchedWorkbook = read(content, {
    type,
    dense: true,
    raw: true,
    cellNF: true,
    cellStyles: true,
    sheetRows,
  });
  return book.SheetNames.flatMap((key, at) => {
    const sheet = book.Sheets[key];
    if (!sheet) throw new ReadError(DAMAGED);
    // A chart's sheet holds a copy of the figures that it draws.
    if (sheet['!type'] && sheet['!type'] !== 'sheet') return [];
    const name = decodeByteText(book, key);
    const isHidden = Boolean(book.Workbook?.Sheets?.[at]?.Hidden);
    return buildSheet({ name, isHidden, ...readGrid(sheet, name, book) }, SMALL_LIMITS);
  });
}
