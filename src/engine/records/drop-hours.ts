import { MAX_FORMULA_TERMS } from '../calc/formula';
import { operandsOf } from '../calc/node';
import { type Quantity, unknown } from '../calc/quantity';
import type { Working } from '../calc/working';

function dropLongLists(quantity: Quantity | undefined, seen: Set<Quantity>): void {
  if (!quantity || seen.has(quantity)) return;
  seen.add(quantity);
  const { node } = quantity;
  if (node.kind === 'operation' && node.operands.length > MAX_FORMULA_TERMS) {
    const dropped = unknown(quantity.unit, []);
    Object.assign(node, { operands: node.operands.map(() => dropped) });
  } else if (node.kind === 'choose') {
    for (const each of [node.test, node.whenTrue, node.otherwise]) dropLongLists(each, seen);
  } else for (const operand of operandsOf(node)) dropLongLists(operand, seen);
}

/**
 * Frees the days and hours of a year's working, which no sheet prints: a formula shows a long list as its count. This
 * mutates the working, so its readings must not be frozen, or the cache would share its nodes with other workings.
 */
export function dropHours(work: Working): void {
  const seen = new Set<Quantity>();
  const figures = work.series.flatMap(({ months, gaps }) => [
    ...months.flatMap(({ measured, filled, total }) => [measured, filled, total]),
    ...gaps.map(({ value }) => value),
  ]);
  for (const quantity of [...work.named.values(), ...work.resultLines, ...figures]) dropLongLists(quantity, seen);
  for (const [index, series] of work.series.entries()) work.series[index] = { ...series, days: [] };
}
