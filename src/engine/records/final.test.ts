import { describe, expect, test, vi } from 'vitest';
import { formatQuantity, labelOf } from '../calc/describe';
import { ValidationError } from '../calc/text';
import { findMethod, METHODS } from '../methods';
import { outcomeOf } from '../methods/outcome';
import { CASES } from '../methods/testing';
import { assess } from './assess';
import { BLANK_SUBJECT } from './entities';
import { createFinal, finaliseBlockers } from './final';
import { computeChecksum, isIntact, parseChecksum } from './final-checksum';
import { frozenWorking } from './final-restore';

const VILLAGE = { households: 10, population: 40, excreta: { reused: 10 }, drainage: { farmland: 10 } };
const DRY_COD = 'rural-6-3|二类|无水冲式厕所|cod|generation';
const override = (value) => ({ [DRY_COD]: { value, reason: '实测', title: '产污系数', unit: '克/(人·天)' } });

const createContext = (method, input, { subject = {}, record = {}, project = {} } = {}) => ({
  project: { name: '', year: '2017', region: '', overrides: {}, ...project },
  subject: { ...BLANK_SUBJECT, name: '某单位', region: '632802', ...subject },
  record: { projectId: 'p', subjectId: subject.name ?? 's', outlet: '', method, input, overrides: {}, ...record },
});
const withFinal = (each, final) => ({ ...each, record: JSON.parse(JSON.stringify({ ...each.record, final })) });
const finalised = (each, candidates?) => withFinal(each, createFinal(assess('r', each, candidates), '审核员甲', 0));
const village = (more?) => createContext('census.village', VILLAGE, more);
const cod = (assessment) => outcomeOf(assessment).results['generated.cod'];

/** A record as a version with other tables or formulas would have finalised it. */
function fromAnotherVersion(each, change) {
  const final = change(createFinal(assess('r', each), '审核员甲', 0));
  return withFinal(each, { ...final, fingerprint: computeChecksum(each.record, final) });
}
const doubled = (final) => ({
  ...final,
  coefficients: final.coefficients.map((row) => (row[0] === DRY_COD ? row.with(2, '41') : row)),
  results: final.results.map((row) => (row[0] === 'generated.cod' ? row.with(1, '2993/5') : row)),
});

test('every case that can be finalised opens again with its working, and its frozen results alone read the same', () => {
  const methods = new Set();
  const describeResults = ({ results }) =>
    [...results].map(([key, line]) => [key, labelOf(line), line.unit.label, line.name.substance, line.name.flow]);
  for (const { name, record } of CASES) {
    const { region = '632802', year = '2017', ...input } = record.input ?? {};
    const more = { subject: { region: `${region}` }, project: { year: `${year}`, overrides: record.overrides ?? {} } };
    const open = findMethod(record.method) && assess('r', createContext(record.method, input, more));
    if (!open || finaliseBlockers(open).length > 0) continue;
    methods.add(record.method);
    const stored = finalised(open.context);
    const frozen = assess('r', { ...stored, project: { ...stored.project, year: '2030', overrides: {} } });
    expect([name, frozen.finalised.isIntact, frozen.finalised.drift]).toEqual([name, true, undefined]);
    const work = frozenWorking(stored, stored.record.final);
    expect(outcomeOf({ work, findings: [] }).results).toEqual(outcomeOf(open).results);
    const overlong = [...work.results.values()].map(formatQuantity).filter((text) => /\.0*[1-9]\d{6}/.test(text));
    expect(overlong).toEqual([]);
    expect(describeResults(work)).toEqual(describeResults(open.work));
  }
  expect(methods.size).toBe(METHODS.length);
}, 60_000);

test('an error, or a 校核 that is not decided, stands in the way', () => {
  const codesOf = (each) => finaliseBlockers(assess('r', each)).map(({ code }) => code);
  expect(codesOf(village({ subject: { name: '' } }))).toEqual(['missing']);
  const { record } = CASES.find((each) => each.expect.findings?.includes('needs-review'));
  const { region = '632802', ...input } = record.input;
  expect(codesOf(createContext(record.method, input, { subject: { region } }))).toContain('needs-review');
});

test("later changes to the unit, the year and the project's overrides do not reach it", () => {
  const stored = finalised(village({ project: { overrides: override('25') } }));
  const later = village({ subject: { name: '改名', region: '110101' }, project: { year: '2018' } });
  const { context: seen, ...rest } = assess('r', { ...later, record: stored.record });
  expect([seen.subject.name, seen.project.year, cod(rest), rest.state]).toEqual(['某单位', '2017', 0.365, 'warnings']);
  expect(rest.findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('按 2017 年度定稿的，所在项目却是 2018 年度'),
    expect.stringContaining('所在地区改成了北京市东城区'),
    expect.stringContaining('改用 25 克/(人·天)'),
  ]);
});

