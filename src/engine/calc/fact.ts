import { type Finding, merged, NO_FINDINGS } from './finding';

/**
 * A value that may be unknown. Its findings go wherever it is used: the cause if it is unknown, and
 * any doubts if it is not. They reach the user only if a result depends on the fact.
 */
export interface Fact<T> {
  readonly value: T | undefined;
  readonly findings: readonly Finding[];
}

export const known = <T>(value: T, findings = NO_FINDINGS): Fact<T> => ({ value, findings });
export const unknownFact = (...findings: Finding[]): Fact<never> => ({ value: undefined, findings });

/** A fact that follows from another. */
export function derive<T, U>(fact: Fact<T>, next: (value: T) => Fact<U>): Fact<U> {
  if (fact.value === undefined) return { value: undefined, findings: fact.findings };
  const derived = next(fact.value);
  return { value: derived.value, findings: merged(fact.findings, derived.findings) };
}

export const mapFact = <T, U>(fact: Fact<T>, map: (value: T) => U): Fact<U> =>
  derive(fact, (value) => known(map(value)));
