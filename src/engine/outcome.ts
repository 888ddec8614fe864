import type { Check, Verdict } from './core/checking';
import { cellOf } from './core/describe';
import { toNumber } from './core/exact';
import type { Finding } from './core/finding';
import type { Quantity } from './core/quantity';
import { resultUnit } from './core/working';
import type { Evaluation } from './evaluate';

export interface CheckOutcome {
  low: number;
  high: number;
  estimate: number;
  verdict?: Verdict;
}

export interface Outcome {
  /** Per year, in t, m³ or Nm³. A result that is unknown is left out. */
  results: Record<string, number>;
  checks: Record<string, CheckOutcome>;
  findings: Finding[];
  /** The table coefficients looked up, in their tables' units, by the ids that `overrides` takes. */
  coefficients: Record<string, number>;
}

function inResultUnit(quantity: Quantity): number | undefined {
  const { value } = quantity.to(resultUnit(quantity));
  return value && toNumber(value);
}

function checkOutcome(check: Check): CheckOutcome | undefined {
  const [low, high, estimate] = [check.low, check.high, check.estimate].map(inResultUnit);
  if (low === undefined || high === undefined || estimate === undefined) return undefined;
  return { low, high, estimate, ...(check.verdict && { verdict: check.verdict }) };
}

function knownOf<T, U>(source: ReadonlyMap<string, T>, read: (value: T) => U | undefined): Record<string, U> {
  const entries: [string, U][] = [];
  for (const [key, each] of source) {
    const value = read(each);
    if (value !== undefined) entries.push([key, value]);
  }
  return Object.fromEntries(entries);
}

export function outcomeOf({ work, findings }: Evaluation): Outcome {
  return {
    results: knownOf(work.results, inResultUnit),
    checks: knownOf(work.checks, checkOutcome),
    findings: [...findings],
    coefficients: knownOf(work.named, (line) => cellOf(line) && line.value && toNumber(line.value)),
  };
}
