import type { Bound } from './node';
import { chosen, convert, named, operate, type Quantity } from './quantity';

export const BOUND_LABELS: Readonly<Record<Bound, string>> = { low: '下限', high: '上限' };

/**
 * The same formula with every coefficient at its lower, or its upper, check value. What holds no such
 * coefficient is shared with the original, and so is a figure that an earlier check has settled.
 */
export function atBound(root: Quantity, bound: Bound): Quantity {
  const done = new Map<Quantity, Quantity>();

  function visit(quantity: Quantity): Quantity {
    let result = done.get(quantity);
    if (!result) {
      result = rebuild(quantity) ?? quantity;
      done.set(quantity, result);
    }
    return result;
  }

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
      case 'choose':
        return changes(node.test, node.whenTrue, node.otherwise)
          ? chosen({
              ...node,
              test: visit(node.test),
              whenTrue: visit(node.whenTrue),
              otherwise: visit(node.otherwise),
            })
          : undefined;
      case 'replaced':
      case 'rounded':
        return changes(node.operand) ? visit(node.operand) : undefined;
      default:
        return undefined;
    }
  }

  return visit(root);
}
