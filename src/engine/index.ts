import { evaluate } from './evaluate';
import { type Outcome, outcomeOf } from './outcome';

export type { Finding } from './core/finding';
export type { CheckOutcome, Outcome } from './outcome';

/** Calculates `{ method, input, overrides? }`. It is pure, and bad input gives findings, never an exception. */
export function calculate(record: unknown): Outcome {
  return outcomeOf(evaluate(record));
}
