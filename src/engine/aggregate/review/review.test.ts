import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runToEnd, sortSliced } from '../../calc/sliced';
import { CASES } from '../../methods/testing';
import { assess } from '../../records/assess';
import { BLANK_SUBJECT } from '../../records/entities';
import { createFinal } from '../../records/final';
import { hasNoAmounts, recordForNewYear } from '../../records/new-year';
import { createSummary } from '../summary';
import { buildCoverage } from './coverage';
import { review } from './review';

const project = { name: '', year: '2023', region: '', overrides: {} };
let serial = 0;

function createContext(method, input, subject = {}, record = {}) {
  serial += 1;
  return {
    project,
    subject: { ...BLANK_SUBJECT, name: `单位${serial}`, region: '330782', ...subject },
    record: { projectId: 'p', subjectId: `s${serial}`, outlet: '', method, input, overrides: {}, ...record },
  };
}
function listed(...described) {
  const [context, id] = [createContext(...described), `r${serial}`];
  return createSummary({ id, context, isDeleted: false, updatedAt: 0 }, assess(id, context));
}
const village = (households, population, ...rest) =>
  listed(
    'census.village',
    { households, population, excreta: { reused: households }, drainage: { water: households } },
    ...rest,
  );
const named = (name, subject = {}, record = {}) => village(100, 300, { name, ...subject }, record);
const landfill = (input, ...rest) => listed('facility.landfill', { type: '简易填埋', ...input }, ...rest);

function listAnomalies(records, earlier) {
  const anomalies = runToEnd(review(records, earlier && { year: '2022', records: earlier }));
  return records.map(({ id }) =>
    (anomalies.get(id) ?? []).map(({ kind, path, describe }) => `${kind} ${path} ${describe()}`).join(),
  );
}
const flagged = (...given) => listAnomalies(...given).map(Boolean);

describe('duplicates', () => {
  test('are recognised by id, by code, or else by place and name', () => {
    const code = { censusCode: '330782100200' };
    expect(listAnomalies([named('甲村', code), named('乙村', code)])[0]).toContain('另一条是“乙村”');
    expect(flagged([named('甲村'), named('甲 村'), named('甲村', { region: '330783' })])).toEqual([true, true, false]);
    expect(flagged([named('甲村', {}, { subjectId: 's' }), named('乙村', {}, { subjectId: 's' })])).toEqual([
      true,
      true,
    ]);
  });

  test('are not namesakes with their own codes or townships, other outlets, or the deleted', () => {
    const pairs = [
      [named('新村', { censusCode: '330782100200' }), named('新村', { censusCode: '330782101201' })],
      [named('新村', { township: '甲镇' }), named('新村', { township: '乙镇' })],
      [named('新村'), { ...named('新村'), isDeleted: true }],
      ['一区', '二区'].map((outlet) => landfill({ waste: 60_000 }, { name: '某场' }, { outlet, subjectId: 's' })),
    ];
    expect(pairs.flatMap((pair) => flagged(pair))).not.toContain(true);
  });

  test('may be namesakes in one township with other codes, unless one file or the user has said that they are two', () => {
    const pair = (subject = {}, record = {}) =>
      ['330782100200', '330782100201'].map((censusCode, at) =>
        named('新村', { censusCode, ...subject }, { subjectId: `twin${at}`, ...record }),
      );
    expect(flagged(pair())).toEqual([true, true]);
    expect(flagged(pair({ distinctFrom: ['twin0'] }))).toEqual([false, false]);
    expect(flagged(pair({}, { source: { importId: 'one' } }))).toEqual([false, false]);
  });

  test('are all reported, however many', () => {
    expect(flagged(Array.from({ length: 9 }, () => named('新村')))).not.toContain(false);
  });
});

