import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculate } from '../..';
import { evaluate } from '../../methods/evaluate';
import { freeze } from '../frozen';
import { operandsOf } from '../node';
import { setIn } from '../raw';
import { group, text } from './fields';
import { readInputs } from './read';
import { Scope } from './scope';

const inputsOf = (quantity) =>
  quantity.node.kind === 'input' ? [[quantity.value, quantity.node]] : operandsOf(quantity.node).flatMap(inputsOf);

test('the fast path for plain digits agrees with the full parser', () => {
  const [plain, spaced] = ['', ' '].map((space) => {
    const figure = (count) => `${space}${count}`;
    const input = {
      region: '330782',
      households: figure(10),
      population: figure(30),
      excreta: { reused: figure(10), other: figure(0) },
      drainage: { sewer: figure(10) },
    };
    return inputsOf(evaluate({ method: 'census.village', input }).work.results.get('generated.cod.sewer'));
  });
  expect(plain.length).toBeGreaterThan(10);
  expect(plain).toEqual(spaced);
});

test("a grid's cached rows equal freshly read rows", () => {
  const plant = { name: '甲厂', type: '市区', volume: '100', concentrations: { cod: '400' } };
  const area = { district: '市辖区', type: '市区', waterUse: 4400, waterUsers: 120, population: 130 };
  const first = { region: '130400', areas: [area], plants: [plant, plant, { ...plant, volume: '多' }] };
  const cells = [...evaluate({ method: 'census.urban', input: first }).work.named.keys()];
  const cell = fc.constantFrom(['name'], ['type'], ['volume'], ['concentrations', 'cod']);
  const change = fc.record({
    row: fc.nat(3),
    path: cell,
    value: fc.constantFrom('', '7', '9999', '合计', '镇区', undefined),
    region: fc.constantFrom('130400', '130400', '330100', '210200', ''),
    replaced: fc.subarray(cells.filter((id) => id.includes('cod') && /urban-6|checked/.test(id))),
  });
  const linesOf = (record) => [...evaluate(record).work.named].map(([id, { name, value }]) => [id, name.scope, value]);
  fc.assert(
    fc.property(fc.array(change, { maxLength: 8 }), (changes) => {
      let input = first;
      for (const { row, path, value, region, replaced } of changes) {
        const plants = input.plants.filter((_, at) => at !== row);
        input = value === undefined ? { ...input, plants } : setIn(input, ['plants', row, ...path], value);
        freeze(input);
        // Each override is tried alone, and then withdrawn.
        for (const id of [...replaced, undefined]) {
          const overrides = id && { [id]: { value: '450', reason: '实测' } };
          const record = { method: 'census.urban', input: { ...input, region }, overrides };
          expect(calculate(record)).toEqual(calculate(structuredClone(record)));
          expect(linesOf(record)).toEqual(linesOf(structuredClone(record)));
        }
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('keys are read in any order, and inherited ones not at all', () => {
  const village = (drainage) => ({
    method: 'census.village',
    input: { region: '330782', households: '10', population: '30', excreta: { reused: '10' }, drainage },
  });
  const expected = calculate(village({ farmland: '1', water: '2', sewer: '7' }));
  expect(expected.findings).toEqual([]);
  const shuffled = Object.assign(Object.create({ other: '5', misspelt: '5' }), {
    sewer: '7',
    farmland: '1',
    water: '2',
  });
  expect(calculate(village(shuffled))).toEqual(expected);
});

test('a blank field that is used in several places is reported under each path', () => {
  const name = text({ label: '名称' });
  const fields = { first: name, second: name, inner: group({ label: '其他', fields: { first: name } }) };
  for (let round = 0; round < 2; round++) {
    const { first, second, inner } = readInputs(fields, new Scope(fields, {}), () => {});
    expect([first, second, inner.first].map(({ findings }) => findings[0].path)).toEqual([
      'first',
      'second',
      'inner.first',
    ]);
  }
});

test('a program that writes to a finding does not change the next outcome', () => {
  const record = { method: 'census.village', input: {} };
  const expected = structuredClone(calculate(record).findings);
  expect(expected.map(({ path }) => path)).toContain('region');
  for (const each of calculate(record).findings) each.message = '';
  expect(calculate(record).findings).toEqual(expected);
});
