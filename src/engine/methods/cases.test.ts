import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { hasContent } from '../calc/raw';
import { METHODS } from '.';
import { CASE_FILES, CASES, inputsOfCases } from './testing';

// Every `*.cases.json` is run here: the manuals' worked examples, and beside each method a case for each ruling.

function agreesWith(expected) {
  if (typeof expected !== 'number') return expected;
  return expect.toSatisfy(
    (actual) => Math.abs(actual - expected) <= Math.abs(expected) * 1e-9,
    `${expected} to 1 part in 10⁹`,
  );
}
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object ?? {}).map(([key, value]) => [key, map(value)]));
const intersection = (keys, present) => (keys ?? []).filter((key) => present.includes(key));

describe.each(Object.entries(CASE_FILES))('%s', (_, cases) => {
  test.each(cases.map((each) => [each.name, each]))('%s', (_name, { record, expect: wanted }) => {
    const { results, checks, findings } = calculate(record);
    const codes = findings.map(({ code }) => code);

    expect(results).toMatchObject(mapValues(wanted.results, agreesWith));
    expect(checks).toMatchObject(mapValues(wanted.checks, (check) => mapValues(check, agreesWith)));
    expect(codes).toEqual(expect.arrayContaining(wanted.findings ?? []));
    expect(intersection(wanted.absent, Object.keys(results))).toEqual([]);
    expect(intersection(wanted.noChecks, Object.keys(checks))).toEqual([]);
    expect(intersection(wanted.noFindings, codes)).toEqual([]);
  });
});

test('every case expects something, under keys that are read here', () => {
  const KEYS = ['results', 'checks', 'findings', 'absent', 'noChecks', 'noFindings'];
  const isValid = (wanted) =>
    Object.keys(wanted).every((key) => KEYS.includes(key)) && Object.values(wanted).some((each) => hasContent(each));
  expect(CASES.filter((each) => !isValid(each.expect)).map(({ name }) => name)).toEqual([]);
});

test('every method has cases', () => {
  expect(METHODS.map(({ id }) => id).filter((id) => inputsOfCases(id).length === 0)).toEqual([]);
});
