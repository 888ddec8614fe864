import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { analyseSheet } from './analyse-sheet';
import { interpretHourly } from './interpret';
import { loadHourlyChoices, saveHourlyChoices } from './saved-choices';
import { HEAD, hourly, loadOf, read, readFiles, rowsOf, tableOf, timesOf } from './testing';

function readFixture(name, medium, choices?) {
  const [sheet] = readSheets(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
  return interpretHourly([analyseSheet({ ...sheet, name }, medium)], medium, choices);
}
const withRole = ({ columns }, heading, role) => ({
  roles: new Map([[columns.find((column) => column.heading.includes(heading)).key, role]]),
});
const flowIn = (unit) => ({ kind: 'value', of: '@flow', unit });

describe('a flow', () => {
  test("headed 累计流量 is each hour's volume where it rises and falls", () => {
    const result = readFixture('water-hourly-volume.csv', '废水');
    expect([result.questions, loadOf(result, 'cod')]).toEqual([[], 32_000]);
  });

  test('of gas that is not marked 标干 is asked about', () => {
    const first = readFixture('gas-hourly-volume.csv', '废气');
    expect(first.questions).toEqual([expect.stringContaining('累计流量')]);
    const result = readFixture('gas-hourly-volume.csv', '废气', withRole(first, '累计流量', flowIn('m³')));
    expect([result.questions, loadOf(result, 'so2')]).toEqual([[], 8e6]);
  });

  test("that only rises is a meter's total, and gives each hour's difference", () => {
    const lines = ['时间,累计流量(m3),COD(mg/L)', ...hourly('5000,10', '5100.5,10', '5400,50')];
    const first = read(lines, {}, '废水');
    expect([first.questions.length, first.columns[1].remark]).toEqual([1, expect.stringContaining('累计读数')]);
    const result = read(lines, withRole(first, '累计', flowIn('m³（累计读数）')), '废水');
    expect(result.readings.map(({ flow }) => flow)).toEqual([undefined, '100.5', '299.5']);
    expect(rowsOf(result.unreadable)).toEqual([expect.stringMatching(/^2 没有前一个小时/)]);
  });

  test("beside a meter's total is taken alone", () => {
    const result = read(['时间,累计流量(m3),流量(L/s),COD(mg/L)', ...hourly('5000,10,1', '5036,20,1')], {}, '废水');
    expect([result.questions, loadOf(result, 'cod')]).toEqual([[], 108]);
  });

  test.each(['Q', 'Q(m3/h)', '排口1', '取水量(m3)', '排放量(t)'])(
    'may be the column %s, which is asked about',
    (heading) => {
      const { questions } = read([`时间,${heading},COD(mg/L)`, ...hourly('30,10', '20,10', '40,10')], {}, '废水');
      expect(questions).toEqual([expect.stringContaining(heading)]);
    },
  );

  test('that one of the files lacks makes its rows unreadable', () => {
    const files = {
      甲: ['时间,流量(m3/h),COD(mg/L)', '2023-01-01 0:00,1,2'],
      乙: ['时间,COD(mg/L)', '2023-02-01 0:00,2'],
    };
    expect(rowsOf(readFiles(files, {}, '废水').unreadable)).toEqual(['2 没有该小时的流量']);
  });
});

describe('masses', () => {
  test('beside concentrations are no concentrations', () => {
    const result = readFixture('water-kg-columns.csv', '废水');
    expect([result.questions, result.unreadable, result.readings.length]).toEqual([[], [], 24]);
    expect(['cod', 'nh3n', '悬浮物'].map((of) => loadOf(result, of))).toEqual([72_000, 4800, 24_000]);
  });

  test('that differ from concentration times flow raise a question', () => {
    const lines = ['时间,流量(L/s),COD(mg/L),COD排放量(kg)', ...hourly('100,30,3.00', '200,30,6.00')];
    const { questions, mismatch } = read(lines, {}, '废水');
    expect(questions).toEqual([expect.stringContaining('3.6 倍')]);
    expect(read(lines, { mismatch }, '废水').questions).toEqual([]);
  });
});

describe("HJ 212's fields", () => {
  test('give dust and SO₂, each with its own flag', () => {
    const result = readFixture('gas-hj212-codes.csv', '废气');
    expect([result.questions, loadOf(result, 'pm'), loadOf(result, 'so2')]).toEqual([[], 2e6, 8e6]);
    const head = 'DataTime,B02-Cou,01-Avg,01-Flag,02-Avg,02-Cou,02-Flag,S01-Avg';
    const { readings, questions } = read([head, ...hourly('100000,5,N,20,2,N,8', '90000,5,N,20,1.8,C,8')]);
    expect([questions, readings.map(({ concentrations }) => concentrations)]).toEqual([
      [],
      [{ pm: '5', so2: '20' }, { pm: '5' }],
    ]);
  });

  test("leave a metal's unit, a rate's unit and an unknown factor to the user", () => {
    const { questions } = read(['time,w00000-Avg,w20111-Avg,w99999-Avg,w01001-Avg', ...hourly('1,2,3,7')], {}, '废水');
    expect(questions).toEqual(
      [/w00000.*单位/, /w20111.*单位/, /w99999.*哪种污染物/].map((each) => expect.stringMatching(each)),
    );
  });
});

describe('flags', () => {
  test('of the plant and of each analyser are all read, and a manual flag overrides the automatic one', () => {
    const { questions, readings, suspects } = readFixture('gas-condition-and-marks.csv', '废气');
    expect(questions).toEqual([]);
    expect(readings.map(({ state, concentrations }) => state ?? Object.keys(concentrations).join())).toEqual([
      'pm,so2',
      'pm,so2',
      'pm',
      'pm',
      'pm,so2',
      '停运',
    ]);
    expect(suspects.map(({ kind, ruling }) => [kind, ruling])).toEqual([['stopped', '停运']]);
  });

  test('in a column of remarks are letters, of which F is asked about', () => {
    expect(readFixture('gas-letters-in-remarks.csv', '废气').questions).toEqual(['请选标记“F”的含义。']);
    const { readings } = readFixture('gas-letters-in-remarks.csv', '废气', { flags: new Map([['F', '停运']]) });
    expect(readings.flatMap(({ time, state }) => (state ? `${time} ${state}` : []))).toEqual([
      '2023-08-07 03:00 无效',
      '2023-08-07 05:00 停运',
    ]);
  });

  test.each([
    ['工况标记', '正常', '停炉'],
    ['生产工况', '正常', '故障'],
    ['设备维护标记', '正常', '停运'],
    ['是否有效', '有效', 'N'],
  ])('under %s, beside %s, leave %s to the user', (heading, plain, doubtful) => {
    const { questions } = read([`${HEAD},${heading}`, ...hourly(`1,2,${plain}`, `1,2,${doubtful}`)]);
    expect(questions).toEqual([`请选标记“${doubtful}”的含义。`]);
  });

  test.each([
    ['备注', '', '上午换泵'],
    ['K1', '1', '0'],
  ])('may be in the column %s, which is asked about', (heading, ...texts) => {
    const { questions } = read([`${HEAD},${heading}`, ...hourly(...texts.map((text) => `1,2,${text}`))]);
    expect(questions).toEqual([expect.stringContaining(`“${heading}”的用途`)]);
  });

  test('in a single column are asked about if its group heading may have been filled in from the left', () => {
    for (const last of ['烟温', 'NOx']) {
      const lines = [`时间,标干流量,SO2,${last},`, ',m3/h,mg/m3,mg/m3,状态', ...hourly('1,2,3,正常', '1,2,3,校准')];
      expect(read(lines).questions).toEqual([expect.stringContaining('状态”的用途')]);
    }
  });

  test("in a figure's own cell are its flags", () => {
    const { readings, unreadable } = read([HEAD, ...hourly('1(N),2(N)', '1,900(C)', '1,校准', '停运,停运')]);
    expect([unreadable, readings.map(({ state, concentrations }) => state ?? concentrations)]).toEqual([
      [],
      [{ so2: '2' }, {}, {}, '停运'],
    ]);
  });
});

describe('one series to a file', () => {
  const series = (...values) => ['monitorTime,value', ...hourly(...values)];

  test('is asked about where nothing names it', () => {
    const { questions, readings } = readFixture('water-one-series.csv', '废水');
    expect([questions, readings.length]).toEqual([[expect.stringContaining('哪种污染物')], 3]);
  });

  test('is known by its title or its name, and joined by the hour', () => {
    const result = readFiles(
      {
        '合成氨厂_COD_2023.csv': ['单位：mg/L', ...series('10', '50')],
        '导出.csv': ['NH3-N小时数据（mg/L）', ...series('1', '2')],
        '流量.csv': ['时间,数值(m3/h)', ...hourly('100', '300')],
      },
      {},
      '废水',
    );
    expect([result.questions, result.unreadable, loadOf(result, 'cod'), loadOf(result, 'nh3n')]).toEqual([
      [],
      [],
      16_000,
      700,
    ]);
  });

  test("does not apply one file's invalid hour to the other files", () => {
    const file = (name, flag) => [`时间,标干流量(m3/h),${name}(mg/m3),状态`, ...hourly(`100,2,${flag}`)];
    const { readings, unreadable } = readFiles({ 甲: file('SO2', '校准'), 乙: file('NOx', '正常') });
    expect([unreadable, readings]).toEqual([
      [],
      [{ time: '2023-01-01 00:00', flow: '100', concentrations: { nox: '2' } }],
    ]);
  });

  test('may also be stacked in one table', () => {
    const rows = ['流量,100,m3/h,N', 'COD,30,mg/L,N', '氨氮,9,mg/L,C', 'pH,7,无量纲,N'];
    const { questions, readings } = read(
      ['时间,监测项目,监测值,单位,标记', ...rows.map((row) => `2023-01-01 0:00,${row}`)],
      {},
      '废水',
    );
    expect([questions, readings]).toEqual([
      [],
      [{ time: '2023-01-01 00:00', flow: '100', concentrations: { cod: '30' } }],
    ]);
  });
});

describe('a date', () => {
  const rest = '标干流量(m3/h),SO2(mg/m3)';
  test.each([
    [[`年,月,日,时,${rest}`, '2023,3,5,14,1,2', ',,,15,1,2']],
    [[`年份,月份,日期,时间,${rest}`, '2023年,3月,5日,14:00,1,2', '2023年,3月,5日,15:00,1,2']],
    [[`年月,日,小时,${rest}`, '202303,5,14,1,2', '2023-03,05,15,1,2']],
    [['2023年3月小时数据', `日,时,${rest}`, '5,14,1,2', '5,15,1,2']],
    [['下载 2024-02-02', '监测日期：2023年3月5日', `时,${rest}`, '14,1,2', '15,1,2']],
    [['2023年小时数据', `时间,${rest}`, '3月5日14时,1,2', '03-05 15:00,1,2']],
    [[`时间,年,月,${rest}`, '2023-03-05 14:00,2023,3,1,2', '2023-03-05 15:00,2023,3,1,2']],
  ])('is put together from %j', (lines) => {
    const result = read(lines);
    expect([result.questions, timesOf(result)]).toEqual([[], ['2023-03-05 14:00', '2023-03-05 15:00']]);
  });

  test('without a year is unreadable', () => {
    expect(rowsOf(read([`月,日,时,${rest}`, '3,5,14,1,2']).unreadable)).toEqual(['2 年、月、日不全']);
  });

  test('has its hour in an xls whose format is 时 and 分', () => {
    const times = timesOf(readFixture('hourly-format32.xls', '废气'));
    expect([times.length, new Set(times.map((time) => time.slice(11))).size]).toEqual([24, 24]);
  });
});

test("a user's choices come back for the next file with that header, but never for a nameless column", () => {
  const surveysOf = (...lines) => [analyseSheet(tableOf(lines), '废水')];
  const head = '时间,流量(m3/h),COD,value,标记';
  const january = surveysOf(head, '2023-01-01 0:00,1,2,3,F');
  const [, , cod, value] = interpretHourly(january, '废水').columns;
  const inMg = (of) => ({ kind: 'value', of, unit: 'mg/L' });
  const choices = {
    roles: new Map([
      [cod.key, inMg('cod')],
      [value.key, inMg('tp')],
    ]),
    flags: new Map([['F', '正常']]),
  };
  const stored = saveHourlyChoices('', january, '废水', choices);

  const february = surveysOf(head, '2023-02-01 0:00,1,2,3,F');
  expect(
    interpretHourly(february, '废水', { recalled: loadHourlyChoices(stored, february, '废水') }).questions,
  ).toEqual([expect.stringContaining('value')]);
  expect(loadHourlyChoices(stored, surveysOf('时间,COD,标记', '2023-02-01 0:00,2,F'), '废水')).toBeUndefined();
});
