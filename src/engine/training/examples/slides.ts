import type { Check } from '../../calc/checking';
import { tableCellOf, definitionOf } from '../../calc/describe';
import { formulaOf } from '../../calc/formula';
import { splitEvenly } from '../../calc/group-by';
import { type FormEntry, leavesOf } from '../../calc/inputs/entries';
import { Quantity } from '../../calc/quantity';
import type { HourlySeries } from '../../calc/series';
import type { Section, Statement, Working } from '../../calc/working';
import { COEFFICIENTS } from '../../methods/definition/keys';
import type { Step } from '../../methods/definition/method';
import type { Assessment } from '../../records/assess';
import { entriesInStep, REPORT_STEP, SUBJECT_STEP } from '../../records/steps';
import { tableAddressOf } from '../../reference/table';
import type { Round } from './catalogue';
import { givenInputs, hasAnswers } from './given-inputs';
import { withDependencies, dependencyIds, findLine } from './lines';
import { type RowFilter, findRowFilters } from './table-search';

/** How much of a line is shown. */
export type Reveal = 'formula' | 'figures' | 'result';

export type Scene =
  | { readonly kind: 'story' }
  | { readonly kind: 'facts'; readonly entries: readonly FormEntry[] }
  /** A made-up example's coefficients, which are typed in since the method has no table. */
  | { readonly kind: 'coefficients'; readonly entries: readonly FormEntry[] }
  /** Hourly data: whether there are enough, and what fills the gaps. */
  | { readonly kind: 'capture' | 'gaps'; readonly series: readonly HourlySeries[] }
  | { readonly kind: 'statements'; readonly statements: readonly Statement[] }
  /** The search for one coefficient's row, with the first `applied` of its filters. */
  | { readonly kind: 'search'; readonly line: Quantity; readonly filters: RowFilter[]; readonly applied: number }
  /** All the coefficients that the step takes from one table. */
  | { readonly kind: 'found'; readonly lines: readonly Quantity[] }
  | { readonly kind: 'line'; readonly line: Quantity; readonly reveal: Reveal }
  /** Lines that are calculated like the previous one. */
  | { readonly kind: 'likewise'; readonly lines: readonly Quantity[] }
  | { readonly kind: 'checks'; readonly checks: readonly Check[] }
  | { readonly kind: 'results'; readonly lines: readonly Quantity[]; readonly checks: readonly Check[] };

/** One page of a walkthrough, at one of the wizard's steps. `index` counts within the step. */
export type Slide = Scene & { readonly step: string; readonly index: number };

type Item = Quantity | Check;

/** The part of a section that an example is about. */
interface Passage {
  readonly section: Section;
  readonly items: readonly Item[];
}

const MAX_SIMILAR_LINES = 4;

export const isLine = (item: Item): item is Quantity => item instanceof Quantity;
const isCheck = (item: Item): item is Check => !isLine(item);
const idOf = ({ name }: Quantity): string => name?.id ?? '';

const targetLines = ({ printed, asks }: Round, work: Working): Quantity[] =>
  [...new Set([...printed.map(({ line }) => line), ...asks])].flatMap((id) => findLine(work, id) ?? []);

/** The lines that the example's figures depend on, except those that repeat an input. A check follows its range. */
export function findPassages(round: Round, work: Working): Passage[] {
  const roots = targetLines(round, work);
  const direct = dependencyIds(roots, { tests: true });
  const checks = [...work.checks.values()].filter(
    ({ reported, adopted, low }) => reported && (direct.has(idOf(adopted)) || direct.has(idOf(low))),
  );
  const wanted = dependencyIds([...roots, ...checks.flatMap(({ low, high }) => [low, high])], { tests: true });
  for (const line of checks.flatMap(({ reported, estimate }) => (reported ? [reported, estimate] : [])))
    wanted.delete(idOf(line));

  return work.sections.flatMap((section) => {
    const items = section.lines.flatMap((line): Item[] => {
      const check = checks.find(({ adopted }) => adopted === line);
      if (check) return [check.low, check.high, check];
      if (definitionOf(line).given && !roots.includes(line)) return [];
      // A coefficient that is looked up twice is taught once.
      return wanted.delete(idOf(line)) ? [line] : [];
    });
    return items.length > 0 ? { section, items } : [];
  });
}

/** The sections whose statements, such as a zone, concern the example. */
export const statementSections = ({ sections }: Working, passages: readonly Passage[]): Section[] =>
  sections.filter((section) => section.lines.length === 0 || passages.some((each) => each.section === section));

/** What the example sets out to find: the results that it prints or asks for, and the verdicts of its checks. */
export function findOutcomes(round: Round, work: Working) {
  const checks = findPassages(round, work).flatMap(({ items }) => items.filter(isCheck));
  const ends = new Set(checks.flatMap(({ low, high }) => [low, high]));
  return { checks, lines: targetLines(round, work).filter((line) => line.name?.flow && !ends.has(line)) };
}

const termCount = (line: Quantity): number => formulaOf(line).filter(({ kind }) => kind === 'quantity').length;

