import { describe, expect, test } from 'vitest';
import { exact, toNumber } from '../calc/exact';
import { runToEnd } from '../calc/sliced';
import { ValidationError } from '../calc/text';
import { parseDeviationLimit } from '../records/deviation-limit';
import { inMedium, substance } from '../reference/substances';
import { describeDeviation, describeSlip, formatDeviation, itemTitle } from './deviation-text';
import { compareRecords, isUnexplained, listDeviations, withoutBlanks } from './deviations';
import { withDeclaredDoubts, withOpinions } from './review/declared-doubts';
import { buildSendBack, listSendBackRows } from './review/send-back';
import { agreedTotal, assessTestRecord, factory, INDUSTRIAL_CLASS, sampled, stage, toSummary } from './testing';

const COD = substance('cod');
let count = 0;
const figure = (text, more = {}) => {
  const about = { recordId: 'r', field: 'figure', flow: 'discharged', substance: COD, unit: '吨', author: '' };
  return { ...about, id: `d${++count}`, replaces: [], text, ...more };
};
const compared = (records, ...declared) => compareRecords(records, declared).filter((each) => each.versions.length > 0);
const only = (records, ...declared) => compared(records, ...declared)[0];
const plant = (...stages) => assessTestRecord('industry.coefficient', { stages }, { id: 'u' });

describe('the verdict', () => {
  test.each([
    ['1.2', '吨', 'within', '+20%'],
    ['0.8', '吨', 'within', '-20%'],
    ['1200.001', '千克', 'beyond', '+20.0001%'],
    ['０。７', '吨', 'beyond', '-30%'],
    ['0', '吨', 'beyond', '-100%'],
    ['0.0001', '万吨', 'within', '0%'],
  ])('of %s %s against 1 t is %s', (text, unit, status, shown) => {
    const found = only([factory(1)], figure(text, { unit }));
    expect([found.status, formatDeviation(found)]).toEqual([status, shown]);
  });

  test('is exact at the limit, where a float or a rounded third is not', () => {
    expect(only([factory(0.7)], figure('0.84')).status).toBe('within');
    const summary = toSummary(factory(1));
    const third = { 'discharged.cod': 10n ** 30n / 3n };
    const record = { ...summary, figures: { results: third } };
    const declared = { bySubject: new Map([[record.subjectId, [figure('0.4')]]]), limit: exact(20) };
    expect(runToEnd(listDeviations([record], declared))[0].status).toBe('within');
  });

  test('against our 0 is beyond for any amount, and within for 0', () => {
    expect(only([factory(0)], figure('0.001'))).toMatchObject({ status: 'beyond', percent: undefined });
    expect(only([factory(0)], figure('0')).status).toBe('within');
  });

  test('is withheld while the total is partial', () => {
    const records = [factory(1, { id: 'u', outlet: 'DW001' }), factory('', { id: 'u', outlet: 'DW002' })];
    const found = only(records, figure('5'));
    expect(found).toMatchObject({ status: 'uncompared', lack: 'unfinished', ours: undefined });
    expect(isUnexplained(found)).toBe(false);
  });

  test('asks about a substance that only the firm has, unless it declares none of it', () => {
    const so2 = { substance: substance('so2') };
    expect(only([factory(1)], figure('3', so2)).status).toBe('unaccounted');
    expect(only([factory(1)], figure('0', so2)).status).toBe('uncompared');
    const listed = withoutBlanks(compareRecords([factory(1)], [figure('3', so2)]));
    expect(listed.map((each) => `${each.flow}.${each.substance.key} ${each.status}`)).toEqual([
      'discharged.cod undeclared',
      'discharged.so2 unaccounted',
    ]);
  });

  test.each(['约3', '-1', '1,2'])('on %s is that it cannot be read', (text) => {
    const found = only([factory(1)], figure(text));
    expect([found.status, isUnexplained(found)]).toEqual(['invalid', true]);
  });

  test.each([
    ['1050', '1000 倍'],
    ['0.00095', '1000 倍'],
    ['0.00011', '1 万倍'],
    ['100', undefined],
  ])('on %s t against 1 t suggests a slip of %s', (text, times) => {
    expect(/约 (.+倍)/.exec(describeSlip(only([factory(1)], figure(text))))?.[1]).toBe(times);
  });
});

