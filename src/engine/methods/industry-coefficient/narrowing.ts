import type { Path } from '../../calc/finding';
import { choice, type ChoiceField, type Fields } from '../../calc/inputs/fields';
import { narrowChoices, scopeAt } from '../../calc/inputs/narrow';
import type { Pack } from '../../calc/inputs/pack';
import { formScope, type Scope } from '../../calc/inputs/scope';
import { memoize } from '../../calc/memoize';
import { getOwn, hasContent, isList, type Raw, setIn, textOf } from '../../calc/raw';
import type { Basis } from '../../reference/coefficient-unit';
import {
  COMBINATION_KEYS,
  type CombinationKey,
  industryCellsOf,
  type IndustryRow,
  NOT_APPLICABLE,
  printedSubstanceOf,
} from '../../reference/industry-row';
import { packTitle } from '../../reference/pack';
import { optionsAmong, rowsWhere, type TableKeys } from '../../reference/table';
import {
  chosenPack,
  chosenTitle,
  industryCodeOf,
  packCopyOf,
  packsForStage,
  selectableRows,
  usesPack,
} from './pack-facts';
import { amountUnit, builtInIndustry } from './stage-facts';
import { ANY_SCALE, BUILT_IN_INDUSTRIES } from './tables';

// 工段 → 产品 → 原料 → 工艺 → 规模, for a built-in table and for a pack alike.

const BUILT_IN_KEYS: readonly CombinationKey[] = ['material', 'process'];

const HINTS = { [NOT_APPLICABLE]: '不区分', 地表水: '河流、湖泊、水库的水' };
const BUILT_IN_HINTS = { ...HINTS, 消毒工艺: '只消毒，没有外排废水，系数都是 0' };

/** The keys that a stage is asked for. A built-in table's scale follows from the capacity. */
function askedKeys(stage: Scope): readonly CombinationKey[] {
  if (usesPack(stage)) return COMBINATION_KEYS;
  return builtInIndustry(stage) ? BUILT_IN_KEYS : [];
}

const candidateRows = (stage: Scope): readonly TableKeys[] =>
  usesPack(stage) ? selectableRows(stage) : (builtInIndustry(stage)?.table.contents.rows ?? []);

const answerTo = (stage: Scope, key: CombinationKey): string | undefined =>
  usesPack(stage) ? textOf(getOwn(stage.raw, key)) || undefined : stage.choice(key);

function offeredOptions(stage: Scope, key: CombinationKey): string[] {
  const earlier = askedKeys(stage).slice(0, askedKeys(stage).indexOf(key));
  const where = Object.fromEntries(earlier.map((each) => [each, answerTo(stage, each)]));
  // A pack may have hundreds of processes, so each of its questions waits for those before it.
  if (usesPack(stage) && Object.values(where).includes(undefined)) return [];
  return optionsAmong(candidateRows(stage), key, where);
}

/** Memoized and lazy, since it parses every built-in table. */
const builtInOptions = memoize((key) =>
  BUILT_IN_INDUSTRIES.flatMap(({ table }) => optionsAmong(table.contents.rows, key, {})),
);

/** The field for one key of the combination. With a pack, any stored answer is valid: the copied rows are what count. */
export function combinationField(key: CombinationKey, spec: Omit<ChoiceField, 'kind' | 'options'>): ChoiceField {
  return choice({
    options(stage) {
      if (!usesPack(stage)) return [...new Set(builtInOptions(key))];
      return [...new Set([...offeredOptions(stage, key), answerTo(stage, key) ?? NOT_APPLICABLE])];
    },
    offered: (stage) => offeredOptions(stage, key),
    hints: (stage) => (usesPack(stage) ? HINTS : BUILT_IN_HINTS),
    when: (stage) => askedKeys(stage).includes(key),
    // There is nothing to ask or to print where a table has only the one.
    isSettled: (stage) =>
      answerTo(stage, key) !== undefined &&
      (key === 'codes' || answerTo(stage, key) === NOT_APPLICABLE) &&
      offeredOptions(stage, key).length < 2,
    ...spec,
  });
}

/** Changes a stage's pack, and clears the combination that was chosen from the last one. */
function withPack(input: Raw, stage: Scope, title: string | undefined): Raw {
  const lines = getOwn(stage.raw, 'lines');
  let cleared = setIn(input, [...stage.path, 'pack'], title);
  for (const key of [...COMBINATION_KEYS, 'copied']) cleared = setIn(cleared, [...stage.path, key], undefined);
  // Drops the blank line that a new factory starts with, which would otherwise have to be filled in.
  if (!title || !isList(lines)) return cleared;
  const filledLines = lines.filter((line) => hasContent(line));
  return setIn(cleared, [...stage.path, 'lines'], filledLines);
}

