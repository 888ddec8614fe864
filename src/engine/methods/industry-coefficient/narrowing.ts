import type { Path } from '../../calc/finding';
import { choice, type ChoiceField, type Fields } from '../../calc/inputs/fields';
import { narrowChoices, scopeAt } from '../../calc/inputs/narrow';
import type { Pack } from '../../calc/inputs/pack';
import { formScope, type Scope } from '../../calc/inputs/scope';
import { hasContent, isList, getOwn, type Raw, setIn, textOf } from '../../calc/raw';
import {
  industryCellsOf,
  COMBINATION_KEYS,
  type CombinationKey,
  type IndustryRow,
  NOT_APPLICABLE,
  printedSubstanceOf,
} from '../../reference/industry-row';
import { packTitle } from '../../reference/pack';
import { type TableKeys, optionsAmong, rowsWhere } from '../../reference/table';
import { chosenPack, codeOf, copyOf, packNamed, packRows, packsFor, usesPack } from './pack-facts';
import { ANY_SCALE } from './scale-classes';
import { amountUnit, basisOf, industryOf } from './stage-facts';
import { INDUSTRIES } from './tables';

// 工段 → 产品 → 原料 → 工艺 → 规模, for a built-in table and for a pack alike.

const BUILT_IN_KEYS: readonly CombinationKey[] = ['material', 'process'];

const HINTS = { [NOT_APPLICABLE]: '不区分', 地表水: '河流、湖泊、水库的水' };
const BUILT_IN_HINTS = { ...HINTS, 消毒工艺: '只消毒，没有外排废水，系数都是 0' };

/** The keys that a stage is asked for. A built-in table's scale follows from the capacity. */
function keysOf(stage: Scope): readonly CombinationKey[] {
  if (usesPack(stage)) return COMBINATION_KEYS;
  return industryOf(stage) ? BUILT_IN_KEYS : [];
}

const rowsOf = (stage: Scope): readonly TableKeys[] =>
  usesPack(stage) ? packRows(stage) : (industryOf(stage)?.table.contents.rows ?? []);

const answerTo = (stage: Scope, key: CombinationKey): string | undefined =>
  usesPack(stage) ? textOf(getOwn(stage.raw, key)) || undefined : stage.choice(key);

function offeredFor(stage: Scope, key: CombinationKey): string[] {
  const earlier = keysOf(stage).slice(0, keysOf(stage).indexOf(key));
  const where = Object.fromEntries(earlier.map((each) => [each, answerTo(stage, each)]));
  // A pack may have hundreds of processes, so each of its questions waits for those before it.
  if (usesPack(stage) && Object.values(where).includes(undefined)) return [];
  return optionsAmong(rowsOf(stage), key, where);
}

const builtIn = new Map<CombinationKey, readonly string[]>();

/** Found when first asked for, since it parses every built-in table. */
function builtInOptions(key: CombinationKey): readonly string[] {
  const options = builtIn.get(key) ?? INDUSTRIES.flatMap(({ table }) => optionsAmong(table.contents.rows, key, {}));
  builtIn.set(key, options);
  return options;
}

/** The question for one key. With a pack, any stored answer is valid: the copied rows are what count. */
export function keyField(key: CombinationKey, spec: Omit<ChoiceField, 'kind' | 'options'>): ChoiceField {
  return choice({
    options: (stage) => [
      ...new Set(
        usesPack(stage) ? [...offeredFor(stage, key), answerTo(stage, key) ?? NOT_APPLICABLE] : builtInOptions(key),
      ),
    ],
    offered: (stage) => offeredFor(stage, key),
    hints: (stage) => (usesPack(stage) ? HINTS : BUILT_IN_HINTS),
    when: (stage) => keysOf(stage).includes(key),
    // There is nothing to ask or to print where a table has only the one.
    isSettled: (stage) =>
      answerTo(stage, key) !== undefined &&
      (key === 'codes' || answerTo(stage, key) === NOT_APPLICABLE) &&
      offeredFor(stage, key).length < 2,
    ...spec,
  });
}

