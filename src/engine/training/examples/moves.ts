import type { Check } from '../../calc/checking';
import { tableCellOf, labelOf } from '../../calc/describe';
import { absolute, type Exact } from '../../calc/exact';
import { plainDecimal } from '../../calc/format';
import type { Quantity } from '../../calc/quantity';
import { PERCENT } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { tableAddressOf } from '../../reference/table';
import type { Round } from './catalogue';
import { isLine, outcomesOf, passagesOf } from './lesson';
import { lineOf } from './lines';

/** One figure before and after the inputs were changed. A side is undefined where its working has no such line. */
export interface Move {
  readonly before?: Quantity;
  readonly after?: Quantity;
  readonly hasMoved: boolean;
  /** By how much, where that can be said: `+12.5%`. */
  readonly change: string;
}

export interface Moves {
  /** The example's results, moved or not. */
  readonly results: readonly Move[];
  /** Those of its coefficients and intermediate figures that moved. */
  readonly causes: readonly Move[];
  /** The record's other results that moved. */
  readonly others: readonly Move[];
  readonly checks: readonly { readonly before: Check; readonly after?: Check }[];
}

function percentText(percent: Exact): string {
  const size = plainDecimal(absolute(percent), 1);
  return size === '0' ? '不足 0.1%' : `${percent.n < 0n ? '−' : '+'}${size}%`;
}

function moveOf(before: Quantity | undefined, after: Quantity | undefined): Move {
  if (!before?.value || !after?.value) return { before, after, hasMoved: before?.value !== after?.value, change: '' };
  if (before.unit.dimension !== after.unit.dimension) return { before, after, hasMoved: true, change: '' };
  const difference = after.minus(before);
  const hasMoved = difference.value?.n !== 0n;
  const share = hasMoved ? difference.over(before.to(after.unit)).to(PERCENT).value : undefined;
  return { before, after, hasMoved, change: share ? percentText(share) : '' };
}

/** A line's like in another working. Another row's coefficient has another id, but the same name and column. */
function counterpart(line: Quantity, from: Working, to: Working): Quantity | undefined {
  const same = lineOf(to, line.name?.id ?? '');
  const address = tableAddressOf(line);
  if (same || !address) return same;
  const isLike = (other: Quantity) =>
    labelOf(other) === labelOf(line) && other.name?.symbol === line.name?.symbol && tableCellOf(other) !== undefined;
  const onlyIn = (work: Working, other: Working) =>
    [...work.named].flatMap(([id, each]) => (!other.named.has(id) && isLike(each) ? each : []));
  const [gone, come] = [onlyIn(from, to), onlyIn(to, from)];
  return gone.length === come.length ? come[gone.findIndex(({ name }) => name?.id === line.name?.id)] : undefined;
}

/** What differs between an example's working and the one with changed inputs. */
export function movesOf(example: Round, before: Working, after: Working): Moves {
  const { lines, checks } = outcomesOf(example, before);
  const results = [...checks.flatMap(({ low, high }) => [low, high]), ...lines];
  const taught = passagesOf(example, before).flatMap(({ items }) => items.filter(isLine));
  const follow = (line: Quantity) => moveOf(line, counterpart(line, before, after));
  const shown = new Set([...results, ...taught].map(({ name }) => name?.id));
  return {
    results: results.map(follow),
    causes: taught
      .filter((line) => !results.includes(line))
      .map(follow)
      .filter(({ hasMoved }) => hasMoved),
    others: [...new Set([...before.results.keys(), ...after.results.keys()])]
      .filter((key) => !shown.has(key))
      .map((key) => moveOf(before.results.get(key), after.results.get(key)))
      .filter(({ hasMoved }) => hasMoved),
    checks: checks.map((check) => ({ before: check, after: after.checks.get(check.key) })),
  };
}