describe('peers', () => {
  const usual = (count, subject) =>
    Array.from({ length: count }, (_, at) => village(100, 270 + (at % 8) * 10, subject));

  test('a village is reported with its figure and the usual range', () => {
    const anomalies = listAnomalies([village(100, 750), village(100, 120), ...usual(16)]);
    expect(anomalies[0]).toBe(
      'outlier population 户均人口为 7.5 人，远高于本项目的同类单位（18 个，居中的一半在 2.8 至 3.3 人）。请核对。',
    );
    expect(anomalies[1]).toContain('远低于');
    expect(anomalies.slice(2).join('')).toBe('');
  });

  test('nothing is reported for too few peers, or for a small difference among equal ones', () => {
    expect(flagged([village(100, 750), ...usual(6)])).not.toContain(true);
    expect(flagged([village(100, 330), ...Array.from({ length: 9 }, () => village(100, 300))])).not.toContain(true);
  });

  test('a county with large households is compared only with itself', () => {
    const large = Array.from({ length: 30 }, () => village(100, 600, { region: '330783' }));
    expect(flagged([...large, ...usual(200)])).not.toContain(true);
  });

  test('a load is taken for each tonne, however the tonnes were given', () => {
    const peers = Array.from({ length: 8 }, (_, at) => landfill({ waste: 10_000 * (at + 1) }));
    const daily = { dailyWaste: 100, days: 300 };
    const anomalies = listAnomalies([
      landfill(daily),
      landfill({ ...daily, reported: { 'generated.cod': 90_000 } }),
      ...peers,
    ]);
    expect(anomalies[0]).toBe('');
    expect(anomalies[1]).toMatch(/^outlier dailyWaste 每吨垃圾的化学需氧量.*量为 3,000 千克，远高于/);
  });
});

describe('last year', () => {
  const before = named('甲村', { censusCode: '330782100200' }, { subjectId: 's' });

  test.each([
    [360, false],
    [361, true],
    [240, false],
    [239, true],
  ])('300 people becoming %i is reported: %s', (population, is) => {
    expect(flagged([village(100, population, { name: '甲村' })], [before])).toEqual([is]);
  });

  test('a unit is found by its id or its code under another name, and the input comes first', () => {
    const [byId, byCode, other] = [[{}, { subjectId: 's' }], [{ censusCode: '330782100200' }], []].map(
      (marks) => listAnomalies([village(100, 450, ...marks)], [before])[0],
    );
    expect(byId).toContain('change population 常住人口由 2022 年的 300 人变为 450 人，增加 50%。另有 7 项');
    expect([byCode, other]).toEqual([byId, '']);
  });

  test('a blank is no change', () => {
    expect(flagged([listed('census.village', {}, { name: '甲村' })], [before])).toEqual([false]);
  });
});

test('a complete record says that another of its unit holds the total up', () => {
  const parts = [{ waste: 60_000 }, {}].map((input, at) =>
    landfill(input, { name: '某场' }, { subjectId: 's', outlet: `${at}区` }),
  );
  expect(listAnomalies(parts)).toEqual([expect.stringContaining('“某场 · 1区”（垃圾填埋场）尚未完成'), '']);
});

