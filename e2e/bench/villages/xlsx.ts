import { strToU8, zipSync } from 'fflate';
import { columnName } from '../../../src/engine/calc/column-name';

/** A text that starts with `=` is a formula, and is written without a cached value. */
export type Row = readonly (string | number)[];

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const xml = (body: string) => strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${body}`);

const relations = (...targets: (readonly [type: string, path: string])[]) =>
  xml(
    `<Relationships xmlns="${PACKAGE}/relationships">${targets
      .map(([type, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATION}/${type}" Target="${path}"/>`)
      .join('')}</Relationships>`,
  );

/**
 * A workbook laid out as Excel saves one: texts are shared, and in the sheet that `filledDown` names, each formula of
 * row 2 is shared by the rows below. Our libraries write no shared formulas, without which LibreOffice would have to
 * parse millions of them one by one.
 */
export function workbook(sheets: Readonly<Record<string, readonly Row[]>>, filledDown?: string): Uint8Array {
  const texts = new Map<string, number>();

  function sheetXml(name: string, rows: readonly Row[]): Uint8Array {
    const cell = (value: string | number, row: number, column: number) => {
      const place = `${columnName(column)}${row}`;
      if (typeof value === 'number') return `<c r="${place}"><v>${value}</v></c>`;
      if (!value.startsWith('=')) {
        if (!texts.has(value)) texts.set(value, texts.size);
        return `<c r="${place}" t="s"><v>${texts.get(value)}</v></c>`;
      }
      if (name !== filledDown) return `<c r="${place}"><f>${value.slice(1)}</f></c>`;
      if (row > 2) return `<c r="${place}"><f t="shared" si="${column}"/></c>`;
      const range = `${place}:${columnName(column)}${rows.length}`;
      return `<c r="${place}"><f t="shared" ref="${range}" si="${column}">${value.slice(1)}</f></c>`;
    };
    const lines = rows.map(
      (row, at) => `<row r="${at + 1}">${row.map((value, column) => cell(value, at + 1, column)).join('')}</row>`,
    );
    const extent = `A1:${columnName(rows[0].length - 1)}${rows.length}`;
    return xml(
      `<worksheet xmlns="${MAIN}"><dimension ref="${extent}"/><sheetData>${lines.join('')}</sheetData></worksheet>`,
    );
  }

  const names = Object.keys(sheets);
  const parts = names.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const bodies = names.map((name, at) => [`xl/${parts[at]}`, sheetXml(name, sheets[name])]);
  const override = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="${TYPE}.${type}+xml"/>`;
  const listed = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`);
  return zipSync({
    '[Content_Types].xml': xml(
      `<Types xmlns="${PACKAGE}/content-types">` +
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
        override('workbook.xml', 'sheet.main') +
        override('sharedStrings.xml', 'sharedStrings') +
        `${parts.map((path) => override(path, 'worksheet')).join('')}</Types>`,
    ),
    '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
    'xl/workbook.xml': xml(
      `<workbook xmlns="${MAIN}" xmlns:r="${RELATION}"><sheets>${listed.join('')}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': relations(...parts.map((path) => ['worksheet', path] as const), [
      'sharedStrings',
      'sharedStrings.xml',
    ]),
    'xl/sharedStrings.xml': xml(
      `<sst xmlns="${MAIN}">${[...texts.keys()].map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    ),
    ...Object.fromEntries(bodies),
  });
}
