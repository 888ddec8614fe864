import { isDecimal } from './exact';
import { Quantity, sum } from './quantity';
import { hasSameItems } from './remembered';
import type { Working, Written } from './working';

// A key changes one row of a list of hundreds. What the other rows add to the working is kept from the key before.

/** One row's terms, or the sums of all rows', by what they are terms of. Those under one key share a unit. */
export type Terms = ReadonlyMap<string, Quantity>;

const MOST_LISTED_ROWS = 12;
const BLOCK_SIZE = 16;

/** The rows of a long list are left out of the listed working. */
export const isLongList = (rows: readonly unknown[]): boolean => rows.length > MOST_LISTED_ROWS;

const isSubstituted = ({ substitutions }: Working, { lines }: Written<unknown>): boolean =>
  substitutions.size > 0 && lines.some(({ name }) => name && substitutions.has(name.id));

/** Makes a memo of what is written about a row, which holds while all of `context` is the same. */
function writingMemo<T>(): (work: Working, row: object, context: readonly unknown[], write: () => T) => T {
  const kept = new WeakMap<object, { readonly context: readonly unknown[]; readonly written: Written<T> }>();
  return (work, row, context, write) => {
    const last = kept.get(row);
    if (last && hasSameItems(last.context, context) && !isSubstituted(work, last.written)) {
      return work.repeat(last.written);
    }
    const written = work.watch(write);
    if (!isSubstituted(work, written)) kept.set(row, { context, written });
    return written.value;
  };
}

interface Subtotal {
  readonly terms: readonly [Quantity, ...Quantity[]];
  /** Set if the terms are decimals. A sum of other fractions may be rounded, which must happen only once. */
  readonly total: Quantity | undefined;
}

function collect<T>(parts: readonly ReadonlyMap<string, T>[]): Map<string, [T, ...T[]]> {
  const all = new Map<string, [T, ...T[]]>();
  for (const part of parts) {
    part.forEach((each, key) => {
      const like = all.get(key);
      if (like) like.push(each);
      else all.set(key, [each]);
    });
  }
  return all;
}

function subtotalOf(terms: readonly [Quantity, ...Quantity[]]): Subtotal {
  const isExact = terms.every(({ value }) => !value || isDecimal(value));
  return { terms, total: isExact ? sum(terms, terms[0].unit) : undefined };
}

const mapped = <A, B>(all: ReadonlyMap<string, A>, map: (each: A) => B): ReadonlyMap<string, B> =>
  new Map([...all].map(([key, each]) => [key, map(each)]));

/** What `sum` gives for all the terms. The working shows no subtotals. */
function totalOf(parts: readonly [Subtotal, ...Subtotal[]]): Quantity {
  const [{ unit }] = parts[0].terms;
  // `flatMap` would take longer over these than all the rest.
  const operands = Array<Quantity>().concat(...parts.map(({ terms }) => terms));
  const totals = parts.map(({ total }) => total);
  if (parts.length === 1 || !totals.every((total) => total !== undefined)) return sum(operands, unit);
  const { value, findings } = sum(totals, unit);
  return new Quantity(value, unit, { kind: 'operation', operation: 'sum', operands }, findings);
}

/**
 * Makes what sums the rows' terms, key by key. `context` must hold all that `termsOf` depends on besides its row, as
 * texts or as lasting objects. For a long list, `termsOf` may write only to quiet sections.
 */
export function keptSums(): <R extends object>(
  work: Working,
  rows: readonly R[],
  context: readonly unknown[],
  termsOf: (row: R) => Terms,
) => Terms {
  const ofRow = writingMemo<Terms>();
  const ofBlock = writingMemo<ReadonlyMap<string, Subtotal>>();
  return (work, rows, context, termsOf) => {
    if (!isLongList(rows)) return mapped(collect(rows.map(termsOf)), (terms) => sum(terms, terms[0].unit));
    const blocks: ReadonlyMap<string, Subtotal>[] = [];
    for (let from = 0, first = rows[0]; first; from += BLOCK_SIZE, first = rows[from]) {
      const block = rows.slice(from, from + BLOCK_SIZE);
      const add = () => mapped(collect(block.map((row) => ofRow(work, row, context, () => termsOf(row)))), subtotalOf);
      blocks.push(ofBlock(work, first, context.concat(block), add));
    }
    return mapped(collect(blocks), totalOf);
  };
}
