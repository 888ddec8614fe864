import { describe, expect, test } from 'vitest';
import { calculate } from '..';
import { outcomeOf } from '../methods/outcome';
import { assess } from './assess';
import { withAnswer, withChanges } from './changes';
import { BLANK_SUBJECT } from './entities';

const VILLAGE = { households: 10, population: 40, excreta: { reused: 10 }, drainage: { farmland: 10 } };
const DRY_COD = 'rural-6-3|二类|无水冲式厕所|cod|generation';
let count = 0;

const createContext = (method, input, subject = {}, { record = {}, project = {} } = {}) => ({
  project: { name: '', year: '2017', region: '', overrides: {}, ...project },
  subject: { ...BLANK_SUBJECT, name: '某单位', region: '632802', ...subject },
  record: { projectId: 'p', subjectId: `s${count++}`, outlet: '', method, input, overrides: {}, ...record },
});
const village = (subject, more?) => assess(`v${1000 + count}`, createContext('census.village', VILLAGE, subject, more));
const county = (villages, input = {}) =>
  assess('c', createContext('census.county', { source: '汇总本项目的行政村记录', ...input }), villages);
const statuses = (villages, input?) => county(villages, input).links.map(({ status }) => status);
const cod = (assessment) => outcomeOf(assessment).results['generated.cod'];

describe('a record', () => {
  test('is incomplete without its name, and asks for its region once', () => {
    const { state, findings } = village({ name: ' ', region: '' });
    expect(state).toBe('incomplete');
    expect(findings.map(({ path }) => path)).toEqual(['@subject.name', '@subject.region']);
  });

  test('is incomplete while it has no result', () => {
    expect(assess('r', createContext('census.vocs', {})).state).toBe('incomplete');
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
    expect(withChanges(stale.context, fix.set).record.overrides).toEqual({});
  });

  test("asks for its project's year once", () => {
    const { findings } = assess(
      'm',
      createContext('monitoring.manual', { medium: '废水' }, {}, { project: { year: '' } }),
    );
    expect(findings.map(({ path }) => path).filter((path) => path?.endsWith('year'))).toEqual(['@project.year']);
  });

  test('drops a choice that an earlier answer rules out', () => {
    const before = createContext('industry.coefficient', {
      stages: [{ industry: '4610', material: '地下水', process: '消毒工艺' }],
    });
    const after = withAnswer(before, { path: ['stages', 0, 'material'], value: '地表水' });
    expect(after.record.input).toEqual({ stages: [{ industry: '4610', material: '地表水' }] });
  });
});

describe('a county', () => {
  test('counts equal records of a village once, and is whole', () => {
    const villages = [
      { name: '东升村', censusCode: '632802101201' },
      { name: '东升村', censusCode: '632802102201' },
      { name: '东升村委会', censusCode: '６３２８０２１０１２０１' },
      { name: '西河 村' },
      { name: '西河村' },
    ].map((each) => village(each));
    expect(statuses(villages)).toEqual(['included', 'included', 'duplicate', 'included', 'duplicate']);
    expect(county(villages).findings.map(({ code }) => code)).not.toContain('partial-total');
  });

  test('counts neither of two records of a village that differ, and is partial', () => {
    const other = { record: { input: { ...VILLAGE, population: 41 } } };
    const villages = [village({ name: '甲村' }), village({ name: '甲村' }, other), village({ name: '乙村' })];
    expect(statuses(villages)).toEqual(['unsettled', 'unsettled', 'included']);
    expect(county(villages).findings.map(({ code }) => code)).toContain('partial-total');
  });

  test('takes a village placed only in its city by its census code, or when describeResults to', () => {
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
