import { toNumber } from '../../../engine/calc/exact';
import { parseNumber, plainCount } from '../../../engine/calc/number-text';
import { Refusal } from '../../../engine/calc/text';
import type { TableRow } from '../../spreadsheet/columns/unit-read';
import { isDash } from '../../spreadsheet/read/cells';

// The columns are added up only to tell totals from units. No result is worked from these sums.

function figureIn(text = ''): number {
  const quick = plainCount(text) ?? Number(text);
  if (Number.isFinite(quick)) return quick;
  const value = parseNumber(text);
  return value instanceof Refusal ? 0 : toNumber(value);
}

/** The sums of all the units' rows before some point. */
export interface Mark {
  readonly sums: readonly number[];
  readonly count: number;
}

export class Sums {
  private readonly sums: number[];
  private count = 0;

  constructor(private readonly indexes: readonly number[]) {
    this.sums = indexes.map(() => 0);
  }

  add({ cells }: TableRow): void {
    const { indexes, sums } = this;
    for (let at = 0; at < indexes.length; at += 1) sums[at] = (sums[at] ?? 0) + figureIn(cells[indexes[at] ?? 0]);
    this.count += 1;
  }

  mark(): Mark {
    return { sums: [...this.sums], count: this.count };
  }

  /** The mark as it would be had the rows been added before it. */
  withRows({ sums, count }: Mark, rows: Mark): Mark {
    return { sums: sums.map((sum, at) => sum + (rows.sums[at] ?? 0)), count: count + rows.count };
  }

  /** Whether a row's first two figures are both more than the sums between two marks. */
  exceeds(row: TableRow, from: Mark | undefined, to: Mark): boolean {
    return this.figuresOf(row)
      .slice(0, 2)
      .every(([at, figure]) => figure > ((to.sums[at] ?? 0) - (from?.sums[at] ?? 0)) * (1 + 1e-9));
  }

  /** An empty sum of the same columns. */
  blank(): Sums {
    return new Sums(this.indexes);
  }

  /** A row's figures that are not 0, each with its place among the sums. */
  figuresOf({ cells }: TableRow): (readonly [place: number, figure: number])[] {
    return this.indexes.map((index, at) => [at, figureIn(cells[index])] as const).filter(([, figure]) => figure !== 0);
  }

  /** The row, with a doubt on its first figure that keeps its record a draft. */
  doubted(row: TableRow, doubt: string): TableRow {
    const index = this.indexes.find((each) => row.cells[each] && !isDash(row.cells[each]));
    return index === undefined ? row : { ...row, doubts: new Map([[index, doubt], ...(row.doubts ?? [])]) };
  }

  /** Whether a row has figures, and each is the sum of at least so many rows between two marks. */
  isSum(row: TableRow, from: Mark | undefined, to: Mark, leastRows: number): boolean {
    const { agreeing, differing, rows } = this.compare(row, from, to);
    return rows >= leastRows && agreeing >= Math.min(leastRows, 2) && differing.length === 0;
  }

  /** How many of a row's figures are, and are not, the sum of the rows between two marks. */
  compare({ cells }: TableRow, from: Mark | undefined, to: Mark) {
    const differing: number[] = [];
    let agreeing = 0;
    this.indexes.forEach((index, at) => {
      const figure = figureIn(cells[index]);
      const sum = (to.sums[at] ?? 0) - (from?.sums[at] ?? 0);
      if (figure === 0) return;
      if (Math.abs(figure - sum) <= Math.abs(figure) * 1e-9) agreeing += 1;
      else differing.push(index);
    });
    return { agreeing, differing, rows: to.count - (from?.count ?? 0) };
  }
}
