import { isRaw } from '../calc/raw';

const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

/** JSON that does not depend on the order in which keys were set. */
export const canonicalJson = (value: unknown): string =>
  JSON.stringify(value, (_, each: unknown) =>
    isRaw(each) ? Object.fromEntries(Object.entries(each).sort(byKey)) : each,
  );

/** Compares plain JSON first: sorting keys is several times slower, and their order seldom differs. */
export const isSameJson = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b) || canonicalJson(a) === canonicalJson(b);
