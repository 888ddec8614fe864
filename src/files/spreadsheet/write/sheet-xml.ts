import { columnName } from '../../../engine/calc/column-name';
import { getOrCreate } from '../../../engine/calc/memoize';
import { type CellStyle, type OutputCell, type OutputRow, type OutputSheet, type RichCell, textWidth } from './model';
import { GENERAL, type Styles, TEXT, withDecimals } from './styles';

const MAX_TEXT_LENGTH = 32_767;
const MAX_PROMPT_LENGTH = 255;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Control characters and halves of surrogate pairs would make the file unreadable. */
export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (each) => ENTITIES[each] ?? ('\n\t'.includes(each) ? each : ' '));

/** Spreadsheets read `_x0041_` as an escape, unless its first character is itself escaped. */
const escapeUnderscores = (text: string): string => text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');

/** Three decimals, or more if needed for four significant digits, as in the app. */
const decimalsFor = (value: number): number =>
  value === 0 ? 3 : Math.max(3, 3 - Math.floor(Math.log10(Math.abs(value))));

function formatIdOf({ value, formula, style, allDigits }: RichCell): number {
  if (typeof value === 'number') {
    if (!allDigits) return withDecimals(decimalsFor(value));
    // The general format turns to an exponent at these sizes.
    const size = Math.abs(value);
    if (size >= 1e10) return withDecimals(0);
    return size > 0 && size < 1e-4 ? withDecimals(decimalsFor(value)) : GENERAL;
  }
  if (style === 'figure') return withDecimals(3);
  // Anything typed into a cell with the text format stays text, even an edited formula.
  return formula || allDigits ? GENERAL : TEXT;
}

function cellXml(address: string, cell: Exclude<OutputCell, undefined>, styles: Styles): string {
  if (typeof cell === 'number') {
    return `<c r="${address}" s="${styles.idOf('figure', withDecimals(decimalsFor(cell)))}"><v>${cell}</v></c>`;
  }
  const rich: RichCell = typeof cell === 'string' ? { value: cell } : cell;
  const { value, formula, style = typeof value === 'number' ? 'figure' : 'plain' } = rich;
  const text = typeof value === 'string' ? escapeXml(escapeUnderscores(value.slice(0, MAX_TEXT_LENGTH))) : '';
  // Excel shows a long text in the text format as a row of hashes.
  const start = `<c r="${address}" s="${styles.idOf(style, text.length > 250 ? GENERAL : formatIdOf(rich))}"`;
  const written = formula ? `<f>${escapeXml(formula)}</f>` : '';
  if (typeof value === 'number') return `${start}>${written}<v>${value}</v></c>`;
  if (formula) return `${start} t="str">${written}<v>${text}</v></c>`;
  return text ? `${start} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>` : `${start}/>`;
}

const WRAPPING: readonly (CellStyle | undefined)[] = ['header', 'wrapped', 'strong', 'fixed'];

/** A row's height in points. Not every spreadsheet fits a row to its wrapped text on opening. */
function heightOf(row: OutputRow, widths: readonly number[]): number {
  let height = 18;
  row.forEach((cell, at) => {
    if (typeof cell !== 'object') return;
    if (cell.style === 'title') height = 28;
    if (!WRAPPING.includes(cell.style)) return;
    const width = (widths[at] || Infinity) - 3;
    const lines = String(cell.value ?? '')
      .split('\n')
      .reduce((count, line) => count + Math.max(1, Math.ceil(textWidth(line) / width)), 0);
    height = Math.max(height, Math.min(400, 5 + 13 * lines));
  });
  return height;
}

/** A sheet wider than this is printed on several pages across. */
const MAX_PAGE_WIDTH = 230;

function columnsXml({ widths, textColumns = [] }: OutputSheet, styles: Styles): string {
  const columns = widths.map((width, at) => {
    const style = textColumns.includes(at) ? ` style="${styles.idOf('bare', TEXT)}"` : '';
    return `<col min="${at + 1}" max="${at + 1}" width="${width || 16}"${style} customWidth="1"${width ? '' : ' hidden="1"'}/>`;
  });
  // Excel treats an empty list as a damaged file.
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}

function sheetStartXml({ widths, frozen, hasGridLines = false }: OutputSheet): string {
  const [rows = 0, columns = 0] = frozen ?? [];
  const split = `${columns > 0 ? `xSplit="${columns}" ` : ''}ySplit="${rows}"`;
  const active = columns > 0 ? 'bottomRight' : 'bottomLeft';
  const pane = `<pane ${split} topLeftCell="${columnName(columns)}${rows + 1}" activePane="${active}" state="frozen"/>`;
  const fits = widths.reduce((sum, width) => sum + width, 0) <= MAX_PAGE_WIDTH;
  return (
    `<sheetPr><pageSetUpPr fitToPage="${Number(fits)}"/></sheetPr>` +
    `<sheetViews><sheetView showGridLines="${Number(hasGridLines)}" workbookViewId="0">${frozen ? pane : ''}</sheetView></sheetViews>` +
    '<sheetFormatPr defaultRowHeight="18" customHeight="1"/>'
  );
}

function sheetEndXml(prompts: ReadonlyMap<string, readonly string[]>): string {
  const validations = [...prompts].map(
    ([prompt, addresses]) =>
      `<dataValidation allowBlank="1" showInputMessage="1" prompt="${escapeXml(prompt.slice(0, MAX_PROMPT_LENGTH))}" sqref="${addresses.join(' ')}"/>`,
  );
  return (
    (prompts.size > 0 ? `<dataValidations count="${prompts.size}">${validations.join('')}</dataValidations>` : '') +
    '<pageMargins left="0.5" right="0.5" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>' +
    '<pageSetup paperSize="9" scale="80" fitToHeight="0" orientation="landscape"/>' +
    '<headerFooter><oddFooter>&amp;C&amp;A　第 &amp;P 页</oddFooter></headerFooter>' +
    // Excel would offer to turn each code into a number, which ruins it.
    '<ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1"/></ignoredErrors>'
  );
}

function* allRows({ rows, lazyRows = [] }: OutputSheet): Generator<OutputRow> {
  yield* rows;
  yield* lazyRows;
}

/** The content of a sheet's root element: the start, then one string for each row, then the end. */
export function* sheetXml(sheet: OutputSheet, styles: Styles): Generator<string> {
  const letters = sheet.widths.map((_, at) => columnName(at));
  const prompts = new Map<string, string[]>();
  yield `${sheetStartXml(sheet)}${columnsXml(sheet, styles)}<sheetData>`;
  let number = 0;
  for (const row of allRows(sheet)) {
    number += 1;
    const height = heightOf(row, sheet.widths);
    let xml = `<row r="${number}"${height > 18 ? ` ht="${height}" customHeight="1"` : ''}>`;
    for (let at = 0; at < row.length; at++) {
      const cell = row[at];
      if (cell === undefined) continue;
      const address = `${letters[at] ?? columnName(at)}${number}`;
      xml += cellXml(address, cell, styles);
      if (typeof cell === 'object' && cell.prompt) getOrCreate(prompts, cell.prompt, () => []).push(address);
    }
    yield `${xml}</row>`;
  }
  yield `</sheetData>${sheetEndXml(prompts)}`;
}
