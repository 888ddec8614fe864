import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { calculate } from '../../engine';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { analyseSheet } from './analyse-sheet';
import expected from './fixtures/stack-hourly-2023.expected.json';
import { classifyHeading } from './headings';
import { interpretHourly } from './interpret';
import { HEAD, read, rowsOf, tableOf, timesOf } from './testing';

test("a platform's export of a year gives the expected totals", () => {
  const [sheet] = readSheets(readFileSync(new URL('fixtures/stack-hourly-2023.csv', import.meta.url)));
  const { readings, questions, unreadable } = interpretHourly([analyseSheet(sheet, '废气')], '废气');
  expect([questions, unreadable]).toEqual([[], []]);
  const { results, findings } = calculate({
    method: 'monitoring.automatic',
    input: { medium: '废气', year: 2023, readings },
  });
  expect(Object.keys(results).sort()).toEqual(Object.keys(expected.results));
  for (const [key, value] of Object.entries(expected.results)) expect(results[key] / value).toBeCloseTo(1, 10);
  expect([...new Set(findings.map(({ code }) => code))]).toEqual(expected.findings);
});

describe('a heading', () => {
  const value = (of, unit?) => ({ kind: 'value', of, unit });
  const UNUSED = { kind: 'unused' };
  test.each([
    ['废气', '二氧化硫（SO₂）|实测|毫克/立方米', value('so2', 'mg/m³')],
    ['废气', '烟尘浓度 mg/Nm³', value('pm', 'mg/m³')],
    ['废气', '汞(ug/m3)', value('hg', 'μg/m³')],
    ['废气', 'NOx(mg·m-3)', value('nox', 'mg/m³')],
    ['废气', '氯化氢实测(mg/m3)', value('氯化氢', 'mg/m³')],
    ['废气', '1#炉SO2(mg/m3)', value('so2', 'mg/m³')],
    ['废气', '脱硝出口氮氧化物(mg/m3)', value('nox', 'mg/m³')],
    ['废气', 'NMHC(mg/m3)', value('非甲烷总烃', 'mg/m³')],
    ['废水', '溶解性总磷(mg/L)', value('', 'mg/L')],
    ['废气', 'SO2(ppm)', value('so2')],
    ['废气', 'SO2(mg/L)', value('so2')],
    ['废气', 'SO2|折算|mg/m3', UNUSED],
    ['废气', 'SO2|kg/h', UNUSED],
    ['废气', 'SO2排放量(kg)', UNUSED],
    ['废气', 'SO2|标准值(mg/m3)', UNUSED],
    ['废气', 'NOx|氧含量(%)', UNUSED],
    ['废气', '标干流量(万m³/h)', value('@flow', '万m³/h')],
    ['废气', '标态流量(×10⁴m3/h)', value('@flow', '万m³/h')],
    ['废气', '烟气流量(Nm3/s)', value('@flow', 'm³/s')],
    ['废气', '标干流量(千m3/h)', value('@flow')],
    ['废气', '标干流量(m3/h)×10³', value('@flow')],
    ['废气', '标干流量(万)|m3/h', value('@flow')],
    ['废气', '烟气流量(m3/h)', value('@flow')],
    ['废气', '工况流量(m3/h)', UNUSED],
    ['废气', '标态流量(湿基)(m3/h)', UNUSED],
    ['废气', 'NOx|数据标记', { kind: 'flag', of: 'nox' }],
    ['废气', '运行时间(min)', UNUSED],
    ['废水', '瞬时流量（升/秒）', value('@flow', 'L/s')],
    ['废水', '流量(m3/min)', value('@flow', 'm³/min')],
    ['废水', '累计流量(m3)', value('@flow', 'm³')],
    ['废水', 'NH3-N(mg/l)', value('nh3n', 'mg/L')],
    ['废水', 'pH', UNUSED],
  ])('in %s, %s', (medium, heading, role) => {
    expect(classifyHeading(heading.split('|'), medium).role).toEqual(role);
  });

  test('gives the unit that figures are converted from', () => {
    const { readings } = read(['时间,流量(L/s),总汞(μg/L)', '2023-01-01 00:00,2.5,0.04L'], {}, '废水');
    expect(readings).toEqual([{ time: '2023-01-01 00:00', flow: '9', concentrations: { hg: '<0.00004' } }]);
  });

  test('of 折算 alone is taken only when the user says so', () => {
    const lines = ['时间,标干流量(m3/h),SO2折算(mg/m3)', '2023-01-01 00:00,1,2'];
    const { questions, columns } = read(lines);
    expect(questions).toEqual([expect.stringContaining('的用途'), expect.stringContaining('实测浓度')]);
    const roles = new Map([[columns[2].key, value('so2', 'mg/m³')]]);
    expect(read(lines, { roles }).readings[0].concentrations).toEqual({ so2: '2' });
  });

  test('that repeats a pollutant is a question', () => {
    const { questions } = read(['时间,标干流量(m3/h),SO2(mg/m3),二氧化硫(mg/m3)', '2023-01-01 00:00,1,2,3']);
    expect(questions).toEqual([expect.stringContaining('都是二氧化硫')]);
  });
});

