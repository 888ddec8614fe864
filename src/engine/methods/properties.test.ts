import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { calculate } from '..';
import { toNumber } from '../calc/exact';
import { formulaConditionsOf, formulaOf } from '../calc/formula';
import { flattenEntries, leavesOf } from '../calc/inputs/entries';
import { branchOf, operandsOf } from '../calc/node';
import { getIn, setIn } from '../calc/raw';
import { METHODS } from '.';
import { evaluate } from './evaluate';
import { withAnotherAnswer, formEntries, arbitraryInputs, inputsOfCases } from './testing';

// Properties of the methods. Each one counts what it has checked, and fails for a method that gave it nothing.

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
function recalculate({ node, value }) {
  if (node.kind === 'operation') return IN_DOUBLES[node.operation](node.operands.map(recalculate));
  if (node.kind === 'convert') return recalculate(node.operand) * 10 ** node.shift;
  if (node.kind === 'choose') return recalculate(branchOf(node));
  return node.kind === 'named' || (node.kind === 'cell' && node.operand) ? recalculate(node.operand) : toNumber(value);
}

const run = ({ id }, input) => calculate({ method: id, input });
const workOf = ({ id }, input) => evaluate({ method: id, input }).work;

/** Runs `check` on random edits of a method's cases, and adds up the counts that it returns. */
function countChecked(method, check) {
  let count = 0;
  const property = fc.property(arbitraryInputs(method), fc.nat(), fc.nat(), (input, position, pick) => {
    count += check(input, position, pick);
  });
  fc.assert(property, RUNS);
  return count;
}

const partsOf = (key, keys) =>
  keys.filter((each) => each.startsWith(`${key}.`) && !each.slice(key.length + 1).includes('.'));
const isChoice = ({ kind }) => kind === 'choice' || kind === 'choices';
const hasField = (fields, test) =>
  Object.values(fields).some((field) => test(field) || (field.fields && hasField(field.fields, test)));
const hasResult = (method, test) =>
  inputsOfCases(method.id).some((input) => [...workOf(method, input).results.values()].some(({ name }) => test(name)));
const requiredIn = (method, input) =>
  leavesOf(formEntries(method, input)).filter(
    ({ field, optional }) => field.kind === 'number' && !optional && field.default === undefined,
  );

const WITH_PARTS = METHODS.filter((method) => hasResult(method, ({ part }) => part));
// The 2021 manual never lets a city discharge less than its plants do, whatever it generates.
const WITH_REMOVAL = METHODS.filter(
  (method) => method.id !== 'domestic.urban' && hasResult(method, ({ flow }) => flow === 'removed'),
);
const WITH_REQUIRED = METHODS.filter((method) =>
  inputsOfCases(method.id).some((input) => requiredIn(method, input).length > 0),
);
const WITH_LISTS = METHODS.filter(({ fields }) => hasField(fields, ({ kind }) => kind === 'list'));
const WITH_CHOICES = METHODS.filter(({ fields }) => hasField(fields, isChoice));

test('the properties that apply to some methods only still find them', () => {
  expect(WITH_PARTS.length).toBeGreaterThanOrEqual(6);
  expect(WITH_REMOVAL.length).toBeGreaterThanOrEqual(5);
  expect(WITH_REQUIRED.length).toBeGreaterThanOrEqual(24);
  expect(WITH_LISTS.length).toBeGreaterThanOrEqual(14);
  expect(WITH_CHOICES.length).toBeGreaterThanOrEqual(20);
});