/** Items with the same key are taught together. */
function similarityKey(item: Item): unknown {
  if (isCheck(item)) return item.adopted.name?.flow;
  return tableAddressOf(item)?.table ?? `${item.name?.label} ${item.name?.formula} ${termCount(item)}`;
}

/** Groups similar items, but never puts a line before one that it is calculated from. */
function inTeachingOrder(items: readonly Item[]): Item[][] {
  const groups: { key: unknown; members: Item[] }[] = [];
  for (const item of items) {
    const key = similarityKey(item);
    const dependencies = isLine(item) && !tableCellOf(item) ? dependencyIds([item], { tests: false }) : new Set();
    const isNeeded = ({ members }: { members: Item[] }) =>
      members.filter(isLine).some((each) => dependencies.has(idOf(each)));
    const group = groups.find((each, index) => each.key === key && !groups.slice(index).some(isNeeded));
    if (group) group.members.push(item);
    else groups.push({ key, members: [item] });
  }
  return groups.map(({ members }) => members);
}

function dependsOn(lines: readonly Quantity[], entries: readonly FormEntry[]): boolean {
  const names = new Set(leavesOf(entries).map(({ name }) => name));
  return withDependencies(lines, { tests: false }).some(
    ({ node }) => node.kind === 'input' && names.has(node.path.join('.')),
  );
}

const similarLineScenes = (lines: readonly Quantity[]): Scene[] =>
  splitEvenly(lines, MAX_SIMILAR_LINES).map((some) => ({ kind: 'likewise', lines: some }));

/** `searched` holds the searches shown so far, so that a second search of a table starts where the two diverge. */
function groupScenes(alike: readonly Item[], searched: Set<string>): Scene[] {
  const lines = alike.filter(isLine);
  const [line, ...others] = lines;
  if (!line) return [{ kind: 'checks', checks: alike.filter(isCheck) }];
  const table = tableAddressOf(line)?.table;
  if (!table) {
    const reveals: Reveal[] = termCount(line) > 1 ? ['formula', 'figures', 'result'] : ['result'];
    return [...reveals.map((reveal): Scene => ({ kind: 'line', line, reveal })), ...similarLineScenes(others)];
  }

  const filters = findRowFilters(line);
  const searches = filters.flatMap(({ after }, index): Scene[] => {
    const key = `${table.spec.id} ${after.join()}`;
    if (searched.has(key)) return [];
    searched.add(key);
    return [{ kind: 'search', line, filters, applied: index + 1 }];
  });
  // A coefficient such as 16S has still to be calculated.
  const withParameter = lines.filter((each) => tableCellOf(each)?.operand);
  return [...searches, { kind: 'found', lines }, ...similarLineScenes(withParameter)];
}

/** An example's pages, from its story to its results. They come from the working, so they follow changed inputs. */
export function buildSlides(round: Round, assessment: Assessment): Slide[] {
  const { method, work } = assessment;
  const inputs = givenInputs(assessment);
  const typed = entriesInStep(inputs, COEFFICIENTS);
  let isTypedShown = !hasAnswers(typed);
  const passages = findPassages(round, work);
  const sectionsWithStatements = statementSections(work, passages);
  const { lines, checks } = findOutcomes(round, work);
  const searched = new Set<string>();

  function stepScenes({ id: step, shows }: Step): Scene[] {
    const entries = entriesInStep(inputs, step);
    const items = passages.flatMap((passage) => (passage.section.step === step ? passage.items : []));
    const statements = sectionsWithStatements.flatMap((section) => (section.step === step ? section.statements : []));
    const scenes: Scene[] = [];
    if (step !== COEFFICIENTS && hasAnswers(entries)) scenes.push({ kind: 'facts', entries });
    // The wizard may ask for a coefficient only after the step that uses it.
    if (step === COEFFICIENTS ? hasAnswers(typed) : !isTypedShown && dependsOn(items.filter(isLine), typed)) {
      scenes.push({ kind: round.place ? 'facts' : 'coefficients', entries: typed });
      isTypedShown = true;
    }
    const { series } = work;
    if (shows === 'series' && series.length > 0) scenes.push({ kind: 'capture', series });
    if (shows === 'series' && series.some(({ gaps }) => gaps.some(({ value }) => value)))
      scenes.push({ kind: 'gaps', series });
    if (statements.length > 0) scenes.push({ kind: 'statements', statements });
    scenes.push(...inTeachingOrder(items).flatMap((alike) => groupScenes(alike, searched)));
    // The wizard's own step for checks sums up those that were made on the way.
    if (shows === 'checks' && scenes.length === 0 && checks.length > 0) scenes.push({ kind: 'checks', checks });
    return scenes;
  }

  const paginate = (step: string, scenes: Scene[]) => scenes.map((scene, index) => ({ ...scene, step, index }));
  return [
    ...paginate(SUBJECT_STEP.id, [{ kind: 'story' }]),
    ...method.steps.flatMap((step) => paginate(step.id, stepScenes(step))),
    ...paginate(REPORT_STEP.id, [{ kind: 'results', lines, checks }]),
  ];
}
