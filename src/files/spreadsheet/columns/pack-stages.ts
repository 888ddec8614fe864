import type { Path } from '../../../engine/calc/finding';
import { scopeAt } from '../../../engine/calc/inputs/narrow';
import type { Pack } from '../../../engine/calc/inputs/pack';
import { formScope, type Scope } from '../../../engine/calc/inputs/scope';
import { getIn, type Raw, setIn } from '../../../engine/calc/raw';
import { fold, quote } from '../../../engine/calc/text';
import { shiftBetween } from '../../../engine/calc/written-units';
import {
  closestPack,
  industryCodeOf,
  packCopyOf,
  findBuiltInIndustry,
  packsForStage,
  BY_PASTE,
  DIRECT_DISCHARGE,
  PLASTICS,
  tablePollutants,
} from '../../../engine/methods';
import type { Method } from '../../../engine/methods/definition/method';
import { applyAnswer } from '../../../engine/records/changes';
import { COMBINATION_KEYS } from '../../../engine/reference/industry-row';
import { packTitle } from '../../../engine/reference/pack';
import { markUnverified, UNVERIFIED } from '../read/cells';
import { type BoundCell, cellUnitOf } from './answers';
import { splitAnswers } from './split-answers';
import type { StageTable } from './table-rows';

// A stage's cells are applied in the wizard's order, so that a pack's rows are copied just as the wizard copies them.

const STAGE_KEYS: readonly string[] = ['pack', ...COMBINATION_KEYS, 'treatment'];

/** Whether a cell is part of a stage's combination. It is only a description unless a pack or a table needs it. */
export const isCombination = ({ path }: BoundCell): boolean =>
  path.length === 3 && COMBINATION_KEYS.some((key) => key === path[2]);

interface PackedStage {
  readonly input: Raw;
  /** The cells that were consumed. */
  readonly used: readonly BoundCell[];
  readonly problem?: { readonly cell: BoundCell; readonly path: Path; readonly message: string };
}

const listOptions = (options: readonly string[]): string =>
  `${options.slice(0, 8).join('、')}${options.length > 8 ? '等' : ''}`;

/** Assigns to each pollutant whichever of the stage's technologies its table lists for it. */
function withTreatments(input: Raw, stage: Scope, cell: BoundCell): Omit<PackedStage, 'used'> {
  const at = stage.group('treatments');
  const offers = Object.entries(at.fields).map(([key, field]) => ({
    path: [...at.path, key],
    options: field.kind === 'choice' ? at.resolve(field.options) : [],
  }));
  const all = [...new Set(offers.flatMap(({ options }) => options))];
  const named = splitAnswers(cell.text, all).filter((each) => each !== DIRECT_DISCHARGE);
  const unknown = named.find((each) => !all.includes(each));
  // A cell that names no technology still answers the question.
  let treated = setIn(input, at.path, {});
  for (const { path, options } of offers) {
    const [first, second] = named.filter((each) => options.includes(each));
    if (unknown ?? second) {
      const message = unknown
        ? `系数表中的该组合没有${quote(unknown)}。可选：${listOptions(all)}。`
        : `${quote(first ?? '')}和${quote(second ?? '')}都能处理${String(path[path.length - 1])}。请每种污染物填一行，或在记录中逐项选定。`;
      return { input: setIn(treated, path, markUnverified(cell.text)), problem: { cell, path, message } };
    }
    if (first) treated = setIn(treated, path, first);
  }
  return { input: treated };
}

