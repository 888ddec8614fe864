import { definitionOf } from '../../engine/calc/describe';
import { type Node, operandsOf } from '../../engine/calc/node';
import { all, constant, operate, type Quantity, type Test } from '../../engine/calc/quantity';
import { getIn, hasContent } from '../../engine/calc/raw';
import { NUMBER } from '../../engine/calc/unit';
import type { Working } from '../../engine/calc/working';

/** A named quantity, with the heading that it stands under. */
export interface Line {
  readonly quantity: Quantity;
  readonly heading: string;
}

/** What must stay true for a record's formulas to be the right ones. */
export interface Premise {
  readonly truth: Quantity;
  readonly text: string;
  /** The input that it chiefly concerns. */
  readonly path?: string;
}

/** What a record's part of the workbook is made of. */
export interface Survey {
  /** Each after those that it is worked from. */
  readonly lines: readonly Line[];
  /** The inputs that a formula or a premise uses, by their paths. */
  readonly inputs: ReadonlyMap<string, Quantity>;
  readonly premises: readonly Premise[];
}

function unchanged(quantity: Quantity): Test[] {
  const { value, unit } = quantity;
  return value ? [{ truth: operate('equals', [quantity, constant(value, unit)], NUMBER), holds: true }] : [];
}

function premisesOf(work: Working): Premise[] {
  const selected = work.selections.map(({ figure, test, picked }) => ({
    truth: test.truth,
    text: `此数决定了${picked}。改到别的档次，要在软件中重新查表。`,
    path: figure.path?.join('.'),
  }));
  // A decision lapses with the figure or the range that it was made on, and the filed figure then counts again.
  const decided = [...work.checks.values()].flatMap(({ key, title, filing, low, high }) => {
    if (filing.decision !== 'replace' || !hasContent(getIn(work.input, ['reviewNotes', key]))) return [];
    const text = `${title}经核查已改用核算值。填报值或校核范围一变，要在软件中重新核查。`;
    return { truth: all(...[filing.figure, low, high].flatMap(unchanged)).truth, text, path: `reported.${key}` };
  });
  return [...selected, ...decided];
}

/** Both branches of a choice, since a change may call for the other; but nothing that a replacement has set aside. */
function partsOf(node: Node): readonly Quantity[] {
  if (node.kind === 'choose') return [node.test, node.whenTrue, node.otherwise];
  return node.kind === 'replaced' ? [] : operandsOf(node);
}

/** The definitions of the results of the records that this one draws on. */
function drawnOn({ links }: Working): Set<Quantity> {
  return new Set(links.included.flatMap(({ work }) => [...work.results.values()].map(definitionOf)));
}

/** `isLive` follows every formula to its ends. Otherwise it takes just the lines that the sheet lists. */
export function surveyOf(work: Working, isLive: boolean): Survey {
  const headings = new Map(work.sections.flatMap(({ lines, title }) => lines.map(({ node }) => [node, title])));
  const foreign = isLive ? drawnOn(work) : new Set();
  const lines: Line[] = [];
  const inputs = new Map<string, Quantity>();
  const seen = new Set<Node>();

  function visit(quantity: Quantity, above: string, isWanted = false): void {
    const { node } = quantity;
    if (seen.has(node) || (node.kind === 'named' && !isWanted && foreign.has(node.operand))) return;
    const heading = headings.get(node) ?? above;
    // An input under another name needs no line.
    const isLine = node.kind === 'named' && (isWanted || headings.has(node) || node.operand.node.kind !== 'input');
    if (isLine || node.kind !== 'named') seen.add(node);
    if (node.kind === 'input' && quantity.value) inputs.set(node.path.join('.'), quantity);
    if (isLive) for (const part of partsOf(node)) visit(part, heading);
    if (isLine) lines.push({ quantity, heading });
  }

  for (const { title, lines: listed } of work.sections) for (const line of listed) visit(line, title, true);
  for (const result of work.results.values()) visit(result, '结果', true);
  for (const { estimate, low, high, reported } of work.checks.values()) {
    for (const each of [estimate, low, high, reported]) if (each) visit(each, '校核', true);
  }
  const premises = isLive ? premisesOf(work) : [];
  for (const { truth } of premises) visit(truth, '');
  return { lines, inputs, premises };
}
