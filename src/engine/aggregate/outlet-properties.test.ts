import fc from 'fast-check';
import { expect, test } from 'vitest';
import { questionsOf, replied, row, section, shop, stack } from './fixtures/machine-shop';
import { agreedTotal } from './testing';

const RUNS = { seed: 2021, numRuns: 60 };
const STACKS = ['DA001', 'DA002', 'DA003'];

/** Where each row truly goes, and whether the user has typed that. */
const rows = fc.array(
  fc.record({
    amount: fc.integer({ min: 1, max: 900 }),
    efficiency: fc.constantFrom(0, 50, 90),
    collection: fc.constantFrom(undefined, 60, 100),
    outlet: fc.constantFrom(...STACKS, '无组织'),
    isTyped: fc.boolean(),
  }),
  { minLength: 1, maxLength: 5 },
);

const dustInKilograms = (records) => agreedTotal(records, 'discharged.pm') * 1000;

test('once the user has replied, each stack counts once and nothing fugitive is lost', () => {
  let asked = 0;
  const property = fc.property(rows, fc.subarray(STACKS, { minLength: 1 }), (given, measured) => {
    const stages = given.map(({ amount, isTyped, outlet, ...line }, index) =>
      section(`工段${index}`, [row('pm', amount, 1, { ...line, outlet: isTyped ? outlet : '' })]),
    );
    const records = [shop(stages), ...measured.map((outlet) => stack(outlet))];
    const questions = questionsOf(records);
    asked += questions.length;
    expect(agreedTotal(records, 'discharged.pm') === undefined).toBe(questions.length > 0);

    const replies = questions.map((each) => ({ outlet: given[each.rows[0].stage.index].outlet, isThrough: true }));
    const expected = given.reduce((sum, { amount, efficiency, collection = 100, outlet }) => {
      const collected = (amount * collection) / 100;
      return sum + amount - (measured.includes(outlet) ? collected : (collected * efficiency) / 100);
    }, 40 * measured.length);
    const after = replied(records, ...replies);
    expect(dustInKilograms(after)).toBeCloseTo(expected, 8);
    expect(dustInKilograms(after.reverse())).toBeCloseTo(expected, 8);
  });
  fc.assert(property, RUNS);
  expect(asked).toBeGreaterThan(50);
});
