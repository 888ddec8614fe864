import { strToU8, Zip, ZipDeflate } from 'fflate';
import { columnName } from '../../../engine/calc/column-name';
import type { OutputSheet } from './model';
import { escapeXml, sheetXml } from './sheet-xml';
import { Styles } from './styles';

// Rows are compressed as they are made, so that 50,000 villages fit in a laptop's memory and progress can be shown.
// fflate is pinned: the streaming `Zip` of 0.8.4 gives a file's two headers different flags.

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CHUNK_LENGTH = 1 << 19;

const sheetPath = (at: number): string => `worksheets/sheet${at + 1}.xml`;

function relationshipsXml(targets: readonly (readonly [type: string, path: string])[]): string {
  const each = targets.map(
    ([type, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

function contentTypesXml(sheets: readonly OutputSheet[]): string {
  const part = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  return (
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `${part('workbook.xml', 'sheet.main')}${part('styles.xml', 'styles')}` +
    `${sheets.map((_, at) => part(sheetPath(at), 'worksheet')).join('')}</Types>`
  );
}

function workbookXml(sheets: readonly OutputSheet[]): string {
  const listed = sheets.map(
    ({ name }, at) => `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const titles = sheets.flatMap(({ name, frozen }, at) => {
    if (!frozen) return [];
    const [rows, columns] = frozen;
    const parts = [...(columns > 0 ? [`$A:$${columnName(columns - 1)}`] : []), `$${rows}:$${rows}`];
    const area = escapeXml(parts.map((part) => `'${name}'!${part}`).join(','));
    return `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">${area}</definedName>`;
  });
  return (
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView tabRatio="850"/></bookViews>` +
    `<sheets>${listed.join('')}</sheets>${titles.length > 0 ? `<definedNames>${titles.join('')}</definedNames>` : ''}` +
    '</workbook>'
  );
}

/** Called periodically with the share of the work that is done. It may be async, or throw to cancel. */
export type OnProgress = (share: number) => void | Promise<void>;

/** Writes an xlsx as the parts of a `Blob`. */
export async function writeXlsx(
  sheets: readonly OutputSheet[],
  onProgress?: OnProgress,
): Promise<Uint8Array<ArrayBuffer>[]> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    pieces.push(new Uint8Array(piece));
  });
  const open = (path: string) => {
    const file = new ZipDeflate(path, { level: 2 });
    zip.add(file);
    return file;
  };
  const put = (path: string, xml: string) => open(path).push(strToU8(DECLARATION + xml), true);

  put('[Content_Types].xml', contentTypesXml(sheets));
  put('_rels/.rels', relationshipsXml([['officeDocument', 'xl/workbook.xml']]));
  put('xl/workbook.xml', workbookXml(sheets));
  put(
    'xl/_rels/workbook.xml.rels',
    relationshipsXml([...sheets.map((_, at) => ['worksheet', sheetPath(at)] as const), ['styles', 'styles.xml']]),
  );

  const styles = new Styles();
  const size = sheets.reduce(
    (sum, { rows, lazyRows = [], widths }) => sum + (rows.length + lazyRows.length + 2) * widths.length,
    0,
  );
  let done = 0;
  for (const [at, sheet] of sheets.entries()) {
    const file = open(`xl/${sheetPath(at)}`);
    let xml = `${DECLARATION}<worksheet ${MAIN}>`;
    for (const piece of sheetXml(sheet, styles)) {
      xml += piece;
      done += sheet.widths.length;
      if (xml.length < CHUNK_LENGTH) continue;
      file.push(strToU8(xml));
      xml = '';
      await onProgress?.(done / size);
    }
    file.push(strToU8(`${xml}</worksheet>`), true);
  }
  put('xl/styles.xml', `<styleSheet ${MAIN}>${styles.xml}</styleSheet>`);
  zip.end();
  return pieces;
}

/** Writes a small xlsx as one array. */
export const xlsxBytes = async (
  sheets: readonly OutputSheet[],
  onProgress?: OnProgress,
): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await new Blob(await writeXlsx(sheets, onProgress)).arrayBuffer());
