import { toNumber } from '../../../engine/calc/exact';
import { parseNumber, parseDigits } from '../../../engine/calc/number-text';
import { ValidationError } from '../../../engine/calc/text';
import type { TableRow } from '../../spreadsheet/columns/parsed-subject';
import { isDash } from '../../spreadsheet/read/cells';

// The columns are added up only to distinguish totals from records. No result is computed from these sums.

function toFigure(text = ''): number {
  const quick = parseDigits(text) ?? Number(text);
  if (Number.isFinite(quick)) return quick;
  const value = parseNumber(text);
  return value instanceof ValidationError ? 0 : toNumber(value);
}

/** The column sums and the row count at some point in the table. */
export interface SumSnapshot {
  readonly sums: readonly number[];
  readonly count: number;
}

export class ColumnSums {
  private readonly sums: number[];
  private count = 0;

  constructor(private readonly indexes: readonly number[]) {
    this.sums = indexes.map(() => 0);
  }

  add({ cells }: TableRow): void {
    const { indexes, sums } = this;
    for (let at = 0; at < indexes.length; at += 1) sums[at] = (sums[at] ?? 0) + toFigure(cells[indexes[at] ?? 0]);
    this.count += 1;
  }

  snapshot(): SumSnapshot {
    return { sums: [...this.sums], count: this.count };
  }

  /** The snapshot as it would be if `rows` had been added before it. */
  withRows({ sums, count }: SumSnapshot, rows: SumSnapshot): SumSnapshot {
    return { sums: sums.map((sum, at) => sum + (rows.sums[at] ?? 0)), count: count + rows.count };
  }

  /** Whether a row's first two figures both exceed the sums between two snapshots. */
  exceeds(row: TableRow, from: SumSnapshot | undefined, to: SumSnapshot): boolean {
    return this.figuresOf(row)
      .slice(0, 2)
      .every(([at, figure]) => figure > ((to.sums[at] ?? 0) - (from?.sums[at] ?? 0)) * (1 + 1e-9));
  }

  emptyCopy(): ColumnSums {
    return new ColumnSums(this.indexes);
  }

  /** A row's non-zero figures, each with its index among the sums. */
  figuresOf({ cells }: TableRow): (readonly [place: number, figure: number])[] {
    return this.indexes.map((index, at) => [at, toFigure(cells[index])] as const).filter(([, figure]) => figure !== 0);
  }

  /** The row with a question attached to its first figure, which keeps its record a draft. */
  withQuestion(row: TableRow, question: string): TableRow {
    const index = this.indexes.find((each) => row.cells[each] && !isDash(row.cells[each]));
    return index === undefined
      ? row
      : { ...row, cellQuestions: new Map([[index, question], ...(row.cellQuestions ?? [])]) };
  }

  /** Whether a row has figures, and each equals the sum of the rows (at least `minRows`) between two snapshots. */
  isSum(row: TableRow, from: SumSnapshot | undefined, to: SumSnapshot, minRows: number): boolean {
    const { agreeing, differing, rows } = this.compare(row, from, to);
    return rows >= minRows && agreeing >= Math.min(minRows, 2) && differing.length === 0;
  }

  /** Compares each of a row's figures with the sum of the rows between two snapshots. */
  compare({ cells }: TableRow, from: SumSnapshot | undefined, to: SumSnapshot) {
    const differing: number[] = [];
    let agreeing = 0;
    this.indexes.forEach((index, at) => {
      const figure = toFigure(cells[index]);
      const sum = (to.sums[at] ?? 0) - (from?.sums[at] ?? 0);
      if (figure === 0) return;
      if (Math.abs(figure - sum) <= Math.abs(figure) * 1e-9) agreeing += 1;
      else differing.push(index);
    });
    return { agreeing, differing, rows: to.count - (from?.count ?? 0) };
  }
}
