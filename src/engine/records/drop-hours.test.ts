import { expect, test } from 'vitest';
import { formulaOf } from '../calc/formula';
import { operandsOf } from '../calc/node';
import { evaluate } from '../methods/evaluate';
import { dropHours } from './drop-hours';

const readings = Array.from({ length: 8760 }, (_, hour) => ({
  time: new Date(Date.UTC(2023, 0, 1, hour)).toISOString().slice(0, 16).replace('T', ' '),
  flow: 90_000 + (hour % 7),
  concentrations: { so2: 30 + (hour % 5) },
})).filter((_, hour) => hour !== 5000);

function sizeOf({ named, series }) {
  const periods = series.flatMap(({ days, months }) => [...days, ...months].flatMap(({ measured }) => measured ?? []));
  const all = new Set([...named.values(), ...periods]);
  for (const { node } of all) for (const operand of operandsOf(node)) all.add(operand);
  return all.size;
}

const printed = ({ named, series }) => ({
  lines: [...named.values()].map((line) => [line.value, formulaOf(line).map((each) => each.quantity?.value ?? each)]),
  months: series.map(({ months }) => months.map(({ total }) => total?.value)),
  gaps: series.map(({ gaps }) => gaps.map(({ label, value }) => [label, value?.value])),
});

test('a year without its hours prints the same figures and formulas, from a fiftieth of the nodes', () => {
  const { work } = evaluate({ method: 'monitoring.automatic', input: { medium: '废气', year: 2023, readings } });
  const [before, size] = [printed(work), sizeOf(work)];
  dropHours(work);
  expect(work.results.get('discharged.so2').value).toBeDefined();
  expect(printed(work)).toEqual(before);
  expect(sizeOf(work)).toBeLessThan(size / 50);
});