describe('a new year', () => {
  test('leaves no record of any method with a figure, or passing for filled in', () => {
    const faults = CASES.flatMap(({ name, record: { method, input } }) => {
      const old = createContext(method, input ?? {}, { region: input?.region ?? '330782' });
      const record = recordForNewYear(old.record, old.subject.region, 'q', () => undefined);
      const made = assess('r', { ...old, record });
      const figures = [...made.work.results.values()].filter(({ value }) => value?.n);
      return made.state === 'incomplete' && figures.length === 0 && hasNoAmounts(made) ? [] : name;
    });
    expect(faults).toEqual([]);
  }, 60_000);

  test('keeps choices and replaced coefficients, and nothing else', () => {
    const input = { type: '简易填埋', waste: 9, reported: { 'generated.cod': 1 }, review: { 'generated.cod': 'keep' } };
    const plain = assess('r', createContext('facility.landfill', input));
    const cell = [...plain.work.named.keys()].find((id) => id.includes('|'));
    const override = { value: '1', reason: '实测', title: '', unit: '' };
    const overrides = { [cell]: override, 'generated.cod': override, 'gap.cod.2023-05-06+4d': override };
    const old = createContext(
      'facility.landfill',
      input,
      {},
      { outlet: '一区', overrides, forkOf: 'x', hourly: { hash: 'h' } },
    );
    expect(recordForNewYear(old.record, '330782', 'q', () => assess('r', old))).toEqual({
      projectId: 'q',
      subjectId: old.record.subjectId,
      outlet: '一区',
      method: 'facility.landfill',
      input: { type: '简易填埋' },
      overrides: { [cell]: override },
    });
    expect(hasNoAmounts(assess('r', createContext('census.village', { households: 5 })))).toBe(false);
  });

  test('keeps the replaced coefficients of a finalised record that now calculates otherwise', () => {
    const input = { type: '简易填埋', waste: 9 };
    const { named } = assess('r', createContext('facility.landfill', input)).work;
    const cell = [...named.keys()].find((id) => id.includes('|'));
    const override = { value: '1', reason: '实测', title: '', unit: '' };
    const old = createContext(
      'facility.landfill',
      input,
      {},
      { overrides: { [cell]: override, 'generated.cod': override } },
    );
    const final = createFinal(assess('r', old), '审核员甲', 0);
    final.results[0][1] = '12345';
    const record = { ...old.record, final };
    const drifted = assess('r', { ...old, record });
    expect(drifted.finalised.drift).toBeDefined();
    expect(recordForNewYear(record, '330782', 'q', () => drifted).overrides).toEqual({ [cell]: override });
  });
});

describe('a roster', () => {
  const unit = (name, township, censusCode = '') => ({
    ...BLANK_SUBJECT,
    name,
    township,
    censusCode,
    region: '330782',
  });
  const statuses = (roster, records) =>
    runToEnd(buildCoverage(roster, records)).map(
      ({ name, reporters }) => `${name}:${reporters.map((each) => each.subject.name + each.status).join()}`,
    );

  test('counts each unit once, where the roster puts it', () => {
    const roster = [
      unit('一村', '甲镇', '330782100200'),
      unit('二村', '甲镇'),
      unit('二村', '甲镇'),
      unit('三村', '乙镇'),
    ];
    const records = [
      named('一村委会', { censusCode: '330782100200' }),
      listed('census.village', {}, { name: '二村' }),
      { ...named('三村'), isDeleted: true },
      named('四村', { township: '乙镇' }),
    ];
    expect(statuses(roster, records)).toEqual(['甲镇:二村missing,一村reported', '乙镇:三村missing,四村unlisted']);
    expect(runToEnd(buildCoverage(roster, records))[0].tally).toEqual({
      expected: 2,
      reported: 1,
      warned: 0,
      unfinished: 0,
      missing: 1,
      unlisted: 0,
    });
  });

  test('credits neither of two namesakes with a record that could be either', () => {
    const roster = [unit('新村', '甲镇'), unit('新村', '乙镇')];
    expect(statuses(roster, [named('新村')])).toEqual(['甲镇:新村missing', '乙镇:新村missing', ':新村unlisted']);
    expect(statuses(roster, [named('新村', { township: '乙镇' })])).toEqual(['甲镇:新村missing', '乙镇:新村reported']);
  });
});

test('sorting in slices gives what sorting at once does', () => {
  const byValue = (a, b) => a.value - b.value;
  fc.assert(
    fc.property(fc.array(fc.nat(50), { maxLength: 5000, size: 'max' }), (values) => {
      const items = values.map((value, at) => ({ value, at }));
      expect(runToEnd(sortSliced(items, byValue))).toEqual([...items].sort(byValue));
    }),
    { seed: 1, numRuns: 8 },
  );
});
