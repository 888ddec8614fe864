import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { toNumber } from '../calc/exact';
import { conditionsOf, formulaOf } from '../calc/formula';
import { flatten, leavesOf } from '../calc/inputs/entries';
import { branchOf, operandsOf } from '../calc/node';
import { getIn, setIn } from '../calc/raw';
import { METHODS } from '.';
import { evaluate } from './evaluate';
import { CASE_RECORDS, entries, inputsOf } from './testing';

// Properties of every method.

const RUNS = { seed: 20171231, numRuns: 60 };
const JUNK = [
  null,
  '',
  ' ',
  'abc',
  '1,2',
  -1,
  0,
  1e300,
  '1e999999999',
  true,
  [],
  [null],
  {},
  { a: 1 },
  '__proto__',
  '<b>',
];

const errorsOf = (findings) => findings.filter(({ level }) => level === 'error');
const near = (a, b) => Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b), 1e-6);

function treeOf(roots, next = operandsOf) {
  const seen = new Set(roots);
  for (const quantity of seen) for (const operand of next(quantity.node)) seen.add(operand);
  return [...seen];
}

const IN_DOUBLES = {
  sum: (values) => values.reduce((a, b) => a + b),
  difference: ([a, b]) => a - b,
  product: ([a, b]) => a * b,
  quotient: ([a, b]) => a / b,
  min: (values) => Math.min(...values),
  max: (values) => Math.max(...values),
};

/** Works a tree out again from its leaves, by other means than the engine's. */
function rework({ node, value }) {
  if (node.kind === 'operation') return IN_DOUBLES[node.operation](node.operands.map(rework));
  if (node.kind === 'convert') return rework(node.operand) * 10 ** node.shift;
  if (node.kind === 'choose') return rework(branchOf(node));
  return node.kind === 'named' || (node.kind === 'cell' && node.operand) ? rework(node.operand) : toNumber(value);
}

