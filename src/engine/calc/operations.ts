import { add, compare, divide, type Exact, multiply, ONE, subtract, sumExact, ZERO } from './exact';

export type BinaryFunction = (a: Exact, b: Exact) => Exact | undefined;

const truth = (holds: boolean): Exact => (holds ? ONE : ZERO);

/** What each operation does to two known values. A test gives 1 or 0; a division by 0 gives nothing. */
export const OPERATIONS = {
  sum: add,
  difference: subtract,
  product: multiply,
  quotient: divide,
  min: (a, b) => (compare(a, b) <= 0 ? a : b),
  max: (a, b) => (compare(a, b) >= 0 ? a : b),
  below: (a, b) => truth(compare(a, b) < 0),
  atMost: (a, b) => truth(compare(a, b) <= 0),
  above: (a, b) => truth(compare(a, b) > 0),
  atLeast: (a, b) => truth(compare(a, b) >= 0),
  equals: (a, b) => truth(compare(a, b) === 0),
  differs: (a, b) => truth(compare(a, b) !== 0),
  all: (a, b) => truth(a.n !== 0n && b.n !== 0n),
  any: (a, b) => truth(a.n !== 0n || b.n !== 0n),
} satisfies Record<string, BinaryFunction>;

export type Operation = keyof typeof OPERATIONS;

/** An operation on any number of known values. */
export function applyToAll(operation: Operation, values: readonly Exact[]): Exact | undefined {
  if (operation === 'sum') return sumExact(values);
  const apply: BinaryFunction = OPERATIONS[operation];
  let result: Exact | undefined = values[0] ?? truth(operation === 'all');
  for (const value of values.slice(1)) result &&= apply(result, value);
  return result;
}
