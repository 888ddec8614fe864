import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toNumber } from '../../calc/exact';
import { evaluate } from '../evaluate';

const source = readFileSync(new URL('village-loads.ts', import.meta.url), 'utf8');

test("each of formulas 4-1 to 4-14 gives its own result, and stands under its number in the method's source", () => {
  const drainage = { farmland: 1, water: 2, householdUnit: 3, villagePlant: 4, sewer: 5, other: 6 };
  const input = { region: '330782', households: 21, population: 63, excreta: { toWater: 21 }, drainage };
  const { work } = evaluate({ method: 'census.village', input });
  const lines = work.resultLines.filter(({ name }) => ['wastewater', 'cod'].includes(name.substance.key));
  const by = (number) => toNumber(lines.find(({ name }) => name.formula === `4-${number}`).value);

  for (const n of Object.values(drainage)) {
    expect(by(2 * n + 1) / by(1)).toBeCloseTo(n / 21, 12);
    expect(by(2 * n + 2) / by(2)).toBeCloseTo(n / 21, 12);
  }
  for (let number = 1; number <= 14; number++) expect(source).toMatch(new RegExp(`// .*\\b4-${number}[,:]`));
});