describe.each(METHODS.map((method) => [method.id, method]))('%s', (id, method) => {
  const run = (input) => calculate({ method: id, input });
  const forAll = (check, ...more) => fc.assert(fc.property(inputsOf(method), ...more, check), RUNS);

  test('no input throws or gives NaN', () => {
    forAll(
      (input, where, junk) => {
        const places = [...flatten(entries(method, input)).map(({ path }) => path), ['reported'], ['review']];
        const spoilt = setIn(input, places[where % places.length], junk);
        const { results, checks, findings } = run(spoilt);
        const figures = [...Object.values(results), ...Object.values(checks).flatMap(({ low, high }) => [low, high])];
        expect(figures.filter((figure) => !Number.isFinite(figure))).toEqual([]);
        expect(findings.filter(({ message }) => /undefined|NaN|\[object/.test(message))).toEqual([]);
        expect(() => entries(method, spoilt)).not.toThrow();
      },
      fc.nat(),
      fc.constantFrom(...JUNK),
    );
  });

  test('an empty input gives no result, and says what is missing', () => {
    const { results, findings } = run({});
    expect(results).toEqual({});
    expect(findings.map(({ code }) => code)).toContain('missing');
  });

  test('every unknown result has an error for its cause', () => {
    forAll((input) => {
      const unknowns = [...evaluate({ method: id, input }).work.results].filter(([, result]) => !result.value);
      expect(unknowns.filter(([, result]) => errorsOf(result.findings).length === 0).map(([key]) => key)).toEqual([]);
    });
  });

  test('no result is given twice', () => {
    forAll((input) => {
      const { results, resultLines } = evaluate({ method: id, input }).work;
      expect(resultLines.length).toBe(results.size);
    });
  });

  test('parts add up to their totals', () => {
    forAll((input) => {
      const { results } = run(input);
      const all = [...evaluate({ method: id, input }).work.results.keys()];
      const wrong = Object.keys(results).filter((key) => {
        const parts = all.filter((each) => each.startsWith(`${key}.`) && !each.slice(key.length + 1).includes('.'));
        const whole = parts.length > 0 && parts.every((part) => part in results);
        return (
          whole &&
          !near(
            results[key],
            parts.reduce((sum, part) => sum + results[part], 0),
          )
        );
      });
      expect(wrong).toEqual([]);
    });
  });

  test('the order of a list does not matter', () => {
    forAll((input) => {
      const lists = flatten(entries(method, input)).filter(({ kind, rows }) => kind === 'list' && rows.length > 1);
      const reversed = lists.reduceRight((raw, { path }) => setIn(raw, path, [...getIn(raw, path)].reverse()), input);
      expect(run(reversed).results).toEqual(run(input).results);
    });
  });

  test('without a required input, the results that rest on it are absent', () => {
    forAll((start, where) => {
      // The ways of giving a figure follow from what is filled in, unless they are chosen.
      const choices = leavesOf(entries(method, start)).filter(
        ({ field, picked }) => field.kind === 'choice' && picked[0],
      );
      const input = choices.reduce((raw, { path, picked }) => setIn(raw, path, picked[0]), start);
      const required = leavesOf(entries(method, input)).filter(
        ({ field, optional }) => field.kind === 'number' && !optional && field.default === undefined,
      );
      const removed = required[where % required.length];
      if (!removed) return;
      const dependent = [...evaluate({ method: id, input }).work.results]
        .filter(([, result]) => treeOf([result]).some(({ path }) => path?.join('.') === removed.name))
        .map(([key]) => key);
      const { results } = run(setIn(input, removed.path, ''));
      expect(dependent.filter((key) => key in results)).toEqual([]);
    }, fc.nat());
  });

  test('the working, reworked in doubles, gives each result', () => {
    forAll((input) => {
      const { results, checks } = evaluate({ method: id, input }).work;
      const figures = [...results.values(), ...[...checks.values()].flatMap(({ low, high }) => [low, high])];
      const wrong = figures.filter(
        (each) =>
          each.value && Math.abs(rework(each) - toNumber(each.value)) > 1e-6 * (1 + Math.abs(toNumber(each.value))),
      );
      expect(wrong.map(({ name }) => name.id)).toEqual([]);
    });
  });

  test('units agree, and every formula can be written out', () => {
    forAll((input) => {
      const tree = treeOf([...evaluate({ method: id, input }).work.results.values()]);
      const additive = tree.filter(({ node }) => ['sum', 'difference', 'min', 'max'].includes(node.operation));
      expect(additive.filter(({ node, unit }) => node.operands.some((each) => each.unit.shiftTo(unit) !== 0))).toEqual(
        [],
      );
      expect(
        tree.filter(
          (each) => each.name && [formulaOf(each), ...conditionsOf(each)].some((tokens) => tokens.length === 0),
        ),
      ).toEqual([]);
    });
  });

  test('every choice that the form offers finds a row, or says that the manual has none', () => {
    const complete = CASE_RECORDS.filter(
      (record) => record.method === id && errorsOf(calculate(record).findings).length === 0,
    );
    for (const { input } of complete) {
      for (const { field, path, name, options } of leavesOf(entries(method, input))) {
        if (field.kind !== 'choice' && field.kind !== 'choices') continue;
        for (const { value } of options) {
          const errors = errorsOf(run(setIn(input, path, value)).findings);
          const unclear = errors.filter((each) =>
            each.code === 'invalid' ? each.path === name && /没有/.test(each.message) : !/请/.test(each.message),
          );
          expect(unclear, `${name} = ${value}`).toEqual([]);
        }
      }
    }
  });

  test('every field and section belongs to one of its steps', () => {
    const steps = new Set([undefined, ...method.steps.map((step) => step.id)]);
    forAll((input) => {
      const placed = [...flatten(entries(method, input)), ...evaluate({ method: id, input }).work.sections];
      expect(placed.map(({ step }) => step).filter((step) => !steps.has(step))).toEqual([]);
    });
  });
});
