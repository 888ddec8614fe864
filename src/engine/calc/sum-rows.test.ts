import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from './exact';
import { finding } from './finding';
import { constant, sum, unknown } from './quantity';
import { sumRows } from './sum-rows';
import { TONNE } from './unit';
import { Working } from './working';

const termsOf = (term) => new Map(term && [['amount', term]]);

function termOf(work, { id, amount }, { divisorOf }) {
  if (amount === 0) return undefined;
  if (amount % 7 === 0) work.report(finding('note', `row ${id}`));
  const figure = amount === 99 ? unknown(TONNE, [finding('missing', `row ${id}`)]) : constant(amount / 8, TONNE);
  return work
    .section('', '', { id, quiet: true })
    .name({ id: 'term', label: '' }, figure.over(constant(divisorOf(amount))));
}

const rowTerms = (...args) => termsOf(termOf(...args));

test('a cached sum writes what a plain sum does, as rows change, come and go', () => {
  // The second gives fractions whose sum is rounded.
  const contexts = [{ divisorOf: () => 1 }, { divisorOf: (amount) => 1_000_000_007 + 14 * amount }];
  const amount = fc.nat(99);
  const edit = fc.record({
    at: fc.nat(60),
    removed: fc.nat(2),
    added: fc.array(amount, { maxLength: 2 }),
    context: fc.constantFrom(...contexts),
  });
  fc.assert(
    fc.property(fc.array(amount, { maxLength: 60, size: 'max' }), fc.array(edit), (amounts, edits) => {
      let count = 0;
      const rowOf = (each) => ({ id: String(count++), amount: each });
      const rows = amounts.map(rowOf);
      for (const { at, removed, added, context } of edits) {
        rows.splice(at, removed, ...added.map(rowOf));
        const [work, plainWork] = [new Working({}, new Map()), new Working({}, new Map())];
        const kept = sumRows(work, rows, rowTerms, context).get('amount');
        const terms = rows.flatMap((row) => termOf(plainWork, row, context) ?? []);
        const plain = terms.length > 0 ? sum(terms, TONNE) : undefined;

        expect(kept?.node).toEqual(plain?.node);
        expect(kept?.findings).toEqual(plain?.findings);
        expect(kept?.value && compare(kept.value, plain.value)).toBe(plain?.value && 0);
        expect([...work.named.keys()]).toEqual([...plainWork.named.keys()]);
        expect(work.reported).toEqual(plainWork.reported);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a changed row is the only one that is calculated again', () => {
  const worked = [];
  const noting = (_, { amount }) => {
    worked.push(amount);
    return termsOf(constant(amount));
  };
  const total = (rows) => sumRows(new Working({}, new Map()), rows, noting).get('amount');
  const rows = Array.from({ length: 200 }, (_, amount) => ({ amount }));
  total(rows);
  rows[40] = { amount: 1040 };
  expect(total(rows).value.n).toBe(20_900n);
  expect(worked.slice(200)).toEqual([1040]);
});
