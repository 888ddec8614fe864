import { definitionOf } from '../../engine/calc/describe';
import { type Node, operandsOf } from '../../engine/calc/node';
import { all, constant, operate, type Quantity, type Test } from '../../engine/calc/quantity';
import { getIn, hasContent } from '../../engine/calc/raw';
import { NUMBER } from '../../engine/calc/unit';
import type { Working } from '../../engine/calc/working';

/** A named quantity, with its section's heading. */
export interface ExportedLine {
  readonly quantity: Quantity;
  readonly heading: string;
}

/** A condition that must stay true for a record's formulas to be valid. */
export interface Precondition {
  readonly truth: Quantity;
  readonly text: string;
  /** The input that the condition mainly depends on. */
  readonly path?: string;
}

/** Everything that a record's formulas need in the workbook. */
export interface Dependencies {
  /** Each line comes after the lines that it is calculated from. */
  readonly lines: readonly ExportedLine[];
  /** The inputs that a formula or a precondition uses, by their paths. */
  readonly inputs: ReadonlyMap<string, Quantity>;
  readonly preconditions: readonly Precondition[];
}

function equalsCurrentValue(quantity: Quantity): Test[] {
  const { value, unit } = quantity;
  return value ? [{ truth: operate('equals', [quantity, constant(value, unit)], NUMBER), holds: true }] : [];
}

function listPreconditions(work: Working): Precondition[] {
  const selected = work.selections.map(({ figure, test, picked }) => ({
    truth: test.truth,
    text: `此数决定了${picked}。改到其他档次，要在软件中重新查表。`,
    path: figure.path?.join('.'),
  }));
  // A decision expires when the filed figure or its range changes, and the filed figure then counts again.
  const decided = [...work.checks.values()].flatMap(({ key, title, filing, low, high }) => {
    if (filing.decision !== 'replace' || !hasContent(getIn(work.input, ['reviewNotes', key]))) return [];
    const text = `${title}经核查已改用核算值。填报值或校核范围一变，要在软件中重新核查。`;
    const { truth } = all(...[filing.figure, low, high].flatMap(equalsCurrentValue));
    return { truth, text, path: `reported.${key}` };
  });
  return [...selected, ...decided];
}

/** Includes both branches of a choice, since an edit may switch them, but nothing that an override replaced. */
function childQuantities(node: Node): readonly Quantity[] {
  if (node.kind === 'choose') return [node.test, node.whenTrue, node.otherwise];
  return node.kind === 'replaced' ? [] : operandsOf(node);
}

/** With `isLive`, follows every formula down to its leaves. Otherwise takes only the lines that the printout lists. */
export function findDependencies(work: Working, isLive: boolean): Dependencies {
  const headings = new Map(work.sections.flatMap(({ lines, title }) => lines.map(({ node }) => [node, title])));
  const included = isLive ? work.links.included : [];
  const linked = new Set(
    included.flatMap((link) => [...link.work.results.values(), ...link.offered.values()].map(definitionOf)),
  );
  const lines: ExportedLine[] = [];
  const inputs = new Map<string, Quantity>();
  const seen = new Set<Node>();

  function visit(quantity: Quantity, parentHeading: string, isWanted = false): void {
    const { node } = quantity;
    if (seen.has(node) || (node.kind === 'named' && !isWanted && linked.has(node.operand))) return;
    const heading = headings.get(node) ?? parentHeading;
    // An input under another name needs no line.
    const isLine = node.kind === 'named' && (isWanted || headings.has(node) || node.operand.node.kind !== 'input');
    if (isLine || node.kind !== 'named') seen.add(node);
    if (node.kind === 'input' && quantity.value) inputs.set(node.path.join('.'), quantity);
    if (isLive) for (const part of childQuantities(node)) visit(part, heading);
    if (isLine) lines.push({ quantity, heading });
  }

  for (const { title, lines: listed } of work.sections) for (const line of listed) visit(line, title, true);
  for (const result of work.results.values()) visit(result, '结果', true);
  for (const figure of work.offered.values()) if (isLive && figure.value) visit(figure, '供其他记录引用', true);
  for (const { estimate, low, high, reported } of work.checks.values()) {
    for (const each of [estimate, low, high, reported]) if (each) visit(each, '校核', true);
  }
  const preconditions = isLive ? listPreconditions(work) : [];
  for (const { truth } of preconditions) visit(truth, '');
  return { lines, inputs, preconditions };
}
