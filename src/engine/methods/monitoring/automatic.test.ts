import fc from 'fast-check';
import { expect, test } from 'vitest';
import { calculate } from '../..';
import { dayOf, isoHour } from '../../calc/calendar';
import { toNumber } from '../../calc/exact';
import { freeze } from '../../calc/frozen';
import { evaluate } from '../evaluate';

const START = dayOf(2023, 1) * 24;
const QUARTER_ENDS = [2160, 4344, 6552, 8760];
const FLOW = 1000;
const record = (readings, more = {}) => ({
  method: 'monitoring.automatic',
  input: { medium: '废气', year: 2023, readings, ...more },
});

/** Years of runs, each of a concentration, of invalid hours or of a stop. */
const years = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: fc.tuple(fc.integer({ min: 1, max: 500 }), fc.integer({ min: 1, max: 150 })) },
      { weight: 3, arbitrary: fc.tuple(fc.constant('无效'), fc.integer({ min: 1, max: 36 })) },
      { weight: 1, arbitrary: fc.tuple(fc.constant('停运'), fc.integer({ min: 1, max: 60 })) },
    ),
    { minLength: 250, maxLength: 250 },
  )
  .map((runs) => {
    const hours = [];
    const readings = runs.map(([value, length]) => {
      const time = isoHour(START + hours.length);
      hours.push(...Array.from({ length }, () => value));
      const content = typeof value === 'string' ? { state: value } : { flow: FLOW, concentrations: { 某物: value } };
      return { time, hours: length, ...content };
    });
    return { readings, hours: Array.from({ length: 8760 }, (_, at) => hours[at] ?? '无效') };
  });

const figures = (hours) => hours.filter((hour) => typeof hour === 'number');
const running = (hours) => hours.filter((hour) => hour !== '停运');
const total = (terms) => terms.reduce((a, b) => a + b, 0);
const peak = (before, after, count) => Math.max(...(before.length > 0 ? before.slice(-count) : after.slice(0, count)));
const ratesOf = (hours) =>
  QUARTER_ENDS.map((end, at) => hours.slice(QUARTER_ENDS[at - 1] ?? 0, end)).map(
    (quarter) => figures(quarter).length / running(quarter).length,
  );

// The rules again, in the plainest way. Each gives the sum of the year's hourly concentrations.
function gasSum(hours) {
  let sum = total(figures(hours));
  for (let from = 0; from < hours.length; from++) {
    if (hours[from] !== '无效' || hours[from - 1] === '无效') continue;
    let to = from;
    while (hours[to] === '无效') to++;
    const rate = ratesOf(hours)[QUARTER_ENDS.findIndex((end) => from < end)];
    const count = rate < 0.9 ? 2160 : to - from > 24 ? 720 : 180;
    sum += (to - from) * peak(figures(hours.slice(0, from)), figures(hours.slice(to)), count);
  }
  return sum;
}

function waterSum(hours) {
  const days = Array.from({ length: 365 }, (_, at) => running(hours.slice(at * 24, at * 24 + 24)))
    .filter((day) => day.length > 0)
    .map((day) =>
      figures(day).length >= 0.75 * day.length ? (total(figures(day)) / figures(day).length) * day.length : '无效',
    );
  return total(
    days.map((day, at) => (day === '无效' ? peak(figures(days.slice(0, at)), figures(days.slice(at)), 30) : day)),
  );
}

test.each([
  ['废气', gasSum, 1e-9],
  ['废水', waterSum, 1e-6],
])('%s agrees with a plain reading of the rules, and its months add up to its year', (medium, plainSum, scale) => {
  const check = ({ readings, hours }) => {
    fc.pre(ratesOf(hours).every((rate) => rate >= 0.75));
    const { work } = evaluate(record([...readings].reverse(), { medium }));
    const tonnes = toNumber(work.results.get('discharged.某物').value);
    expect(tonnes / (plainSum(hours) * FLOW * scale)).toBeCloseTo(1, 10);
    expect(total(work.series[1].months.map((month) => toNumber(month.total.value))) / 1000 / tonnes).toBeCloseTo(1, 10);
  };
  fc.assert(fc.property(years, check), { seed: 20231231, numRuns: 15 });
});

const wholeYear = () => [{ time: '2023-01-01 00:00', hours: 8760, flow: FLOW, concentrations: { so2: '<4' } }];

test('frozen readings are worked through once, yet follow every other answer', () => {
  const readings = freeze(wholeYear());
  const firstDay = () => evaluate(record(readings)).work.series[1].days[0].measured;
  expect(firstDay()).toBe(firstDay());
  for (const more of [
    { belowLimit: '零' },
    { medium: '废水' },
    { year: 2024 },
    { point: '进口' },
    { falsified: true },
    {},
  ]) {
    expect(calculate(record(readings, more))).toEqual(calculate(record(wholeYear(), more)));
  }
});

test('readings that are not frozen may change between calls', () => {
  const readings = wholeYear();
  const before = calculate(record(readings)).results['discharged.so2'];
  readings[0].flow *= 2;
  expect(calculate(record(readings)).results['discharged.so2']).toBe(before * 2);
});

test('an ineligible pollutant is an unknown result, whose cause says why', () => {
  const { work } = evaluate(record([{ ...wholeYear()[0], hours: 7000 }]));
  expect(work.results.get('discharged.so2')).toMatchObject({
    value: undefined,
    findings: [{ code: 'ineligible', message: expect.stringMatching(/二氧化硫.*第 4 季度为 20\.2899%/) }],
  });
});
