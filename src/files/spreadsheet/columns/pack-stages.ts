import type { Path } from '../../../engine/calc/finding';
import { scopeAt } from '../../../engine/calc/inputs/narrow';
import type { Pack } from '../../../engine/calc/inputs/pack';
import { formScope, type Scope } from '../../../engine/calc/inputs/scope';
import { type Raw, setIn } from '../../../engine/calc/raw';
import { fold, quote } from '../../../engine/calc/text';
import { codeOf, copyOf, findIndustry, packsFor, UNTREATED } from '../../../engine/methods';
import type { Method } from '../../../engine/methods/definition/method';
import { answered } from '../../../engine/records/changes';
import { COMBINATION } from '../../../engine/reference/industry-row';
import { packTitle } from '../../../engine/reference/pack';
import { doubted } from '../read/cells';
import type { Given } from './answers';
import { answersIn } from './options';

// A stage's row answers the wizard's questions in the wizard's order, so that the pack's rows are copied in as there.

const KEYS: readonly string[] = ['pack', ...COMBINATION, 'treatment'];

/** Whether a cell only describes its stage, unless a pack or a built-in table asks for it. */
export const isCombination = ({ path }: Given): boolean =>
  path.length === 3 && COMBINATION.some((key) => key === path[2]);

export interface PackedStage {
  readonly input: Raw;
  /** The cells that have been dealt with. */
  readonly used: readonly Given[];
  readonly fault?: { readonly given: Given; readonly path: Path; readonly message: string };
}

const listed = (options: readonly string[]): string =>
  `${options.slice(0, 8).join('、')}${options.length > 8 ? '等' : ''}`;

/** Gives each pollutant the one of the stage's technologies that the pack lists for it. */
function withTreatments(input: Raw, stage: Scope, given: Given): Omit<PackedStage, 'used'> {
  const at = stage.group('treatments');
  const offers = Object.entries(at.fields).map(([key, field]) => ({
    path: [...at.path, key],
    options: field.kind === 'choice' ? at.resolve(field.options) : [],
  }));
  const all = [...new Set(offers.flatMap(({ options }) => options))];
  const named = answersIn(given.text, all).filter((each) => each !== UNTREATED);
  const unknown = named.find((each) => !all.includes(each));
  // Even if it names none, the cell has said which there are.
  let treated = setIn(input, at.path, {});
  for (const { path, options } of offers) {
    const [first, second] = named.filter((each) => options.includes(each));
    if (unknown ?? second) {
      const message = unknown
        ? `系数包里的这个组合没有${quote(unknown)}。可选：${listed(all)}。`
        : `${quote(first ?? '')}和${quote(second ?? '')}都能处理${String(path[path.length - 1])}。请在记录里逐项选定。`;
      return { input: setIn(treated, path, doubted(given.text)), fault: { given, path, message } };
    }
    if (first) treated = setIn(treated, path, first);
  }
  return { input: treated };
}

/** Completes a stage from the user's packs. Undefined if it is worked from a built-in table or its own lines. */
export function fromPack(
  method: Method,
  start: Raw,
  at: Path,
  cells: readonly Given[],
  packs: readonly Pack[],
): PackedStage | undefined {
  const used = cells.filter(({ path }) => path.length === 3 && path[1] === at[1] && KEYS.includes(String(path[2])));
  const cellOf = (key: string) => used.find(({ path }) => path[2] === key);
  const stageIn = (input: Raw) => scopeAt(formScope(method.fields, input, packs), at);
  const before = stageIn(start);
  if (!before) return undefined;
  const titles = packsFor(before).map(packTitle);
  const named = cellOf('pack');
  if (!named && (titles.length === 0 || findIndustry(codeOf(before)) || before.has('lines'))) return undefined;

  let input = used.reduce((raw, { path }) => setIn(raw, path, undefined), start);
  const answer = (key: string, value: string) =>
    (input = answered(method, input, { path: [...at, key], value }, packs));
  const refuse = (given: Given, message: string): PackedStage => {
    // The later answers are kept for the record's mending. With them, no copy of rows applies.
    const kept = used.slice(used.indexOf(given)).reduce((raw, { path, text }) => setIn(raw, path, text), input);
    const cleared = setIn(setIn(kept, [...at, 'copied'], undefined), given.path, doubted(given.text));
    return { input: cleared, used, fault: { given, path: given.path, message } };
  };

  const fitting = titles.filter(
    (title) => !named || [title, title.split('（')[0] ?? ''].map(fold).includes(fold(named.text)),
  );
  const [title, second] = fitting;
  if (title === undefined || second !== undefined) {
    const remedy = titles.length > 0 ? `可选：${listed(titles)}。` : '请先到“系数库”导入系数包。';
    return named && refuse(named, `本机没有适用于这个行业、名为${quote(named.text)}的唯一一个系数包。${remedy}`);
  }
  answer('pack', title);
  for (const key of COMBINATION) {
    const given = cellOf(key);
    const stage = stageIn(input);
    const field = stage?.fields[key];
    if (!given || !stage || field?.kind !== 'choice') continue;
    const offered = field.offered?.(stage) ?? [];
    const option = offered.find((each) => fold(each) === fold(given.text));
    // A manual writes / where it makes no distinction.
    if (option ?? offered.join() === '/') answer(key, option ?? '/');
    else if (offered.length === 0) return refuse(given, '前面的工段、产品、原料或工艺还没有填齐，查不到系数。请补填。');
    else return refuse(given, `系数包“${title}”里没有${quote(given.text)}。可选：${listed(offered)}。`);
  }
  const stage = stageIn(input);
  const treatment = cellOf('treatment');
  if (!stage || !treatment) return { input, used };
  if (copyOf(stage)) return { ...withTreatments(input, stage, treatment), used };
  return refuse(treatment, '工段、产品、原料、工艺和规模还没有填齐，查不到系数。请在记录里选定，再选治理技术。');
}
