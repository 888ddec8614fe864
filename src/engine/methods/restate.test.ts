import { expect, test } from 'vitest';
import { definitionOf } from '../calc/describe';
import { compare } from '../calc/exact';
import type { Quantity } from '../calc/quantity';
import { restateIn, withoutZeroTerms } from '../calc/restate';
import { GRAM, TONNE } from '../calc/unit';
import { evaluate } from './evaluate';
import { CASE_RECORDS } from './testing';

const isSame = ({ value: a }: Quantity, { value: b }: Quantity) => !a || (b !== undefined && compare(a, b) === 0);

test("every case's formulas, as a sheet rewrites them, still come to their lines' figures", () => {
  const lines = CASE_RECORDS.flatMap((record) => evaluate(record).work.sections.flatMap((section) => section.lines));
  const masses = lines.filter(({ name, unit }) => name?.flow && unit.dimension === TONNE.dimension);
  const inGrams = restateIn(new Map(masses.map(({ name }) => [name?.substance?.key ?? '', GRAM])));
  const wrong = lines.filter((line) => {
    const restated = inGrams(line);
    const { kind } = definitionOf(restated).node;
    const isPruned = kind === 'replaced' || kind === 'rounded' || isSame(restated, withoutZeroTerms(restated));
    return !isPruned || !isSame(restated, definitionOf(restated)) || !isSame(line, restated.to(line.unit));
  });
  expect(masses.length).toBeGreaterThan(1000);
  expect(wrong.map(({ name }) => name?.id)).toEqual([]);
});
