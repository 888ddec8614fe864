import { expect, test } from 'vitest';
import { findMethod, METHODS } from '../methods';
import { outcomeOf } from '../methods/outcome';
import { CASE_RECORDS } from '../methods/testing';
import { INDUSTRIAL_CLASS, ledgerFor, assessTestRecord, readTotal } from './testing';

/** A finished record of the method with a total, from the first case that gives one. */
function recordOf(id: string) {
  for (const { input } of CASE_RECORDS.filter(({ method, input: given }) => method === id && given)) {
    // The made-up project is of 2017, and a stored record must name the source of its own coefficients.
    const dated = JSON.parse(JSON.stringify(input).replace(/"20\d\d-/g, '"2017-'));
    const whole = { ...(findMethod(id)?.packForm && { source: '示例' }), ...dated };
    const record = assessTestRecord(id, whole, { region: input.region ?? '330700', ...INDUSTRIAL_CLASS });
    const results = Object.entries(outcomeOf(record).results).filter(([key]) => /^\w+\.\w+$/.test(key));
    if (record.state !== 'incomplete' && results.length > 0) return { record, results };
  }
  throw new Error(`No finished case of "${id}"`);
}

test.each(METHODS)('a record of $id, entered twice, gives its own results once', ({ id, sourceClass }) => {
  const { record, results } = recordOf(id);
  const { input } = record.context.record;
  const ledger = ledgerFor([record, assessTestRecord(id, input, record.context.subject)]);
  const totals = results.map(([key]) => [key, readTotal(ledger, key, 'all', { sourceClass }).value]);
  const own = results.map(([key, value]) => [key, expect.closeTo(value, 12)]);
  // A sewage plant's water is in the other classes' totals already.
  expect(totals).toEqual(id === 'central.sewage-plant' ? results.map(([key]) => [key, undefined]) : own);
});