test('a county keeps the villages that it counted', () => {
  const villages = ['甲村', '乙村'].map((name) => assess(name, village({ subject: { name } })));
  const stored = finalised(createContext('census.county', { source: '汇总本项目的行政村记录' }), villages);
  const later = assess('c', stored, []);
  expect(cod(later)).toBe(2 * cod(villages[0]));
  expect([later.finalised.drift, later.links.map(({ record }) => record.id)]).toEqual([undefined, ['甲村', '乙村']]);
});

describe('a fingerprint', () => {
  const { record } = finalised(village());
  const { fingerprint } = record.final;

  test('of given contents never changes', () => {
    const frozen = { format: 1, subject: BLANK_SUBJECT, year: '2017', shared: {} };
    const figures = { coefficients: [], checks: [], results: [], findings: [] };
    expect(computeChecksum(village().record, { ...frozen, ...figures })).toMatchInlineSnapshot(`"XD7P-2DVW-C60V"`);
  });

  test('depends on no id, source, unused override or order of keys', () => {
    const source = { file: '甲.csv', sheet: '', rows: [2], columns: {} };
    const input = Object.fromEntries(Object.entries(VILLAGE).reverse());
    const elsewhere = village({
      record: { projectId: 'q', subjectId: 't', source, input },
      project: { name: '另一项目', overrides: { unused: override('1')[DRY_COD] } },
    });
    expect(finalised(elsewhere).record.final.fingerprint).toBe(fingerprint);
  });

  test('shows up a changed input, unit or result, and the record then leaves the totals', () => {
    const altered = [
      { ...record, input: { ...VILLAGE, population: 41 } },
      { ...record, final: { ...record.final, subject: { ...record.final.subject, name: '别处' } } },
      { ...record, final: doubled(record.final) },
    ];
    expect(altered.map(isIntact)).toEqual([false, false, false]);
    for (const each of altered) expect(assess('r', { ...village(), record: each }).state).toBe('incomplete');
  });

  test('is read however it is typed, and a wrong or swapped digit is refused', () => {
    expect(parseChecksum(` ${fingerprint.toLowerCase().replace(/-/g, ' ').replace(/0/g, 'o')}`)).toBe(fingerprint);
    const slips = ['1234-5678-9AB1', '2134-5678-9ABA', '1234', ''];
    expect(parseChecksum('1234-5678-9ABA')).toBe('1234-5678-9ABA');
    for (const slip of slips) expect(parseChecksum(slip)).toBeInstanceOf(ValidationError);
  });
});

describe('under a version that calculates differently', () => {
  const stored = fromAnotherVersion(village(), doubled);

  test('it keeps its figures, shows both, and has no working that could contradict them', () => {
    const {
      work,
      state,
      finalised: { drift },
    } = assess('r', stored);
    expect([formatQuantity(work.results.get('generated.cod')), work.sections, state]).toEqual([
      '598.6',
      [],
      'warnings',
    ]);
    expect(drift.differences.map(({ before, after }) => [before, after])).toEqual([
      ['598.6 千克', '299.3 千克'],
      ['41 克/(人·天)', '20.5 克/(人·天)'],
    ]);
    expect(assess('r', withFinal(stored, { ...stored.record.final, declined: drift.hash })).state).toBe('complete');
  });

  test('a county counts its frozen figures, before and after it is finalised itself', () => {
    const county = createContext('census.county', { source: '汇总本项目的行政村记录' });
    const villages = [assess('v', stored)];
    const frozen = assess('c', finalised(county, villages));
    expect([cod(assess('c', county, villages)), cod(frozen), frozen.finalised.drift]).toEqual([
      0.5986,
      0.5986,
      undefined,
    ]);
  });

  test('it keeps them if its method now finds an error, or throws', () => {
    const sound = finalised(village());
    const refused = { ...sound.record, input: { ...VILLAGE, population: '四十' } };
    const final = { ...sound.record.final, fingerprint: computeChecksum(refused, sound.record.final) };
    const erring = assess('r', { ...sound, record: { ...refused, final } });
    vi.spyOn(findMethod('census.village'), 'run').mockImplementationOnce(() => {
      throw new Error('A later fault');
    });
    for (const each of [erring, assess('r', sound)]) {
      expect([cod(each), each.state, each.finalised.drift.errors.length]).toEqual([0.2993, 'warnings', 1]);
    }
  });

  test('a later format, or a damaged one, is not guessed at', () => {
    for (const final of [{ ...stored.record.final, format: 2 }, { ...stored.record.final, results: [[1]] }, null]) {
      expect(() => assess('r', withFinal(stored, final))).toThrow('cannot be read');
    }
  });
});
