import fc from 'fast-check';
import { expect, test } from 'vitest';
import { definitionOf, formatQuantity } from '../calc/describe';
import { freeze } from '../calc/frozen';
import { flattenEntries, leavesOf } from '../calc/inputs/entries';
import { slotKey } from '../calc/inputs/packed';
import { operandsOf } from '../calc/node';
import { setIn } from '../calc/raw';
import { METHODS } from '.';
import { evaluate } from './evaluate';
import { withAnotherAnswer, formEntries, arbitraryInputs } from './testing';

const listKeys = ({ fields }) => Object.keys(fields).filter((key) => fields[key].kind === 'list');
const repeatTo20Rows = (rows) => Array.from({ length: 20 }, (_, index) => structuredClone(rows[index % rows.length]));

function serializeWorking(record) {
  const { method, work, findings } = evaluate(record);
  const lines = [...work.named].map(([id, line]) => [
    id,
    line.name,
    line.value,
    line.findings,
    operandsOf(definitionOf(line).node).length,
  ]);
  const sections = work.sections.map(({ title, scope, statements }) => [title, scope, statements]);
  return JSON.stringify([findings, lines, sections, formEntries(method, record.input)], (key, value) => {
    if (key === 'field') return value.kind;
    return typeof value === 'bigint' ? String(value) : value;
  });
}

test.each(METHODS.filter((method) => listKeys(method).length > 0).map((method) => [method.id, method]))(
  '%s: rows that are cached between keystrokes give the working and the form that fresh ones do',
  (id, method) => {
    const grids = listKeys(method);
    const isInGrid = ({ path }) => grids.includes(path[0]);
    const edits = {
      inside: (input, picks) => withAnotherAnswer(input, leavesOf(formEntries(method, input)).filter(isInGrid), picks),
      outside: (input, picks) =>
        withAnotherAnswer(input, leavesOf(formEntries(method, input).filter((entry) => !isInGrid(entry))), picks),
      answer: (input, picks) =>
        withAnotherAnswer(
          input,
          formEntries(method, input).filter(({ options }) => options?.length),
          picks,
        ),
      corrupt(input, [position, pick]) {
        const leaves = leavesOf(formEntries(method, input));
        return setIn(input, leaves[position % leaves.length].path, ['', '多', '<1'][pick % 3]);
      },
      addColumn(input, [position]) {
        const maps = flattenEntries(formEntries(method, input)).filter(({ field }) => field.kind === 'map');
        return maps.length > 0 ? setIn(input, [...maps[position % maps.length].path, '氟化物'], '2') : input;
      },
      pack(input, [position]) {
        const filled = leavesOf(formEntries(method, input)).filter(({ slot, stored }) => slot && stored);
        const { slot, stored } = filled[position % filled.length] ?? {};
        return slot
          ? setIn(input, ['packed', slotKey(slot)], { value: stored, source: '包', region: '110000' })
          : input;
      },
      removeRows(input, [position, pick]) {
        const key = grids[position % grids.length];
        return { ...input, [key]: input[key]?.toSpliced(pick % 20, 1 + (pick % 9)) };
      },
    };
    const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(), fc.nat()), {
      minLength: 4,
      maxLength: 8,
    });
    const check = (start, each) => {
      let input = structuredClone(start);
      for (const key of grids)
        if (method.fields[key].layout === 'grid' && input[key]?.length > 0) input[key] = repeatTo20Rows(input[key]);
      for (const [edit, ...picks] of each) {
        input = edits[edit](input, picks);
        freeze(input);
        const ids = [...evaluate({ method: id, input }).work.named.keys()];
        // An override is tried, and then withdrawn.
        for (const overrides of [{ [ids[picks[0] % ids.length]]: { value: '45', reason: '实测' } }, {}]) {
          const record = { method: id, input, overrides };
          expect(serializeWorking(record)).toBe(serializeWorking(structuredClone(record)));
        }
      }
    };
    fc.assert(fc.property(arbitraryInputs(method), steps, check), { seed: 1, numRuns: 20 });
  },
);

test("a long grid's readings count again once a stated mean is withdrawn", () => {
  const area = { district: '市辖区', type: '市区', waterUse: 4400, waterUsers: 120, population: 130 };
  const plants = repeatTo20Rows([{ type: '市区', volume: '100', concentrations: { cod: '400' } }]);
  const input = { region: '130400', areas: [area], plants };
  freeze(input);
  const meanWith = (means) =>
    formatQuantity(
      evaluate({ method: 'census.urban', input: { ...input, means } }).work.named.get('concentrations.市区.cod'),
    );
  expect([meanWith({ 市区: { plants: { cod: '450' } } }), meanWith(undefined)]).toEqual(['450', '400']);
});

const gridKeys = (method) => listKeys(method).filter((key) => method.fields[key].layout === 'grid');

test.each(METHODS.flatMap((method) => gridKeys(method).map((key) => [method.id, key, method])))(
  '%s: a keystroke in one row of %s leaves the other rows cached',
  (_, key, method) => {
    const start = fc
      .sample(arbitraryInputs(method), { seed: 1, numRuns: 300 })
      .find((input) => rowsIn(input)?.length > 0);
    function rowsIn(input) {
      return formEntries(method, input).find(({ name }) => name === key)?.rows;
    }
    const input = freeze({ ...structuredClone(start), [key]: repeatTo20Rows(start[key]) });
    const before = rowsIn(input);
    const { path } = leavesOf(before[1]).find(({ field }) => field.kind === 'number');
    const after = rowsIn(freeze(setIn(input, path, '12.5')));
    expect(after.map((row, index) => row === before[index])).toEqual(before.map((__, index) => index !== 1));
  },
);
