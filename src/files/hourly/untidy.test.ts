import { describe, expect, test } from 'vitest';
import { HEAD, hourly, loadOf, read, readFiles, timesOf } from './testing';

const asking = (text) => expect.arrayContaining([expect.stringContaining(text)]);
const water = (lines, choices?) => read(lines, choices, '废水');
const figuresOf = ({ readings }) =>
  readings.map(({ state, concentrations }) => state ?? Object.keys(concentrations).join());

describe('ambiguous input is never accepted silently', () => {
  test.each(['废水(吨)', '累计排放量(t)', '总排口排放量(t)', '流速(L/s)', '流量(10000m3/h)', '日累计流量(m3)'])(
    'a flow headed %s',
    (heading) => {
      expect(water([`时间,${heading},COD(mg/L)`, ...hourly('30,1', '20,1', '40,1')]).questions).toEqual(
        asking(heading),
      );
    },
  );

  test("a meter that starts again each day, which then gives its hours' volumes", () => {
    const rows = [1, 2].flatMap((day) =>
      Array.from({ length: 24 }, (_, at) => `2023-01-0${day} ${at}:00,${Math.min(at + 1, 8) * 100},1`),
    );
    const lines = ['时间,累计流量(m3),COD(mg/L)', ...rows];
    const { questions, columns } = water(lines);
    expect(questions).toEqual(asking('累计流量'));
    const inUnit = (unit) => new Map([[columns[1].key, { kind: 'value', of: '@flow', unit }]]);
    expect(water(lines, { recalled: { roles: inUnit('m³') } }).questions).toEqual(questions);
    expect(loadOf(water(lines, { roles: inUnit('m³（累计读数）') }), 'cod')).toBe(1500);
  });

  test.each([
    ['脱硫设施运行状态', '运行', '停运'],
    ['工况代码', '1', '2'],
    ['停炉信号', '0', '2'],
    ['备注', '停产检修', '停产检修'],
  ])('a column %s of %s and %s', (heading, ...texts) => {
    expect(
      read([`${HEAD},数据状态,${heading}`, ...hourly(...texts.map((text) => `1,2,N,${text}`))]).questions,
    ).not.toEqual([]);
  });

  test.each([
    [['时间,标干流量(m3/h),状态,SO2(mg/m3),状态,状态'], '1,N,2,N,停运'],
    [[`${HEAD},NOx(mg/m3),状态1,状态2`], '1,2,3,N,停运'],
    [['时间,标干流量,SO2,,氧含量,', ',m3/h,mg/m3,标记,%,备注'], '1,2,N,8,停运'],
  ])('a stop under %j', (header, row) => {
    expect(read([...header, ...hourly(row)]).questions).toEqual(asking('的用途'));
  });

  test.each([
    { 表: [`${HEAD},NOx(6%O2)(mg/m3)`, ...hourly('1,2,3')] },
    { 表: ['时间,标干流量(m3/h),SO2(折)(mg/m3)', ...hourly('1,2')] },
    { 表: ['污染物折算浓度小时报表', HEAD, ...hourly('1,2')] },
    { 'SO2_折算.csv': ['时间,标干流量(m3/h),数值(mg/m3)', ...hourly('1,2')] },
    { 表: [`${HEAD},修正值`, ...hourly('1,300,35')] },
  ])('a figure that may not be the measured one: %j', (files) => {
    expect(readFiles(files).questions).not.toEqual([]);
  });

  test.each([
    { '原烟气小时数据.csv': [HEAD, ...hourly('1,2')] },
    { 表: ['监测点：脱硫入口,企业名称：某进出口公司', HEAD, ...hourly('1,2')] },
    { 表: [`${HEAD},监测位置`, ...hourly('1,2,脱硫入口')] },
    { '窑头.csv': [HEAD, ...hourly('1,2')], '窑尾.csv': [HEAD, '2023-02-01 0:00,1,2'] },
    { '废气排放口1.csv': [HEAD, ...hourly('1,2')], '废气排放口2.csv': [HEAD, '2023-02-01 0:00,1,2'] },
    { '2#炉.csv': [HEAD, ...hourly('1,2')] },
  ])('another point: %j', (files) => {
    expect(readFiles(files, {}, '废气', { side: '排口', outlet: '1#炉' }).questions).toEqual([
      expect.stringContaining('监测点'),
    ]);
  });

  test.each([
    [['时间,NOx(mg/m3),状态', ...hourly('0,停运')]],
    [['时间,标干流量(m3/h),状态,SO2(mg/m3),状态', ...hourly('1000,C,20,N')]],
  ])('a further file that removes an existing figure: %j', (lines) => {
    const { readings: rows } = read([HEAD, ...hourly('1000,20')]);
    const adding = (choices) => read(lines, choices, '废气', { side: '排口', rows });
    expect(adding({}).questions).toEqual(asking('不一致'));
    expect([
      loadOf(adding({ overlap: '保留已导入的' }), 'so2'),
      loadOf(adding({ overlap: '采用新文件的' }), 'so2'),
    ]).toEqual([20_000, 0]);
  });

  test("a day's total under its bare date", () => {
    const { readings, unreadable } = read([HEAD, '2023-01-01 22:00,1,2', '2023-01-01 23:00,1,2', '2023-01-01,24,2']);
    expect([readings.length, unreadable.length]).toEqual([2, 1]);
  });
});

