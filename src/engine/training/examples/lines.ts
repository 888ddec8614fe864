import { labelOf } from '../../calc/describe';
import { branchOf, operandsOf } from '../../calc/node';
import type { Quantity } from '../../calc/quantity';
import type { Working } from '../../calc/working';

/** A line of the working, or an end of a check range, by its id. */
export function findLine({ named, checks }: Working, id: string): Quantity | undefined {
  const ends = () => [...checks.values()].flatMap(({ low, high }) => [low, high]);
  return named.get(id) ?? ends().find(({ name }) => name?.id === id);
}

/** A line's name, with its area or its fuel if it has one. */
export const scopedLabel = (line: Quantity): string =>
  `${line.name?.scope ? `${line.name.scope}的` : ''}${labelOf(line)}`;

/** These lines and all that they are calculated from. With `tests`, also the conditions that choose their formulas. */
export function withDependencies(roots: readonly Quantity[], { tests }: { readonly tests: boolean }): Quantity[] {
  const seen = new Set(roots);
  for (const { node } of seen) {
    for (const operand of node.kind === 'choose' && !tests ? [branchOf(node)] : operandsOf(node)) seen.add(operand);
  }
  return [...seen];
}

export const dependencyIds = (...args: Parameters<typeof withDependencies>): Set<string> =>
  new Set(withDependencies(...args).flatMap(({ name }) => name?.id || []));
