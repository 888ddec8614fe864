import { computed, type Scope } from '../../calc/inputs/scope';
import { toHalfWidth } from '../../calc/number-text';
import { textOf } from '../../calc/raw';
import { fold } from '../../calc/text';
import type { CombinationKey, IndustryRow } from '../../reference/industry-row';
import { optionsAmong, rowsWhere, type Table } from '../../reference/table';
import { type Combination, entriesOf } from './pack-copy';
import { industryRowsOf, PLASTICS_TABLES } from './plastics-tables';

// Values derived from the answers of a stage that uses the built-in 292 manual.

export const MANUAL_KEYS: readonly CombinationKey[] = ['product', 'material', 'process'];

export const BY_LENGTH = '万米';
export const BY_VOLUME = '万立方米';
export const BY_PASTE = '按 PVC 浆料用量';
export const PASTE_UNIT = '千克/吨-PVC浆料';

export const usesManual = (stage: Scope): boolean => stage.has('manual') && stage.applies('industry');

/** The manual's table for the stage's industry, whether or not the stage uses it. */
export const manualTableOf = (stage: Scope): Table | undefined =>
  PLASTICS_TABLES.get(toHalfWidth(stage.text('industry')));

export function manualRows(stage: Scope): readonly IndustryRow[] {
  const table = manualTableOf(stage);
  return table ? industryRowsOf(table) : [];
}

/** The only value that the stage's other answers leave for a key. */
export function impliedAnswer(stage: Scope, key: CombinationKey): string | undefined {
  const given = MANUAL_KEYS.filter((other) => other !== key && stage.has(other));
  const rows = manualRows(stage).filter((row) =>
    given.every((other) => fold(row[other]) === fold(textOf(stage.typed(other)))),
  );
  const [only, second] = optionsAmong(rows, key, {});
  return second === undefined ? only : undefined;
}

/** The units that the manual lets the stage's output be given in, its table's first. Empty if there is no other. */
export function outputUnits(stage: Scope): string[] {
  const code = usesManual(stage) && manualTableOf(stage)?.spec.id;
  if (code === '2924') return ['吨', BY_VOLUME];
  if (code !== '2925') return [];
  return ['万平方米', BY_LENGTH, ...(stage.choice('product') === 'PVC人造革' ? [BY_PASTE] : [])];
}

export const isByPaste = (stage: Scope): boolean => stage.choice('outputUnit') === BY_PASTE;

/** The rows of the stage's combination. By the tonne of paste, the manual gives only VOCs. */
export const manualCombination = computed((stage): Combination | undefined => {
  const table = manualTableOf(stage);
  const all = rowsWhere(
    manualRows(stage),
    Object.fromEntries(MANUAL_KEYS.map((key) => [key, stage.choice(key) ?? ''])),
  );
  const rows = isByPaste(stage)
    ? rowsWhere(all, { pollutant: '挥发性有机物' }).map((row) => ({ ...row, unit: PASTE_UNIT }))
    : all;
  return table && rows.length > 0 ? { table, entries: entriesOf(rows), nearby: [] } : undefined;
});
