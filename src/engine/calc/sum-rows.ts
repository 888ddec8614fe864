import type { Root } from './cache';
import { isDecimal } from './exact';
import { Quantity, sum } from './quantity';
import type { Working } from './working';

/** One row's terms, or their sums over all rows, by key. Terms with the same key must have the same unit. */
export type RowTerms = ReadonlyMap<string, Quantity>;

/** The rows of a longer list are hidden from the displayed working. A click on a figure still shows them. */
const MAX_LISTED_ROWS = 12;
/** After a keystroke, only one block of rows is summed again, and then the blocks' subtotals. */
const BLOCK_SIZE = 16;

interface Row {
  readonly $: { readonly root: Root };
}

type TermsOf<R, A extends readonly unknown[]> = (work: Working, row: R, ...args: A) => RowTerms;

interface Subtotal {
  readonly terms: readonly [Quantity, ...Quantity[]];
  /** Set if the terms are decimals. A sum of other fractions may be rounded, which must happen only once. */
  readonly total: Quantity | undefined;
}

function groupByKey<T>(parts: readonly ReadonlyMap<string, T>[]): Map<string, [T, ...T[]]> {
  const all = new Map<string, [T, ...T[]]>();
  for (const part of parts) {
    part.forEach((each, key) => {
      const group = all.get(key);
      if (group) group.push(each);
      else all.set(key, [each]);
    });
  }
  return all;
}

function subtotalOf(terms: readonly [Quantity, ...Quantity[]]): Subtotal {
  const isExact = terms.every(({ value }) => !value || isDecimal(value));
  return { terms, total: isExact ? sum(terms, terms[0].unit) : undefined };
}

const mapValues = <A, B>(all: ReadonlyMap<string, A>, map: (each: A) => B): ReadonlyMap<string, B> =>
  new Map([...all].map(([key, each]) => [key, map(each)]));

/** The same result as `sum` over all the terms: the working shows no subtotals. */
function totalOf(parts: readonly [Subtotal, ...Subtotal[]]): Quantity {
  const [{ unit }] = parts[0].terms;
  // `flatMap` would take longer than the rest of this function.
  const operands = Array<Quantity>().concat(...parts.map(({ terms }) => terms));
  const totals = parts.map(({ total }) => total);
  if (parts.length === 1 || !totals.every((total) => total !== undefined)) return sum(operands, unit);
  const { value, findings } = sum(totals, unit);
  return new Quantity(value, unit, { kind: 'operation', operation: 'sum', operands }, findings);
}

function sumBlock<R extends Row, A extends readonly unknown[]>(
  work: Working,
  first: R,
  others: readonly R[],
  termsOf: TermsOf<R, A>,
  args: A,
): ReadonlyMap<string, Subtotal> {
  return mapValues(groupByKey([first, ...others].map((row) => work.part(termsOf, row, ...args))), subtotalOf);
}

/** Calculates each row as a cached `part` of the method, and sums the rows' terms by key. */
export function sumRows<R extends Row, A extends readonly unknown[]>(
  work: Working,
  rows: readonly R[],
  termsOf: TermsOf<R, A>,
  ...args: A
): RowTerms {
  const sectionCount = work.sections.length;
  const blocks: ReadonlyMap<string, Subtotal>[] = [];
  for (let from = 0, first = rows[0]; first; from += BLOCK_SIZE, first = rows[from]) {
    blocks.push(work.part(sumBlock<R, A>, first, rows.slice(from + 1, from + BLOCK_SIZE), termsOf, args));
  }
  if (rows.length > MAX_LISTED_ROWS) work.sections.length = sectionCount;
  return mapValues(groupByKey(blocks), totalOf);
}
