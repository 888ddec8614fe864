import { compare, divide, type Exact, multiply, ONE, subtract, total, ZERO } from './exact';

type Apply = (values: readonly Exact[]) => Exact | undefined;

const binary =
  (apply: (a: Exact, b: Exact) => Exact | undefined): Apply =>
  ([a, b]) =>
    a && b && apply(a, b);

const truth = (holds: boolean): Exact => (holds ? ONE : ZERO);

/** What each operation does to known values. A test gives 1 or 0; a division by 0 gives nothing. */
export const OPERATIONS = {
  sum: total,
  difference: binary(subtract),
  product: binary(multiply),
  quotient: binary(divide),
  min: (values) => values.reduce((a, b) => (compare(a, b) <= 0 ? a : b)),
  max: (values) => values.reduce((a, b) => (compare(a, b) >= 0 ? a : b)),
  below: binary((a, b) => truth(compare(a, b) < 0)),
  atMost: binary((a, b) => truth(compare(a, b) <= 0)),
  above: binary((a, b) => truth(compare(a, b) > 0)),
  atLeast: binary((a, b) => truth(compare(a, b) >= 0)),
  equals: binary((a, b) => truth(compare(a, b) === 0)),
  differs: binary((a, b) => truth(compare(a, b) !== 0)),
  all: (values) => truth(values.every((value) => value.n !== 0n)),
  any: (values) => truth(values.some((value) => value.n !== 0n)),
} satisfies Record<string, Apply>;

export type Operation = keyof typeof OPERATIONS;