describe('our figure is the total of the unit', () => {
  test('with monitoring in place of coefficients, and no generation that it lacks', () => {
    const estimate = factory(100, { id: 'u', outlet: 'DW001' });
    const records = [
      estimate,
      sampled({ id: 'u', outlet: 'DW001' }, INDUSTRIAL_CLASS),
      factory(5, { id: 'u', outlet: 'DW002' }),
    ];
    const { ours } = only(records, figure('35'));
    expect([toNumber(ours), agreedTotal(records, 'discharged.cod')]).toEqual([35, 35]);
    expect(only([records[1]], figure('9', { flow: 'generated' }))).toMatchObject({
      status: 'uncompared',
      lack: 'flow',
    });
  });

  test('with 非甲烷总烃 as VOCs, and the mercury of water and of air apart', () => {
    const air = { medium: '废气' };
    const records = [
      plant(stage(2, '非甲烷总烃', {}, air), stage(3, 'vocs'), stage(7, '汞', {}, air), stage(11, '汞')),
    ];
    const substances = [substance('hg'), substance('vocs'), inMedium(substance('hg'), '废气')];
    const found = compared(records, ...substances.map((each) => figure('1', { substance: each })));
    expect(found.map(({ ours }) => toNumber(ours))).toEqual([11, 5, 7]);
  });

  test("without what the first census's 校核 takes", () => {
    const sludge = assessTestRecord('facility.sludge', {}, { id: 'u' });
    expect(compareRecords([sludge], [])).toEqual([]);
    const declared = figure('1', { flow: 'generated', substance: substance('sludge') });
    const found = compared([sludge, sampled({ id: 'u' })], declared, figure('30'));
    expect(found.map(({ status, lack }) => lack ?? status)).toEqual(['within', 'checked']);
  });
});

test('figures stand in the order of the total, whichever was typed first', () => {
  const declared = [figure('1', { substance: substance('so2') }), figure('1'), figure('1', { flow: 'generated' })];
  expect(compared([factory(1)], ...declared).map(itemTitle)).toEqual([
    '化学需氧量产生量',
    '化学需氧量排放量',
    '二氧化硫排放量',
  ]);
});

test('an opinion holds for the figures that it was written for', () => {
  const declared = figure('2');
  const { figures } = only([factory(1)], declared);
  const opinion = figure('已核实台账', { field: 'opinion', figures });
  expect(describeDeviation(only([factory(1)], declared, opinion))).toBe(
    '化学需氧量排放量：企业填报 2 吨，核算值 1 吨，偏差 +100%（阈值 20%）。审核意见：已核实台账',
  );
  expect(isUnexplained(only([factory(1)], figure('2000', { unit: '千克' }), opinion))).toBe(false);
  for (const found of [only([factory(1.1)], declared, opinion), only([factory(1)], figure('3'), opinion)]) {
    expect(found).toMatchObject({ opinion: '', lapsedOpinion: '已核实台账' });
    expect(isUnexplained(found)).toBe(true);
  }
});

test('a deviation is a doubt until it has an opinion, and stays on the 退回清单 with it', () => {
  const [record, declared] = [factory(1), figure('2')];
  const open = only([record], declared);
  const answered = only([record], declared, figure('请核实', { field: 'opinion', figures: open.figures }));
  const counts = (each) => [withDeclaredDoubts, withOpinions].map((add) => add(new Map(), [each]).size);
  expect([open, answered, only([record], figure('1.1'))].map(counts)).toEqual([
    [1, 0],
    [0, 1],
    [0, 0],
  ]);
  const anomalies = withOpinions(new Map(), [answered]);
  const township = { reporters: [{ status: 'reported', records: [open.record] }] };
  const [sent] = buildSendBack(township, { anomalies, notes: new Map() }).records;
  const [row] = listSendBackRows(record.context, record, { ...sent, notes: [] });
  expect(row.slice(3)).toEqual(['化学需氧量排放量（企业填报值）', '2 吨', '填报值审核', describeDeviation(answered)]);
});

test('a project lists the largest first, and leaves out the bin', () => {
  const pairs = { a: [1, '1.1'], b: [1, '0.1'], c: [0, '1'], d: ['', '1'], e: [1, '3'], f: [1, '9'] };
  const records = Object.entries(pairs).map(([id, [ours]]) => ({
    ...toSummary(factory(ours, { id })),
    isDeleted: id === 'f',
  }));
  const bySubject = new Map(Object.entries(pairs).map(([id, [, text]]) => [id, [figure(text)]]));
  const listed = runToEnd(listDeviations(records, { bySubject, limit: exact(20) }));
  expect(listed.map(({ record }) => record.subjectId).join('')).toBe('cebad');
});

test('the limit is a percentage from 0 to 100, and 20 if blank', () => {
  expect([undefined, ' ', '１５％', '0'].map((each) => toNumber(parseDeviationLimit(each)))).toEqual([20, 20, 15, 0]);
  for (const each of ['-1', '101', '两成']) expect(parseDeviationLimit(each)).toBeInstanceOf(ValidationError);
});
