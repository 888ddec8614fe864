import type { Path } from '../../calc/finding';
import type { Fields } from '../../calc/inputs/fields';
import { narrowChoices, scopeAt } from '../../calc/inputs/narrow';
import type { Pack } from '../../calc/inputs/pack';
import { formScope, type Scope } from '../../calc/inputs/scope';
import { getOwn, hasContent, isList, isRaw, type Raw, setIn } from '../../calc/raw';
import type { Basis } from '../../reference/coefficient-unit';
import {
  COMBINATION_KEYS,
  type CombinationKey,
  industryCellsOf,
  type IndustryRow,
  printedSubstanceOf,
} from '../../reference/industry-row';
import { packTitle } from '../../reference/pack';
import { rowsWhere } from '../../reference/table';
import { typedAmountUnit } from './amounts';
import { lineAmountUnit } from './line-facts';
import { answerTo } from './narrowing';
import {
  chosenPack,
  chosenTitle,
  combinationOf,
  industryCodeOf,
  packCopyOf,
  packsForStage,
  selectableRows,
  usesPack,
} from './pack-facts';
import { manualTableOf, usesManual } from './plastics-facts';
import { PLASTICS } from './plastics-tables';
import { builtInIndustry } from './stage-facts';
import { ANY_SCALE } from './tables';

// What the form fills in or clears in a stage after an answer.

type StageFinder = (input: Raw) => Scope | undefined;

/** Drops the blank line that a new stage starts with, which would otherwise have to be filled in. */
function withoutBlankLines(input: Raw, stage: Scope): Raw {
  const lines = getOwn(stage.raw, 'lines');
  if (!isList(lines)) return input;
  const filledLines = lines.filter((line) => hasContent(line));
  return setIn(input, stage.pathTo('lines'), filledLines);
}

/** Changes where a stage takes its rows from, and clears the combination that was chosen there. */
function withRows(input: Raw, stage: Scope, key: 'pack' | 'manual', value: string | undefined): Raw {
  let cleared = input;
  for (const each of [...COMBINATION_KEYS, 'copied', 'pack', 'manual', 'outputUnit']) {
    cleared = setIn(cleared, stage.pathTo(each), each === key ? value : undefined);
  }
  return value ? withoutBlankLines(cleared, stage) : cleared;
}

/** The title of the pack that a stage uses once its industry or its pack has changed. */
function packAfterChange(stage: Scope, changed: unknown): string | undefined {
  if (changed === 'pack') return chosenTitle(stage) || undefined;
  const titles = packsForStage(stage).map(packTitle);
  if (titles.includes(chosenTitle(stage))) return chosenTitle(stage);
  const isOnlyChoice = titles.length === 1 && !builtInIndustry(stage) && !manualTableOf(stage) && !stage.has('lines');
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

/** Which of a stage's amounts an input gives, by the year or by the day, or gives the unit of. */
function basisOf(key: unknown): Basis | undefined {
  if (key === 'output' || key === 'dailyOutput' || key === 'outputUnit') return 'output';
  return key === 'materialUsed' || key === 'dailyMaterialUsed' ? 'materialUsed' : undefined;
}

/** Chooses or drops the built-in manual. Its product is stored even if there is only one, since it names the stage. */
function afterManualChange(input: Raw, stage: Scope, changed: unknown, stageIn: StageFinder): Raw | undefined {
  if (usesPack(stage) && changed !== 'manual') return undefined;
  const fits = manualTableOf(stage) !== undefined;
  // A code that is half typed decides nothing.
  if (changed === 'industry' && !/^\d{4}$/.test(industryCodeOf(stage))) return usesManual(stage) ? input : undefined;
  const isChosen = changed === 'manual' ? usesManual(stage) : fits && (usesManual(stage) || !stage.has('lines'));
  if (!isChosen)
    return usesManual(stage) || changed === 'manual' ? withRows(input, stage, 'manual', undefined) : undefined;
  if (changed === 'industry' && usesManual(stage) && combinationOf(stage)) return withProduct(input, stage);
  const chosen = withRows(input, stage, 'manual', PLASTICS);
  return withProduct(chosen, stageIn(chosen));
}

const withProduct = (input: Raw, stage: Scope | undefined): Raw =>
  stage ? setIn(input, stage.pathTo('product'), stage.choice('product')) : input;

/** Selects the built-in manual or the only pack that fits the stage's industry, and copies a pack's rows. */
function afterRowsChange(
  input: Raw,
  before: Scope,
  key: unknown,
  narrow: (raw: Raw) => Raw,
  stageIn: StageFinder,
): Raw {
  // A code that is half typed decides nothing, and a stage whose pack has been removed has the only copy of its rows.
  if (key === 'industry' && packCopyOf(before) && (industryCodeOf(before).length < 4 || !chosenPack(before)))
    return input;
  let updated = key === 'industry' && builtInIndustry(before) ? withoutBlankLines(input, before) : input;
  if (key === 'industry' || key === 'pack') {
    const title = packAfterChange(before, key);
    if (key === 'pack' || title !== (chosenTitle(before) || undefined))
      updated = withRows(updated, before, 'pack', title);
  }
  if (key === 'industry' || key === 'manual') {
    updated = afterManualChange(updated, stageIn(updated) ?? before, key, stageIn) ?? updated;
  }
  if (key === 'industry' || key === 'pack') updated = narrow(updated);
  const stage = stageIn(updated);
  const pack = stage && chosenPack(stage);
  return !stage || !pack || (key === 'industry' && packCopyOf(stage)) ? updated : withCopy(updated, stage, pack);
}

/** After an answer in a stage: records an amount's unit, and follows a change of its industry, table or combination. */
export function afterStageEdit(fields: Fields, input: Raw, changed: Path, packs: readonly Pack[]): Raw {
  const [list, index, key] = changed;
  const stageIn = (raw: Raw) => scopeAt(formScope(fields, raw, packs), changed.slice(0, 2));
  const stage = list === 'stages' && typeof index === 'number' && stageIn(input);
  if (!stage) return input;
  // A stage that has only been named gets a row to type in, as the first has.
  const isOnlyNamed = key === 'name' && Object.keys(isRaw(stage.raw) ? stage.raw : {}).length === 1;
  if (isOnlyNamed) return setIn(input, stage.pathTo('lines'), [{}]);
  const basis = basisOf(key);
  if (basis) return setIn(input, [...stage.path, 'amountUnits', basis], typedAmountUnit(stage, basis).label);
  const line = key === 'lines' && changed[4] === 'amount' && scopeAt(stage, changed.slice(2, 4));
  if (line) return setIn(input, line.pathTo('amountUnit'), lineAmountUnit(line));
  if (!['industry', 'manual', 'pack', ...COMBINATION_KEYS].some((each) => each === key)) return input;
  const narrow = (raw: Raw) => narrowChoices(fields, raw, stage.pathTo('pack'), packs);
  return afterRowsChange(input, stage, key, narrow, stageIn);
}
