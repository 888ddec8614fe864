import { expect, test } from 'vitest';
import { formEntriesOf, flattenEntries } from '../calc/inputs/entries';
import { Scope } from '../calc/inputs/scope';
import { runToEnd } from '../calc/sliced';
import { isAreaMethod, METHODS } from '../methods';
import { coefficientArea, wholeArea } from '../methods/shared/area-level';
import { CASES } from '../methods/testing';
import { areaName } from '../records/area-subject';
import { BLANK_SUBJECT } from '../records/entities';
import { describeLocalEstimate } from './local-estimate';
import { listTotalsRemarks } from './remarks';
import { buildCoverage } from './review/coverage';
import { assessTestRecord, factory, ledgerFor, listQuestions, nonKey, readTotal, toSummary } from './testing';
import { sliceOf } from './total';

const areaRecord = (method, input, region, more = {}) =>
  assessTestRecord(method, input, { name: areaName(region), region, ...more });

test.each([
  // Whether it is below a province, and below a city.
  ['330000', '全省', '本省', '所在地市', false, false],
  ['330700', '全市', '所在省份', '本市', true, false],
  ['330782', '全市', '所在省份', '所在地市', true, true],
  ['330723', '全县', '所在省份', '所在地市', true, true],
  ['150121', '全旗', '所在省份', '所在地市', true, true],
  ['632800', '全州', '所在省份', '本州', true, false],
  ['653100', '本地区', '所在省份', '本地区', true, false],
  ['110000', '全市', '本市', '本市', false, false],
  ['110100', '全市', '本市', '本市', false, false],
  ['110105', '全区', '所在直辖市', '所在直辖市', true, true],
  ['500100', '本地区', '所在直辖市', '所在直辖市', true, true],
  ['419001', '全市', '所在省份', '本市', true, false],
  ['469021', '全县', '所在省份', '本县', true, false],
  ['', '本地区', '所在省份', '所在地市', false, false],
])('%s is %s, with the coefficients of %s and %s', (region, ...expected) => {
  const at = new Scope({}, { region });
  const estimates = ['agriculture.crops', 'mobile.vehicles'].map((id) =>
    describeLocalEstimate(areaRecord(id, {}, region)),
  );
  const words = [wholeArea(at), coefficientArea(at, 'province'), coefficientArea(at, 'city')];
  expect([...words, ...estimates.map(Boolean)]).toEqual(expected);
});

test('a name that narrows the region makes an estimate, and the census counts fuel by county', () => {
  expect(describeLocalEstimate(areaRecord('agriculture.crops', {}, '330000', { name: '杭州市' }))).toMatch(
    /以省为单元/,
  );
  const ids = ['census.urban', 'census.energy', 'census.vocs', 'census.county'];
  expect(ids.filter((id) => describeLocalEstimate(areaRecord(id, {}, '330723')))).toEqual(['census.urban']);
});

const AREA_METHODS = METHODS.filter(isAreaMethod);
const inputsOf = ({ id }) =>
  CASES.flatMap(({ record }) => (record.method === id && !record.linked ? record.input : []));

test.each(AREA_METHODS.map((method) => [method.id, method]))(
  "%s has no larger area's words in a county",
  (_, method) => {
    const texts = [{}, ...inputsOf(method)].flatMap((input) => {
      const { resolved, work, findings } = areaRecord(method.id, input, '330723');
      const at = new Scope(method.fields, resolved.input);
      return [
        ...flattenEntries(formEntriesOf(at)).flatMap(({ label, help }) => [label, help]),
        ...method.steps.map(({ intro }) => at.resolve(intro)),
        ...work.sections.map(({ title }) => title),
        ...findings.map(({ message }) => message),
      ];
    });
    const [{ summary, covers, excludes, notes }] = method.topics;
    const all = [...texts, summary, ...covers, ...excludes, ...notes];
    expect([...new Set(all)].filter((text) => /[全本][省市]|省份名称|城市名称/.test(text ?? ''))).toEqual([]);
  },
);

test.each([
  ['agriculture.crops', 'sownArea', 31_000, 3.1],
  ['agriculture.crops', 'sownArea', 2600, 26],
  ['agriculture.crops', 'orchardArea', 450, 0.045],
  ['domestic.rural', 'population', 0.15, 1500],
  ['domestic.urban', 'waterUse', 9, 90_000],
  ['domestic.air', 'coal.total', 2, 20_000],
  ['domestic.air', 'gas.total', 300, 3_000_000],
])("%s: a county's %s of %s is plausible, and %s is not", (id, path, ordinary, slip) => {
  const [key, inner] = path.split('.');
  const isDoubted = (value) =>
    areaRecord(id, { [key]: inner ? { [inner]: value } : value }, '330723').findings.some(
      (each) => each.path === path && each.level === 'warning',
    );
  expect([isDoubted(ordinary), isDoubted(slip)]).toEqual([false, true]);
});

const estimateRemarks = (ledger) =>
  listTotalsRemarks(ledger, sliceOf(ledger, { place: ledger.top })).filter(({ text }) => text.includes('地方估算'));

test("a county's whole year is complete, and marked as an estimate", () => {
  const records = AREA_METHODS.filter(({ edition }) => edition === '2021').map((method) => {
    const all = inputsOf(method).map((input) => areaRecord(method.id, input, '330723'));
    return all.find(({ state, work }) => state !== 'incomplete' && work.results.has('discharged.cod')) ?? all[0];
  });
  const ledger = ledgerFor(records, '2021');
  expect([records.length, listQuestions(ledger)]).toEqual([8, []]);
  expect(readTotal(ledger, 'discharged.cod', '330723')).toMatchObject({
    counted: 6,
    isPartial: false,
  });
  expect(estimateRemarks(ledger)).toEqual([
    { level: 'note', text: expect.stringMatching(/^非重点调查单位、种植业.*机动车含/) },
  ]);
});

test("a county's estimate that its city's figure covers leaves no mark", () => {
  const ledger = ledgerFor([nonKey(9, { name: '金华市' }), nonKey(2, { name: '武义县', region: '330723' })]);
  expect(readTotal(ledger, 'discharged.cod')).toMatchObject({ value: 9 });
  expect(estimateRemarks(ledger)).toEqual([]);
});

test.each([
  ['开发区', '其余部分', 5],
  ['开发区', '', undefined],
  ['开发区', '全县', undefined],
])('parts named %s and %s add up to %s', (one, other, value) => {
  const parts = [one, other].map((outlet, index) => nonKey(index + 2, { name: '武义县', region: '330723', outlet }));
  expect(readTotal(ledgerFor(parts), 'discharged.cod').value).toBe(value);
});

test('an area is no unit of the roster, unless it is listed there', () => {
  const county = { ...BLANK_SUBJECT, name: '义乌市', region: '330782' };
  const records = [factory(1, { name: '甲厂' }), nonKey(2, county), areaRecord('agriculture.crops', {}, '330782')];
  const statuses = (roster) =>
    runToEnd(buildCoverage(roster, records.map(toSummary))).flatMap(({ reporters }) =>
      reporters.map(({ subject, status }) => `${subject.name} ${status}`),
    );
  expect(statuses([])).toEqual(['甲厂 reported']);
  expect(statuses([county])).toEqual(['甲厂 unlisted', '义乌市 reported']);
});