describe('a time', () => {
  test.each([
    '2023-03-25 14:00:00',
    '2023/3/25 14',
    '2023年3月25日14时',
    '２０２３．３．２５　１４：００',
    '2023032514',
    '202303251400',
    '2023-03-25T14:00:00+08:00',
    '2023/3/25 下午 2:00',
    '3/25/2023 2:00:00 PM',
    '25.03.2023 14:00',
    '25-Mar-2023 14:00',
    '45010.5833333333',
    '2023-03-25 14~15',
    '2023-03-25 14:00-14:59',
    '2023-03-25 14:00 至 2023-03-25 15:00',
  ])('%s', (time) => {
    expect(timesOf(read([HEAD, `${time},1,2`]))).toEqual(['2023-03-25 14:00']);
  });

  test.each([
    ['2023-02-30 01:00', '日历上没有'],
    ['2023-03-25 14:10', '不是整点'],
    ['2023-03-25 14~16', '不是一个小时'],
    ['2023-03-25 14:00 至 2023-03-26 15:00', '不是一个小时'],
    ['2023-03-25 14:00Z', '无法识别'],
    ['23/3/25 14:00', '年份不全'],
    ['2023-03-25', '没有小时'],
    ['', '没有时间'],
  ])('%s is unreadable', (time, cause) => {
    expect(rowsOf(read([HEAD, `${time},1,2`]).unreadable)).toEqual([expect.stringMatching(`^2 .*${cause}`)]);
  });

  test('from 1 to 24 marks the end of its hour, and the date may be in the first row only', () => {
    const day = Array.from({ length: 24 }, (_, at) => `${at === 0 ? '2023-12-31' : ''},${at + 1}:00,1,2`);
    const times = timesOf(read([`日期,${HEAD}`, ...day]));
    expect([times.length, times[0], times[23]]).toEqual([24, '2023-12-31 00:00', '2023-12-31 23:00']);
  });

  test('that runs from 1:00 to 0:00 is a question', () => {
    const lines = [HEAD, '2023-01-01 01:00,1,2', '2024-01-01 00:00,1,2'];
    expect(read(lines).questions).toEqual([expect.stringContaining('开始还是结束')]);
    expect(timesOf(read(lines, { hourMark: '结束' }))).toEqual(['2023-01-01 00:00', '2023-12-31 23:00']);
  });

  test('whose day and month could be either way round is a question', () => {
    const lines = [HEAD, '01/02/2023 03:00,1,2'];
    expect(read(lines).questions).toEqual([expect.stringContaining('日和月')]);
    expect(timesOf(read(lines, { dateOrder: '日/月/年' }))).toEqual(['2023-02-01 03:00']);
  });

  test('at ten-minute steps is rejected', () => {
    const lines = [HEAD, ...[0, 1, 2, 3, 4, 5].map((tens) => `2023-01-01 03:${tens}0,1,2`)];
    expect(read(lines).questions).toEqual([expect.stringContaining('分钟数据')]);
  });

  test('is read from the start column if there is also an end column', () => {
    const lines = ['开始时间,结束时间,标干流量(m3/h),SO2(mg/m3)', '2023-01-01 05:00,2023-01-01 06:00,1,2'];
    expect(timesOf(read(lines))).toEqual(['2023-01-01 05:00']);
  });
});

