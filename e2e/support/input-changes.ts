import { compare, exact, toNumber } from '../../src/engine/calc/exact';
import { operandsOf } from '../../src/engine/calc/node';
import type { Quantity } from '../../src/engine/calc/quantity';
import { setIn } from '../../src/engine/calc/raw';
import type { Assessment } from '../../src/engine/records/assess';
import { findDependencies } from '../../src/files/export/dependencies';
import type { Sample } from './workbooks';

// The changes that the workbook's test makes to a record's inputs, and what each one crosses.

export type Typed = number | string | undefined;

export function withInput(sample: Sample, name: string, value: Typed): Sample {
  // A filed figure's key has dots of its own.
  const keys = /^(reported)\.(.+)/.exec(name)?.slice(1) ?? name.split('.');
  const path = keys.map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  return { ...sample, input: setIn(sample.input, path, value === undefined ? undefined : String(value)) };
}

/** Every decision on numbers in a record's formulas, on both branches of each choice. */
function decisionsOf({ work }: Assessment): Quantity[] {
  const seen = new Set<Quantity>();
  const visit = (quantity: Quantity) => {
    if (seen.has(quantity)) return;
    seen.add(quantity);
    const { node } = quantity;
    (node.kind === 'choose' ? [node.test, node.whenTrue, node.otherwise] : operandsOf(node)).forEach(visit);
  };
  work.results.forEach(visit);
  for (const { reported, low, high } of work.checks.values()) if (reported) visit(reported.outside(low, high).truth);
  for (const { truth } of findDependencies(work, true).preconditions) visit(truth);
  const DECIDING = /^(min|max|below|atMost|above|atLeast|equals|differs)$/;
  return [...seen].filter(({ node }) => node.kind === 'operation' && DECIDING.test(node.operation));
}

/** The input that a quantity merely converts or renames. */
function inputUnder(quantity: Quantity): Quantity | undefined {
  const { node } = quantity;
  if (node.kind === 'input') return quantity;
  return node.kind === 'convert' || node.kind === 'named' ? inputUnder(node.operand) : undefined;
}

/** The values, that a cell can hold in full, at which an input ties with what it is compared to. */
export function endsFor(record: Assessment, path: string): number[] {
  const ends = decisionsOf(record).flatMap(({ node }) => {
    const sides = operandsOf(node);
    return sides.flatMap((side, at) => {
      const [input, other] = [inputUnder(side), sides[1 - at]];
      if (input?.path?.join('.') !== path || input.unit.dimension !== other?.unit.dimension) return [];
      const { value } = other.to(input.unit);
      const end = value && Number(toNumber(value).toPrecision(15));
      return end && compare(exact(end), value) === 0 ? end : [];
    });
  });
  return [...new Set(ends)];
}

export const scaled = (value: number, factor: number): number => Number(((value || 1) * factor).toPrecision(12));

/** The operations whose sides two workings of one formula find in different orders: `min` for a cap, `max` for a floor. */
export function crossed(before: Assessment, after: Assessment): string[] {
  const orders = (record: Assessment) =>
    decisionsOf(record).map(({ node }) => {
      const [a, b] = operandsOf(node);
      return [node.operation, a.value && b.value && compare(a.value, b.value)] as const;
    });
  const [old, fresh] = [orders(before), orders(after)];
  if (old.length !== fresh.length) return [];
  return old.flatMap(([operation, order], at) => (order * fresh[at][1] < 0 ? operation : []));
}
