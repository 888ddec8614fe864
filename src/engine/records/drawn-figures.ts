import { drawFrom } from '../calc/linked';
import { getOrCreate } from '../calc/memoize';
import { type Node, operandsOf } from '../calc/node';
import type { Quantity } from '../calc/quantity';
import type { Assessment } from './assess';
import { drawsOnLinks } from './links';

/**
 * The known figures that a record takes from each of its sources, by the source's id. If it only compares, those that
 * they offer.
 */
export function drawnFigures(assessment: Assessment): Map<string, Quantity[]> {
  const { work } = assessment;
  const bySource = new Map<string, Map<string, Quantity>>();
  const seen = new Set<Node>();
  function visit(quantity: Quantity | undefined): void {
    if (!quantity || seen.has(quantity.node)) return;
    const { node, name, value } = quantity;
    seen.add(node);
    if (!name?.linkedId) operandsOf(node).forEach(visit);
    else if (value)
      getOrCreate(bySource, name.linkedId, () => new Map()).set(`${name.substance?.key} ${name.label}`, quantity);
  }
  if (drawsOnLinks(assessment)) {
    for (const { lines } of work.sections) lines.forEach(visit);
    for (const { estimate } of work.checks.values()) visit(estimate);
  } else {
    for (const source of work.links.included) for (const id of source.offered.keys()) visit(drawFrom(source, id));
  }
  return new Map([...bySource].map(([id, figures]) => [id, [...figures.values()]]));
}
