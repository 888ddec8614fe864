import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { findTableForm } from '../../spreadsheet/columns';
import { openTable, readSheets } from '../../spreadsheet/read/read-sheets';
import { findingAddress, detectForm, readTables, streamTable } from '.';

const form = findTableForm('census.village');
const bytesOf = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const read = (name) => readTables([{ name, sheets: readSheets(bytesOf(name)) }], form);
const FILES = ['clean.csv', 'office-gbk.csv', 'merged-header.xlsx', 'merged-header.xls'].map(
  (end) => `villages-${end}`,
);

/** One file has 0 where the others have a blank. */
const contentOf = ({ subject, input, cellProblems }) =>
  JSON.parse(JSON.stringify({ subject, input, cellProblems }, (_, value) => (value === '0' ? undefined : value)));

test.each(FILES)('%s gives the same thirty villages', (name) => {
  const { records, sheets } = read(name);
  expect(records).toHaveLength(30);
  expect(records.map(contentOf)).toEqual(read(FILES[0]).records.map(contentOf));
  expect(records[0].subject).toEqual({ name: '示例1村', region: '330782', censusCode: '330782100200', creditCode: '' });
  expect(sheets[0]).toMatchObject({ missing: [], notes: [], recordCount: 30 });
  expect(detectForm(readSheets(bytesOf(name)))).toBe(form);
});

test.each(FILES)('%s gives the expected counties', (name) => {
  const records = [];
  streamTable(name, openTable(bytesOf(name)), form, (unit) => records.push(unit));
  for (const { region, results } of JSON.parse(bytesOf('villages.expected.json').toString())) {
    const villages = records.filter(({ subject }) => subject.region === region).map(({ input }) => input);
    const outcome = calculate({ method: 'census.county', input: { region, villages } });
    for (const [key, value] of Object.entries(results)) expect(outcome.results[key], key).toBeCloseTo(value, 5);
  }
});

test('says which rows it skipped, and where each input stands', () => {
  const { sheets, records } = read('villages-office-gbk.csv');
  expect(sheets[0].headerRows).toEqual([3, 4, 5]);
  expect(sheets[0].skipped.map(({ reason }) => reason)).toEqual(['title', 'title', 'total', 'signature']);
  const paths = ['drainage.other', 'excreta', 'region', '@subject.censusCode', 'borrowedClass'];
  expect(paths.map((path) => findingAddress(records[0], path))).toEqual(['R6', 'G6', 'A6', 'A6', '第 6 行']);
});
