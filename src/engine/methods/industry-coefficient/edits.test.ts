import { expect, test } from 'vitest';
import { calculate } from '../..';
import { formEntriesOf, leavesOf } from '../../calc/inputs/entries';
import { Scope } from '../../calc/inputs/scope';
import { applyAnswer } from '../../records/changes';
import { outletsInRows } from './discharge-inputs';
import { copyOfStage, sharingAbove, withoutLine } from './line-edits';
import { industryCoefficient as method } from './method';

const pathOf = (key) => ['stages', 0, ...key.split('.').map((part) => (/^\d$/.test(part) ? Number(part) : part))];
const after = (answers, start = { stages: [{ lines: [{}] }] }) =>
  Object.entries(answers).reduce(
    (input, [key, value]) => applyAnswer(method, input, { path: pathOf(key), value }, []),
    start,
  );
const run = (input) => calculate({ method: method.id, input });
const errors = (input) =>
  run(input).findings.flatMap(({ level, code, path }) => (level === 'error' ? `${code} ${path}` : []));
const leaves = (input) => leavesOf(formEntriesOf(new Scope(method.fields, input)));
const asked = (input) => leaves(input).map(({ name }) => name.replace('stages.0.', ''));

const film = after({ industry: '2921', output: '1000' });
const INK = {
  'lines.0.substance': 'VOCs',
  'lines.0.coefficient': '650',
  'lines.0.unit': '千克/吨-产品',
  source: '示例',
};

test('a trade of 292 takes the manual, keeps it while the code is retyped, and drops it for another trade', () => {
  expect(run(film).results['generated.vocs']).toBe(2.5);
  const retyped = ['', '2', '29', '292', '2923'].reduce((input, industry) => after({ industry }, input), film);
  expect(run(retyped).results['generated.vocs']).toBe(3.76);
  expect(after({ industry: '2319' }, film).stages[0]).not.toHaveProperty('manual');
  expect(after({ manual: undefined }, film).stages[0]).not.toHaveProperty('product');
});

test("a new line never takes its stage's amount unasked", () => {
  const typed = after(INK, film);
  expect(errors(typed)).toEqual(['missing stages.0.lines.0.amount']);
  expect(run(after({ 'lines.0.amount': '2' }, typed)).results['generated.vocs']).toBe(3.8);
  expect(run(after({ 'lines.0.amountFrom': '同本环节' }, typed)).results['generated.vocs']).toBe(650);
});

test("an amount is not reread when its coefficient's unit changes", () => {
  const changed = after({ ...INK, 'lines.0.amount': '2', 'lines.0.unit': '千克/吨' });
  expect(errors(changed)).toEqual([]);
  expect(errors(after({ 'lines.0.unit': '千克/万吨' }, changed))).toEqual(['inconsistent stages.0.lines.0.amount']);
  const leather = after({ industry: '2925', product: '聚氨酯合成革', output: '700', outputUnit: '万米' });
  expect(run(leather).results['generated.vocs']).toBe(80.556);
  expect(errors(after({ industry: '2921' }, leather))).toEqual(['inconsistent stages.0.output']);
});

test('another product drops a unit that it does not offer, and keeps one that it does', () => {
  const pvc = (outputUnit) => after({ industry: '2925', product: 'PVC人造革', outputUnit, output: '7' });
  const unitAfter = (outputUnit) => after({ product: '聚氨酯合成革' }, pvc(outputUnit)).stages[0].outputUnit;
  expect(['按 PVC 浆料用量', '万米'].map(unitAfter)).toEqual([undefined, '万米']);
});

test('a pollutant under another name than the printed one is told the right one', () => {
  const [{ code, message }] = run(after({ 'treatments.VOCs': '光解' }, film)).findings;
  expect([code, message]).toEqual(['unused-input', expect.stringContaining('挥发性有机物')]);
});

test('reuse is asked only with wastewater, and k only with a treatment', () => {
  expect(asked(film).filter((name) => /reuse|Time/.test(name))).toEqual([]);
  expect(asked(after({ 'treatments.挥发性有机物': '光解' }, film))).toContain('facilityTime');
  expect(asked(after({ 'lines.0.substance': 'COD' }, film))).toContain('reuseBy');
});

test.each([
  ['千克/吨-原煤', '0.5% 填 0.5', 100],
  ['千克/万立方米-原料', '按毫克/立方米填', 0.02],
])('S per %s has its own hint, and a warning for the other unit', (unit, hint, wrong) => {
  const input = after({ ...INK, 'lines.0.coefficient': '2S', 'lines.0.unit': unit, 'parameters.S': String(wrong) });
  expect(leaves(input).find(({ name }) => name.endsWith('.S')).help).toContain(hint);
  expect(run(input).findings).toContainEqual(
    expect.objectContaining({ level: 'warning', path: 'stages.0.parameters.S' }),
  );
});

test('deleting a line leaves the amounts of the others as they were', () => {
  const line = { substance: 'pm', coefficient: 1, unit: 'kg/t' };
  const lines = [
    { ...line, amount: 5 },
    { ...line, amount: 600 },
    sharingAbove({ substance: 'so2', coefficient: 2 }, line),
  ];
  const so2 = (some) => run({ stages: [{ source: '示例', lines: some }] }).results['generated.so2'];
  expect([lines, withoutLine(lines, 0), withoutLine(lines, 1)].map(so2)).toEqual([1.2, 1.2, 1.2]);
});

test('a copy of a stage asks for every amount again', () => {
  const lines = [{ substance: 'pm', coefficient: 1, unit: '千克/吨-产品', source: '示例', amount: 5 }];
  const copy = copyOfStage({ ...film.stages[0], lines });
  expect(errors({ stages: [copy] })).toEqual(['missing stages.0.output', 'missing stages.0.lines.0.amount']);
});

test("a built-in trade drops the stage's blank line", () => {
  expect(after({ industry: '4630' }).stages[0].lines).toEqual([]);
});

test('a row names one outlet, or none', () => {
  const typed = after({ ...INK, 'lines.0.amount': '2' });
  expect(run(after({ 'lines.0.outlet': '无组织排放' }, typed)).results['discharged.vocs.fugitive']).toBe(1.3);
  expect(outletsInRows(after({ 'lines.0.outlet': '/' }, typed))).toEqual([]);
  for (const two of ['DA001、DA002', 'DA001/002'])
    expect(errors(after({ 'lines.0.outlet': two }, typed))).toEqual(['invalid stages.0.lines.0.outlet']);
});