/** Changes a stage's pack, and clears the combination that was chosen from the last one. */
function withPack(input: Raw, stage: Scope, title: string | undefined): Raw {
  const lines = getOwn(stage.raw, 'lines');
  const cleared = [...COMBINATION_KEYS, 'copied'].reduce(
    (raw, key) => setIn(raw, [...stage.path, key], undefined),
    setIn(input, [...stage.path, 'pack'], title),
  );
  // The blank line that a new factory starts with would be left to fill in.
  return title && isList(lines)
    ? setIn(
        cleared,
        [...stage.path, 'lines'],
        lines.filter((line) => hasContent(line)),
      )
    : cleared;
}

function packAfter(stage: Scope, changed: unknown): string | undefined {
  if (changed === 'pack') return packNamed(stage) || undefined;
  const titles = packsFor(stage).map(packTitle);
  if (titles.includes(packNamed(stage))) return packNamed(stage);
  const isOnlyWay = titles.length === 1 && !industryOf(stage) && !stage.has('lines');
  return isOnlyWay && codeOf(stage).length === 4 ? titles[0] : undefined;
}

/** The pollutants of the rows whose keys include the chosen ones, as 煤粉炉或层燃炉 includes 层燃炉, and that the chosen lack. */
function pollutantsNearby(all: readonly IndustryRow[], chosen: readonly IndustryRow[]): string[] {
  const [first] = chosen;
  const includes = (row: IndustryRow, key: CombinationKey) =>
    first && (row[key] === first[key] || row[key] === ANY_SCALE || row[key].split(/[或、/]/).includes(first[key]));
  const keyOf = (row: IndustryRow) => `${row.medium} ${printedSubstanceOf(row.pollutant).key}`;
  const had = new Set(chosen.map(keyOf));
  const nearby = all.filter((row) => COMBINATION_KEYS.every((key) => includes(row, key)) && !had.has(keyOf(row)));
  return [...new Set(nearby.map(({ pollutant }) => printedSubstanceOf(pollutant).label))];
}

/** What a stage keeps of a pack: the `chosen` rows among `all` of its industry's. */
export function copyFrom({ name, version, source }: Pack, all: readonly IndustryRow[], chosen: readonly IndustryRow[]) {
  return { name, version, source, rows: chosen.map(industryCellsOf), nearby: pollutantsNearby(all, chosen) };
}

/** Copies the rows of a stage's combination, once it is whole. Treatments stay: one that is no longer offered is then an error. */
function withCopy(input: Raw, stage: Scope, pack: Pack): Raw {
  const where = Object.fromEntries(COMBINATION_KEYS.map((each) => [each, answerTo(stage, each) ?? '']));
  const rows = rowsWhere(packRows(stage), where);
  return setIn(input, [...stage.path, 'copied'], rows.length > 0 ? copyFrom(pack, packRows(stage), rows) : undefined);
}

/** After an answer in a stage: notes an amount's unit, takes the only pack that fits its industry, and copies its rows. */
export function settleStage(fields: Fields, input: Raw, changed: Path, packs: readonly Pack[]): Raw {
  const [list, index, key] = changed;
  const stageIn = (raw: Raw) => scopeAt(formScope(fields, raw, packs), changed.slice(0, 2));
  const before = list === 'stages' && typeof index === 'number' && stageIn(input);
  if (!before) return input;
  const basis = basisOf(key);
  if (basis) return setIn(input, [...before.path, 'amountUnits', basis], amountUnit(before, basis).label);
  if (!['industry', 'pack', ...COMBINATION_KEYS].some((each) => each === key)) return input;
  // A code that is half typed decides nothing, and a stage whose pack has been removed has the only copy of its rows.
  if (key === 'industry' && copyOf(before) && (codeOf(before).length < 4 || !chosenPack(before))) return input;

  let settled = input;
  if (key === 'industry' || key === 'pack') {
    const title = packAfter(before, key);
    if (key === 'pack' || title !== (packNamed(before) || undefined)) settled = withPack(input, before, title);
    settled = narrowChoices(fields, settled, [...before.path, 'pack'], packs);
  }
  const stage = stageIn(settled);
  const pack = stage && chosenPack(stage);
  return !stage || !pack || (key === 'industry' && copyOf(stage)) ? settled : withCopy(settled, stage, pack);
}
