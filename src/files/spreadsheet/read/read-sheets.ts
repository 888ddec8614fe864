import { Refusal } from '../../../engine/calc/text';
import { readByLibrary } from './by-library';
import { isCutOff } from './compound';
import { readDelimitedRows } from './delimited';
import { ARCHIVE, identify } from './file-kind';
import { readMarkup } from './markup';
import { readOds } from './ods';
import { DAMAGED, EMPTY, NOT_A_TABLE, Refused, type Sheet } from './sheet';
import { type Limits, refuseSize, SMALL_LIMITS, TABLE_LIMITS } from './size-limit';
import { readXlsx } from './xlsx';
import { mainPath } from './xlsx-package';
import { checkUnpackedSize, ENCRYPTED, unpack, zipParts } from './zip';

export type { Sheet };
export { MOST_ROWS } from './size-limit';

/** A sheet's XML is about ten times its file. */
const UNPACKED = 10;

function readZip(bytes: Uint8Array, limits: Limits): Sheet[] | Refusal {
  const parts = zipParts(bytes);
  checkUnpackedSize(parts, UNPACKED * limits.megabytes);
  const path = mainPath(parts);
  if (path && !path.endsWith('.bin')) return readXlsx(parts, path, limits);
  const content = parts.get('content.xml');
  if (!path && !content) return parts.has('[content_types].xml') || parts.has('ofd.xml') ? NOT_A_TABLE : ARCHIVE;
  checkUnpackedSize(parts, 4 * SMALL_LIMITS.megabytes);
  // The library trusts the sizes that the directory gives.
  for (const part of parts.values()) unpack(part, () => {});
  return content ? readOds(bytes, content) : readByLibrary(bytes);
}

function readBytes(bytes: Uint8Array, limits: Limits): Sheet[] | string | Refusal {
  // The library reads any other bytes as if they were a sheet, so it gets only zip and OLE files, and markup.
  const file = identify(bytes);
  if (file instanceof Refusal) return file;
  if ('text' in file) return file.kind === 'markup' ? readMarkup(file.text.trim()) : file.text;
  if (file.kind === 'zip') return readZip(bytes, limits);
  return isCutOff(bytes) ? DAMAGED : readByLibrary(bytes);
}

function filledOf(sheets: readonly Sheet[]): Sheet[] | Refusal {
  const filled = sheets.filter(({ rows }) => rows.some((row) => row.some(Boolean)));
  return filled.length > 0 ? filled : EMPTY;
}

/** A workbook's sheets with anything in them, or else the file's text, which can be read a row at a time. */
export function openTable(content: Uint8Array | string, limits = TABLE_LIMITS): Sheet[] | string | Refusal {
  try {
    const opened =
      refuseSize(content.length, limits) ?? (typeof content === 'string' ? content : readBytes(content, limits));
    return Array.isArray(opened) ? filledOf(opened) : opened;
  } catch (error) {
    if (error instanceof Refused) return error.refusal;
    return /password|encrypt/i.test(String(error)) ? ENCRYPTED : DAMAGED;
  }
}

/** CSV, or what a spreadsheet puts on the clipboard. */
function readDelimited(content: string, limits = TABLE_LIMITS): Sheet[] | Refusal {
  const rows: string[][] = [];
  const read = readDelimitedRows(content, limits, (row) => rows.push(row));
  return read instanceof Refusal ? read : [{ name: '', rows, ...(read.isOpenEnded && read) }];
}

/** The sheets with anything in them, from a file of any kind that offices save tables as, or from pasted text. */
export function readSheets(content: Uint8Array | string, limits = TABLE_LIMITS): Sheet[] | Refusal {
  const opened = openTable(content, limits);
  if (typeof opened !== 'string') return opened;
  const sheets = readDelimited(opened, limits);
  return sheets instanceof Refusal ? sheets : filledOf(sheets);
}
