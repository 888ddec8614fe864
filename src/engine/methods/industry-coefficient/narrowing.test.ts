import { expect, test } from 'vitest';
import { calculate } from '../..';
import { readIndustryPack } from '../../../files/import/packs/read-industry';
import { applyAnswer } from '../../records/changes';
import { industryCoefficient as method } from './method';

// The figures in this file are made up.
const TABLE = [
  '行业代码|工艺|规模|污染物类别|污染物指标|单位|产污系数|治理技术|去除效率|排污系数',
  '1513|酿造|大|废水|化学需氧量|克/吨-产品|8000|厌氧|95|',
  '1513|酿造|大|废水|工业废水量|吨/吨-产品|5|/||3',
  '1513|酿造|小|废水|化学需氧量|克/吨-产品|9000|厌氧|90|',
  '1513|酿造|中|废水|化学需氧量|克/吨-产品|8500|好氧|0.9|',
  '1513|灌装|大|废水|化学需氧量|克/千升-产品|10|厌氧|95|',
  '1513|灌装或贴标|大|废气|颗粒物|克/千升-产品|1|/||',
];
const { rows } = readIndustryPack([{ name: '', rows: TABLE.map((line) => line.split('|')) }], '');
const PACKS = [{ name: '啤酒', version: '1', source: '示例', kind: 'industry', rows }];

const after = (start, answers, packs = PACKS) =>
  answers.reduce(
    (input, [key, value]) => applyAnswer(method, input, { path: ['stages', 0, ...key.split('.')], value }, packs),
    start,
  );
const run = (input) => calculate({ method: method.id, input });
const codes = (input) => run(input).findings.map(({ code }) => code);

const brewery = after({ stages: [{ lines: [{}] }] }, [
  ['industry', '1513'],
  ['process', '酿造'],
  ['scale', '大'],
  ['output', '1000'],
  ['treatments.化学需氧量', '厌氧'],
  ['k', '1'],
]);

test('the only pack for an industry is taken, and a discharge coefficient needs no treatment', () => {
  expect(run(brewery)).toMatchObject({
    results: { 'discharged.cod': 0.4, 'discharged.wastewater': 3000 },
    findings: [],
  });
});

test('another combination keeps the treatment, or stops for one that it lacks', () => {
  expect(run(after(brewery, [['scale', '小']])).results['discharged.cod']).toBe(0.9);
  const lacking = after(brewery, [['scale', '中']]);
  expect(run(lacking).results).not.toHaveProperty(['discharged.cod']);
  expect(codes(lacking)).toContain('invalid');
  expect(codes(after(lacking, [['treatments.化学需氧量', '好氧']]))).toEqual(['suspect-coefficient']);
});

test('retyping the code changes nothing', () => {
  const strokes = ['151', '15', '1', '', '1', '15', '151', '1513'];
  expect(
    after(
      brewery,
      strokes.map((code) => ['industry', code]),
    ),
  ).toEqual(brewery);
});

test('rows whose pack is gone are kept, but serve no other industry', () => {
  const other = after(brewery, [['industry', '4610']], []);
  expect([run(other).results, codes(other)]).toEqual([{}, ['inconsistent']]);
  expect(after(other, [['industry', '1513']], [])).toEqual(brewery);
});

test('an amount does not change its unit unasked, and pollutants under wider keys are pointed out', () => {
  const bottling = after(brewery, [['process', '灌装']]);
  expect(run(bottling).results).toEqual({});
  expect(run(bottling).findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('是按吨填的'),
    expect.stringContaining('颗粒物'),
  ]);
  expect(run(after(bottling, [['output', '2000']])).results['generated.cod']).toBe(0.02);
});
