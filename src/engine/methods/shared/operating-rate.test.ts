import { expect, test } from 'vitest';
import { findMethod } from '..';
import { formEntriesOf, leavesOf } from '../../calc/inputs/entries';
import { Scope } from '../../calc/inputs/scope';
import { calculate } from '../../index';

const method = 'industry.coefficient';
const line = { substance: 'cod', coefficient: 1, unit: '千克/吨-产品', efficiency: 100, source: '示例' };
const inputOf = (rate) => ({ stages: [{ output: 1000, lines: [line], ...rate }] });

function outcomeOf(rate) {
  const input = inputOf(rate);
  const { results, findings } = calculate({ method, input });
  const leaves = leavesOf(formEntriesOf(new Scope(findMethod(method).fields, input)));
  return {
    unit: leaves.find(({ name }) => name === 'stages.0.facilityTime').unit,
    k: results['removed.cod'],
    codes: findings.filter(({ path }) => path?.includes('Time')).map(({ code }) => code),
  };
}

test.each([
  [2400, 4800, undefined, '小时'],
  [150, 300, undefined, '天'],
  ['150天', '300 天', undefined, '天'],
  ['150小时', 300, undefined, '小时'],
  [150, 300, '小时', '小时'],
  [150, 300, '天', '天'],
  ['150 小时或天', '300 小时或天', undefined, '小时或天'],
])('%s of %s, with %s chosen, is in %s', (facilityTime, productionTime, timeUnit, unit) => {
  expect(outcomeOf({ facilityTime, productionTime, timeUnit })).toEqual({ unit, k: 0.5, codes: [] });
});

test('the unit stays hours at each keystroke of 7200 and 8000', () => {
  const typing = [['7'], ['72'], ['720'], ['7200', '8'], ['7200', '80'], ['', '8'], ['7', '8000']];
  const units = typing.map(([facilityTime, productionTime]) => outcomeOf({ facilityTime, productionTime }).unit);
  expect(new Set(units)).toEqual(new Set(['小时']));
});

test('days over hours are refused, or queried if nothing says that they are days', () => {
  for (const rate of [{ facilityTime: '300天' }, { facilityTime: 300, timeUnit: '天' }]) {
    const { k, codes } = outcomeOf({ ...rate, productionTime: 7200 });
    expect([k, codes.includes('invalid')]).toEqual([undefined, true]);
  }
  expect(outcomeOf({ facilityTime: '400天', productionTime: 7200 }).k).toBeUndefined();
  expect(outcomeOf({ facilityTime: 2400, productionTime: '300天' })).toMatchObject({
    k: undefined,
    codes: ['invalid'],
  });
  expect(outcomeOf({ facilityTime: '300天', productionTime: '7200小时' }).k).toBeUndefined();
  expect(outcomeOf({ facilityTime: 300, productionTime: 500 }).codes).toEqual(['implausible']);
});

test('a k by power use takes hours, whatever was chosen before', () => {
  const rate = { timeUnit: '天', facilityTime: 200, electricity: 1000, ratedPower: 10 };
  expect(outcomeOf(rate)).toMatchObject({ unit: '小时', k: 0.5 });
});
