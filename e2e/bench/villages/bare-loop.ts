import type { County } from './made-up';
import type { Row } from './xlsx';

/** The limit: the same arithmetic in doubles, on numbers that are in memory already, with no checks and no working. */
export function bareLoop(counties: readonly County[], villages: readonly Row[]): () => Float64Array[] {
  const places = new Map(counties.map(({ code }, at) => [code, at]));
  const homes = villages.map(([code]) => places.get(String(code).slice(0, 6)));
  const items = Float64Array.from(villages.flatMap((village) => village.slice(2)));

  return () => {
    const totals = counties.map(() => new Float64Array(49));
    for (let village = 0; village < homes.length; village++) {
      const { coefficients } = counties[homes[village]];
      const sums = totals[homes[village]];
      // Item n of the form is at `at + n`.
      const at = village * 16 - 1;
      const personDays = (365 * items[at + 2]) / items[at + 1];
      const dry = items[at + 5] + items[at + 6] + items[at + 10];
      const flush = items[at + 7] + items[at + 8];
      let drained = 0;
      for (let to = 0; to < 6; to++) drained += items[at + 11 + to];
      for (let substance = 0; substance < 7; substance++) {
        const row = 3 * substance;
        const perDay = dry * coefficients[row] + flush * coefficients[row + 1] + items[at + 9] * coefficients[row + 2];
        const total = (personDays * perDay) / (substance === 0 ? 1e3 : 1e6);
        sums[7 * substance] += total;
        for (let to = 0; to < 6; to++) sums[7 * substance + 1 + to] += (total * items[at + 11 + to]) / drained;
      }
    }
    return totals;
  };
}
