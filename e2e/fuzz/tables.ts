import assert from 'node:assert/strict';
import { ValidationError } from '../../src/engine/calc/text';
import { CASE_RECORDS } from '../../src/engine/methods/testing';
import { analyseSheet } from '../../src/files/hourly/analyse-sheet';
import { interpretHourly } from '../../src/files/hourly/interpret';
import { readDropped } from '../../src/files/import/dropped';
import { mapPastedColumns, parsePastedCells } from '../../src/files/import/pasted-block';
import { planImport } from '../../src/files/import/plan/plan';
import { previewPlan } from '../../src/files/import/preview';
import { readSheets } from '../../src/files/spreadsheet/read/read-sheets';
import { SMALL_LIMITS } from '../../src/files/spreadsheet/read/size-limit';
import { accepted } from '../../src/storage/sync/backup/testing';
import type { Chance } from './chance';
import { delimited, mutateBytes, mutateRows, mutateText, type Rows } from './mutate';
import { calculated } from './records';
import { fixture, industryPack, once, rowsIn, tableOf } from './samples';
import { checkMessage, target, unlessRefused } from './target';
import { FIGURES } from './tokens';
import { mutateWorkbook } from './workbook';

const WORKBOOK = 'import/tables/fixtures/villages-merged-header.xlsx';
const OFFICE_CSV = 'import/tables/fixtures/villages-office-gbk.csv';

const firstRows = (path: string, count: number) =>
  once(() => accepted(readSheets(fixture(path)))[0].rows.slice(0, count));
const villages = [WORKBOOK, OFFICE_CSV].map((path) => firstRows(path, 12));

export function spoiltTable(chance: Chance, rows: Rows): string {
  const changed = chance.repeat(5, rows, (each) => mutateRows(chance, each));
  const text = delimited(changed, chance.pick([',', '\t']));
  return chance.oneIn(8) ? mutateText(chance, text) : text;
}

/** All that an import does before it stores. */
function previewed(content: Uint8Array | string) {
  return unlessRefused(readSheets(content), (sheets) => {
    const choices = { forms: [], columns: [], region: '330782' };
    const read = readDropped([{ name: '表', sheets }], choices, [industryPack()]);
    for (const { reading } of read.sheets) if (reading?.problem) checkMessage(reading.problem);
    for (const { cellProblems, notes } of read.rows)
      for (const { message } of [...cellProblems, ...notes]) checkMessage(message);
    let ids = 0;
    const project = { name: '', year: '2017', region: '', overrides: {} };
    previewPlan(planImport(read.rows, { projectId: 'p', project, existing: [], newId: () => String((ids += 1)) }), []);
    return read.rows.length > 0 || new ValidationError('没有读出任何单位。');
  });
}

export const tables = target({
  brief: 15,
  make: (chance) =>
    spoiltTable(chance, (chance.oneIn(3) ? undefined : tableOf(chance.pick(CASE_RECORDS))) ?? chance.pick(villages)()),
  read: previewed,
});

export const xlsx = target({
  brief: 15,
  make: (chance) => mutateWorkbook(chance, fixture(WORKBOOK)),
  read: previewed,
});

export const bytes = target({
  brief: 20,
  make: (chance) =>
    chance.repeat(3, fixture(chance.pick([WORKBOOK, WORKBOOK, OFFICE_CSV])), (each) => mutateBytes(chance, each)),
  read: previewed,
});

const SPANS = ['colspan', 'rowspan'];

function spoiltPage(chance: Chance): string {
  const span = () => (chance.oneIn(60) ? ` ${chance.pick(SPANS)}="${chance.pick(FIGURES)}"` : '');
  const rows = mutateRows(chance, chance.pick(villages)().slice(0, 7));
  const page = `<table>${rows.map((row) => `<tr>${row.map((cell) => `<td${span()}>${cell}</td>`).join('')}</tr>`).join('')}</table>`;
  return chance.oneIn(3) ? mutateText(chance, page) : page;
}

/** The formats that a library reads, behind checks of ours. */
export const legacy = target({
  brief: 30,
  make: (chance) =>
    chance.oneIn(2)
      ? new TextEncoder().encode(spoiltPage(chance))
      : chance.repeat(3, fixture('import/tables/fixtures/villages-merged-header.xls'), (each) =>
          mutateBytes(chance, each),
        ),
  read: (content) => readSheets(content),
});

const stack = firstRows('hourly/fixtures/stack-hourly-2023.csv', 30);
const OUTLET = rowsIn(
  '某厂废水排放口 2023年1月5日',
  '日期|时间|流量|化学需氧量|化学需氧量',
  '||m3/h|mg/L|标记',
  '2023/1/5|00~01|12.5|40|N',
  '|01~02|13|<4|N',
  '|02~03|0|—|F',
  '平均值||8.5|22|',
);

export const hourly = target({
  brief: 60,
  make(chance) {
    const medium = chance.pick(['废气', '废水'] as const);
    return { medium, text: spoiltTable(chance, medium === '废气' ? stack() : OUTLET) };
  },
  read: ({ medium, text }) =>
    unlessRefused(readSheets(text, SMALL_LIMITS), (sheets) => {
      const surveys = sheets.map((sheet) => analyseSheet(sheet, medium));
      const { questions, unreadable, readings } = interpretHourly(surveys, medium);
      for (const message of [...questions, ...unreadable.map(({ cause }) => cause)]) checkMessage(message);
      if (questions.length > 0) return new ValidationError(questions[0]);
      assert.equal(new Set(readings.map(({ time }) => time)).size, readings.length);
      calculated({ method: 'monitoring.automatic', input: { medium, year: 2023, readings } });
      return readings;
    }),
});

const BLOCK = rowsIn('序号|日期|流量（立方米/天）|浓度', '1|2023-01-05|120|40', '2|2023-04-05|130|0.05L');
const COLUMNS = rowsIn('日期|', '流量|立方米/天', '浓度|毫克/升', '备注|').map(([label, unit]) => ({ label, unit }));

export const pasted = target({
  brief: 200,
  make: (chance) => ({
    text: spoiltTable(chance, BLOCK.slice(chance.below(2))).replaceAll(',', '\t'),
    start: chance.below(2),
  }),
  read({ text, start }) {
    const block = parsePastedCells(text);
    if (!block) return text;
    return unlessRefused(mapPastedColumns(block, COLUMNS, start), ({ targets }) => {
      const taken = targets.filter((each) => each !== undefined);
      assert.ok(taken.every((each) => each < COLUMNS.length) && new Set(taken).size === taken.length);
    });
  },
});
