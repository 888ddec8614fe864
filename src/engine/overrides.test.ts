import { expect, test } from 'vitest';
import { calculate } from '.';

const village = { households: 10, population: 40, excreta: { reused: 10 }, drainage: { farmland: 10 } };
const run = (region, overrides) => calculate({ method: 'census.village', input: { region, ...village }, overrides });
const codes = ({ findings }) => findings.map(({ code }) => code);
const DRY_COD = 'rural-6-3|二类|无水冲式厕所|cod|generation';

test('an outcome names each coefficient by the id that overrides it', () => {
  expect(run('632800').coefficients[DRY_COD]).toBe(20.5);
  const { results, findings } = run('632800', { [DRY_COD]: { value: '25', reason: '实测' } });
  expect(results['generated.cod']).toBe(0.365);
  expect(findings).toMatchObject([{ code: 'overridden', message: expect.stringMatching(/25.*20\.5.*实测/) }]);
});

test('an override does not reach the next record with the same coefficients, nor is it lost after one', () => {
  const plain = run('632800');
  const overridden = run('632800', { [DRY_COD]: { value: '25', reason: '实测' } });
  expect(overridden.coefficients).toEqual({ ...plain.coefficients, [DRY_COD]: 25 });
  expect(run('632800')).toEqual(plain);
});

test.each([{ value: 25 }, { value: '二十五', reason: '实测' }, { value: -1, reason: '实测' }, 25])(
  'the faulty override %j stops its results and no others',
  (override) => {
    const outcome = run('632800', { [DRY_COD]: override });
    expect(outcome.results).not.toHaveProperty(['generated.cod']);
    expect(outcome.results).toHaveProperty(['generated.tn']);
    expect(codes(outcome)).toEqual(['invalid']);
  },
);

test('a cell that the manual lacks can be supplied, by the id that its finding gives', () => {
  const gaps = run('440300').findings.filter((each) => each.id.includes('|cod|'));
  const supplied = Object.fromEntries(gaps.map((each) => [each.id, { value: 25, reason: '市局文件' }]));
  expect(run('440300', supplied).results['generated.cod']).toBe(0.365);
});

test('an override that nothing uses draws a warning', () => {
  expect(codes(run('110000', { [DRY_COD]: { value: 25, reason: '实测' } }))).toContain('unused-override');
});

test('everything that is missing is named at once', () => {
  const { findings } = calculate({ method: 'census.village', input: { households: 10 } });
  expect(new Set(findings.map(({ path }) => path))).toEqual(new Set(['drainage', 'excreta', 'population', 'region']));
});
