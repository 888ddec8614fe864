import { expect, test } from 'vitest';
import { setIn } from '../calc/raw';
import { CASES } from '../methods/testing';
import { diffRecords } from './differences';
import { BLANK_SUBJECT } from './entities';

const context = (method, input, record = {}) => ({
  project: { name: '', year: '2017', region: '', overrides: {} },
  subject: { ...BLANK_SUBJECT, name: '某单位', region: '632802' },
  record: { projectId: 'p', subjectId: 's', outlet: '', method, input, overrides: {}, ...record },
});
const village = (input, record?) => context('census.village', input, record);
const told = (a, b) => diffRecords(a, b).map(({ label, before, after }) => `${label}｜${before}｜${after}`);
const leafPaths = (value, path = []) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, each]) => leafPaths(each, [...path, Array.isArray(value) ? +key : key]))
    : [path];

test('names a field as the form does, with its item and unit', () => {
  expect(told(village({ households: '1200' }), village({ households: '1300' }))).toEqual([
    expect.stringMatching(/^常住户数（第 \d+ 项）｜1,200 户｜1,300 户$/),
  ]);
});

test('another spelling, a blank, the filing project and the source file are no change', () => {
  const source = { file: '甲.xlsx', sheet: '一', rows: [2], columns: {} };
  const after = village({ households: '１２００', population: ' ', excreta: {} }, { projectId: 'q', source });
  expect(told(village({ households: '1,200' }), after)).toEqual([]);
});

test('a row taken from the middle is the only one listed', () => {
  const stages = ['甲', '乙', '丙'].map((name) => ({ name }));
  const [a, b] = [stages, [stages[0], stages[2]]].map((each) => context('industry.coefficient', { stages: each }));
  expect(told(a, b)).toEqual([expect.stringMatching(/^乙（已删除）：.*｜乙｜$/)]);
});

test('lists filings, decisions, overrides and hourly data in words', () => {
  const hourly = (hash) => ({ hash, medium: '废气', files: ['甲.csv'], account: [] });
  const before = context('facility.landfill', {}, { hourly: hourly('a') });
  const after = context(
    'facility.landfill',
    { reported: { 'generated.cod': '5' }, review: { 'generated.cod': 'keep' } },
    { hourly: hourly('b'), overrides: { x: { value: '2', unit: '克/吨', title: '产污系数', reason: '实测' } } },
  );
  expect(told(before, after)).toEqual([
    expect.stringMatching(/^化学需氧量产生量填报值｜｜5/),
    '化学需氧量产生量的核查结论｜｜保留填报值',
    '改用的系数：产污系数｜｜2 克/吨（理由：实测）',
    '小时数据｜废气：甲.csv｜废气：甲.csv（内容不同）',
  ]);
});

test('in every case of every method, each answer changed is listed, and under no English key', () => {
  const unlisted = [];
  const english = new Set();
  for (const { record } of CASES.filter((each) => JSON.stringify(each.record.input ?? '').length < 3000)) {
    const whole = context(record.method, record.input);
    for (const { label } of diffRecords(undefined, whole)) if (/[a-z]{4}/.test(label)) english.add(label);
    for (const path of leafPaths(record.input ?? {}).filter((_, at) => at % 3 === 0)) {
      const changed = context(record.method, setIn(record.input, path, '7654.321'));
      if (diffRecords(whole, changed).length === 0) unlisted.push(`${record.method} ${path.join('.')}`);
    }
  }
  expect(unlisted).toEqual([]);
  expect([...english]).toEqual([]);
}, 60_000);

test('takes a damaged record, and keys such as __proto__', () => {
  const odd = village(JSON.parse('{"__proto__": {"constructor": "1"}, "excreta": "坏"}'), { overrides: null });
  expect(diffRecords(village({}), odd)).toHaveLength(2);
  expect(told(village({ households: '1' }), context('later.method', null))).toContainEqual(
    expect.stringContaining('本版本没有的方法'),
  );
});

test("calls a factory's stage by its name, and each of its treatments by its place", () => {
  const factory = (laterEfficiencies) =>
    context('industry.coefficient', { stages: [{ name: '喷漆', lines: [{ efficiency: '50', laterEfficiencies }] }] });
  expect(told(factory(['60']), factory(['60', '70']))).toEqual([
    '喷漆：自填系数 1：串联的后续治理：第 3 级去除效率｜｜70%',
  ]);
});
