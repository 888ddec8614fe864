import { definitionOf, formatQuantity } from './describe';
import { branchOf } from './node';
import type { Operation } from './operations';
import type { Quantity } from './quantity';
import { NUMBER, PERCENT } from './unit';

/** A piece of a written formula. A view shows a quantity by its name or by its figure. */
export type FormulaToken =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'quantity'; readonly quantity: Quantity }
  | { readonly kind: 'power'; readonly exponent: number };

interface Expression {
  readonly tokens: readonly FormulaToken[];
  readonly precedence: number;
}

const LOGIC = 0;
const RELATION = 1;
const SUM = 2;
const PRODUCT = 3;
const ATOM = 4;

/** A longer list is written as its count. */
export const MAX_FORMULA_TERMS = 12;

/** Each operation's sign, its precedence, and the precedence that a later operand needs to go without brackets. */
const SIGNS: Record<Exclude<Operation, 'min' | 'max'>, readonly [string, number, number]> = {
  sum: ['+', SUM, SUM],
  difference: ['−', SUM, PRODUCT],
  product: ['×', PRODUCT, PRODUCT],
  quotient: ['÷', PRODUCT, ATOM],
  below: ['<', RELATION, SUM],
  atMost: ['≤', RELATION, SUM],
  above: ['>', RELATION, SUM],
  atLeast: ['≥', RELATION, SUM],
  equals: ['=', RELATION, SUM],
  differs: ['≠', RELATION, SUM],
  all: ['且', LOGIC, RELATION],
  any: ['或', LOGIC, RELATION],
};

const text = (value: string): FormulaToken => ({ kind: 'text', text: value });

function bracketed({ tokens, precedence }: Expression, needed: number): readonly FormulaToken[] {
  if (precedence >= needed) return tokens;
  const isNested = tokens.some((token) => token.kind === 'text' && token.text === '(');
  return [text(isNested ? '[' : '('), ...tokens, text(isNested ? ']' : ')')];
}

function writeOperation(operation: Operation, operands: readonly Quantity[]): Expression {
  if (operands.length > MAX_FORMULA_TERMS) {
    const what = operation === 'sum' ? '之和' : `中的最${operation === 'min' ? '小' : '大'}值`;
    return { tokens: [text(`${operands.length} 项${what}`)], precedence: ATOM };
  }
  const [first, second] = operands;
  const [limited, limit] = second?.node.kind === 'constant' ? [first, second] : [second, first];
  if (
    (operation === 'min' || operation === 'max') &&
    operands.length === 2 &&
    limited &&
    limit?.node.kind === 'constant'
  ) {
    const rule = text(`（${operation === 'min' ? '大于' : '小于'} ${formatQuantity(limit)} 取 `);
    return { tokens: [...write(limited).tokens, rule, ...write(limit).tokens, text('）')], precedence: LOGIC };
  }
  const parts = operands.map(write);
  if (operation === 'min' || operation === 'max') {
    const listed = parts.flatMap((part, index) => (index > 0 ? [text('，'), ...part.tokens] : part.tokens));
    const opening = text(operation === 'min' ? '取较小值' : '取较大值');
    return { tokens: [opening, text('('), ...listed, text(')')], precedence: ATOM };
  }
  const [sign, precedence, later] = SIGNS[operation];
  const tokens = parts.flatMap((part, index) =>
    index > 0 ? [text(` ${sign} `), ...bracketed(part, later)] : bracketed(part, precedence),
  );
  return { tokens, precedence };
}

function writeConversion(quantity: Quantity, operand: Quantity, shift: number): Expression {
  const inner = write(operand);
  // The % sign already shows a percentage's conversion.
  if (shift === 0 || (operand.unit === PERCENT && quantity.unit === NUMBER)) return inner;
  const factor: FormulaToken =
    quantity.unit === PERCENT && shift === 2 ? text('100%') : { kind: 'power', exponent: shift };
  return { tokens: [...bracketed(inner, PRODUCT), text(' × '), factor], precedence: PRODUCT };
}

function write(quantity: Quantity): Expression {
  const { node } = quantity;
  if (node.kind === 'operation') return writeOperation(node.operation, node.operands);
  if (node.kind === 'convert') return writeConversion(quantity, node.operand, node.shift);
  if (node.kind === 'choose') {
    const branch = branchOf(node);
    // Show the normal formula even when a guard has made its value unknown.
    return write(branch.node.kind === 'unknown' ? node.otherwise : branch);
  }
  const isNegative = quantity.value !== undefined && quantity.value.n < 0n;
  return { tokens: [{ kind: 'quantity', quantity }], precedence: isNegative ? RELATION : ATOM };
}

/** The formula of a quantity, down to the inputs, constants and named quantities that it uses. */
export function formulaOf(quantity: Quantity): readonly FormulaToken[] {
  const definition = definitionOf(quantity);
  const { node } = definition;
  const isWrapper = node.kind === 'replaced' || node.kind === 'rounded' || node.kind === 'cell';
  return isWrapper && node.operand ? formulaOf(node.operand) : write(definition).tokens;
}

/** The tests that held within a quantity's own formula, and so decided which formula it takes. */
export function formulaConditionsOf(quantity: Quantity): (readonly FormulaToken[])[] {
  const walk = ({ node }: Quantity): (readonly FormulaToken[])[] => {
    if (node.kind === 'convert') return walk(node.operand);
    if (node.kind !== 'choose') return [];
    return [...(node.test.value?.n ? [write(node.test).tokens] : []), ...walk(branchOf(node))];
  };
  return walk(definitionOf(quantity));
}

/** The terms of a list too long for `formulaOf` to write out. */
export function longListOf(quantity: Quantity): readonly Quantity[] {
  const walk = ({ node }: Quantity): readonly Quantity[] => {
    if (node.kind === 'convert') return walk(node.operand);
    if (node.kind === 'choose') return walk(branchOf(node));
    if (node.kind !== 'operation') return [];
    return node.operands.length > MAX_FORMULA_TERMS ? node.operands : node.operands.flatMap(walk);
  };
  return walk(definitionOf(quantity));
}
