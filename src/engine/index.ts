import type { Calculate } from './calc/api';
import { unusedInputs } from './calc/inputs/unused';
import { evaluate } from './methods/evaluate';
import { outcomeOf } from './methods/outcome';

export type { CheckOutcome, Finding, Outcome } from './calc/api';

export const calculate: Calculate = (record) => {
  const { method, work, findings } = evaluate(record);
  const unused = method ? unusedInputs(method.fields, work.input) : [];
  // Only notes rank after them.
  const at = findings.filter(({ level }) => level !== 'note').length;
  return outcomeOf({ method, work, findings: [...findings.slice(0, at), ...unused, ...findings.slice(at)] });
};
