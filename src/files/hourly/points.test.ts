import { describe, expect, test } from 'vitest';
import { HEAD, hourly, loadOf, read, readFiles } from './testing';

describe('another point', () => {
  const inlet = ['时间,标干流量(m3/h),入口SO2(mg/m3)', ...hourly('1,1000')];

  test("is asked about where an outlet's file has only the inlet", () => {
    expect(read(inlet).questions[0]).toContain('“入口SO2(mg/m3)”的用途');
    expect(read(inlet, {}, '废气', { side: '进口' }).questions).toEqual([]);
  });

  test("is left out where the file has both, by the record's side", () => {
    const lines = ['时间,标干流量(m3/h),进口SO2(mg/m3),出口SO2(mg/m3)', ...hourly('1,1000,20')];
    expect(['排口', '进口'].map((side) => loadOf(read(lines, {}, '废气', { side }), 'so2'))).toEqual([20, 1000]);
  });

  test.each([
    [
      {
        甲: ['1号烟囱2023年1月小时数据', HEAD, '2023-01-01 0:00,1,2'],
        乙: ['2号烟囱2023年2月小时数据', HEAD, '2023-02-01 0:00,1,3'],
      },
    ],
    [
      {
        甲: ['排放源名称：甲厂,排放源编号：001', HEAD, '2023-01-01 0:00,1,2'],
        乙: ['排放源名称：甲厂,排放源编号：002', HEAD, '2023-02-01 0:00,1,3'],
      },
    ],
    [{ 'DA001_1月.csv': [HEAD, '2023-01-01 0:00,1,2'], 'DA002_2月.csv': [HEAD, '2023-02-01 0:00,1,3'] }],
    [{ 甲: [`排口名称,${HEAD}`, '东,2023-01-01 0:00,1,2', '西,2023-01-01 0:00,1,3'] }],
  ])('is asked about in %j', (files) => {
    const { questions, points } = readFiles(files);
    expect(questions).toEqual([expect.stringContaining('不止一个')]);
    const result = readFiles(files, { point: { among: points.named.join(), chosen: points.named[1] } });
    expect([result.questions, result.unreadable, loadOf(result, 'so2')]).toEqual([[], [], 3]);
  });

  test('is not suspected among the monthly files of one stack', () => {
    const month = (at) => [
      `甲厂烟囱(DA001)2023年0${at}月01日00时00分至2023年0${at}月28日23时59分`,
      HEAD,
      `2023-0${at}-01 0:00,1,2`,
    ];
    expect(
      readFiles({ '1月.csv': month(1), '2月.csv': month(2) }, {}, '废气', { side: '排口', outlet: 'DA001' }).questions,
    ).toEqual([]);
  });

  test.each([
    ['甲厂脱硫入口', {}],
    ['甲厂DA002', { outlet: 'DA001' }],
    ['甲厂2号烟囱', { point: '甲厂1号烟囱' }],
  ])('titled %s is asked about for a record of %j', (title, target) => {
    const { questions } = read([`${title}小时数据`, HEAD, ...hourly('1,2')], {}, '废气', { side: '排口', ...target });
    expect(questions).toEqual([expect.stringContaining('监测点')]);
  });
});
