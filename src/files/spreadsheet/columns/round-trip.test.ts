import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { findMethod, METHODS } from '../../../engine/methods';
import { evaluate } from '../../../engine/methods/evaluate';
import { CASES } from '../../../engine/methods/testing';
import { detectForm, readTables } from '../../import/tables';
import { readSheets } from '../read/read-sheets';
import { recordToRows, tableFormOf, tableForms, buildTemplate } from '.';

const written = CASES.flatMap(({ name, record }) => {
  const form = findMethod(record.method) && tableFormOf(findMethod(record.method));
  if (!form || record.overrides || record.linked) return [];
  const outcome = calculate(record);
  if (outcome.findings.some(({ level }) => level === 'error')) return [];
  const { region = '330782', ...input } = record.input;
  const subject = {
    name: form.subject === 'area' ? '' : '示例单位',
    region: String(region),
    censusCode: '',
    creditCode: '',
  };
  const rows = recordToRows(form, { subject, record: { method: record.method, input, outlet: '', overrides: {} } });
  return { name, form, input, rows, results: outcome.results };
});

function expectAlike({ form, results }, table) {
  const { records: units, sheets } = readTables([{ name: 'a', sheets: [{ name: '', rows: table }] }], form);
  expect(sheets[0].columns.filter(({ key }) => !key)).toEqual([]);
  expect(units.map(({ cellProblems }) => cellProblems)).toEqual([[]]);
  const [{ input, subject }] = units;
  const region = form.method.fields.region && { region: subject.region };
  expect(calculate({ method: form.id, input: { ...input, ...region } }).results).toEqual(results);
}

test('every method but monitoring has a table', () => {
  const without = METHODS.filter((method) => !tableFormOf(method)).map(({ precedence }) => precedence);
  expect(new Set(without)).toEqual(new Set(['automatic', 'manual']));
});

describe.each(tableForms().map((form) => [form.id, form]))('%s', (_, form) => {
  const { header, notes } = buildTemplate(form);
  const carried = written.filter((each) => each.form === form && each.rows);

  test('has a template that is recognised, column for column', () => {
    const sheets = [{ name: '', rows: header }];
    expect(detectForm(sheets)?.id).toBe(form.id);
    const [reading, help] = readTables(
      [{ name: 'a', sheets: [...sheets, { name: '说明', rows: notes }] }],
      form,
    ).sheets;
    expect(reading.columns.map(({ key, note }) => note ?? key)).toEqual(form.columns.map(({ key }) => key));
    expect(help.recordCount).toBe(0);
  });

  test('reads its cases back, with the columns in any order', () => {
    expect(carried.length).toBeGreaterThan(0);
    for (const each of carried) expectAlike(each, [...header, ...each.rows]);
    const order = fc.shuffledSubarray([...form.columns.keys()], { minLength: form.columns.length });
    const property = fc.property(fc.constantFrom(...carried), order, (each, indexes) => {
      const quoted = (row) => indexes.map((at) => `"${row[at].replaceAll('"', '""')}"`).join();
      expectAlike(each, readSheets([...header, ...each.rows].map(quoted).join('\r\n'))[0].rows);
    });
    fc.assert(property, { seed: 102, numRuns: 4 });
  });
});

test.each([
  ['industry.coefficient', '数量的给法', 'stages.*.amountBy'],
  ['facility.landfill', '数量的给法', 'amountBy'],
  ['census.energy', '燃煤量的给法', 'coalBy'],
  ['census.energy', '燃气量的给法', 'gasBy'],
  ['census.urban', '用水量和常住人口的给法', 'areasBy'],
  ['census.vocs', '城镇常住人口的给法', 'urbanPopulationBy'],
])('%s reads the released header %s', (id, released, key) => {
  const form = tableFormOf(findMethod(id));
  const { title } = form.columns.find((column) => column.key === key);
  const rows = buildTemplate(form).header.map((row) => row.map((text) => (text === title ? released : text)));
  const { columns } = readTables([{ name: 'a', sheets: [{ name: '', rows }] }], form).sheets[0];
  expect(columns.find(({ header }) => header.includes(released))).toMatchObject({ key, note: undefined });
});

test('a table leaves out only the records that its columns cannot hold', () => {
  // A decision on a check, a pack's rows, a county's own villages, or a substance beyond the method's usual ones.
  const beyond = /"(review|copied|villages|hg|petroleum|一氧化碳)":|"cod":\{"crop"/;
  const lost = written.filter(({ rows, input }) => !rows && !beyond.test(JSON.stringify(input)));
  expect(lost.map(({ name }) => name)).toEqual([]);
});

test('each checked figure has a column, in a unit that it may be filed in', () => {
  const unfit = CASES.flatMap(({ name, record }) => {
    const { method, work } = evaluate(record);
    const unitOf = (key) => tableFormOf(method).columns.find((each) => each.key === `reported.${key}`)?.unit;
    const checks = [...work.checks.values()];
    return checks.flatMap(({ key, units }) =>
      units.some(({ label }) => label === unitOf(key)) ? [] : `${name}: ${key}`,
    );
  });
  expect(unfit).toEqual([]);
});
