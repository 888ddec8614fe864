import { truncateCell } from './cell-text';
import { builtInFormat } from './number-format';
import { RichText } from './rich-text';
import { buildSheet, DAMAGED, NOT_A_TABLE, ReadError, type Sheet } from './sheet';
import { type Limits, tooManyCells } from './size-limit';
import { GridReader, type XlsxContext } from './xlsx-grid';
import { readRelationships, type ZipParts } from './xlsx-package';
import { attribute, type Attributes, isOn, parseXml, type XmlListener } from './xml';
import type { ZipPart } from './zip';

// SheetJS holds a sheet's whole XML in one string and an object per cell: too much for the country's villages.

function readStyles(styles: ZipPart | undefined): Pick<XlsxContext, 'formats' | 'struckStyles'> {
  const customFormats = new Map<string | undefined, string>();
  const isFontStruck: boolean[] = [];
  const cellStyles: Attributes[] = [];
  /** The list that is open. Named styles and conditional formats have elements of the same names. */
  let list = '';
  const listener: XmlListener = {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'fonts' || name === 'cellXfs') list = name;
      else if (list === 'numFmts' && name === 'numFmt')
        customFormats.set(attributes().numFmtId, attribute(attributes(), 'formatCode'));
      else if (list === 'fonts' && name === 'font') isFontStruck.push(false);
      else if (list === 'fonts' && name === 'strike')
        isFontStruck[isFontStruck.length - 1] = isOn(attributes().val ?? '1');
      else if (list === 'cellXfs' && name === 'xf') cellStyles.push(attributes());
    },
    close(name) {
      if (name === list) list = '';
    },
  };
  if (styles) parseXml(styles, listener);
  return {
    formats: cellStyles
      .map(({ numFmtId }) => customFormats.get(numFmtId) ?? builtInFormat(Number(numFmtId)))
      .map((format) => (format === 'General' ? '' : format)),
    struckStyles: new Set(cellStyles.flatMap(({ fontId }, at) => (isFontStruck[Number(fontId)] ? String(at) : []))),
  };
}

function readSharedStrings(shared: ZipPart, limits: Limits): string[] {
  const strings: string[] = [];
  const string = new RichText();
  parseXml(shared, {
    open: (name, attributes) => string.open(name, attributes),
    text: (text) => string.text(text),
    close(name) {
      if (name !== 'si') string.close(name);
      else if (strings.push(string.take()) > limits.cells / 4) throw new ReadError(tooManyCells(limits));
    },
  });
  return strings;
}

function readWorkbook(part: ZipPart) {
  const sheets: Attributes[] = [];
  const settings = { from1904: false, calcOnLoad: false };
  let root: string | undefined;
  parseXml(part, {
    open(name, attributes) {
      // A Word file uses the same kind of package.
      if ((root ??= name) !== 'workbook') throw new ReadError(NOT_A_TABLE);
      if (name === 'sheet') sheets.push(attributes());
      else if (name === 'workbookPr') settings.from1904 ||= isOn(attributes().date1904);
      else if (name === 'calcPr') settings.calcOnLoad = isOn(attributes().fullCalcOnLoad);
    },
  });
  return { sheets, settings };
}

const NON_TABLE_SHEET = /^(chart|dialog|xl(Intl)?Macro)sheet$/i;

export function readXlsx(parts: ZipParts, path: string, limits: Limits): Sheet[] {
  const workbook = parts.get(path);
  if (!workbook) throw new ReadError(DAMAGED);
  const { sheets, settings } = readWorkbook(workbook);
  const links = readRelationships(parts, path);
  const findPart = (type: string, defaultPath: string) =>
    parts.get(links.find((link) => link.type === type)?.path ?? '') ?? parts.get(defaultPath);
  const [shared, styles] = [findPart('sharedStrings', 'xl/sharedstrings.xml'), findPart('styles', 'xl/styles.xml')];
  const book = {
    ...settings,
    strings: shared ? readSharedStrings(shared, limits) : [],
    ...readStyles(styles),
    limits,
    used: { rows: 0, cells: 0 },
  };
  const linksById = new Map(links.map((link) => [link.id, link]));
  const read = new Set<ZipPart>();
  let cellCount = 0;
  return sheets.flatMap((tag) => {
    const id = attribute(tag, 'id');
    const isHidden = /hidden/i.test(attribute(tag, 'state'));
    const link = linksById.get(id);
    // A macro's module from an old workbook is listed as a hidden sheet that has no part.
    if ((id === '' && isHidden) || NON_TABLE_SHEET.test(link?.type ?? '')) return [];
    const part = link && parts.get(link.path);
    // A part that is listed twice would have its rows counted twice.
    if (!part || read.has(part)) throw new ReadError(DAMAGED);
    read.add(part);
    const name = truncateCell(attribute(tag, 'name'));
    const reader = new GridReader(book, name);
    parseXml(part, reader);
    const sheet = buildSheet({ name, isHidden, ...reader.finish() }, limits);
    cellCount += sheet.rows.length * (sheet.rows[0]?.length ?? 0);
    if (cellCount > limits.cells) throw new ReadError(tooManyCells(limits));
    return sheet;
  });
}
