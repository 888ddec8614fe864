import { utils } from '@e965/xlsx';
import { UNCALCULATED } from '../../engine/flat/cells';
import { type Limits, MOST_COLUMNS, tooManyCells } from '../size-limit';
import { clipped } from './cell-text';
import { DATE_OR_TIME, numberText } from './number-format';
import { DAMAGED, type Merge, Refused, type Sheet, sheetOf } from './sheet';
import { attribute, copyOf, readRuns, stringIn, tagsOf, unescaped, wholeXml } from './xml';
import type { ZipPart } from './zip';

// The library holds a sheet's whole XML in one string and an object for each cell, which a country's villages exceed.

interface Book {
  readonly strings: readonly string[];
  /** The number format of each style. */
  readonly formats: readonly string[];
  readonly from1904: boolean;
  /** Whether it asks to be calculated on opening, as the programs do that write 0 for every formula. */
  readonly isStale: boolean;
  readonly limits: Limits;
  /** What its sheets have used of the limits so far. */
  readonly used: { rows: number; cells: number };
}

const isOn = (value: string | undefined): boolean => value === '1' || value === 'true';

function builtInFormat(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if (id >= 14 && id <= 17) return 'yyyy-mm-dd';
  if (id === 22) return 'yyyy-mm-dd h:mm';
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'h:mm';
  return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE_OR_TIME : '';
}

function formatsIn(styles: string): string[] {
  const within = (name: string) => styles.slice(styles.indexOf(`<${name}`), styles.indexOf(`</${name}>`) + 1);
  const codes = tagsOf(
    within('numFmts').replace(/"[^"]*"/g, (value) => value.replace(/>/g, '&gt;')),
    'numFmt',
  );
  const own = new Map(codes.map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]));
  return tagsOf(within('cellXfs'), 'xf').map((tag) => {
    const id = attribute(tag, 'numFmtId');
    const format = own.get(id) ?? builtInFormat(Number(id));
    return format === 'General' ? '' : format;
  });
}

function valueText(book: Book, value: string, type = 'n', style = '0'): string {
  if (type === 's') {
    const text = book.strings[Number(value)];
    if (text === undefined) throw new Refused(DAMAGED);
    return text;
  }
  if (type === 'b') return isOn(value) ? '是' : '否';
  if (type === 'd') return value.slice(0, 16).replace('T', ' ');
  const figure = type === 'n' && value !== '' ? Number(value) : NaN;
  if (Number.isNaN(figure)) return copyOf(unescaped(value));
  return numberText(figure, book.formats[Number(style)] ?? '', book.from1904);
}

function columnOf(letters: string): number {
  let column = 0;
  for (let at = 0; at < letters.length && letters.charCodeAt(at) > 64; at += 1) {
    column = column * 26 + letters.charCodeAt(at) - 64;
  }
  return column - 1;
}

/** A cell as nearly all are written; any other cell's opening tag; a row; a merged range. */
const TOKEN =
  /<c r="([A-Z]+)\d+"(?: s="(\d+)")?(?: t="(\w+)")?(?:\/>|>(?:<v>|<is><t(?: xml:space="preserve")?>)([^<]*)<\/(?:v|t><\/is)><\/c>)|<(c|row|mergeCell)(?=[\s/>])([^<>]*)>/g;