describe('is read without a question', () => {
  test.each([
    ['时间,流量(m3/h)(量程0-500),COD(mg/L)(限值50),铬(六价)(mg/L),氨氮值(mg/L)', '1,2,3,4', 'cod,nh3n,六价铬'],
    ['时间,状态,流量(m3/h),状态,COD(mg/L),状态,氨氮(mg/L)', 'N,1,N,2,C,400', 'cod'],
    ['时间,流量(m3/h),COD(mg/L),COD折算标记,氨氮(mg/L),氨氮标记', '1,2,C,3,N', 'nh3n'],
    ['时间,瞬时流量(L/s),流量(m3),COD(mg/L),上报时间', '10,36,2,2023-01-01 01:05', 'cod'],
  ])('%s', (header, row, pollutants) => {
    const result = water([header, ...hourly(row)]);
    expect([result.questions, result.unreadable, figuresOf(result)]).toEqual([[], [], [pollutants]]);
  });

  test('a long table with the time beside its first factor only', () => {
    const rows = ['乙厂,总排口,2023-01-01 0:00,流量,100,m3/h,自动,', '乙厂,总排口,,COD,30,mg/L,自动,50'];
    const result = water(['企业名称,监测点,监测时间,监测项目,监测值,单位,监测方式,执行标准', ...rows]);
    expect([result.questions, result.unreadable, loadOf(result, 'cod')]).toEqual([[], [], 3000]);
  });

  test('a long table with the flow beside each factor', () => {
    const lines = [
      '时间,监测项目,实测浓度,折算浓度,单位,标干流量(m3/h)',
      ...['二氧化硫,20,24', '氮氧化物,40,48'].map((row) => `2023-01-01 0:00,${row},mg/m3,100`),
    ];
    const result = read(lines);
    expect([result.questions, loadOf(result, 'so2'), loadOf(result, 'nox')]).toEqual([[], 2000, 4000]);
  });

  test("one outlet's files, whose titles differ by pollutant and quarter", () => {
    const file = (title, unit) => [`某公司总排口${title}小时数据`, `时间,数值(${unit})`, ...hourly('10')];
    const result = readFiles(
      { 甲: file('COD第一季度', 'mg/L'), 乙: file('氨氮', 'mg/L'), 丙: file('流量', 'm3/h') },
      {},
      '废水',
    );
    expect([result.questions, figuresOf(result), loadOf(result, 'cod')]).toEqual([[], ['cod,nh3n'], 100]);
  });

  test.each([
    { 表: ['2023年1月5日', HEAD, '0:00,1,2', '2023年1月6日日报表', HEAD, '0:00,1,3'] },
    { 表: [HEAD, '日期：2023-01-05', '0:00,1,2', '日期：2023-01-06', '0:00,1,3'] },
    { '甲.xlsx［2023-01-05］': [HEAD, '0:00,1,2'], '甲.xlsx［2023-01-06］': [HEAD, '0:00,1,3'] },
    { 表: [HEAD, '2023-01-05 00:00:03,1,2', '2023-01-06 00:59:59,1,3'] },
    { 表: ['2023年1月', HEAD, '5日0时,1,2', '6日0时,1,3'] },
    { 表: [`日期,${HEAD}`, '2023-01-05,2023-01-05 00:00,1,2', '2023-01-06,2023-01-06 00:00,1,3'] },
  ])('two midnights in %j', (files) => {
    const result = readFiles(files);
    expect([result.questions, result.unreadable, timesOf(result)]).toEqual([
      [],
      [],
      ['2023-01-05 00:00', '2023-01-06 00:00'],
    ]);
  });
});

test('是 has its own meaning in each column', () => {
  const lines = [`${HEAD},是否有效,是否停产`, ...hourly('1,2,是,否', '0,0,是,是')];
  const flags = new Map(Object.entries({ '是否有效 是': '正常', '是否停产 否': '正常', '是否停产 是': '停运' }));
  expect(figuresOf(read(lines, { flags }))).toEqual(['so2', '停运']);
});

test('a daily report that ends on 0:00 asks whether its times end their hours', () => {
  const lines = ['日期：2023-01-05', HEAD, ...Array.from({ length: 24 }, (_, at) => `${(at + 1) % 24}:00,1,2`)];
  expect(read(lines).questions).toEqual(asking('开始还是结束'));
  expect(timesOf(read(lines, { hourMark: '结束' })).at(-1)).toBe('2023-01-05 23:00');
});
