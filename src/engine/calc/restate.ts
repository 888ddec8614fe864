import { definitionOf, tableCellOf } from './describe';
import { shiftDecimal } from './exact';
import { memoizeWeakly } from './memoize';
import { branchOf } from './node';
import type { Operation } from './operations';
import { convert, evaluateChooseNode, named, operate, Quantity, zero } from './quantity';
import { CUBIC_METRE, NUMBER, PERCENT, TONNE, type Unit } from './unit';

// Rewrites a line's own formula for a printout. The value stays the same, and the terms keep their names.

/** The power of ten from one unit of an amount to another, if it has one. A tonne of water is a cubic metre. */
function shiftBetween(from: Unit, to: Unit): number | undefined {
  if (from.dimension === to.dimension) return from.shiftTo(to);
  const isWater = from.dimension === TONNE.dimension && to.dimension === CUBIC_METRE.dimension;
  return isWater ? from.shiftTo(TONNE) + CUBIC_METRE.shiftTo(to) : undefined;
}

const shifted = (quantity: Quantity, shift: number): Quantity =>
  shift === 0 || quantity.value?.n === 0n ? quantity : convert(quantity, shift, quantity.unit);

const isPercentConversion = ({ node, unit }: Quantity): boolean =>
  node.kind === 'convert' && (unit === PERCENT || node.operand.unit === PERCENT);

const ADDITIVE: ReadonlySet<Operation> = new Set(['sum', 'difference', 'min', 'max']);

/** Gives a line in its substance's unit, and its terms in theirs. `units` is by substance key. */
export function restateIn(units: ReadonlyMap<string, Unit>): (line: Quantity) => Quantity {
  function targetOf(quantity: Quantity) {
    const unit = units.get(quantity.name?.substance?.key ?? '');
    if (!unit || unit.label === quantity.unit.label || tableCellOf(quantity)) return undefined;
    const shift = shiftBetween(quantity.unit, unit);
    return shift === undefined ? undefined : { unit, shift };
  }

  const asTerm = memoizeWeakly((quantity: Quantity) => {
    const [target, { name }] = [targetOf(quantity), quantity];
    return target && name ? named(name, convert(definitionOf(quantity), target.shift, target.unit)) : quantity;
  });

  function hasOtherUnit(quantity: Quantity): boolean {
    const { node } = quantity;
    if (node.kind === 'named') return targetOf(quantity) !== undefined;
    if (node.kind === 'operation') return node.operands.some(hasOtherUnit);
    if (node.kind === 'choose') return [node.test, node.whenTrue, node.otherwise].some(hasOtherUnit);
    return 'operand' in node && node.operand !== undefined && hasOtherUnit(node.operand);
  }

  /** The shift at which a formula needs no power of ten. */
  function plainShift(quantity: Quantity): number {
    const { node } = quantity;
    if (node.kind === 'named') return targetOf(quantity)?.shift ?? 0;
    if (node.kind === 'convert') return isPercentConversion(quantity) ? 0 : plainShift(node.operand) - node.shift;
    if (node.kind === 'choose') return plainShift(branchOf(node));
    if (node.kind !== 'operation') return 0;
    const [first = 0, ...rest] = node.operands.map(plainShift);
    if (node.operation === 'product') return rest.reduce((a, b) => a + b, first);
    if (node.operation === 'quotient') return rest.reduce((a, b) => a - b, first);
    return ADDITIVE.has(node.operation) ? first : 0;
  }

  /** The formula times a power of ten. */
  function rewrite(quantity: Quantity, shift: number): Quantity {
    const { node, unit, value, findings } = quantity;
    if (node.kind === 'convert') {
      if (!isPercentConversion(quantity)) return rewrite(node.operand, shift + node.shift);
      return shifted(convert(rewrite(node.operand, 0), node.shift, unit), shift);
    }
    if (node.kind === 'choose') {
      const [whenTrue, otherwise] = [rewrite(node.whenTrue, shift), rewrite(node.otherwise, shift)];
      return evaluateChooseNode({ ...node, test: rewrite(node.test, 0), whenTrue, otherwise });
    }
    if (node.kind === 'replaced' || node.kind === 'rounded') {
      const operand = rewrite(node.operand, shift);
      return new Quantity(value && shiftDecimal(value, shift), unit, { ...node, operand }, findings);
    }
    const own = plainShift(quantity);
    if (node.kind !== 'operation') return shifted(asTerm(quantity), shift - own);
    const { operation, operands } = node;
    const withShifts = (shiftOf: (operand: Quantity) => number) =>
      operate(
        operation,
        operands.map((each) => rewrite(each, shiftOf(each))),
        unit,
      );
    if (operation === 'product' || operation === 'quotient') return shifted(withShifts(plainShift), shift - own);
    const [common = 0, ...others] = operands.map(plainShift);
    if (!ADDITIVE.has(operation)) return withShifts(() => common);
    if (others.some((each) => each !== common)) return withShifts(() => shift);
    return shifted(
      withShifts(() => common),
      shift - common,
    );
  }

  /** An override's original is shown with its unit. */
  function labelled({ value, node, findings }: Quantity, unit: Unit): Quantity {
    const isWrapper = node.kind === 'replaced' || node.kind === 'rounded';
    return new Quantity(value, unit, isWrapper ? { ...node, operand: labelled(node.operand, unit) } : node, findings);
  }

  return (line) => {
    const [target, definition] = [targetOf(line), definitionOf(line)];
    if (!line.name || (!target && !hasOtherUnit(definition))) return line;
    const formula = rewrite(definition, target?.shift ?? 0);
    // A line may be unknown for a cause that is not in its formula.
    const { value, findings } = asTerm(line);
    const unit = target?.unit ?? line.unit;
    const isTerm = formula.node.kind === 'named' || formula.node.kind === 'input';
    const operand = isTerm ? convert(formula, 0, unit) : labelled(formula, unit);
    return new Quantity(value, unit, { kind: 'named', name: line.name, operand }, findings);
  };
}

