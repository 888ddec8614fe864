import { getOwn, isRaw } from '../../../engine/calc/raw';
import { AS_ABOVE, OWN_AMOUNT, withAmountOf } from '../../../engine/methods';

// A line that says 同上一行 means the line above it in its own table, which may be another in the record.

const follows = (line: unknown): boolean => getOwn(line, 'amountFrom') === AS_ABOVE;

/**
 * Writes out the amount of each line that would otherwise share the wrong one. `places` has the index in `lines` of
 * each of the table's lines, which are `given`.
 */
export function withSharedAmounts(lines: readonly unknown[], given: readonly unknown[], places: readonly number[]) {
  function sourceOf(index: number, steps = lines.length): number {
    if (!follows(lines[index]) || steps === 0) return index;
    const nth = places.indexOf(index);
    return sourceOf(follows(given[nth]) ? (places[nth - 1] ?? -1) : index - 1, steps - 1);
  }
  return lines.map((line, index) => {
    if (!isRaw(line) || !follows(line) || sourceOf(index) === sourceOf(index - 1)) return line;
    const source = lines[sourceOf(index)];
    // Lines that only point at each other have no amount, and so ask for one.
    const amount = isRaw(source) && !follows(source) ? source : { amountFrom: OWN_AMOUNT };
    return withAmountOf(line, amount);
  });
}
