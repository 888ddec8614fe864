import { tableCellOf, definitionOf, replacementOf } from '../../calc/describe';
import { formulaConditionsOf, formulaOf } from '../../calc/formula';
import { branchOf, type Node, operandsOf } from '../../calc/node';
import type { Quantity } from '../../calc/quantity';

export const lineId = (line: Quantity): string => line.name?.id ?? '';

/** What a value is made of, leaving out the tests that chose its formula. */
function valueOperands(node: Node): readonly Quantity[] {
  if (node.kind === 'replaced') return [];
  return node.kind === 'choose' ? [branchOf(node)] : operandsOf(node);
}

const isTerm = ({ node }: Quantity): boolean => node.kind === 'named' || node.kind === 'input';

function walk(root: Quantity, next: (quantity: Quantity) => readonly Quantity[]): Quantity[] {
  const seen = new Set<Node>();
  const terms: Quantity[] = [];
  const visit = (quantity: Quantity) => {
    if (seen.has(quantity.node)) return;
    seen.add(quantity.node);
    next(quantity).forEach(visit);
    if (isTerm(quantity)) terms.push(quantity);
  };
  visit(root);
  return terms;
}

/** The inputs and lines that a line's value is made of, and the line itself, each after those that it uses. */
export const allTerms = (line: Quantity): Quantity[] => walk(line, ({ node }) => valueOperands(node));

/** The inputs and lines in a line's own formula. */
export const formulaTerms = (line: Quantity): Quantity[] =>
  walk(definitionOf(line), (each) => (isTerm(each) ? [] : valueOperands(each.node)));

/** Whether a `choose` only rejects invalid input, and does not pick between formulas. */
const isGuard = (node: Node): boolean => node.kind === 'choose' && node.whenTrue.node.kind === 'unknown';

/** Like `formulaTerms`, but also with the terms of the conditions that chose the formula. */
export const termsWithConditions = (line: Quantity): Quantity[] =>
  walk(definitionOf(line), (each) =>
    isTerm(each) ? [] : (isGuard(each.node) ? valueOperands : operandsOf)(each.node),
  );

export const usedCells = (line: Quantity): Quantity[] => allTerms(line).filter(tableCellOf);

/** Whether a line takes a calculation or a decision, and is not only looked up or copied. */
export function isCalculated(line: Quantity): boolean {
  if (!line.name || replacementOf(line)) return false;
  const cell = tableCellOf(line);
  if (cell) return cell.operand !== undefined;
  if (formulaOf(line).length > 1) return true;
  const [source] = formulaTerms(line);
  if (!source?.name) return false;
  const isChecked =
    formulaConditionsOf(line).length > 0 ||
    termsWithConditions(line).some((each) => each !== source && tableCellOf(each));
  return isChecked || (line.name.flow !== undefined && source.name.flow !== line.name.flow);
}