describe('a flag', () => {
  test('that is not a plain word waits for the user', () => {
    const lines = [`${HEAD},备注`, '2023-01-01 00:00,1,2,', '2023-01-01 01:00,1,2,F', '2023-01-01 02:00,1,2,校准'];
    expect(read(lines).questions).toEqual(['请选空白标记的含义。', '请选标记“F”的含义。']);
    const flags = new Map([
      ['', '正常'],
      ['F', '停运'],
    ]);
    expect(read(lines, { flags }).readings.map(({ state }) => state)).toEqual([undefined, '停运', '无效']);
  });

  test.each([
    [['时间,标干流量(m3/h),SO2(mg/m3),标记,NOx(mg/m3),标记']],
    [['时间,标干流量(m3/h),SO2(mg/m3),,NOx(mg/m3),']],
    [['时间,标干流量(m3/h),SO2(mg/m3),SO2(mg/m3),NOx(mg/m3),NOx(mg/m3)']],
    [[',,SO2,,NOx,', '时间,标干流量(m3/h),实测(mg/m3),状态,实测(mg/m3),状态']],
  ])('of one pollutant does not affect the others: %j', (header) => {
    const rows = ['0:00,1,2,故障,3,正常', '1:00,1,-,停运,-,停运', '2:00,1,2,停运,3,正常'];
    const { readings, unreadable } = read([...header, ...rows.map((row) => `2023-01-01 ${row}`)]);
    expect(readings).toEqual([
      { time: '2023-01-01 00:00', flow: '1', concentrations: { nox: '3' } },
      { time: '2023-01-01 01:00', state: '停运', flow: '1' },
    ]);
    expect(rowsOf(unreadable)).toEqual([expect.stringContaining('无法判断')]);
  });
});

describe('rows', () => {
  test('of daily reports, one under another, take their dates from the titles and their own headers', () => {
    const { readings, skipped, unreadable } = read([
      '烟气日报表',
      '监测日期：2023年1月1日,,打印日期：2024年2月2日',
      HEAD,
      '23~24,1,2',
      '平均值,1,2',
      '制表人：',
      '监测日期,2023-01-02',
      '时间,SO2(mg/m3),标干流量(m3/h)',
      '00~01,4,3',
    ]);
    expect(readings).toEqual([
      { time: '2023-01-01 23:00', flow: '1', concentrations: { so2: '2' } },
      { time: '2023-01-02 00:00', flow: '3', concentrations: { so2: '4' } },
    ]);
    expect([skipped.map(({ row }) => row), unreadable]).toEqual([[1, 2, 5, 6, 7], []]);
  });

  test('with a bad cell keep their other figures, and shifted ones keep none', () => {
    const rows = ['0:00,1,-0.3', '1:00,1,ND', '2:00,89,607,2', '3:00,1,--'];
    const { readings, unreadable } = read([HEAD, ...rows.map((row) => `2023-01-01 ${row}`)]);
    expect(readings.map(({ flow, concentrations }) => [flow, concentrations])).toEqual([
      ['1', {}],
      ['1', { so2: 'ND' }],
      ['1', {}],
    ]);
    expect(rowsOf(unreadable).join()).toMatch(/^2 .*负数,4 .*错了位$/);
  });

  test('that two files both have are taken once if they agree, and not at all if they do not', () => {
    const file = (name, last) =>
      analyseSheet(tableOf([HEAD, '2023-01-01 00:00,1,2', `2023-01-01 01:00,1,${last}`], name), '废气');
    const result = interpretHourly([file('甲', 2), file('乙', 3)], '废气');
    expect(timesOf(result)).toEqual(['2023-01-01 00:00']);
    expect(rowsOf(result.skipped)).toEqual(['2 完全重复的行']);
    expect(rowsOf(result.unreadable).join()).toMatch(/^3 与乙 第 3 行.*,3 与甲 第 3 行/);
  });

  test('without a header leave the choice of columns to the user', () => {
    const { columns, questions } = read(['2023-01-01 00:00,1,2']);
    expect(columns.map(({ heading, role }) => `${heading} ${role.kind}`)).toEqual([
      '第 A 列 time',
      '第 B 列 open',
      '第 C 列 open',
    ]);
    expect(questions).toHaveLength(4);
  });
});
