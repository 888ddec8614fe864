import { strFromU8, unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { calculate } from '../../engine';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { detectForm, readTables } from './tables';
import { importableSheets } from './tables/own-sheets';

// Version 1.0 wrote this archive: each method's template filled with its cases, their workbook, and its own results.
const FILES = unzipSync(readFileSync(new URL('fixtures/tables-1.0.zip', import.meta.url)));
const EXPECTED = JSON.parse(strFromU8(FILES['expected.json']));

test.each(Object.keys(FILES).filter((name) => name.endsWith('.xlsx')))(
  'the released %s is recognised, and gives the released results',
  (name) => {
    const [method] = name.split('/');
    const sheets = importableSheets(readSheets(FILES[name]));
    const form = detectForm(sheets);
    expect(form.id).toBe(method);
    const { records } = readTables([{ name, sheets }], form);
    expect(records.flatMap(({ cellProblems }) => cellProblems.filter(({ level }) => level === 'error'))).toEqual([]);
    const read = records.map(({ subject, input }) => ({
      name: subject.name,
      region: subject.region,
      results: calculate({ method, input: { ...input, region: subject.region } }).results,
    }));
    // The rest of a 12-digit region is read as the census code.
    expect(read).toMatchObject(EXPECTED[method].map((each) => ({ ...each, region: each.region.slice(0, 6) })));
  },
);