test.each(METHODS)('$id: no input throws or gives NaN', (method) => {
  const figureCount = countChecked(method, (input, position, pick) => {
    const places = [...flattenEntries(formEntries(method, input)).map(({ path }) => path), ['reported'], ['review']];
    const corrupted = setIn(input, places[position % places.length], JUNK[pick % JUNK.length]);
    const { results, checks, findings } = run(method, corrupted);
    const figures = [...Object.values(results), ...Object.values(checks).flatMap(({ low, high }) => [low, high])];
    expect(figures.filter((figure) => !Number.isFinite(figure))).toEqual([]);
    expect(findings.filter(({ message }) => /undefined|NaN|\[object/.test(message))).toEqual([]);
    expect(() => formEntries(method, corrupted)).not.toThrow();
    return figures.length;
  });
  expect(figureCount).toBeGreaterThan(0);
});

test.each(METHODS)('$id: an empty input gives no result, and says what is missing', (method) => {
  const { results, findings } = run(method, {});
  expect(results).toEqual({});
  expect(findings.map(({ code }) => code)).toContain('missing');
});

test.each(METHODS)('$id: every unknown result has an error for its cause', (method) => {
  const unknownCount = countChecked(method, (input, position) => {
    const leaves = leavesOf(formEntries(method, input));
    const corrupted = setIn(input, leaves[position % leaves.length].path, '多');
    const unknowns = [input, corrupted].flatMap((each) =>
      workOf(method, each).resultLines.filter(({ value }) => !value),
    );
    expect(unknowns.filter(({ findings }) => errorsOf(findings).length === 0).map(({ name }) => name.id)).toEqual([]);
    return unknowns.length;
  });
  expect(unknownCount).toBeGreaterThan(0);
});

test.each(METHODS)('$id: no result is given twice', (method) => {
  const resultCount = countChecked(method, (input) => {
    const { results, resultLines } = workOf(method, input);
    expect(resultLines.length).toBe(results.size);
    return results.size;
  });
  expect(resultCount).toBeGreaterThan(0);
});

test.each(WITH_PARTS)('$id: parts add up to their totals', (method) => {
  const totalCount = countChecked(method, (input) => {
    const { results, findings } = run(method, input);
    // A faulty collection rate withholds the split into stack and fugitive, but not a discharge that does not rest on it.
    const isUnsplit = errorsOf(findings).some(({ path }) => /\.collections?\b/.test(path));
    const isWithheld = (key) => isUnsplit && /\.(stack|fugitive)$/.test(key) && !(key in results);
    const keys = [...workOf(method, input).results.keys()].filter((key) => !isWithheld(key));
    const totals = Object.keys(results).filter((key) => partsOf(key, keys).length > 0);
    // An unknown part makes the sum NaN, so a total may not be known without it.
    const sumOfParts = (key) => partsOf(key, keys).reduce((sum, part) => sum + results[part], 0);
    expect(totals.filter((key) => !near(results[key], sumOfParts(key)))).toEqual([]);
    return totals.length;
  });
  expect(totalCount).toBeGreaterThan(0);
});

test.each(WITH_REMOVAL)('$id: no more is discharged than is generated and not removed', (method) => {
  const substanceCount = countChecked(method, (input) => {
    const { results } = run(method, input);
    const balances = Object.keys(results)
      .filter((key) => key.startsWith('removed.'))
      .map((key) => ({
        key,
        left: Math.max(0, results[key.replace('removed', 'generated')] - results[key]),
        discharged: results[key.replace('removed', 'discharged')],
      }))
      .filter(({ left, discharged }) => left + discharged >= 0);
    expect(balances.filter(({ left, discharged }) => discharged > left && !near(discharged, left))).toEqual([]);
    return balances.length;
  });
  expect(substanceCount).toBeGreaterThan(0);
});

const listsIn = (method, input) =>
  flattenEntries(formEntries(method, input)).filter(
    ({ kind, path }) => kind === 'list' && getIn(input, path)?.length > 0,
  );

/** Most cases' lists have one row, which has no order. Each such list gets a second row, with another figure. */
function withSecondRows(method, input, picks) {
  return listsIn(method, input).reduceRight((raw, { path, name }) => {
    const [first, second] = getIn(raw, path);
    if (second) return raw;
    const doubled = setIn(raw, path, [first, first]);
    const figures = leavesOf(formEntries(method, doubled)).filter(
      (leaf) => leaf.name.startsWith(`${name}.1.`) && leaf.field.kind === 'number' && leaf.stored,
    );
    return withAnotherAnswer(doubled, figures, picks);
  }, input);
}

test.each(WITH_LISTS)('$id: the order of a list does not matter', (method) => {
  const resultCount = countChecked(method, (start, ...picks) => {
    const input = withSecondRows(method, start, picks);
    const reverse = (raw, { path }) => setIn(raw, path, [...getIn(raw, path)].reverse());
    // A row that says 同上一行 refers to its place.
    const isUnordered = ({ path }) => !getIn(input, path).some((row) => row?.amountFrom === '同上一行');
    const reversed = listsIn(method, input).filter(isUnordered).reduceRight(reverse, input);
    const { results } = run(method, input);
    expect(run(method, reversed).results).toEqual(results);
    return isDeepStrictEqual(reversed, input) ? 0 : Object.keys(results).length;
  });
  expect(resultCount).toBeGreaterThan(0);
});

test.each(WITH_REQUIRED)('$id: without a required input, the results that rest on it are absent', (method) => {
  const dependentCount = countChecked(method, (start, position) => {
    // The ways of giving a figure follow from what is filled in, unless they are chosen.
    const choices = leavesOf(formEntries(method, start)).filter(
      ({ field, picked }) => field.kind === 'choice' && picked[0],
    );
    const input = choices.reduce((raw, { path, picked }) => setIn(raw, path, picked[0]), start);
    const required = requiredIn(method, input);
    const removed = required[position % required.length];
    if (!removed) return 0;
    const dependent = workOf(method, input).resultLines.filter((result) =>
      treeOf([result]).some(({ path }) => path?.join('.') === removed.name),
    );
    const { results } = run(method, setIn(input, removed.path, ''));
    expect(dependent.map(({ name }) => name.id).filter((key) => key in results)).toEqual([]);
    return dependent.filter(({ value }) => value).length;
  });
  expect(dependentCount).toBeGreaterThan(0);
});

test.each(METHODS)('$id: the working, reworked in doubles, gives each result', (method) => {
  const figureCount = countChecked(method, (input) => {
    const { resultLines, checks } = workOf(method, input);
    const bounds = [...checks.values()].flatMap(({ low, high }) => [low, high]);
    const figures = [...resultLines, ...bounds].filter(({ value }) => value);
    const agrees = (each) =>
      Math.abs(recalculate(each) - toNumber(each.value)) <= 1e-6 * (1 + Math.abs(toNumber(each.value)));
    expect(figures.filter((each) => !agrees(each)).map(({ name }) => name?.id)).toEqual([]);
    return figures.length;
  });
  expect(figureCount).toBeGreaterThan(0);
});

test.each(METHODS)('$id: units agree, and every formula can be written out', (method) => {
  const lineCount = countChecked(method, (input) => {
    const tree = treeOf(workOf(method, input).resultLines);
    const additive = tree.filter(({ node }) => ['sum', 'difference', 'min', 'max'].includes(node.operation));
    expect(additive.filter(({ node, unit }) => node.operands.some((each) => each.unit.shiftTo(unit) !== 0))).toEqual(
      [],
    );
    const lines = tree.filter(({ name }) => name);
    const isBlank = (line) => [formulaOf(line), ...formulaConditionsOf(line)].some((tokens) => tokens.length === 0);
    expect(lines.filter(isBlank)).toEqual([]);
    return lines.length;
  });
  expect(lineCount).toBeGreaterThan(0);
});

test.each(WITH_CHOICES)('$id: every choice that the form offers finds a row, or says that there is none', (method) => {
  // A village is offered a choice only where the manual has no coefficient for it.
  const inputErrors = (input) => errorsOf(run(method, input).findings).filter(({ code }) => code !== 'no-coefficient');
  const complete = inputsOfCases(method.id).filter((input) => inputErrors(input).length === 0);
  const trials = complete.flatMap((input) =>
    leavesOf(formEntries(method, input))
      .filter(({ field }) => isChoice(field))
      .flatMap(({ path, name, options }) => options.map(({ value }) => ({ input, path, name, value }))),
  );
  expect(trials.length).toBeGreaterThan(0);
  for (const { input, path, name, value } of trials) {
    const unclear = errorsOf(run(method, setIn(input, path, value)).findings).filter((each) =>
      each.code === 'invalid' ? each.path === name && /没有/.test(each.message) : !/请/.test(each.message),
    );
    expect(unclear, `${name} = ${value}`).toEqual([]);
  }
});

test.each(METHODS)('$id: every field and section belongs to one of its steps', (method) => {
  const steps = method.steps.map(({ id }) => id);
  const placedCount = countChecked(method, (input) => {
    const placed = [...flattenEntries(formEntries(method, input)), ...workOf(method, input).sections].filter(
      ({ step }) => step,
    );
    expect(placed.map(({ step }) => step).filter((step) => !steps.includes(step))).toEqual([]);
    return placed.length;
  });
  expect(placedCount).toBeGreaterThan(0);
});
