import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entriesOf, flatten, leavesOf } from '../calc/inputs/entries';
import { formScope } from '../calc/inputs/scope';
import { getIn, setIn } from '../calc/raw';
import { METHODS } from '../methods';
import { inputsOfCases } from '../methods/testing';
import { formEntries } from './form-entries';

const PACKS = [];
const withGrids = METHODS.filter(({ fields }) => Object.values(fields).some(({ layout }) => layout === 'grid'));
const written = (entries) => JSON.stringify(entries, (key, value) => (key === 'field' ? value.layout : value));

/** Answers a field, an empty row's among them, or removes a grid's first row. */
function changed(input, entries, [where, pick]) {
  const lists = flatten(entries).filter(({ field }) => field.layout === 'grid');
  const list = lists[where % lists.length];
  if (list && pick % 9 === 0) return setIn(input, list.path, getIn(input, list.path)?.slice(1));
  const leaves = leavesOf([...entries, ...lists.flatMap(({ nextRow }) => nextRow)]);
  const { path, field, options } = leaves[where % leaves.length];
  const answers = ['', ...(options.length > 0 ? options.map(({ value }) => value) : ['7', '某'])];
  const answer = answers[pick % answers.length];
  return setIn(input, path, field.kind === 'choices' ? [answer] : answer);
}

test.each(withGrids)('$id: rows that are kept read as rows described afresh', ({ id, fields }) => {
  const starts = inputsOfCases(id);
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 12, maxLength: 12 });
  const property = fc.property(fc.constantFrom(...starts), changes, (start, each) => {
    let input = start;
    for (const change of each) {
      const entries = formEntries(fields, input, PACKS);
      expect(written(entries)).toBe(written(entriesOf(formScope(fields, input, PACKS))));
      input = changed(input, entries, change);
    }
  });
  fc.assert(property, { seed: 20171231, numRuns: 30 });
});

test('typing describes only the row that is typed into', () => {
  const { fields } = METHODS.find((method) => method.fields.plants && method.fields.areas);
  const rowsOf = (input) => formEntries(fields, input, PACKS).find(({ name }) => name === 'plants').rows;
  const input = { plants: [{ volume: '1' }, { volume: '2' }] };
  const before = rowsOf(input);
  const after = rowsOf(setIn(setIn(input, ['plants', 1, 'volume'], '3'), ['areas', 0, 'population'], '4'));
  expect(after[0]).toBe(before[0]);
  expect(leavesOf(after[1]).map(({ stored }) => stored)).toContain('3');
});
