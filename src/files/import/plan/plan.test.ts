import { expect, test } from 'vitest';
import { assess } from '../../../engine/records/assess';
import { BLANK_SUBJECT } from '../../../engine/records/entities';
import { planImport } from './plan';

const project = { name: '', year: '2023', region: '', overrides: {} };
let ids = 0;
const plan = (rows, existing = []) =>
  planImport(rows, { projectId: 'p', project, existing, newId: () => `id${ids++}` });
const outcomes = (planned) => planned.map(({ outcome }) => outcome);

const row = (subject = {}, population = '300', rest = {}) => ({
  method: 'census.village',
  subject: { ...BLANK_SUBJECT, name: '新村', region: '330782', censusCode: '330782100200', ...subject },
  outlet: '',
  input: { households: '100', population },
  source: { file: '甲.csv', sheet: '', row: 2, columns: {} },
  ...rest,
});

test('a second import updates a village by its code, and says what changes', () => {
  const first = plan([row({ township: '城关镇' }), row({ censusCode: '330782101200' })]);
  expect(outcomes(first)).toEqual(['new', 'new']);
  const second = plan([row({ censusCode: '330782101200' }), row({ name: '新村村委会' }, '310')], first);
  expect(second.map(({ id, outcome }) => [id, outcome])).toEqual([
    [first[1].id, 'same'],
    [first[0].id, 'changed'],
  ]);
  expect(second[1].differences.map(({ before, after }) => `${before}>${after}`)).toEqual([
    '新村>新村村委会',
    expect.stringMatching(/^300.*>310/),
  ]);
  expect(second[1].context.subject.township).toBe('城关镇');
});

test('a row given twice is imported once, and one that disagrees waits as a unit of its own', () => {
  const planned = plan([row(), row(), row({}, '310')]);
  expect(outcomes(planned)).toEqual(['new', 'repeated', 'waiting']);
  expect(planned[2].context.record.waiting.candidates).toEqual([planned[0].id]);
  expect(planned[2].context.record.subjectId).not.toBe(planned[0].context.record.subjectId);
  expect(outcomes(plan([row({}, '310'), row()], [planned[0], planned[2]]))).toEqual(['stillWaiting', 'same']);
});

test('villages whose codes were ruined alike stay apart, and the mended table finds their drafts', () => {
  const ruined = { region: '3.30782E+11', censusCode: '3.30782E+11' };
  const drafts = plan([row({ ...ruined, name: '甲村' }), row({ ...ruined, name: '乙村' })]);
  expect(drafts.map(({ outcome, twin }) => [outcome, twin])).toEqual([
    ['new', undefined],
    ['new', undefined],
  ]);
  expect(plan([row({ name: '乙村' })], drafts)).toMatchObject([
    { id: drafts[1].id, outcome: 'changed', context: { subject: { region: '330782' } } },
  ]);
});

test("a factory's outlets are records of one unit", () => {
  const planned = plan(
    ['DA001', 'DA002'].map((outlet) => row({}, '', { method: 'industry.balance', input: {}, outlet })),
  );
  expect(outcomes(planned)).toEqual(['new', 'new']);
  expect(planned[1].context.record.subjectId).toBe(planned[0].context.record.subjectId);
});

test('a record in conflict is not updated', () => {
  const [{ id, context }] = plan([row()]);
  expect(outcomes(plan([row({}, '310')], [{ id, context: { ...context, isInConflict: true } }]))).toEqual(['waiting']);
});

test('a blank and a 0 are the same only where a blank counts as 0', () => {
  const withInput = (input) => row({}, '', { input: { households: '100', ...input } });
  const first = plan([
    withInput({ drainage: { water: '100' } }),
    withInput({ drainage: { water: '100', other: '0' } }),
  ]);
  expect(outcomes(first)).toEqual(['new', 'repeated']);
  expect(outcomes(plan([withInput({ drainage: { water: '100' }, population: '0' })], [first[0]]))).toEqual(['changed']);
});

test('a row that could be either of two namesakes updates neither', () => {
  const stored = plan([row(), row({ censusCode: '330782101200' }, '600')]);
  const [planned] = plan([row({ censusCode: '' }, '610')], stored);
  expect(planned).toMatchObject({ outcome: 'waiting' });
  expect(assess(planned.id, planned.context).findings).toContainEqual(
    expect.objectContaining({ level: 'error', code: 'waiting' }),
  );
});

test('a ruined code does not replace a sound one', () => {
  const [planned] = plan(
    [row({ censusCode: '3.31E+11', township: '城关' }, '310')],
    plan([row({ township: '城关镇' })]),
  );
  expect(planned).toMatchObject({
    outcome: 'changed',
    context: { subject: { censusCode: '330782100200', township: '城关镇' } },
  });
});

test('a further outlet joins its factory, though the table tells more of it', () => {
  const outlet = (name, subject) => row(subject, '', { method: 'industry.balance', input: {}, outlet: name });
  const stored = plan([outlet('DA001')]);
  const planned = plan(
    ['DA001', 'DA002'].map((name) => outlet(name, { township: '城关镇' })),
    stored,
  );
  expect(new Set([...stored, ...planned].map(({ context }) => context.record.subjectId)).size).toBe(1);
});
