import { type Finding, mergeFindings, NO_FINDINGS } from './finding';

/**
 * A value that may be unknown. Its findings (the cause if it is unknown, or any warnings) pass to whatever uses it. The
 * user sees them only if a result depends on the fact.
 */
export interface Fact<T> {
  readonly value: T | undefined;
  readonly findings: readonly Finding[];
}

export const known = <T>(value: T, findings = NO_FINDINGS): Fact<T> => ({ value, findings });
export const unknownFact = (...findings: Finding[]): Fact<never> => ({ value: undefined, findings });

/** Derives a fact from another, and keeps the findings of both. */
export function derive<T, U>(fact: Fact<T>, next: (value: T) => Fact<U>): Fact<U> {
  if (fact.value === undefined) return { value: undefined, findings: fact.findings };
  const derived = next(fact.value);
  return { value: derived.value, findings: mergeFindings(fact.findings, derived.findings) };
}

export const mapFact = <T, U>(fact: Fact<T>, map: (value: T) => U): Fact<U> =>
  derive(fact, (value) => known(map(value)));
