import { clipped } from './cell-text';
import { builtInFormat } from './number-format';
import { RichText } from './rich-text';
import { DAMAGED, NOT_A_TABLE, Refused, type Sheet, sheetOf } from './sheet';
import { type Limits, tooManyCells } from './size-limit';
import { type Book, GridReader } from './xlsx-grid';
import { linksOf, type Parts } from './xlsx-package';
import { attribute, type Attributes, isOn, parseXml, type XmlListener } from './xml';
import type { ZipPart } from './zip';

// SheetJS holds a sheet's whole XML in one string and an object for each cell, which a country's villages exceed.

function stylesIn(styles: ZipPart | undefined): Pick<Book, 'formats' | 'struckStyles'> {
  const own = new Map<string | undefined, string>();
  const isFontStruck: boolean[] = [];
  const cellStyles: Attributes[] = [];
  /** Named styles and conditional formats have elements of the same names. */
  let list = '';
  const listener: XmlListener = {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'fonts' || name === 'cellXfs') list = name;
      else if (list === 'numFmts' && name === 'numFmt')
        own.set(attributes().numFmtId, attribute(attributes(), 'formatCode'));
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
      .map(({ numFmtId }) => own.get(numFmtId) ?? builtInFormat(Number(numFmtId)))
      .map((format) => (format === 'General' ? '' : format)),
    struckStyles: new Set(cellStyles.flatMap(({ fontId }, at) => (isFontStruck[Number(fontId)] ? String(at) : []))),
  };
}

function stringsIn(shared: ZipPart, limits: Limits): string[] {
  const strings: string[] = [];
  const string = new RichText();
  parseXml(shared, {
    open: (name, attributes) => string.open(name, attributes),
    text: (text) => string.text(text),
    close(name) {
      if (name !== 'si') string.close(name);
      else if (strings.push(string.take()) > limits.cells / 4) throw new Refused(tooManyCells(limits));
    },
  });
  return strings;
}

function readWorkbook(part: ZipPart) {
  const sheets: Attributes[] = [];
  const settings = { from1904: false, isStale: false };
  let root: string | undefined;
  parseXml(part, {
    open(name, attributes) {
      // The main part of a Word file lies in the same kind of package.
      if ((root ??= name) !== 'workbook') throw new Refused(NOT_A_TABLE);
      if (name === 'sheet') sheets.push(attributes());
      else if (name === 'workbookPr') settings.from1904 ||= isOn(attributes().date1904);
      else if (name === 'calcPr') settings.isStale = isOn(attributes().fullCalcOnLoad);
    },
  });
  return { sheets, settings };
}

const NO_TABLE = /^(chart|dialog|xl(Intl)?Macro)sheet$/i;

export function readXlsx(parts: Parts, path: string, limits: Limits): Sheet[] {
  const workbook = parts.get(path);
  if (!workbook) throw new Refused(DAMAGED);
  const { sheets, settings } = readWorkbook(workbook);
  const links = linksOf(parts, path);
  const partOf = (type: string, usual: string) =>
    parts.get(links.find((link) => link.type === type)?.path ?? '') ?? parts.get(usual);
  const [shared, styles] = [partOf('sharedStrings', 'xl/sharedstrings.xml'), partOf('styles', 'xl/styles.xml')];
  const book = {
    ...settings,
    strings: shared ? stringsIn(shared, limits) : [],
    ...stylesIn(styles),
    limits,
    used: { rows: 0, cells: 0 },
  };
  const linksById = new Map(links.map((link) => [link.id, link]));
  const read = new Set<ZipPart>();
  let places = 0;
  return sheets.flatMap((tag) => {
    const id = attribute(tag, 'id');
    const isHidden = /hidden/i.test(attribute(tag, 'state'));
    const link = linksById.get(id);
    // A macro's module from an old workbook is listed as a hidden sheet that has no part.
    if ((id === '' && isHidden) || NO_TABLE.test(link?.type ?? '')) return [];
    const part = link && parts.get(link.path);
    // A part that is named again would count its units twice.
    if (!part || read.has(part)) throw new Refused(DAMAGED);
    read.add(part);
    const name = clipped(attribute(tag, 'name'));
    const reader = new GridReader(book, name);
    parseXml(part, reader);
    const sheet = sheetOf({ name, isHidden, ...reader.finish() }, limits);
    places += sheet.rows.length * (sheet.rows[0]?.length ?? 0);
    if (places > limits.cells) throw new Refused(tooManyCells(limits));
    return sheet;
  });
}
