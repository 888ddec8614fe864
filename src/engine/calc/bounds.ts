import { getOrCreate } from './memoize';
import type { Bound } from './node';
import { evaluateChooseNode, convert, named, operate, type Quantity } from './quantity';

export const BOUND_LABELS: Readonly<Record<Bound, string>> = { low: '下限', high: '上限' };

/**
 * Rebuilds a formula with every coefficient at its lower or upper check value. A subtree without such a coefficient is
 * shared with the original, as is a figure that an earlier check has settled.
 */
export function atBound(root: Quantity, bound: Bound): Quantity {
  const rebuilt = new Map<Quantity, Quantity>();
  const visit = (quantity: Quantity): Quantity => getOrCreate(rebuilt, quantity, () => rebuild(quantity) ?? quantity);
  const changes = (...operands: readonly Quantity[]) => operands.some((each) => visit(each) !== each);

  function rebuild({ node, unit }: Quantity): Quantity | undefined {
    switch (node.kind) {
      case 'named': {
        const { name, operand } = node;
        if (name.bounds) return name.bounds[bound];
        if (name.settled || !changes(operand)) return undefined;
        return named({ ...name, id: `${name.id}.${bound}`, label: name.label + BOUND_LABELS[bound] }, visit(operand));
      }
      case 'operation':
        return node.operands.some((each) => changes(each))
          ? operate(node.operation, node.operands.map(visit), unit)
          : undefined;
      case 'convert':
        return changes(node.operand) ? convert(visit(node.operand), node.shift, unit) : undefined;
      case 'choose': {
        const { test, whenTrue, otherwise } = node;
        if (!changes(test, whenTrue, otherwise)) return undefined;
        return evaluateChooseNode({
          ...node,
          test: visit(test),
          whenTrue: visit(whenTrue),
          otherwise: visit(otherwise),
        });
      }
      case 'replaced':
      case 'rounded':
        return changes(node.operand) ? visit(node.operand) : undefined;
      default:
        return undefined;
    }
  }

  return visit(root);
}