const isZero = ({ value }: Quantity): boolean => value?.n === 0n;

/** Whether it is the 1 that is left of (1 − 0). */
function isUnity({ node, value, unit }: Quantity): boolean {
  if (node.kind === 'convert') return unit === NUMBER && value?.n === value?.d && node.operand.node.kind === 'constant';
  return node.kind === 'constant' && !node.label && unit === NUMBER && value?.n === value?.d;
}

function prune(quantity: Quantity): Quantity {
  const { node, unit, value } = quantity;
  if (node.kind === 'choose') return value ? prune(branchOf(node)) : quantity;
  if (node.kind === 'replaced' || node.kind === 'rounded') return prune(node.operand);
  if (node.kind === 'convert') {
    const operand = prune(node.operand);
    return isZero(operand) && operand.node.kind !== 'operation' ? operand : convert(operand, node.shift, unit);
  }
  if (node.kind !== 'operation') return quantity;
  const { operation } = node;
  const all = node.operands.map(prune);
  const isMultiplied = operation === 'product' || operation === 'quotient';
  if (isMultiplied && isZero(quantity)) {
    // A difference that comes to nothing is worth showing.
    if (all.some((each) => isZero(each) && each.node.kind !== 'operation')) return zero(unit);
  }
  const kept = all.filter((each, index) => {
    if (operation === 'product') return !isUnity(each);
    const isDropped = operation === 'sum' || (operation === 'difference' && index > 0);
    return !isDropped || !isZero(each);
  });
  return kept.length > 1 ? operate(operation, kept, unit) : (kept[0] ?? all[0] ?? quantity);
}

/** A line whose formula leaves out the terms that are 0, and is a bare 0 if it has such a factor. */
export function withoutZeroTerms(line: Quantity): Quantity {
  return line.name ? named(line.name, prune(definitionOf(line))) : line;
}
