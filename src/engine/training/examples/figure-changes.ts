import { tableCellOf, labelOf } from '../../calc/describe';
import { absolute, type Exact } from '../../calc/exact';
import { plainDecimal } from '../../calc/format';
import type { Quantity } from '../../calc/quantity';
import { PERCENT } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { tableAddressOf } from '../../reference/table';
import type { Round } from './catalogue';
import { findLine } from './lines';
import { isLine, findOutcomes, findPassages } from './slides';

/** One figure before and after the inputs were changed. A side is undefined where its working has no such line. */
export interface FigureChange {
  readonly before?: Quantity;
  readonly after?: Quantity;
  readonly hasChanged: boolean;
  /** The relative change, where there is one: `+12.5%`. */
  readonly percent: string;
}

function percentText(percent: Exact): string {
  const size = plainDecimal(absolute(percent), 1);
  return size === '0' ? '不足 0.1%' : `${percent.n < 0n ? '−' : '+'}${size}%`;
}

function compareFigures(before: Quantity | undefined, after: Quantity | undefined): FigureChange {
  if (!before?.value || !after?.value)
    return { before, after, hasChanged: before?.value !== after?.value, percent: '' };
  if (before.unit.dimension !== after.unit.dimension) return { before, after, hasChanged: true, percent: '' };
  const difference = after.minus(before);
  const hasChanged = difference.value?.n !== 0n;
  const share = hasChanged ? difference.over(before.to(after.unit)).to(PERCENT).value : undefined;
  return { before, after, hasChanged, percent: share ? percentText(share) : '' };
}

/** The matching line in another working. A coefficient from another row has another id, but the same name. */
function counterpart(line: Quantity, from: Working, to: Working): Quantity | undefined {
  const same = findLine(to, line.name?.id ?? '');
  if (same || !tableAddressOf(line)) return same;
  const isLike = (other: Quantity) =>
    labelOf(other) === labelOf(line) && other.name?.symbol === line.name?.symbol && tableCellOf(other) !== undefined;
  const onlyIn = (work: Working, other: Working) =>
    [...work.named].flatMap(([id, each]) => (!other.named.has(id) && isLike(each) ? each : []));
  const [removed, added] = [onlyIn(from, to), onlyIn(to, from)];
  if (removed.length !== added.length) return undefined;
  return added[removed.findIndex(({ name }) => name?.id === line.name?.id)];
}

/**
 * Compares an example's working with the one for changed inputs. `results` are all of the example's results. `causes`
 * are its coefficients and intermediate figures that changed, and `others` the record's other results that changed.
 */
export function compareWorkings(round: Round, before: Working, after: Working) {
  const { lines, checks } = findOutcomes(round, before);
  const results = [...checks.flatMap(({ low, high }) => [low, high]), ...lines];
  const taught = findPassages(round, before).flatMap(({ items }) => items.filter(isLine));
  const compareLine = (line: Quantity) => compareFigures(line, counterpart(line, before, after));
  const causes = taught.filter((line) => !results.includes(line)).map(compareLine);
  const shown = new Set([...results, ...taught].map(({ name }) => name?.id));
  const otherKeys = [...new Set([...before.results.keys(), ...after.results.keys()])].filter((key) => !shown.has(key));
  const others = otherKeys.map((key) => compareFigures(before.results.get(key), after.results.get(key)));
  return {
    results: results.map(compareLine),
    causes: causes.filter(({ hasChanged }) => hasChanged),
    others: others.filter(({ hasChanged }) => hasChanged),
    checks: checks.map((check) => ({ before: check, after: after.checks.get(check.key) })),
  };
}
