import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../methods/outcome';
import { assess } from './assess';
import { withChanges } from './changes';
import { BLANK_SUBJECT } from './entities';
import { basesInPacks, changesForCells } from './herds';
import { recordForNewYear } from './new-year';
import { findPackUpdate, withPackFinding } from './pack-update';

// Every coefficient here is made up.

const row = (kind, basis, value, pollutant = '化学需氧量') => [
  '330000',
  `${kind}排放系数`,
  pollutant,
  `千克/头（羽）${basis && `（${basis}）`}`,
  value,
];
const pack = (rows, version = '1') => ({ name: '畜禽', version, source: '自编', kind: 'livestock', rows });
const pigPack = (basis, version?) =>
  pack([row('生猪（规模化）', basis, '5'), row('奶牛（养殖户）', '', '200')], version);

const start = (input = {}) => ({
  project: { name: '', year: '2023', region: '', overrides: {} },
  subject: { ...BLANK_SUBJECT, name: '义乌市', region: '330782' },
  record: { projectId: 'p', subjectId: 's', outlet: '', method: 'agriculture.livestock', input, overrides: {} },
});
const pigs = (count) => ({ animal: '生猪', scale: '规模化', count });
const cows = (count) => ({ animal: '奶牛', scale: '养殖户', count });
const enter = (context, packs, ...cells) => withChanges(context, changesForCells(context, cells, packs));
const outcome = (context) => outcomeOf(assess('', context));
const errors = (context) => outcome(context).findings.flatMap(({ level, path }) => (level === 'error' ? path : []));

describe('a count', () => {
  test("brings the pack's coefficients and basis, and 0 or a blank brings none", () => {
    const hens = (count, scale) => ({ animal: '蛋鸡', scale, count });
    const context = enter(start(), [pigPack('出栏')], pigs('2万'), cows('50'), hens('0', '规模化'), hens('', '养殖户'));
    expect(context.record.input.herds).toEqual([
      { ...pigs('2万'), basis: '出栏', discharge: { cod: '5' } },
      { ...cows('50'), discharge: { cod: '200' } },
      hens('0', '规模化'),
    ]);
    expect(outcome(context)).toMatchObject({ results: { 'discharged.cod': 110 }, findings: [] });
  });

  test('takes the latest pack, so that the record is not out of date at once', () => {
    const packs = [pack([row('生猪（规模化）', '', '7')], '2'), pigPack('')];
    const context = enter(start(), packs, pigs('1000'));
    expect(outcome(context).results['discharged.cod']).toBe(7);
    expect(findPackUpdate(context.record, packs)).toBeUndefined();
  });

  test('leaves a record with typed coefficients alone, and keeps every herd of an old one', () => {
    const herds = [{ ...pigs(1), discharge: { cod: 9 } }, pigs(2), { count: 3 }, {}];
    expect(enter(start({ herds }), [pigPack('出栏')], pigs('4'), cows('5')).record.input).toEqual({
      herds: [{ ...pigs('4'), discharge: { cod: 9 } }, pigs(2), { count: 3 }, cows('5')],
    });
  });

  test('on another basis than its coefficients is an error', () => {
    expect(errors(enter(start(), [pigPack('出栏')], { ...pigs('1000'), basis: '存栏' }))).toEqual(['herds.0.basis']);
    const mixed = pack([row('生猪（规模化）', '出栏', '5'), row('生猪（规模化）', '存栏', '1', '总氮')]);
    expect(errors(enter(start(), [mixed], pigs('1000')))).toEqual(['herds.0.basis']);
  });
});

test('an empty cell knows its basis from a pack that serves its region', () => {
  const basesIn = (region) => [...basesInPacks('agriculture.farm', region, [pigPack('出栏')])];
  expect([basesIn('330782'), basesIn('320102')]).toEqual([[['生猪（规模化）', '出栏']], []]);
});

describe('a pack whose basis changes', () => {
  const context = enter(start(), [pigPack('出栏')], pigs('1000'));

  test.each(['存栏', ''])('to "%s" unsettles the record', (basis) => {
    const { findings } = withPackFinding(assess('', context), [pigPack(basis)]);
    expect(findings).toMatchObject([{ code: 'outdated-pack', message: expect.stringContaining('（出栏）') }]);
    expect(findPackUpdate(context.record, [pigPack('出栏', '2')])).toBeUndefined();
  });

  test('never relabels the old count: the refreshed record asks for the new one', () => {
    const refreshed = start(findPackUpdate(context.record, [pigPack('存栏')]).input);
    expect(errors(refreshed)).toEqual(['herds.0.basis']);
    expect(errors(enter(refreshed, [], { ...pigs('600'), basis: '存栏' }))).toEqual([]);
  });
});

test('a new year keeps the kinds, their basis and their coefficients, and asks for each count again', () => {
  const { record } = enter(start(), [pigPack('出栏')], pigs('1000'), cows('0'));
  const next = start(recordForNewYear(record, '330782', 'q', () => undefined).input);
  expect(next.record.input.herds).toEqual([
    { animal: '生猪', scale: '规模化', basis: '出栏', discharge: { cod: '5' } },
    { animal: '奶牛', scale: '养殖户' },
  ]);
  expect(errors(next)).toEqual(expect.arrayContaining(['herds.0.count', 'herds.1.count']));
  expect(outcome(enter(next, [], pigs('2000'), cows('0')))).toMatchObject({
    results: { 'discharged.cod': 10 },
    findings: [],
  });
});
