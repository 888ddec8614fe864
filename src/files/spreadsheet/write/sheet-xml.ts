import { columnName } from '../../../engine/calc/column-name';
import { type Cell, guardEscapes, type Look, type RichCell, type Row, type Sheet, widthOf } from './model';
import { GENERAL, type Styles, TEXT, withDecimals } from './styles';

const LONGEST_TEXT = 32_767;
const LONGEST_PROMPT = 255;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Control characters and halves of surrogate pairs would make the file unreadable. */
export const escapeXml = (text: string): string =>
  text.replace(/[&<>"\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, (each) => ENTITIES[each] ?? ('\n\t'.includes(each) ? each : ' '));

/** Three decimals, or more where that would leave fewer than four digits, as the app shows them. */
const decimalsFor = (value: number): number =>
  value === 0 ? 3 : Math.max(3, 3 - Math.floor(Math.log10(Math.abs(value))));

function formatOf({ value, formula, look, inFull }: RichCell): number {
  if (typeof value === 'number') {
    if (!inFull) return withDecimals(decimalsFor(value));
    // The general format turns to an exponent at these sizes.
    const size = Math.abs(value);
    if (size >= 1e10) return withDecimals(0);
    return size > 0 && size < 1e-4 ? withDecimals(decimalsFor(value)) : GENERAL;
  }
  if (look === 'figure') return withDecimals(3);
  // What is typed into a text cell stays text, and so does a formula that is edited there.
  return formula || inFull ? GENERAL : TEXT;
}

function cellXml(place: string, cell: Exclude<Cell, undefined>, styles: Styles): string {
  if (typeof cell === 'number') {
    return `<c r="${place}" s="${styles.idOf('figure', withDecimals(decimalsFor(cell)))}"><v>${cell}</v></c>`;
  }
  const rich: RichCell = typeof cell === 'string' ? { value: cell } : cell;
  const { value, formula, look = typeof value === 'number' ? 'figure' : 'plain' } = rich;
  const text = typeof value === 'string' ? escapeXml(guardEscapes(value.slice(0, LONGEST_TEXT))) : '';
  // Excel shows a long text in the text format as a row of hashes.
  const start = `<c r="${place}" s="${styles.idOf(look, text.length > 250 ? GENERAL : formatOf(rich))}"`;
  const written = formula ? `<f>${escapeXml(formula)}</f>` : '';
  if (typeof value === 'number') return `${start}>${written}<v>${value}</v></c>`;
  if (formula) return `${start} t="str">${written}<v>${text}</v></c>`;
  return text ? `${start} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>` : `${start}/>`;
}

const WRAPPING: readonly (Look | undefined)[] = ['header', 'wrapped', 'strong', 'fixed'];

/** In points. Not every spreadsheet fits a row to its wrapped text on opening. */
function heightOf(row: Row, widths: readonly number[]): number {
  let height = 18;
  row.forEach((cell, at) => {
    if (typeof cell !== 'object') return;
    if (cell.look === 'title') height = 28;
    if (!WRAPPING.includes(cell.look)) return;
    const width = (widths[at] || Infinity) - 3;
    const lines = String(cell.value ?? '')
      .split('\n')
      .reduce((count, line) => count + Math.max(1, Math.ceil(widthOf(line) / width)), 0);
    height = Math.max(height, Math.min(400, 5 + 13 * lines));
  });
  return height;
}

/** A sheet wider than this is printed on several pages across. */
const WIDEST_PAGE = 230;

function columnsXml({ widths, textColumns = [] }: Sheet, styles: Styles): string {
  const columns = widths.map((width, at) => {
    const style = textColumns.includes(at) ? ` style="${styles.idOf('bare', TEXT)}"` : '';
    return `<col min="${at + 1}" max="${at + 1}" width="${width || 16}"${style} customWidth="1"${width ? '' : ' hidden="1"'}/>`;
  });
  // Excel takes an empty list for damage.
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}

function opening({ widths, frozen, hasGridLines = false }: Sheet): string {
  const [rows = 0, columns = 0] = frozen ?? [];
  const split = `${columns > 0 ? `xSplit="${columns}" ` : ''}ySplit="${rows}"`;
  const active = columns > 0 ? 'bottomRight' : 'bottomLeft';
  const pane = `<pane ${split} topLeftCell="${columnName(columns)}${rows + 1}" activePane="${active}" state="frozen"/>`;
  const fits = widths.reduce((sum, width) => sum + width, 0) <= WIDEST_PAGE;
  return (
    `<sheetPr><pageSetUpPr fitToPage="${Number(fits)}"/></sheetPr>` +
    `<sheetViews><sheetView showGridLines="${Number(hasGridLines)}" workbookViewId="0">${frozen ? pane : ''}</sheetView></sheetViews>` +
    '<sheetFormatPr defaultRowHeight="18" customHeight="1"/>'
  );
}

function closing(prompts: ReadonlyMap<string, readonly string[]>): string {
  const validations = [...prompts].map(
    ([prompt, places]) =>
      `<dataValidation allowBlank="1" showInputMessage="1" prompt="${escapeXml(prompt.slice(0, LONGEST_PROMPT))}" sqref="${places.join(' ')}"/>`,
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

function* rowsOf({ rows, lazyRows = [] }: Sheet): Generator<Row> {
  yield* rows;
  yield* lazyRows;
}

/** What stands within a sheet's root element: its opening, then a piece for each row, then its closing. */
export function* sheetXml(sheet: Sheet, styles: Styles): Generator<string> {
  const letters = sheet.widths.map((_, at) => columnName(at));
  const prompts = new Map<string, string[]>();
  yield `${opening(sheet)}${columnsXml(sheet, styles)}<sheetData>`;
  let number = 0;
  for (const row of rowsOf(sheet)) {
    number += 1;
    const height = heightOf(row, sheet.widths);
    let xml = `<row r="${number}"${height > 18 ? ` ht="${height}" customHeight="1"` : ''}>`;
    for (let at = 0; at < row.length; at++) {
      const cell = row[at];
      if (cell === undefined) continue;
      const place = `${letters[at] ?? columnName(at)}${number}`;
      xml += cellXml(place, cell, styles);
      if (typeof cell !== 'object' || !cell.prompt) continue;
      const places = prompts.get(cell.prompt);
      if (places) places.push(place);
      else prompts.set(cell.prompt, [place]);
    }
    yield `${xml}</row>`;
  }
  yield `</sheetData>${closing(prompts)}`;
}
