import { expect, test } from 'vitest';
import { calculate } from '..';
import { evaluate } from '../methods/evaluate';

const incinerator = { region: '320500', furnace: '流化床', waste: 200_000, flueTreatmentAsTable: false };
const levelsOf = (record) => calculate(record).findings.map(({ level, code }) => `${level} ${code}`);

test('a missing coefficient is an error until a filed figure stands in its place', () => {
  const input = { ...incinerator, reported: { 'discharged.pm': 50 } };
  expect(levelsOf({ method: 'facility.incinerator', input })).toEqual([
    'error no-coefficient',
    'warning no-coefficient',
  ]);
});

test('a supplied coefficient leaves only a note that it has no range', () => {
  const overrides = Object.fromEntries(
    ['pm', 'so2'].map((key) => [`waste-4|流化床|${key}|其他净化方法|discharge`, { value: 100, reason: '实测' }]),
  );
  const levels = levelsOf({ method: 'facility.incinerator', input: incinerator, overrides });
  expect(new Set(levels)).toEqual(new Set(['note overridden', 'note note']));
});

test('estimated discharges above their generation share one warning', () => {
  const input = { region: '370100', type: '卫生填埋', waste: 100_000, leachateDischarged: 16_000 };
  expect(levelsOf({ method: 'facility.landfill', input })).toEqual(['warning adjusted', 'warning inconsistent']);
});

test('a figure that is converted before its check is quoted as typed too', () => {
  const plant = { plantType: '其他污水处理设施', treated: 1000, codIn: 3000, codOut: 500 };
  const input = { ...plant, moisture: 60, reported: { 'generated.sludge': 15_000 } };
  const [review] = calculate({ method: 'facility.sludge', input }).findings;
  expect(review?.message).toContain('填报值 15,000 吨，折算后为 30,000 吨');
});

test('a decision expires when its range changes', () => {
  const key = 'generated.leachate';
  const method = 'facility.landfill';
  const filed = { region: '441400', type: '简易填埋', waste: 6000, reported: { [key]: 30_000 } };
  const { stamp, range } = evaluate({ method, input: filed }).work.checks.get(key).filing;
  const decided = { ...filed, review: { [key]: 'replace' }, reviewNotes: { [key]: { figure: stamp, range } } };
  const leachate = (waste) => calculate({ method, input: { ...decided, waste } }).results[key];
  expect([leachate(6000), leachate(60_000)]).toEqual([4500, 30_000]);
});
