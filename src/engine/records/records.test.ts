import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { amountOf } from '../core/describe';
import { outcomeOf } from '../outcome';
import { assess } from './assess';
import { withAnswer, withChanges } from './changes';
import { BLANK_SUBJECT } from './entities';
import { siteTotals, unfinishedAmong } from './site-totals';

const VILLAGE = { households: 10, population: 40, excreta: { reused: 10 }, drainage: { farmland: 10 } };
const DRY_COD = 'rural-6-3|二类|无水冲式厕所|cod|generation';
let count = 0;

const dossier = (method, input, subject = {}, { record = {}, project = {} } = {}) => ({
  project: { name: '', year: '2017', region: '', overrides: {}, ...project },
  subject: { ...BLANK_SUBJECT, name: '某单位', region: '632802', ...subject },
  record: { projectId: 'p', subjectId: `s${count++}`, outlet: '', method, input, overrides: {}, ...record },
});
const village = (subject, more?) => assess('v', dossier('census.village', VILLAGE, subject, more));
const county = (villages, input = {}) =>
  assess('c', dossier('census.county', { source: '汇总本项目的行政村记录', ...input }), villages);
const statuses = (villages, input?) => county(villages, input).links.map(({ status }) => status);
const cod = (assessment) => outcomeOf(assessment).results['generated.cod'];

describe('a record', () => {
  test('is incomplete without its name, and asks for its region once', () => {
    const { state, findings } = village({ name: ' ', region: '' });
    expect(state).toBe('incomplete');
    expect(findings.map(({ path }) => path)).toEqual(['@subject.name', '@subject.region']);
  });

  test('is incomplete while it has no result', () => {
    expect(assess('r', dossier('census.vocs', {})).state).toBe('incomplete');
  });

  test('has a warning for a credit code with a wrong digit', () => {
    expect(village({ creditCode: '91350100m000100y43' }).state).toBe('complete');
    expect(village({ creditCode: '91350100M000100Y44' }).state).toBe('warnings');
  });

  test("takes its own override over its project's", () => {
    const overrides = (value) => ({ overrides: { [DRY_COD]: { value, reason: '实测' } } });
    expect(cod(village({}, { project: overrides('25') }))).toBe(0.365);
    expect(cod(village({}, { project: overrides('25'), record: overrides('50') }))).toBe(0.73);
  });

  test('can withdraw an override that nothing uses any more', () => {
    const stale = village(
      { region: '110000' },
      { record: { overrides: { [DRY_COD]: { value: '25', reason: '实测' } } } },
    );
    const [fix] = stale.findings.find(({ code }) => code === 'unused-override').fixes;
    expect(withChanges(stale.dossier, fix.set).record.overrides).toEqual({});
  });

  test("asks for its project's year once", () => {
    const { findings } = assess('m', dossier('monitoring.manual', { medium: '废水' }, {}, { project: { year: '' } }));
    expect(findings.map(({ path }) => path).filter((path) => path?.endsWith('year'))).toEqual(['@project.year']);
  });

  test('drops a choice that an earlier answer rules out', () => {
    const before = dossier('industry.coefficient', {
      stages: [{ industry: '4610', material: '地下水', process: '消毒工艺' }],
    });
    const after = withAnswer(before, { path: ['stages', 0, 'material'], value: '地表水' });
    expect(after.record.input).toEqual({ stages: [{ industry: '4610', material: '地表水' }] });
  });
});

describe('a county', () => {
  test('knows a village by its code, or where one lacks a code by its name', () => {
    const villages = [
      { name: '东升村', censusCode: '632802101201' },
      { name: '东升村', censusCode: '632802102201' },
      { name: '东升村委会', censusCode: '６３２８０２１０１２０１' },
      { name: '东升 村' },
      { name: '西河村' },
    ];
    expect(statuses(villages.map((each) => village(each)))).toEqual([
      'included',
      'included',
      'duplicate',
      'duplicate',
      'included',
    ]);
  });

  test('takes a village placed only in its city by its census code, or when told to', () => {
    const villages = [
      village({ name: '甲', region: '632800' }),
      village({ name: '乙', region: '632800', censusCode: '632802101201' }),
      village({ name: '丙', region: '632800', censusCode: '632801101201' }),
      village({ name: '丁', region: '' }),
    ];
    expect(statuses(villages)).toEqual(['unplaced', 'included', 'elsewhere', 'incomplete']);
    expect(statuses(villages, { takesUnplaced: true })[0]).toBe('included');
  });

  test("adds its villages' own results, overrides and all, and `calculate` agrees", () => {
    const overrides = { [DRY_COD]: { value: '25', reason: '实测' } };
    const assessment = county([village({ name: '甲' }), village({ name: '乙' }, { record: { overrides } })]);
    expect(cod(assessment)).toBe(0.6643);
    expect(calculate(JSON.parse(JSON.stringify(assessment.resolved))).results).toEqual(outcomeOf(assessment).results);
  });
});

