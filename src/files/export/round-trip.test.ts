import { expect, test } from 'vitest';
import { assessed, CASES, edited, exported } from '../../../e2e/support/workbooks';
import { calculate } from '../../engine';
import { groupBy } from '../../engine/calc/group-by';
import { BLANK_SUBJECT } from '../../engine/records/entities';
import { detectForm, readTables } from '../import/tables';
import { importableSheets } from '../import/tables/own-sheets';
import { withNameColumns, findTableForm, recordToRows, tableForms } from '../spreadsheet/columns';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { InputsCsv, ResultsCsv } from './csv';
import { findDependencies } from './dependencies';

const VILLAGE = findTableForm('census.village');
const NAMES = ['=1+1', '+甲村', '-乙村', '@丙村', "'=丁村", '="123"', '戊"村",<&>', '_x0041_村'];

const village = (name, index) =>
  assessed(
    name,
    {
      method: 'census.village',
      input: {
        region: '331023',
        households: 10 + index,
        population: '30',
        excreta: { reused: 10 + index },
        drainage: { sewer: 10 + index },
      },
    },
    [],
    { censusCode: `33102310020${index}`, township: '=甲镇' },
  );

function writeInputsCsv(form, records) {
  const csv = new InputsCsv(form);
  const taken = records.filter(({ context }) => csv.add(context));
  return { taken, bytes: new TextEncoder().encode(csv.pieces.join('')) };
}

const readBack = (bytes, form) => readTables([{ name: '导出', sheets: importableSheets(readSheets(bytes)) }], form);
const calculateResults = (method, { subject, input }) =>
  calculate({ method, input: { ...input, region: subject.region } }).results;
const originalResults = ({ method, context: { subject, record } }) =>
  calculateResults(method.id, { subject, input: record.input });

test.each(['CSV', 'workbook', 'workbook of values'])('names and codes come back the same from a %s', async (format) => {
  const records = NAMES.map(village);
  const { bytes } =
    format === 'CSV'
      ? writeInputsCsv(VILLAGE, records)
      : await exported(records, format === 'workbook' ? undefined : 2001);
  expect(detectForm(readSheets(bytes))).toBe(VILLAGE);
  const { records: read } = readBack(bytes, VILLAGE);
  expect(read.map(({ subject }) => subject)).toEqual(records.map(({ context }) => context.subject));
  expect(read.flatMap(({ cellProblems }) => cellProblems)).toEqual([]);
});

test('an input that is changed in the workbook is what is read back, and the other sheets are skipped', async () => {
  const book = await exported(NAMES.slice(0, 6).map(village));
  const { sheets, records: read } = readBack(
    edited(book, [[book.placed[2].inputs.get('population').address, 77]]),
    VILLAGE,
  );
  expect(read.map(({ input }) => input.population)).toEqual(['30', '30', '77', '30', '30', '30']);
  expect(sheets.filter(({ problem }) => !problem).map(({ sheet }) => sheet)).toEqual(['输入·行政村']);
});

const BY_METHOD = groupBy(CASES, ({ record }) => record.method);
const validCases = (id) =>
  BY_METHOD.get(id)
    .map(({ record }, index) => assessed(`第${index}号`, record))
    .filter(({ state }) => state !== 'incomplete');

test.each(tableForms().map((form) => [form.id, form]))(
  '%s: exported inputs calculate the same when read back',
  async (id, form) => {
    const records = validCases(id);
    const { taken, bytes } = writeInputsCsv(withNameColumns(form), records);
    expect(taken.length).toBeGreaterThan(0);
    for (const file of [bytes, (await exported(records)).bytes, (await exported(records, 2001)).bytes]) {
      const { records: read } = readBack(file, form);
      expect(read.map((unit) => [unit.subject.name, calculateResults(id, unit)])).toEqual(
        taken.map((each) => [each.id, originalResults(each)]),
      );
    }
  },
);

test("each figure that a factory's results use is a live cell, in the import table unless a pack or an override bars it", async () => {
  const records = validCases('industry.coefficient').filter(({ context: { record } }) =>
    recordToRows(findTableForm(record.method), { record, subject: BLANK_SUBJECT }),
  );
  const { placed } = await exported(records);
  const sheets = records.flatMap(({ work }, index) =>
    [...findDependencies(work, true).inputs.keys()].map(
      (path) => placed[index].inputs.get(path)?.address.sheet ?? path,
    ),
  );
  expect([...new Set(sheets)]).toEqual(['输入·工业企业（系数法）']);
});

test('the parts of a discharge are labelled in the results', () => {
  const csv = new ResultsCsv();
  csv.add(validCases('industry.coefficient').find(({ work }) => work.results.has('discharged.pm.stack')));
  expect(csv.pieces[0]).toMatch(/颗粒物排放量（吨）.*颗粒物排放量（有组织）（吨）,颗粒物排放量（无组织）（吨）/);
});

// The command line tries every sheet as a table of villages.
test('in a workbook of every method, no village is read from a sheet of results or of working', async () => {
  const book = await exported([...BY_METHOD.keys()].flatMap((id) => validCases(id).slice(0, 2)));
  const { sheets } = readTables([{ name: '导出', sheets: readSheets(book.bytes) }], VILLAGE);
  expect(sheets.filter(({ sheet, unitCount }) => unitCount > 0 && !sheet.startsWith('输入·'))).toEqual([]);
});
