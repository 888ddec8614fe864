import { expect, test } from 'vitest';
import { assessed, CASES, exported, PROJECT } from '../../../e2e/support/workbooks';
import { calculate } from '../../engine';
import { resolve } from '../../engine/records/resolve';
import { tableForms } from '../spreadsheet/columns';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { readDropped } from './dropped';
import { planImport } from './plan/plan';

const RECORDS = CASES.map(({ record }, at) => assessed(`${record.method} 第${at}号`, record)).filter(
  ({ state }) => state !== 'incomplete',
);

/** The workbook spells these texts of the cases in the usual way, which an import lists as a change. */
const RESPELT = ['５０', 'm2', '4.0×10-1', '1.20× 105'];
const resultsOf = (context) => calculate(resolve(context)).results;

const drop = (sheets) => readDropped([{ name: '工作簿.xlsx', sheets }], { forms: [], columns: [], region: '' }, []);

test.each([
  ['formulas', undefined],
  ['values', 2001],
])(
  'an exported workbook of %s gives its inputs, each by its own method, and only spellings change',
  async (_, claimed) => {
    const { sheets, rows } = drop(readSheets((await exported(RECORDS, claimed)).bytes));
    expect(sheets.filter(({ form }) => !form)).toMatchObject([{ sheet: '输入明细', isListed: true }]);
    expect(sheets.flatMap(({ form }) => form || []).sort()).toEqual(
      tableForms()
        .map(({ id }) => id)
        .sort(),
    );
    expect(sheets.flatMap(({ reading }) => reading?.columns ?? []).filter(({ isDoubtful }) => isDoubtful)).toEqual([]);

    expect(new Set(rows.map(({ rowContext }) => rowContext?.year))).toEqual(new Set([PROJECT.year]));

    const plan = planImport(rows, { projectId: '', project: PROJECT, existing: RECORDS, newId: () => 'new' });
    const typed = ({ differences }) => differences.find(({ before }) => before)?.before;
    const changed = plan.filter(({ outcome }) => outcome !== 'same');
    expect(changed.filter((each) => !RESPELT.includes(typed(each))).map(({ row }) => row.subject.name)).toEqual([]);
    expect(changed.map(({ context }) => resultsOf(context))).toEqual(
      changed.map(({ id }) => resultsOf(RECORDS.find((each) => each.id === id).context)),
    );
  },
);

test('a sheet of inputs that was renamed is still read', async () => {
  const villages = RECORDS.filter(({ method }) => method.id === 'census.village');
  const sheets = readSheets((await exported(villages)).bytes).map((sheet, at) => ({ ...sheet, name: `表${at}` }));
  expect(drop(sheets).rows.map(({ subject }) => subject.name)).toEqual(villages.map(({ id }) => id));
});

test("a workbook of the first release, whose sheets of inputs state no year, has its first sheet's", async () => {
  const villages = RECORDS.filter(({ method }) => method.id === 'census.village');
  const unstated = (cell) => (typeof cell === 'string' ? cell.replace(/^核算年度：\d+\s/, '') : cell);
  const sheets = readSheets((await exported(villages)).bytes).map((sheet) => ({
    ...sheet,
    rows: sheet.rows.map((row) => row.map(unstated)),
  }));
  expect(drop(sheets).rows.map(({ rowContext }) => rowContext.year)).toEqual(villages.map(() => PROJECT.year));
});