describe("a site's total", () => {
  const landfill = (waste) =>
    assess('l', dossier('facility.landfill', { type: '简易填埋', waste }, { region: '441400' }));
  const leachate = (records) => siteTotals(records).map(({ results }) => amountOf(results[0]));

  test('is unknown while a term is', () => {
    expect(leachate([landfill(60_000), landfill(20_000)])).toEqual(['60,000 立方米']);
    expect(leachate([landfill(60_000), landfill('')])).toEqual(['待填']);
  });

  test('is not signed while two of its records cannot be told apart', () => {
    const records = [landfill(60_000), landfill(60_000)];
    expect(unfinishedAmong(records)).toBe(records[1]);
  });

  test('never adds two editions', () => {
    const works = assess('w', dossier('industry.coefficient', { stages: [{ industry: '4610' }] }));
    expect(siteTotals([landfill(60_000), works])).toEqual([]);
  });
});

describe('the order of priority', () => {
  const at = (outlet, method, input) => assess(`r${count}`, dossier(method, input, {}, { record: { outlet } }));
  const byCoefficients = (outlet, tonnes, substance = 'cod') =>
    at(outlet, 'industry.coefficient', {
      stages: [{ output: tonnes, lines: [{ substance, coefficient: 1, unit: '吨/吨-产品', source: '示例' }] }],
    });
  const manual = (outlet, months = ['02', '05', '08', '11'], volume: unknown = 1e6) =>
    at(outlet, 'monitoring.manual', {
      medium: '废水',
      volume,
      samples: months.map((month) => ({ date: `2017-${month}-10`, concentrations: { cod: 30 } })),
    });
  const automatic = (outlet, hours = 8760) =>
    at(outlet, 'monitoring.automatic', {
      medium: '废水',
      readings: [{ time: '2017-01-01 00:00', hours, flow: 100, concentrations: { cod: 10 } }],
    });
  const total = (records, key = 'discharged.cod') => {
    const result = siteTotals(records)[0].results.find(({ name }) => name.id === key);
    return result && amountOf(result);
  };

  test('takes automatic monitoring, then manual, then coefficients, in whatever order they were entered', () => {
    expect(total([byCoefficients('A', 50), manual('A'), automatic('A')])).toBe('8.76 吨');
    expect(total([manual('A'), byCoefficients('Ａ', 50)])).toBe('30 吨');
  });

  test('passes over data that may not be used, says why, and lets the sheet be signed', () => {
    const records = [automatic('A', 7000), manual('A', ['02']), byCoefficients('A', 50)];
    const contest = siteTotals(records)[0].contests.find(({ taken }) => taken.name.id === 'discharged.cod');
    expect(total(records)).toBe('50 吨');
    expect(contest.candidates.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('捕集率'),
      expect.stringContaining('季度'),
      undefined,
    ]);
    expect(unfinishedAmong(records.slice(0, 2))).toBe(records[0]);
    expect(unfinishedAmong([records[0], manual('A')])).toBeUndefined();
  });

  test('waits for a better record that is only unfinished', () => {
    expect(total([manual('A', undefined, 'x'), byCoefficients('A', 50)])).toBe('待更正');
  });

  test('adds outlets, and gives no generation or removal that only some of them have', () => {
    const records = [manual('A'), byCoefficients('B', 50)];
    expect(['discharged.cod', 'generated.cod', 'removed.cod'].map((key) => total(records, key))).toEqual([
      '80 吨',
      undefined,
      undefined,
    ]);
  });

  test.each([
    ['A', 'A'],
    ['', ''],
    ['', 'A'],
    ['全厂', 'A'],
    ['DA-001', 'da001'],
  ])('never adds two figures at "%s" and "%s", which may be one discharge', (first, second) => {
    expect(total([byCoefficients(first, 50), byCoefficients(second, 20)])).toBe('待更正');
    expect(total([byCoefficients(first, 50), byCoefficients(second, 20, 'so2')])).toBe('50 吨');
  });
});
