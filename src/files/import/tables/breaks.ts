import { isTotalName, Refusal } from '../../../engine/calc/text';
import { regionNamed } from '../../spreadsheet/columns/region-names';
import { addressOf, type TableRow } from '../../spreadsheet/columns/unit-read';
import type { SkippedRow } from './reading';
import type { RowKind } from './row-kinds';
import type { Mark, Sums } from './sums';

/** A row that is, or may be, the sum of others. */
export interface Break {
  readonly row: TableRow;
  readonly kind: RowKind;
  readonly name: string;
  readonly mark: Mark;
}

export interface Ruling {
  /** Set if the row is no unit, and has not been listed as skipped yet. */
  readonly skip?: SkippedRow['reason'];
  /** Set if it is read as a unit. */
  readonly unit?: TableRow;
  readonly note?: string;
  /** Set if it holds more than the rows that were read, so that villages may be missing. */
  readonly isShort?: boolean;
}

type Span = readonly [from: Mark | undefined, to: Mark];

const REMEDY = '是合计的，请删去这一行；不是的，请在表里补上它的代码，或在记录里核对这个数。';
export const LIKE_SUM = `这一行的数字像是其他几行之和，算上它会重复。${REMEDY}`;
export const NAMED_TOTAL = '这一行写的是合计，却有自己的村级代码。是合计的，请删去这一行的代码；不是的，请改正名称。';
const LIKE_AREA = `这一行的名称像是乡镇或区县，数字却不是各村之和。${REMEDY}`;

/** How many of the first columns of figures are searched for the far end of a sum. */
const PROBED = 3;

const keyOf = (place: number, sum: number): string => `${place} ${sum.toFixed(4)}`;

class Breaks {
  private bySum: Map<string, Mark> | undefined;

  constructor(
    private readonly all: readonly Break[],
    private readonly end: Mark,
    private readonly sums: Sums,
    private readonly hasVillages: boolean,
  ) {}

  /** A row that only its figures can show to be a sum. */
  ruleOpen(each: Break, at: number): Ruling {
    const { sums } = this;
    const { row, kind, name } = each;
    const least = kind === 'suspect' && name !== '' && !this.isArea(name) ? 2 : 1;
    const { spans, found } = this.search(each, at, least);
    if (found >= 0) return { skip: kind === 'townlike' ? 'township' : found < 2 ? 'total' : 'subtotal' };

    // A total that was typed goes stale when one of its rows is corrected.
    const stale = spans.find(([from, to]) => {
      const { agreeing, differing, rows } = sums.compare(row, from, to);
      return rows > 1 && agreeing > 1 && agreeing > differing.length;
    });
    const isArea = kind === 'townlike' || this.isArea(name);
    if (stale && isArea)
      return {
        skip: 'township',
        ...(this.lacksRows(row, stale) ? { isShort: true } : { note: this.mismatch(row, stale) }),
      };
    if (stale) return { unit: sums.doubted(row, LIKE_SUM) };
    return { unit: isArea ? sums.doubted(row, LIKE_AREA) : row };
  }

  /** A row that says it is a sum, or a township's. */
  ruleStated(each: Break, at: number): Ruling {
    const { sums } = this;
    const { row, kind } = each;
    if (kind === 'unit' || sums.figuresOf(row).length === 0 || row.cells.some((text) => text.includes('平均')))
      return {};
    if (kind !== 'total' && !this.hasVillages) return {};
    const { spans, found } = this.search(each, at, 1);
    if (found >= 0) return {};
    const whole: Span = [undefined, this.end];
    const stale = spans.find((span) => sums.compare(row, ...span).agreeing > 1 && !this.lacksRows(row, span));
    // 南村合计 may be the only row of its village.
    const isPlainTotal = kind === 'total' && (!this.hasVillages || row.cells.some(isTotalName));
    if (isPlainTotal && !this.lacksRows(row, whole)) return { note: this.mismatch(row, stale ?? whole) };
    if (stale) return { note: this.mismatch(row, stale) };
    return { isShort: true, note: kind === 'total' ? this.mismatch(row, whole) : undefined };
  }

  private lacksRows(row: TableRow, span: Span): boolean {
    return this.hasVillages && this.sums.exceeds(row, ...span);
  }

  /** The runs of rows that a break may add up, and the first that it does. */
  private search({ row, mark }: Break, at: number, least: number) {
    const { sums, end } = this;
    const near: Span[] = [
      [undefined, end],
      [undefined, mark],
      [this.all[at - 1]?.mark, mark],
      [mark, this.all[at + 1]?.mark ?? end],
    ];
    const isSum = ([from, to]: Span) => sums.isSum(row, from, to, least);
    const spans = near.some(isSum) ? near : [...near, ...this.farSpans(row, mark)];
    return { spans, found: spans.findIndex(isSum) };
  }

  /** A landfill may well be listed under its county's name, but no village is. */
  private isArea(name: string): boolean {
    return this.hasVillages && name !== '' && !(regionNamed(name) instanceof Refusal);
  }

  private mismatch(row: TableRow, [from, to]: Span): string | undefined {
    const [index] = this.sums.compare(row, from, to).differing;
    if (index === undefined) return undefined;
    return `${addressOf(index, row.number)} 的合计与各行之和不等。请核对是否漏了行，或有的格填错了。`;
  }

  /** A county's row reaches past its townships' rows, to the break at which one of its first figures is made up. */
  private farSpans(row: TableRow, mark: Mark): Span[] {
    const bySum = (this.bySum ??= new Map(
      [...this.all.map((each) => each.mark), this.end].flatMap((each) =>
        each.sums.slice(0, PROBED).map((sum, place) => [keyOf(place, sum), each] as const),
      ),
    ));
    return this.sums.figuresOf(row).flatMap(([place, figure]) => {
      const here = mark.sums[place] ?? 0;
      const [before, after] = [bySum.get(keyOf(place, here - figure)), bySum.get(keyOf(place, here + figure))];
      return [...(before ? [[before, mark] as const] : []), ...(after ? [[mark, after] as const] : [])];
    });
  }
}

const isOpen = ({ kind }: Break): boolean => kind === 'suspect' || kind === 'townlike';

/** Decides, once all the rows under a header are added up, which of its breaks are totals. */
export function ruleBreaks<T extends Break>(
  all: readonly T[],
  sums: Sums,
  hasVillages: boolean,
): (readonly [T, Ruling])[] {
  const breaks = new Breaks(all, sums.mark(), sums, hasVillages);
  const open = all.map((each, at) => (isOpen(each) ? breaks.ruleOpen(each, at) : undefined));
  // The breaks that turned out to be units belong in the stated sums.
  const units = sums.blank();
  const stated = all.flatMap((each, at) => {
    if (open[at]?.unit !== each.row) return { ...each, at, mark: sums.withRows(each.mark, units.mark()) };
    units.add(each.row);
    return [];
  });
  const rest = new Breaks(stated, sums.withRows(sums.mark(), units.mark()), sums, hasVillages);
  const rulings = new Map(stated.map((each, at) => [each.at, isOpen(each) ? {} : rest.ruleStated(each, at)]));
  return all.map((each, at) => [each, open[at] ?? rulings.get(at) ?? {}]);
}