/** The title of the pack that a stage uses once its industry or its pack has changed. */
function packAfterChange(stage: Scope, changed: unknown): string | undefined {
  if (changed === 'pack') return chosenTitle(stage) || undefined;
  const titles = packsForStage(stage).map(packTitle);
  if (titles.includes(chosenTitle(stage))) return chosenTitle(stage);
  const isOnlyChoice = titles.length === 1 && !builtInIndustry(stage) && !stage.has('lines');
  return isOnlyChoice && industryCodeOf(stage).length === 4 ? titles[0] : undefined;
}

/** The pollutants of the rows whose keys include the chosen ones, as 煤粉炉或层燃炉 includes 层燃炉, and that the chosen lack. */
function pollutantsNearby(all: readonly IndustryRow[], chosen: readonly IndustryRow[]): string[] {
  const [first] = chosen;
  const includes = (row: IndustryRow, key: CombinationKey) =>
    first && (row[key] === first[key] || row[key] === ANY_SCALE || row[key].split(/[或、/]/).includes(first[key]));
  const keyOf = (row: IndustryRow) => `${row.medium} ${printedSubstanceOf(row.pollutant).key}`;
  const own = new Set(chosen.map(keyOf));
  const nearby = all.filter((row) => COMBINATION_KEYS.every((key) => includes(row, key)) && !own.has(keyOf(row)));
  return [...new Set(nearby.map(({ pollutant }) => printedSubstanceOf(pollutant).label))];
}

/** What a stage keeps of a pack: the `chosen` rows among `all` of its industry's. */
export function createCopy(pack: Pack, all: readonly IndustryRow[], chosen: readonly IndustryRow[]) {
  const { name, version, source } = pack;
  return { name, version, source, rows: chosen.map(industryCellsOf), nearby: pollutantsNearby(all, chosen) };
}

/** Copies the rows of a stage's combination, once it is complete. Treatments stay: one that is no longer offered is then an error. */
function withCopy(input: Raw, stage: Scope, pack: Pack): Raw {
  const where = Object.fromEntries(COMBINATION_KEYS.map((each) => [each, answerTo(stage, each) ?? '']));
  const all = selectableRows(stage);
  const chosen = rowsWhere(all, where);
  return setIn(input, [...stage.path, 'copied'], chosen.length > 0 ? createCopy(pack, all, chosen) : undefined);
}

/** Which of a stage's amounts an input gives, by the year or by the day. */
function basisOf(key: unknown): Basis | undefined {
  if (key === 'output' || key === 'dailyOutput') return 'output';
  return key === 'materialUsed' || key === 'dailyMaterialUsed' ? 'materialUsed' : undefined;
}

/** After an answer in a stage: records an amount's unit, selects the only pack that fits its industry, and copies its rows. */
export function afterStageEdit(fields: Fields, input: Raw, changed: Path, packs: readonly Pack[]): Raw {
  const [list, index, key] = changed;
  const stageIn = (raw: Raw) => scopeAt(formScope(fields, raw, packs), changed.slice(0, 2));
  const before = list === 'stages' && typeof index === 'number' && stageIn(input);
  if (!before) return input;
  const basis = basisOf(key);
  if (basis) return setIn(input, [...before.path, 'amountUnits', basis], amountUnit(before, basis).label);
  if (!['industry', 'pack', ...COMBINATION_KEYS].some((each) => each === key)) return input;
  // A code that is half typed decides nothing, and a stage whose pack has been removed has the only copy of its rows.
  if (key === 'industry' && packCopyOf(before) && (industryCodeOf(before).length < 4 || !chosenPack(before)))
    return input;

  let updated = input;
  if (key === 'industry' || key === 'pack') {
    const title = packAfterChange(before, key);
    if (key === 'pack' || title !== (chosenTitle(before) || undefined)) updated = withPack(input, before, title);
    updated = narrowChoices(fields, updated, [...before.path, 'pack'], packs);
  }
  const stage = stageIn(updated);
  const pack = stage && chosenPack(stage);
  return !stage || !pack || (key === 'industry' && packCopyOf(stage)) ? updated : withCopy(updated, stage, pack);
}
