import { expect, test } from 'vitest';
import { checked } from './checking';
import { finding } from './finding';
import { freeze } from './frozen';
import { list, text } from './inputs/fields';
import { readInputs } from './inputs/read';
import { computed, Scope } from './inputs/scope';
import { constant } from './quantity';
import { TONNE } from './unit';
import { Working } from './working';

const fields = {
  unit: text({ label: '单位' }),
  remark: text({ label: '备注' }),
  rows: list({ label: '行', rowLabel: '行', layout: 'grid', fields: { name: text({ label: '名称' }) } }),
};
const ROWS = freeze([{ name: '甲' }, { name: '乙' }]);
const scopeOf = (input) => new Scope(fields, { rows: ROWS, ...input });

/** A function that counts its calls. */
function counted(fn) {
  const counting = (...args) => {
    counting.calls += 1;
    return fn(...args);
  };
  counting.calls = 0;
  return counting;
}

test('a row is mapped again when an input that it read changes, and not when another does', () => {
  const label = counted((row) => row.text('name') + row.root.text('unit'));
  expect(scopeOf({ unit: '吨' }).mapRows('rows', label)).toEqual(['甲吨', '乙吨']);
  expect(scopeOf({ unit: '吨', remark: '改了' }).mapRows('rows', label)).toEqual(['甲吨', '乙吨']);
  expect(label.calls).toBe(2);
  expect(scopeOf({ unit: '克' }).mapRows('rows', label)).toEqual(['甲克', '乙克']);
  expect(scopeOf({}).mapRows('rows', label)).toEqual(['甲', '乙']);
});

test('a value computed from a whole list invalidates the other rows only when it changes', () => {
  const longest = computed((root) => Math.max(...root.rows('rows').map((row) => row.text('name').length)));
  const padded = counted((row) => row.text('name').padEnd(longest(row.root), '_'));
  const withLast = (name) => scopeOf({ rows: freeze([ROWS[0], { name }]) }).mapRows('rows', padded);
  expect([withLast('丙丙'), withLast('丁丁')]).toEqual([
    ['甲_', '丙丙'],
    ['甲_', '丁丁'],
  ]);
  expect(padded.calls).toBe(3);
  expect(withLast('戊戊戊')).toEqual(['甲__', '戊戊戊']);
});

test('what a cached call reads counts for the call around it', () => {
  const inner = (row) => row.root.text('unit');
  const outer = (at, key) => at.mapRows(key, inner).join();
  scopeOf({ unit: '吨' }).mapRows('rows', inner);
  expect(['吨', '克'].map((unit) => scopeOf({ unit }).withList('rows', outer))).toEqual(['吨,吨', '克,克']);
});

test('input that is not frozen may be changed in place', () => {
  const input = { rows: [ROWS[0], { name: '乙' }], packed: { source: '一' } };
  const label = (row) => row.text('name') + row.root.typed('packed').source;
  new Scope(fields, input).mapRows('rows', label);
  input.rows[1].name = '丙';
  input.packed.source = '二';
  expect(new Scope(fields, input).mapRows('rows', label)).toEqual(['甲二', '丙二']);
});

test("a cached row's values lead to the current input, even for what the row never read", () => {
  const rowsOf = (input) => readInputs(fields, scopeOf(input), () => {}).rows.value;
  const remarkOf = (_, row) => row.$.root.text('remark');
  const [first] = rowsOf({ remark: '旧' });
  expect(new Working({}, new Map()).part(remarkOf, first)).toBe('旧');
  const [second] = rowsOf({ remark: '新' });
  expect(second).toBe(first);
  expect(new Working({}, new Map()).part(remarkOf, second)).toBe('新');
});

function writeRate(work, region, factor) {
  const section = work.section('coefficients', '查找系数');
  section.state('地域分区', region.value.zone);
  work.report(finding('note', '说明'));
  return section.name({ id: 'rate', label: '系数' }, constant(3 * factor.by));
}
const REGION = { zone: '一区' };

test('a part that is written once reads in every record as if it were written there', () => {
  const write = counted(writeRate);
  const contentsOf = (run) => {
    const work = new Working({}, new Map());
    const value = run(work, { value: REGION }, { by: 1 });
    expect(work.sections.map((section) => section.work === work)).toEqual([true]);
    const [{ lines, statements }] = work.sections;
    return { value, lines, statements, named: [...work.named], reported: work.reported };
  };
  const asPart = (work, ...args) => work.part(write, ...args);
  const direct = contentsOf(writeRate);
  expect([contentsOf(asPart), contentsOf(asPart)]).toEqual([direct, direct]);
  expect(write.calls).toBe(1);
});

test("a part follows its arguments, its record's overrides and the variables that it captures", () => {
  const rate = (fn, by, overrides = []) =>
    new Working({}, new Map(overrides)).part(fn, { value: REGION }, { by }).value.n;
  const override = (value) => [['rate', { value, reason: '实测', shared: false }]];
  expect([1, 2, 1].map((by) => rate(writeRate, by))).toEqual([3n, 6n, 3n]);
  expect([override('5'), [], override('7')].map((each) => rate(writeRate, 1, each))).toEqual([5n, 3n, 7n]);
  expect([1, 5].map((by) => rate((work, region) => writeRate(work, region, { by }), 1))).toEqual([3n, 15n]);
});

test('a scope that a cached call returns leads to the current input', () => {
  const [itself, allRows] = [(row) => row, (root, key) => root.rows(key)];
  const [inner, outer] = [(row) => row, (root, key) => root.mapRows(key, inner)];
  for (const rowsOf of [
    (root) => root.mapRows('rows', itself),
    (root) => root.withList('rows', allRows),
    (root) => root.withList('rows', outer),
  ]) {
    const unitWith = (unit) => rowsOf(scopeOf({ unit }))[0].root.text('unit');
    expect(['吨', '克', '吨'].map(unitWith)).toEqual(['吨', '克', '吨']);
  }
});

test("a part's working cannot be written to once other records may share it", () => {
  const work = new Working({}, new Map());
  const section = work.part((inner) => inner.section('coefficients', '查找系数'), REGION);
  for (const write of [
    () => section.name({ id: 'late', label: '系数' }, constant(1)),
    () => section.state('地域分区', '二区'),
    () => section.tally('late', constant(1)),
    () => section.work.report(finding('note', '说明')),
    () => work.sections[0].name({ id: 'late', label: '系数' }, constant(1)),
  ]) {
    expect(write).toThrow(TypeError);
  }
});

test('a check inside a part throws, since it would miss the reported figure', () => {
  const work = new Working({ reported: { 'generated.cod': '5' } }, new Map());
  const check = (inner) => checked(inner.section('', ''), 'generated', { key: 'cod', label: '' }, constant(1, TONNE));
  expect(() => work.part(check, REGION)).toThrow('only its arguments');
});

test('one frozen row in two forms, and at two indexes, is read for each', () => {
  const other = { ...fields, rows: { ...fields.rows, fields: { name: text({ label: '别名' }) } } };
  const namesOf = (form, rows) =>
    readInputs(form, new Scope(form, { rows }), () => {}).rows.value.map(({ name }) => `${name.label}${name.path[1]}`);
  const twice = freeze([ROWS[0], ROWS[0]]);
  expect([namesOf(fields, twice), namesOf(other, twice)]).toEqual([
    ['名称0', '名称1'],
    ['别名0', '别名1'],
  ]);
});
