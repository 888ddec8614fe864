import { ValidationError } from '../../../engine/calc/text';
import { readDelimitedRows } from './delimited';
import { ARCHIVE, detectFileKind } from './file-kind';
import { readMarkup } from './markup';
import { readOds } from './ods';
import { DAMAGED, EMPTY, NOT_A_TABLE, ReadError, type Sheet } from './sheet';
import { readWithSheetJs } from './sheetjs';
import { type Limits, rejectOversized, SMALL_LIMITS, TABLE_LIMITS } from './size-limit';
import { isTruncatedXls } from './xls-truncation';
import { readXlsx } from './xlsx';
import { findMainPath } from './xlsx-package';
import { checkUnpackedSize, ENCRYPTED, readZipParts, unpack } from './zip';

export type { Sheet };

/** A sheet's XML is about ten times its file. */
const UNPACKED_RATIO = 10;

function readZip(bytes: Uint8Array, limits: Limits): Sheet[] | ValidationError {
  const parts = readZipParts(bytes);
  checkUnpackedSize(parts, UNPACKED_RATIO * limits.megabytes);
  const path = findMainPath(parts);
  if (path && !path.endsWith('.bin')) return readXlsx(parts, path, limits);
  const content = parts.get('content.xml');
  if (!path && !content) return parts.has('[content_types].xml') || parts.has('ofd.xml') ? NOT_A_TABLE : ARCHIVE;
  checkUnpackedSize(parts, 4 * SMALL_LIMITS.megabytes);
  // SheetJS trusts the sizes in the zip directory, so verify them first.
  for (const part of parts.values()) unpack(part, () => {});
  return content ? readOds(bytes, content) : readWithSheetJs(bytes);
}

function readBytes(bytes: Uint8Array, limits: Limits): Sheet[] | string | ValidationError {
  // SheetJS reads any bytes as if they were a sheet, so it gets only zip files, OLE files and markup.
  const file = detectFileKind(bytes);
  if (file instanceof ValidationError) return file;
  if ('text' in file) return file.kind === 'markup' ? readMarkup(file.text.trim()) : file.text;
  if (file.kind === 'zip') return readZip(bytes, limits);
  return isTruncatedXls(bytes) ? DAMAGED : readWithSheetJs(bytes);
}

function nonEmptySheets(sheets: readonly Sheet[]): Sheet[] | ValidationError {
  const filled = sheets.filter(({ rows }) => rows.some((row) => row.some(Boolean)));
  return filled.length > 0 ? filled : EMPTY;
}

/** Returns a workbook's non-empty sheets, or a text file's text, which the caller can read row by row. */
export function openTable(content: Uint8Array | string, limits = TABLE_LIMITS): Sheet[] | string | ValidationError {
  try {
    const opened =
      rejectOversized(content.length, limits) ?? (typeof content === 'string' ? content : readBytes(content, limits));
    return Array.isArray(opened) ? nonEmptySheets(opened) : opened;
  } catch (error) {
    if (error instanceof ReadError) return error.reason;
    return /password|encrypt/i.test(String(error)) ? ENCRYPTED : DAMAGED;
  }
}

/** Reads the non-empty sheets of a table file in any common format, or of pasted text. */
export function readSheets(content: Uint8Array | string, limits = TABLE_LIMITS): Sheet[] | ValidationError {
  const opened = openTable(content, limits);
  if (typeof opened !== 'string') return opened;
  const rows: string[][] = [];
  const read = readDelimitedRows(opened, limits, (row) => rows.push(row));
  return read instanceof ValidationError ? read : nonEmptySheets([{ name: '', rows, ...(read.isOpenEnded && read) }]);
}
