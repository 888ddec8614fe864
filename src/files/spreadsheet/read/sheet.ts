import { ValidationError } from '../../../engine/calc/text';
import { cellTooFar, type Limits } from './size-limit';

/** A merged range, counted from 0 and with both ends included. */
export interface Merge {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A table as text. Row n of the file is `rows[n - 1]`. A merged range's text is repeated in each of its cells. */
export interface Sheet {
  readonly name: string;
  readonly rows: string[][];
  /** The merged ranges that hold a figure, which must not be counted once for each cell. */
  readonly mergedFigures?: readonly Merge[];
  /** The numbers of the rows that are hidden or filtered out. */
  readonly hiddenRows?: readonly number[];
  readonly isHidden?: boolean;
  /** Set for a text file whose last line has no line break, which suggests that the file is truncated. */
  readonly isOpenEnded?: boolean;
}

export const DAMAGED = new ValidationError(
  '该文件已损坏、不完整，或者不是表格。请重新复制一份，或用 Excel、WPS 另存为 xlsx 后再导入。',
);
export const NOT_A_TABLE = new ValidationError(
  '该文件不是表格。请选择 Excel（xlsx、xls）或 CSV 文件；PDF 和 Word 中的表格，请复制到 Excel 后再导入。',
);
export const EMPTY = new ValidationError('其中没有内容。请核对文件是否选错。');

/** Thrown to carry a validation error out of a parser's callbacks. */
export class ReadError extends Error {
  constructor(readonly reason: ValidationError) {
    super(reason.message);
  }
}

interface Grid {
  readonly name: string;
  /** A sparse array of sparse arrays. */
  readonly rows: (string[] | undefined)[];
  readonly merges: readonly Merge[];
  readonly hiddenRows: readonly number[];
  readonly isHidden: boolean;
}

/** Makes the rows equally long, and fills the merged ranges. */
export function buildSheet({ name, rows: sparse, merges, hiddenRows, isHidden }: Grid, limits: Limits): Sheet {
  const width = sparse.reduce((max, row) => Math.max(max, row?.length ?? 0), 0);
  if (sparse.length * width > limits.cells) {
    const row = sparse.length - 1;
    throw new ReadError(cellTooFar({ sheet: name, row, column: (sparse[row]?.length ?? 1) - 1 }, limits));
  }
  // One stray cell far down leaves a million empty rows, so they share one array.
  const blank = Array.from({ length: width }, () => '');
  const rows = Array.from(sparse, (row) => {
    if (!row) return blank;
    for (let at = 0; at < width; at += 1) row[at] ??= '';
    return row;
  });
  const mergedFigures: Merge[] = [];
  let filled = 0;
  for (const merge of merges) {
    const text = rows[merge.top]?.[merge.left];
    if (!text) continue;
    const [bottom, right] = [Math.min(merge.bottom, rows.length - 1), Math.min(merge.right, width - 1)];
    if (!(bottom >= merge.top && right >= merge.left)) continue;
    filled += (bottom - merge.top + 1) * (right - merge.left + 1);
    // Only overlapping ranges can cover more cells than the sheet has.
    if (filled > 2 * rows.length * width) throw new ReadError(DAMAGED);
    for (let at = merge.top; at <= bottom; at += 1) {
      const row = rows[at] ?? blank;
      rows[at] = (row === blank ? [...blank] : row).fill(text, merge.left, right + 1);
    }
    if (/^[\d０-９]/.test(text) && text !== '0') mergedFigures.push({ ...merge, bottom, right });
  }
  const hidden = hiddenRows.filter((number) => rows[number - 1]?.some(Boolean));
  return {
    name,
    rows,
    ...(mergedFigures.length > 0 && { mergedFigures }),
    ...(hidden.length > 0 && { hiddenRows: hidden }),
    ...(isHidden && { isHidden }),
  };
}
