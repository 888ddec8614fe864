import { expect, test } from 'vitest';
import { evaluate } from './evaluate';
import { CASE_FILES } from './testing';

const SOURCES = import.meta.glob<string>(['./{census,facility}-*/*.ts', '!**/*.test.ts'], {
  eager: true,
  query: '?raw',
  import: 'default',
});

const numbered = (count: number) => Array.from({ length: count }, (_, index) => `4-${index + 1}`);

test.each([
  ['census-urban', numbered(6)],
  ['census-rural', numbered(18)],
  ['census-energy', numbered(1)],
  ['census-vocs', numbered(5)],
  ['facility-sludge', ['1', '2', '3', '4']],
  ['facility-waste', ['1', '2', '3-1', '3-2', '4', '5', '6', '7', '8-1', '8-2', '9', '10', '11', '12']],
  ['facility-hazardous', ['1', '2', '3-1', '3-2', '4', '5-1', '5-2', '6-1', '6-2', '7-1', '7-2', '8']],
])("each of the manual's formulas in %s is used by a case, and written out under its number", (folder, formulas) => {
  const inFolder = <T>(files: Record<string, T>) =>
    Object.entries(files).flatMap(([path, content]) => (path.includes(`/${folder}/`) ? content : []));

  const lines = inFolder(CASE_FILES).flatMap(({ record }) => [...evaluate(record).work.named.values()]);
  expect(new Set(lines.flatMap(({ name }) => name.formula ?? []))).toEqual(new Set(formulas));

  const source = inFolder(SOURCES).join('\n');
  const isWrittenOut = (number) => new RegExp(`// (.* )?${number}(, .*)?: .* = `).test(source);
  expect(formulas.filter((number) => !isWrittenOut(number))).toEqual([]);
});
