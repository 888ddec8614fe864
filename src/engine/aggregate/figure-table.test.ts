import { expect, test } from 'vitest';
import { exact } from '../calc/exact';
import { substance } from '../reference/substances';
import {
  formatCell,
  parseFigureFormat,
  resultsTable,
  subjectTotalTable,
  totalCell,
  toTabSeparated,
  unitCell,
} from './figure-table';
import { subjectTotals } from './subject-total';
import { factory } from './testing';

const COD = substance('cod');
const inUnit = (unit, places) => ({ units: { 吨: unit, 立方米: unit, 标立方米: unit }, places });

test.each([
  ['cod', '1234.565', '吨', 2, '1234.56'],
  ['cod', '1234.575', '吨', 2, '1234.58'],
  ['cod', '1.0149999', '吨', 2, '1.01'],
  ['cod', '2.5', '吨', 0, '2'],
  ['cod', '1.2345', '千克', 0, '1234'],
  ['cod', '25000', '万吨', 4, '2.5000'],
  ['cod', '0', '吨', 2, '0.00'],
  ['cod', '0.005', '吨', 2, '<0.01'],
  ['cod', '-0.4', '吨', 0, '>-1'],
  ['wastewater', '123456', '万立方米', 2, '12.35'],
  ['flueGas', '350000000', '亿标立方米', 1, '3.5'],
] as const)('%s of %s in %s to %i places is %s', (key, value, unit, places, text) => {
  expect(formatCell(totalCell({ value: exact(value) }, substance(key)), inUnit(unit, places))).toBe(text);
});

test('a table keeps its marks, its unknowns and its texts', () => {
  const rows = [
    ['=1+1', totalCell({ value: exact(-2) }, COD)],
    ['甲\t乙\n', totalCell({ value: exact(1), isPartial: true }, COD)],
    ['"丙', totalCell({ isPartial: true }, COD)],
    ['丁', totalCell({ isWithheld: true }, COD)],
  ];
  expect(toTabSeparated({ title: '', header: ['名称', unitCell(COD, '排放量')], rows }, inUnit('千克', 0))).toBe(
    "名称\t排放量（千克）\r\n'=1+1\t-2000\r\n甲 乙 \t1000（部分合计）\r\n'\"丙\t—\r\n丁\t不全\r\n",
  );
});

test("a record's results and its unit's total are copied from their exact values", () => {
  const record = factory(3, {}, { coefficient: '0.4115', unit: '千克/吨-产品' });
  const [total] = subjectTotals([record], 1);
  for (const table of [resultsTable(record), subjectTotalTable(total)])
    expect(toTabSeparated(table, inUnit('克', 1))).toContain('化学需氧量\t克\t1234.5\t0.0\t1234.5\r\n');
});

test("a factory's volume says that it is only for checking", () => {
  const record = factory(3, {}, { substance: 'wastewater', unit: '立方米/吨-产品' });
  for (const table of [resultsTable(record), subjectTotalTable(subjectTotals([record], 1)[0])])
    expect(toTabSeparated(table, inUnit('立方米', 0))).toContain('\t3（仅供校核参考）\r\n');
});

test('a remembered format is taken only where it is a choice', () => {
  expect(parseFigureFormat('{"units":{"吨":"千克","立方米":"吨"},"places":2}')).toEqual({
    units: { 吨: '千克' },
    places: 2,
  });
  for (const text of ['', 'null', '{"places":99}']) expect(parseFigureFormat(text)).toEqual({ units: {}, places: 3 });
});
