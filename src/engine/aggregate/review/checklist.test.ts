import { expect, test } from 'vitest';
import { runToEnd } from '../../calc/sliced';
import { PARTS } from '../../methods/definition/parts';
import { BLANK_SUBJECT } from '../../records/entities';
import { recordForNewYear } from '../../records/new-year';
import { buildLedger } from '../ledger';
import { listTotalsRemarks } from '../remarks';
import { createPartFilter } from '../sites';
import {
  assessTestRecord,
  factory,
  INDUSTRIAL_CLASS,
  nonKey,
  sampled,
  testVillage,
  toSummary,
  typedCounty,
} from '../testing';
import { isNotApplicable, sliceOf } from '../total';
import { buildChecklist } from './checklist';

function checklistOf(records, { roster = [], ...project } = {}) {
  const units = roster.map((name) => ({ ...BLANK_SUBJECT, name, region: '330782' }));
  const body = { name: '', year: '2017', region: '330782', overrides: {}, ...project };
  const isVillage = ({ name }) => name.endsWith('村');
  const checklist = runToEnd(buildChecklist(body, records.map(toSummary), { units, isVillage }));
  return { ...checklist, ...Object.fromEntries(checklist.parts.map((each) => [each.part.id, each])) };
}

test('an empty project lacks all eleven parts, but for those that do not apply', () => {
  const { parts, unreported } = checklistOf([], { notApplicable: ['aquaculture', 'of a later version'] });
  expect(parts.filter(({ status }) => status === 'missing')).toHaveLength(10);
  expect(parts.filter(({ status }) => status === 'notApplicable').map(({ part }) => part)).toEqual([PARTS.aquaculture]);
  expect(unreported).toBeUndefined();
});

test('a mark never hides a part that has records', () => {
  expect(checklistOf([factory(5)], { notApplicable: ['key'] }).key.status).toBe('done');
});

test('an incomplete record keeps its part begun, and blank ones alone do not begin it', () => {
  expect(checklistOf([factory(5), factory('')]).key).toMatchObject({ status: 'begun', unfinished: [{}], unsettled: 0 });
  const last = factory(5);
  const { method, input } = recordForNewYear(last.context.record, '330782', 'next', () => last);
  expect(checklistOf([assessTestRecord(method, input)]).key).toMatchObject({
    status: 'missing',
    unfinished: [{ isEmpty: true }],
  });
});

test('an open question keeps its part begun, and no other', () => {
  const { key, unsettled, ...rest } = checklistOf([
    factory(5, { name: '甲厂' }),
    factory(6, { name: '甲厂' }),
    nonKey(3),
  ]);
  expect([key.status, key.unsettled, unsettled, rest['non-key'].status]).toEqual(['begun', 1, 1, 'done']);
  expect(checklistOf([testVillage()]).rural).toMatchObject({ status: 'begun', unsettled: 1 });
  expect(checklistOf([typedCounty(9)]).rural.status).toBe('done');
});

test('monitoring without a class holds up a part that it may be of', () => {
  expect(checklistOf([factory(5), sampled()]).key).toMatchObject({ status: 'begun', unsettled: 1 });
  expect(checklistOf([factory(5), sampled({}, INDUSTRIAL_CLASS)]).key.status).toBe('done');
});

test('data that may not be used are unfinished only until something replaces them', () => {
  const unusable = sampled({ id: 'a', outlet: 'DW001' }, INDUSTRIAL_CLASS, ['02']);
  expect(checklistOf([unusable]).key.status).toBe('begun');
  expect(checklistOf([unusable, factory(5, { id: 'a', outlet: 'DW001' })]).key.status).toBe('done');
});

test('a unit on the roster that has not reported holds up each part that it may be of', () => {
  const records = [factory(5, { name: '甲厂' }), typedCounty(9), nonKey(3)];
  const statuses = (...roster) => {
    const checklist = checklistOf(records, { roster });
    return [checklist.unreported, ...['key', 'rural', 'non-key'].map((id) => checklist[id].status)];
  };
  expect(statuses('甲厂')).toEqual([0, 'done', 'done', 'done']);
  expect(statuses('甲厂', '乙厂')).toEqual([1, 'begun', 'done', 'done']);
  expect(statuses('甲厂', '王村')).toEqual([1, 'done', 'begun', 'done']);
});

test("a part by area is done only when it covers the project's area", () => {
  const counties = ['330902', '330903', '330921', '330922'].map((region) => nonKey(1, { region }));
  const statusOf = (records) => checklistOf(records, { region: '330900' })['non-key'];
  expect(statusOf(counties.slice(1))).toMatchObject({ status: 'begun', isPartlyCovered: true });
  expect(statusOf([nonKey(1, { region: '330700' })]).status).toBe('begun');
  expect(statusOf(counties).status).toBe('done');
  expect(statusOf([nonKey(1, { region: '330900' })]).status).toBe('done');
});

test('a part made of shares needs each of them', () => {
  const fuel = toSummary(assessTestRecord('census.energy', {}));
  const complete = { ...fuel, state: 'complete', findings: [], figures: { results: { 'discharged.so2': 1n } } };
  const project = { name: '', year: '2017', region: '330782', overrides: {} };
  const { parts } = runToEnd(buildChecklist(project, [complete], { units: [], isVillage: () => false }));
  expect(parts.find(({ part }) => part === PARTS.householdAir)).toMatchObject({
    status: 'begun',
    lackingForms: ['生活和第三产业挥发性有机物'],
  });
});

test('the totals do not call a part missing that does not apply', () => {
  const remarksWith = (marked) => {
    const ledger = buildLedger([toSummary(factory(5))], '2021', marked);
    const texts = listTotalsRemarks(ledger, sliceOf(ledger, { place: ledger.top })).map(({ text }) => text);
    return { texts: texts.join(''), vehicles: isNotApplicable(ledger, { place: ledger.top, sourceClass: '移动源' }) };
  };
  expect(remarksWith([])).toEqual({ texts: expect.stringMatching(/缺非重点调查单位.*移动源/), vehicles: false });
  const { texts, vehicles } = remarksWith(['non-key', 'vehicles', 'key']);
  expect([texts.includes('不涉及非重点调查单位、机动车。'), /缺非重点|移动源/.test(texts), vehicles]).toEqual([
    true,
    false,
    true,
  ]);
});

test("a part's list has the monitoring of its units, and of no others", () => {
  const plant = { unitClass: '污水处理厂' };
  const records = [factory(5, { id: 'a' }), sampled({ id: 'a' }), sampled({}, plant), sampled(), nonKey(1)].map(
    toSummary,
  );
  expect(records.filter(createPartFilter(records, 'key'))).toEqual(records.slice(0, 2));
  expect(records.filter(createPartFilter(records, 'sewage-plant'))).toEqual([records[2]]);
});
