import { isTotalName, ValidationError } from '../../../engine/calc/text';
import { formatAddress, type TableRow } from '../../spreadsheet/columns/parsed-subject';
import { findRegionByName } from '../../spreadsheet/columns/region-names';
import type { ColumnSums, SumSnapshot } from './column-sums';
import type { SkippedRow } from './reading';
import type { RowKind } from './row-kinds';

/** A row that is, or may be, the sum of others. */
export interface TotalCandidate {
  readonly row: TableRow;
  readonly kind: RowKind;
  readonly name: string;
  readonly snapshot: SumSnapshot;
}

interface TotalDecision {
  /** Set if the row is not a record, and has not been listed as skipped yet. */
  readonly skip?: SkippedRow['reason'];
  /** Set if the row is read as a record. */
  readonly recordRow?: TableRow;
  readonly note?: string;
  /** Set if the row exceeds the sum of the rows that were read, so that villages may be missing. */
  readonly hasMissingRows?: boolean;
}

type Span = readonly [from: SumSnapshot | undefined, to: SumSnapshot];

const REMEDY = '是合计的，请删除该行；不是的，请在表中补上其代码，或在记录中核对该数值。';
export const LOOKS_LIKE_SUM = `该行的数字疑似其他几行之和，算上它会重复。${REMEDY}`;
export const NAMED_TOTAL = '该行写的是合计，却有自己的村级代码。是合计的，请删除该行的代码；不是的，请改正名称。';
const LOOKS_LIKE_AREA = `该行的名称疑似乡镇或区县，数字却不是各村之和。${REMEDY}`;

/** How many leading number columns are used to search for the far end of a sum. */
const PROBED_COLUMNS = 3;

const keyOf = (column: number, sum: number): string => `${column} ${sum.toFixed(4)}`;

class TotalDetector {
  private bySum: Map<string, SumSnapshot> | undefined;

  constructor(
    private readonly all: readonly TotalCandidate[],
    private readonly end: SumSnapshot,
    private readonly sums: ColumnSums,
    private readonly hasVillages: boolean,
  ) {}

  /** Decides about an unlabelled row, which only its figures can show to be a total. */
  decide(each: TotalCandidate, at: number): TotalDecision {
    const { sums } = this;
    const { row, kind, name } = each;
    const minRows = kind === 'possibleTotal' && name !== '' && !this.isArea(name) ? 2 : 1;
    const { spans, found } = this.search(each, at, minRows);
    if (found >= 0) return { skip: kind === 'possibleTownship' ? 'township' : found < 2 ? 'total' : 'subtotal' };

    // A typed total goes stale when one of its rows is corrected.
    const stale = spans.find(([from, to]) => {
      const { agreeing, differing, rows } = sums.compare(row, from, to);
      return rows > 1 && agreeing > 1 && agreeing > differing.length;
    });
    const isArea = kind === 'possibleTownship' || this.isArea(name);
    if (stale && isArea && this.lacksRows(row, stale)) return { skip: 'township', hasMissingRows: true };
    if (stale && isArea) return { skip: 'township', note: this.mismatch(row, stale) };
    if (stale) return { recordRow: sums.withQuestion(row, LOOKS_LIKE_SUM) };
    return { recordRow: isArea ? sums.withQuestion(row, LOOKS_LIKE_AREA) : row };
  }

  /** Checks a row that is labelled as a total or as a township. */
  checkTotal(each: TotalCandidate, at: number): TotalDecision {
    const { sums } = this;
    const { row, kind } = each;
    if (kind === 'record' || sums.figuresOf(row).length === 0 || row.cells.some((text) => text.includes('平均')))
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
    return { hasMissingRows: true, note: kind === 'total' ? this.mismatch(row, whole) : undefined };
  }

  private lacksRows(row: TableRow, span: Span): boolean {
    return this.hasVillages && this.sums.exceeds(row, ...span);
  }

  /** The spans of rows that the candidate may be the sum of, and the index of the first span that matches. */
  private search({ row, snapshot }: TotalCandidate, at: number, minRows: number) {
    const { sums, end } = this;
    const near: Span[] = [
      [undefined, end],
      [undefined, snapshot],
      [this.all[at - 1]?.snapshot, snapshot],
      [snapshot, this.all[at + 1]?.snapshot ?? end],
    ];
    const isSum = ([from, to]: Span) => sums.isSum(row, from, to, minRows);
    const spans = near.some(isSum) ? near : [...near, ...this.farSpans(row, snapshot)];
    return { spans, found: spans.findIndex(isSum) };
  }

  /** Whether a name is a region's. Only in village tables: a landfill may be listed under its county's name. */
  private isArea(name: string): boolean {
    return this.hasVillages && name !== '' && !(findRegionByName(name) instanceof ValidationError);
  }

  private mismatch(row: TableRow, [from, to]: Span): string | undefined {
    const [index] = this.sums.compare(row, from, to).differing;
    if (index === undefined) return undefined;
    return `${formatAddress(index, row.number)} 的合计与各行之和不等。请核对是否漏了行，或有的格填错了。`;
  }

  /** A county's sum spans several townships. Finds the candidates at which one of its first figures adds up. */
  private farSpans(row: TableRow, snapshot: SumSnapshot): Span[] {
    const bySum = (this.bySum ??= new Map(
      [...this.all.map((each) => each.snapshot), this.end].flatMap((each) =>
        each.sums.slice(0, PROBED_COLUMNS).map((sum, column) => [keyOf(column, sum), each] as const),
      ),
    ));
    return this.sums.figuresOf(row).flatMap(([column, figure]) => {
      const here = snapshot.sums[column] ?? 0;
      const [before, after] = [bySum.get(keyOf(column, here - figure)), bySum.get(keyOf(column, here + figure))];
      return [...(before ? [[before, snapshot] as const] : []), ...(after ? [[snapshot, after] as const] : [])];
    });
  }
}

const isUnlabelled = ({ kind }: TotalCandidate): boolean => kind === 'possibleTotal' || kind === 'possibleTownship';

/** Decides which candidates are totals, once all the rows under a header have been added up. */
export function detectTotals<T extends TotalCandidate>(
  all: readonly T[],
  sums: ColumnSums,
  hasVillages: boolean,
): (readonly [T, TotalDecision])[] {
  const detector = new TotalDetector(all, sums.snapshot(), sums, hasVillages);
  const unlabelled = all.map((each, at) => (isUnlabelled(each) ? detector.decide(each, at) : undefined));
  // Candidates that turned out to be records must be included in the sums that labelled totals are checked against.
  const records = sums.emptyCopy();
  const labelled = all.flatMap((each, at) => {
    if (unlabelled[at]?.recordRow !== each.row)
      return { ...each, at, snapshot: sums.withRows(each.snapshot, records.snapshot()) };
    records.add(each.row);
    return [];
  });
  const rest = new TotalDetector(labelled, sums.withRows(sums.snapshot(), records.snapshot()), sums, hasVillages);
  const checked = new Map(labelled.map((each, at) => [each.at, isUnlabelled(each) ? {} : rest.checkTotal(each, at)]));
  return all.map((each, at) => [each, unlabelled[at] ?? checked.get(at) ?? {}]);
}
