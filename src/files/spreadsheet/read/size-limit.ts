import { columnName } from '../../../engine/calc/column-name';
import { ValidationError } from '../../../engine/calc/text';

/** What one file may hold. */
export interface Limits {
  readonly megabytes: number;
  readonly rows: number;
  readonly cells: number;
}

// The country has about 700,000 villages, which are about 70 MB of CSV or of xlsx.
export const MAX_FILE_MB = 200;
export const MAX_TABLE_ROWS = 1_000_000;
export const MAX_COLUMNS = 300;
export const TABLE_LIMITS: Limits = { megabytes: MAX_FILE_MB, rows: MAX_TABLE_ROWS, cells: 40_000_000 };

/** For packs and hourly files, which go to the page whole, and for xls, ods and web pages, which are parsed whole. */
export const SMALL_LIMITS: Limits = { megabytes: 50, rows: 200_000, cells: 6_000_000 };

/** Rejects a file that is too large. The page checks before reading the file, and the worker checks again. */
export function rejectOversized(bytes: number, { megabytes }: Limits = TABLE_LIMITS): ValidationError | undefined {
  if (bytes <= megabytes * 2 ** 20) return undefined;
  return new ValidationError(`文件超过 ${megabytes} MB。请分成几个文件。`);
}

const limitsText = ({ rows, cells }: Limits): string =>
  `最多 ${rows / 10_000} 万行、${MAX_COLUMNS} 列，共 ${cells / 10_000} 万格`;

export const tooManyCells = (limits: Limits): ValidationError =>
  new ValidationError(`表格太大：${limitsText(limits)}。请删除多余的行列，或分成几个文件。`);

/** Names the cell (indexes from 0), since the usual cause is one stray entry far from a small table. */
export const cellTooFar = (cell: { sheet: string; row: number; column: number }, limits: Limits): ValidationError =>
  new ValidationError(
    `工作表“${cell.sheet}”的 ${columnName(cell.column)}${cell.row + 1} 格有内容，超出了可读取的范围（${limitsText(limits)}）。` +
      '如果是误填的，请删除该单元格；如果是表格太大，请分成几个文件。',
  );

export const UNREADABLE = new ValidationError(
  '无法访问该文件：它可能已被移走，或正被其他程序占用。请关闭那个程序，再重新选择。',
);

/** Reads a chosen file. A file that is too large is rejected without being read. */
export async function readFileBytes(file: Blob, limits?: Limits): Promise<Uint8Array | ValidationError> {
  return (
    rejectOversized(file.size, limits) ??
    file.arrayBuffer().then(
      (content) => new Uint8Array(content),
      () => UNREADABLE,
    )
  );
}
