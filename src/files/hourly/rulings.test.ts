import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { calculate } from '../../engine';
import { dayOf, isoHour } from '../../engine/calc/calendar';
import { describeHourlyImport } from './account';
import { HEAD, hourly, loadOf, read, tableOf, timesOf } from './testing';

const SAMPLE = readFileSync(new URL('fixtures/stack-hourly-2023.csv', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/);
const yearOf = ({ readings }) =>
  calculate({ method: 'monitoring.automatic', input: { medium: '废气', year: 2023, readings } });
const warnings = (result) =>
  yearOf(result).findings.flatMap(({ code, message }) => (code === 'implausible' ? message : []));
const ruling = ({ suspects }, ruled) => ({ rulings: new Map(suspects.map(({ key }) => [key, ruled])) });
const withCell = (column, text, start) =>
  SAMPLE.map((line) => (line.startsWith(start) ? line.split(',').with(column, text).join() : line));
const year = (rowAt) => [
  `${HEAD},工况标记`,
  ...Array.from({ length: 8760 }, (_, at) => `${isoHour(dayOf(2023, 1) * 24 + at)},${rowAt(at)}`),
];

describe('an implausible hour', () => {
  test.each([
    [3, '99999', '二氧化硫异常偏高'],
    [3, '999.9', '二氧化硫异常偏高'],
    [7, '999999999', '流量异常偏高'],
  ])('in column %i, %s, waits for a ruling', (column, text, cause) => {
    const lines = withCell(column, text, '2023/1/2 1:00');
    const first = read(lines);
    expect(first.questions).toEqual([expect.stringContaining(cause)]);

    const dropped = read(lines, ruling(first, '无效'));
    expect([dropped.questions, warnings(dropped)]).toEqual([[], []]);
    expect(yearOf(dropped).results['discharged.so2']).toBeCloseTo(16.721, 2);
    expect(warnings(read(lines, ruling(first, '照原数计')))).toEqual([
      expect.stringContaining(`${cause}：1月2日1时（${text}）`),
    ]);
  });

  test('of a month without flow, marked 正常, may be ruled stopped, and the account says so', () => {
    const lines = year((at) => `${at < 744 ? 0 : 100_000},20,正常`);
    const first = read(lines);
    expect(first.questions).toEqual([expect.stringContaining('却没有流量')]);
    const choices = ruling(first, '停运');
    const result = read(lines, choices);
    expect(result.readings.filter(({ state }) => state === '停运')).toHaveLength(744);
    const { account } = describeHourlyImport(result, { medium: '废气', tables: [tableOf(lines)], choices });
    expect(account).toContainEqual({
      label: '异常的小时',
      text: '744 个小时标为正常，却没有流量，按停运计：1月1日0时～1月31日23时',
    });
  });

  test("is not an outfall's idle night", () => {
    const lines = ['时间,流量(m3/h),COD(mg/L)', ...hourly('0,20', '0,20', '50,25', '60,80')];
    expect(read(lines, {}, '废水').suspects).toEqual([]);
  });
});

test('停炉 is asked about: as 正常 it discharges, and as 停运 its flow warns', () => {
  const lines = year((at) => (at < 1000 || at >= 1100 ? '100000,20,正常' : at < 1012 ? '100000,200,停炉' : '0,0,停运'));
  expect(read(lines).questions).toEqual(['请选标记“停炉”的含义。']);
  const [running, stopped] = ['正常', '停运'].map((state) => read(lines, { flags: new Map([['工况 停炉', state]]) }));
  expect([running.questions, warnings(running), yearOf(running).results['discharged.so2']]).toEqual([[], [], 17.56]);
  expect(yearOf(stopped).results['discharged.so2']).toBe(17.32);
  expect(warnings(stopped)).toEqual([expect.stringContaining('12 个小时标为停运，却有流量')]);
});

describe('a further file', () => {
  const january = read([`${HEAD},状态`, ...hourly('1,2,正常', '1,3,正常', '0,0,停运', '1,9,校准')]);
  const adding = (lines, choices?) => read(lines, choices, '废气', { side: '排口', rows: january.readings });

  test('adds its month to those already in', () => {
    const result = adding([HEAD, '2023-02-01 0:00,1,4']);
    expect([result.questions, result.readings.slice(0, 4), timesOf(result)[4]]).toEqual([
      [],
      january.readings,
      '2023-02-01 00:00',
    ]);
  });

  test('adds its pollutant to the same hours', () => {
    const result = adding(['时间,NOx(mg/m3)', ...hourly('10', '20', '0')]);
    expect([result.questions, loadOf(result, 'so2'), loadOf(result, 'nox')]).toEqual([[], 5, 30]);
    expect(result.readings[2].state).toBe('停运');
  });

  test('that conflicts asks which data to keep', () => {
    const lines = [HEAD, ...hourly('1,2', '1,4', '1,1', '1,9')];
    expect([adding(lines).questions.length, adding(lines).overlaps.length]).toEqual([1, 3]);
    expect(loadOf(adding(lines, { overlap: '采用新文件的' }), 'so2')).toBe(16);
    expect(adding(lines, { overlap: '保留已导入的' }).readings).toEqual(january.readings);
  });

  test('keeps the account of the first', () => {
    const held = describeHourlyImport(january, { medium: '废气', tables: [tableOf([], '1月')], choices: {} });
    const { files, account } = describeHourlyImport(adding([HEAD, '2023-02-01 0:00,1,4']), {
      medium: '废气',
      tables: [tableOf([], '2月')],
      choices: {},
      existing: held,
    });
    expect(files).toEqual(['1月', '2月']);
    expect(account.map(({ text }) => text).join('\n')).toMatch(/^5 个小时[^；]*\n[^]*“校准”按无效计/);
  });
});