function readGrid(book: Book, part: ZipPart) {
  const { limits, used } = book;
  const rows: (string[] | undefined)[] = [];
  const merges: Merge[] = [];
  const hiddenRows: number[] = [];
  /** The cells of the formulas, as long as all of them have given 0. */
  let zeros: (readonly [number, number])[] | undefined = book.isStale ? [] : undefined;
  let row = -1;
  let column = -1;

  function set(text: string): void {
    if (text === '') return;
    used.cells += 1;
    const isOver = used.rows + row >= limits.rows || column >= MOST_COLUMNS || used.cells > limits.cells;
    if (isOver) throw new Refused(tooManyCells(limits));
    if (!(row >= 0 && column >= 0)) throw new Refused(DAMAGED);
    (rows[row] ??= [])[column] = text;
  }

  function readCell(tag: string, content: string): void {
    const address = attribute(tag, 'r');
    const type = attribute(tag, 't');
    column = address ? columnOf(address) : column + 1;
    const value = /<v(?:\s[^<>]*)?>([^<]*)</.exec(content)?.[1];
    const inline = content.indexOf('<is>');
    const isFormula = /<f[\s/>]/.test(content);
    if (inline >= 0) set(stringIn(content.slice(inline + 4, content.lastIndexOf('</is>'))));
    else if (value) set(valueText(book, value, type, attribute(tag, 's')));
    else if (isFormula && !(type === 'str' && content.includes('<v'))) set(UNCALCULATED);
    if (isFormula && value === '0') zeros?.push([row, column]);
    else if (isFormula && value) zeros = undefined;
  }

  readRuns(part, 'row', (xml) => {
    const tokens = new RegExp(TOKEN);
    for (let token = tokens.exec(xml); token; token = tokens.exec(xml)) {
      const letters = token[1];
      const tag = token[6] ?? '';
      if (letters !== undefined) {
        column = columnOf(letters);
        if (token[4]) set(valueText(book, token[4], token[3], token[2]));
      } else if (token[5] === 'c') {
        const end = tag.endsWith('/') ? tokens.lastIndex : xml.indexOf('</c>', tokens.lastIndex);
        if (end < 0) throw new Refused(DAMAGED);
        readCell(tag, xml.slice(tokens.lastIndex, end));
        tokens.lastIndex = end;
      } else if (token[5] === 'row') {
        row = Number(/\sr=["'](\d+)/.exec(tag)?.[1] ?? row + 2) - 1;
        column = -1;
        if (/\shidden=["'][1t]/.test(tag)) hiddenRows.push(row + 1);
      } else {
        const { s, e } = utils.decode_range(attribute(tag, 'ref') ?? 'A1');
        merges.push({ top: s.r, left: s.c, bottom: e.r, right: e.c });
      }
    }
  });
  for (const [at, index] of zeros ?? []) rows[at]?.fill(UNCALCULATED, index, index + 1);
  used.rows += rows.length;
  return { rows, merges, hiddenRows };
}

export const WORKBOOK_PART = 'xl/workbook.xml';

export function readXlsx(parts: ReadonlyMap<string, ZipPart>, limits: Limits): Sheet[] {
  const workbook = wholeXml(parts.get(WORKBOOK_PART));
  const links = tagsOf(wholeXml(parts.get('xl/_rels/workbook.xml.rels')), 'Relationship');
  const partOf = (link = '') => {
    const target = attribute(link, 'Target')?.toLowerCase() ?? '';
    return parts.get(target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  };
  const ofType = (type: string) => partOf(links.find((link) => attribute(link, 'Type')?.endsWith(`/${type}`)));
  const setting = (element: string, name: string) => isOn(attribute(tagsOf(workbook, element)[0] ?? '', name));

  const strings: string[] = [];
  const shared = ofType('sharedStrings') ?? parts.get('xl/sharedstrings.xml');
  if (shared) {
    readRuns(shared, 'si', (xml) => {
      for (const item of xml.split(/<si(?=[\s/>])[^<>]*>/).slice(1))
        strings.push(stringIn(item.split('</si>')[0] ?? ''));
      if (strings.length > limits.cells / 4) throw new Refused(tooManyCells(limits));
    });
  }
  const book = {
    strings,
    limits,
    formats: formatsIn(wholeXml(ofType('styles'))),
    from1904: setting('workbookPr', 'date1904'),
    isStale: setting('calcPr', 'fullCalcOnLoad'),
    used: { rows: 0, cells: 0 },
  };
  const linksById = new Map(links.map((link) => [attribute(link, 'Id'), link]));
  const read = new Set<ZipPart>();
  let places = 0;
  return tagsOf(
    workbook.replace(/"[^"]*"/g, (value) => value.replace(/>/g, '&gt;')),
    'sheet',
  ).map((tag) => {
    const part = partOf(linksById.get(attribute(tag, 'id')));
    // A part that is named again would count its units twice.
    if (!part || read.has(part)) throw new Refused(DAMAGED);
    read.add(part);
    const isHidden = /hidden/i.test(attribute(tag, 'state') ?? '');
    const sheet = sheetOf({ name: clipped(attribute(tag, 'name') ?? ''), isHidden, ...readGrid(book, part) }, limits);
    places += sheet.rows.length * (sheet.rows[0]?.length ?? 0);
    if (places > limits.cells) throw new Refused(tooManyCells(limits));
    return sheet;
  });
}