/** Completes a stage from the user's packs. Undefined if the stage uses a built-in table or its own lines. */
function fillFromPack(
  method: Method,
  start: Raw,
  at: Path,
  cells: readonly BoundCell[],
  packs: readonly Pack[],
): PackedStage | undefined {
  const used = cells.filter(({ path }) => STAGE_KEYS.includes(String(path[2])));
  const findCell = (key: string) => used.find(({ path }) => path[2] === key);
  const stageIn = (input: Raw) => scopeAt(formScope(method.fields, input, packs), at);
  const before = stageIn(start);
  if (!before) return undefined;
  const titles = packsForStage(before).map(packTitle);
  const named = findCell('pack');
  if (!named && (titles.length === 0 || findBuiltInIndustry(industryCodeOf(before)) || before.has('lines')))
    return undefined;

  let input = used.reduce((raw, { path }) => setIn(raw, path, undefined), start);
  const answer = (key: string, value: string) =>
    (input = applyAnswer(method, input, { path: [...at, key], value }, packs));
  const reject = (cell: BoundCell, message: string): PackedStage => {
    // Keep the later answers, so that the user can correct the record. The copied rows no longer apply to them.
    const kept = used.slice(used.indexOf(cell)).reduce((raw, { path, text }) => setIn(raw, path, text), input);
    const cleared = setIn(setIn(kept, [...at, 'copied'], undefined), cell.path, markUnverified(cell.text));
    return { input: cleared, used, problem: { cell, path: cell.path, message } };
  };

  const closest = closestPack(before);
  const fitting = titles.filter((title) =>
    named
      ? [title, title.split('（')[0] ?? ''].map(fold).includes(fold(named.text))
      : closest && title === packTitle(closest),
  );
  const [title, second] = fitting;
  if (title === undefined || second !== undefined) {
    const remedy = titles.length > 0 ? `可选：${listOptions(titles)}。` : '请先到“系数库”导入系数包。';
    return named && reject(named, `本机没有适用于该行业、名为${quote(named.text)}的唯一一个系数包。${remedy}`);
  }
  answer('pack', title);
  for (const key of COMBINATION_KEYS) {
    const cell = findCell(key);
    const stage = stageIn(input);
    const field = stage?.fields[key];
    if (!cell || !stage || field?.kind !== 'choice') continue;
    const offered = field.offered?.(stage) ?? [];
    const option = offered.find((each) => fold(each) === fold(cell.text));
    // A manual writes / where it makes no distinction.
    if (option ?? offered.join() === '/') answer(key, option ?? '/');
    else if (offered.length === 0) return reject(cell, '前面的工段、产品、原料或工艺尚未填齐，无法查得系数。请补填。');
    else return reject(cell, `系数包“${title}”中没有${quote(cell.text)}。可选：${listOptions(offered)}。`);
  }
  const stage = stageIn(input);
  const treatment = findCell('treatment');
  if (!stage || !treatment) return { input, used };
  if (packCopyOf(stage)) return { ...withTreatments(input, stage, treatment), used };
  return reject(treatment, '工段、产品、原料、工艺和规模尚未填齐，无法查得系数。请在记录中选定，再选治理技术。');
}

/** Completes a stage of the built-in 292 manual. Its combination is read later, like any other choice. */
function fillFromManual(method: Method, start: Raw, at: Path, cells: readonly BoundCell[]): PackedStage {
  const findCell = (...keys: string[]) => cells.find(({ path }) => keys.includes(String(path[2])));
  const stageIn = (raw: Raw) => scopeAt(formScope(method.fields, raw, []), at);
  const [output, treatment] = [findCell('output', 'dailyOutput'), findCell('treatment')];
  let input = start;
  let problem: PackedStage['problem'];
  const before = stageIn(input);
  const field = before?.fields.outputUnit;
  if (before?.applies('outputUnit') && !before.has('outputUnit') && field?.kind === 'choice') {
    const [path, options] = [[...at, 'outputUnit'], before.resolve(field.options)];
    const material = findCell('materialUsed', 'dailyMaterialUsed');
    if (output) {
      const stated = cellUnitOf(output).replace(/\/[天日]$/, '');
      input = setIn(
        input,
        path,
        options.find((option) => shiftBetween(stated, option) !== undefined),
      );
    } else if (material && options.includes(BY_PASTE)) {
      const message = `该数值是 PVC 浆料的用量的，请在“产量的计量单位”列填“${BY_PASTE}”；否则请填产量。`;
      problem = { cell: material, path, message };
      input = setIn(input, path, UNVERIFIED);
    }
  }
  const stage = stageIn(input);
  if (!treatment || !stage || tablePollutants(stage).length === 0)
    return { input, problem, used: treatment ? [treatment] : [] };
  return { problem, ...withTreatments(setIn(input, treatment.path, undefined), stage, treatment), used: [treatment] };
}

/** Gives a stage its table. Unless that is a pack's, the cell of 工段 is the stage's name. */
export function fillStage(
  method: Method,
  start: Raw,
  { stage: at, takesManual, prefersPack }: StageTable,
  pending: readonly BoundCell[],
  packs: readonly Pack[],
): PackedStage {
  const cells = pending.filter(({ path }) => path.length === 3 && path[1] === at[1]);
  const stored = (key: string) => getIn(start, [...at, key]);
  const mayUsePack = stored('pack') ?? (!stored('manual') && (!takesManual || prefersPack));
  const packed = mayUsePack ? fillFromPack(method, start, at, cells, packs) : undefined;
  if (packed) return packed;

  const section = stored('name') ? undefined : cells.find(({ path }) => path[2] === 'section');
  let input = section ? setIn(setIn(start, section.path, undefined), [...at, 'name'], section.text) : start;
  if (takesManual) input = setIn(input, [...at, 'manual'], PLASTICS);
  const filled = takesManual || stored('manual') ? fillFromManual(method, input, at, cells) : { input, used: [] };
  return section ? { ...filled, used: [...filled.used, section] } : filled;
}
