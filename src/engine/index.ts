import type { Calculate } from './api';
import { evaluate } from './evaluate';
import { outcomeOf } from './outcome';

export type { CheckOutcome, Finding, Outcome } from './api';

export const calculate: Calculate = (record) => outcomeOf(evaluate(record));
