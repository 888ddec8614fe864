import { expect, test } from 'vitest';
import { assessed, exported, PROJECT } from '../../../e2e/support/workbooks';
import { buildCoverage } from '../../engine/aggregate/review/coverage';
import { listSendBackRows } from '../../engine/aggregate/review/send-back';
import { toSummary } from '../../engine/aggregate/testing';
import { runToEnd } from '../../engine/calc/sliced';
import { assess } from '../../engine/records/assess';
import { createLocator } from '../../engine/records/places';
import { ResultsCsv } from '../export/csv';
import { writeSendBack } from '../export/send-back';
import { ROSTER_FORM } from '../spreadsheet/columns';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { readDropped } from './dropped';
import { officeFile } from './fixtures/office';
import { planImport } from './plan/plan';
import { readTables } from './tables';
import { rowsIn } from './tables/testing';

let ids = 0;
const drop = (files, region = '330782') => readDropped(files, { forms: [], columns: [], region }, []);
const plan = (rows, existing = []) =>
  planImport(rows, { projectId: 'p', project: PROJECT, existing, newId: () => String(ids++) });
const recordsOf = (...names) => plan(drop(names.map(officeFile)).rows).map(({ id, context }) => assess(id, context));
const townshipsIn = ({ rows }) => rows.map(({ subject }) => subject.township);
const villages = (...lines) =>
  drop([
    {
      name: '表',
      sheets: [
        {
          name: '',
          rows: rowsIn(['乡镇|村名|常住户数|常住人口', ...lines.map((line, at) => `${line}|第${at}村|10|30`)]),
        },
      ],
    },
  ]);

function coverage(records) {
  const roster = readTables([officeFile('名录.xlsx')], ROSTER_FORM).records.map(({ subject }) => subject);
  return runToEnd(buildCoverage(roster, records)).filter(({ name }) => name === '苏溪镇');
}

test.each([
  ['read', (summary) => summary],
  ['unread', (summary) => (summary.name === '邢宅村' ? { ...summary, region: summary.censusCode } : summary)],
])('a village whose code is ruined has reported, and is sent back by its cell: county %s', (_, change) => {
  const records = recordsOf('苏溪镇.xlsx');
  expect(coverage(records.map(toSummary).map(change))).toMatchObject([
    { tally: { reported: 6, missing: 1, unlisted: 0 } },
  ]);
  const ruined = records.find(({ context }) => context.subject.name === '邢宅村');
  expect(
    listSendBackRows(ruined.context, ruined, { findings: ruined.findings, anomalies: [], notes: [] }),
  ).toMatchObject([{ 2: expect.stringMatching(/ B7$/), 5: '错误' }]);
});

test.each(['苏溪镇串码.xlsx', '苏溪镇错县.xlsx'])('so has one that waits: %s', (name) => {
  expect(coverage(recordsOf('佛堂镇.xlsx', name).map(toSummary))).toMatchObject([
    { tally: { reported: 6, unfinished: 1, missing: 1, unlisted: 0 } },
  ]);
});

test('a blank township stays blank, unless the column names each only on its first row', () => {
  expect(townshipsIn(drop([officeFile('工业2.xlsx')]))).toEqual(['佛堂镇', undefined, '苏溪镇', undefined]);
  expect(townshipsIn(villages('东镇', '', '西乡', '西乡'))).toEqual(['东镇', undefined, '西乡', '西乡']);
  expect(townshipsIn(villages('东镇', '', '西乡', '东镇'))).toEqual(['东镇', undefined, '西乡', '东镇']);
  const plain = villages('东镇', '', '西乡', '');
  expect(townshipsIn(plain)).toEqual(['东镇', '东镇', '西乡', '西乡']);
  expect(plain.sheets[0].reading.notes).toEqual([expect.stringMatching(/^A 列.*2 个空格/)]);
});

test('a township without its ending is the one township of that name', () => {
  const namesOf = ({ rows }) => {
    const units = rows.map(({ subject }) => subject);
    return [...new Set(units.map(createLocator(units)).map(({ township }) => township.name))];
  };
  expect(namesOf(drop([officeFile('无码.xlsx')]))).toEqual(['佛堂镇', '苏溪镇']);
  expect(namesOf(villages('城关镇', '城关乡', '城关'))).toEqual(['城关镇', '城关乡', '城关']);
});

test('nameless drafts come back from an export as the same records', async () => {
  const village = (input) => assessed('', { method: 'census.village', input: { region: '330782', ...input } });
  const stages = (output) =>
    assessed('', {
      method: 'industry.coefficient',
      input: { region: '330782', stages: [{ industry: '4610', output }] },
    });
  const drafts = [village({ households: '7' }), village({ population: '90' }), village({}), stages('5')].map(
    (each, at) => assess(`draft${at}`, { ...each.context, record: { ...each.context.record, subjectId: `unit${at}` } }),
  );
  const records = [...recordsOf('佛堂镇.xlsx', 'factory-full.csv', 'yi-stage2.csv'), ...drafts];
  const { rows } = drop([{ name: '导出.xlsx', sheets: readSheets((await exported(records)).bytes) }]);
  expect(rows.length).toBeGreaterThan(8);
  expect(
    plan(rows, records)
      .filter(({ outcome }) => outcome !== 'same')
      .map(({ row, outcome, differences }) => [row.subject, outcome, differences]),
  ).toEqual([]);
});

test("the app's own list of cellProblems and of results are refused", async () => {
  const results = new ResultsCsv();
  for (const each of recordsOf('佛堂镇.xlsx', 'landfill-filed.csv')) results.add(each);
  const list = await writeSendBack('退回', [['甲村', '330782101201', 'D4', '常住人口', '约3', '错误', '不是数']]);
  const { rows, sheets } = drop(
    [list, new TextEncoder().encode(results.pieces.join(''))].map((bytes, at) => ({
      name: String(at),
      sheets: readSheets(bytes),
    })),
  );
  expect([rows, ...sheets.map(({ rejection }) => rejection)]).toEqual([
    [],
    expect.stringContaining('退回清单'),
    expect.stringContaining('核算结果'),
  ]);
});
