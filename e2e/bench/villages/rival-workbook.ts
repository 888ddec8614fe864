import { columnName } from '../../../src/engine/calc/column-name';
import { type County, DESTINATIONS, HEAD, RESULTS, SUBSTANCES, VILLAGES_IN_COUNTY } from './made-up';
import { type Row, workbook } from './xlsx';

/**
 * The workbook that a practised reviewer would build. Each village finds its county's row of coefficients once, and
 * works out what its formulas share once. The villages are in code order, so that a county's total is the SUM of a
 * block, which is far quicker than SUMIF. The totals are the first sheet, the only one that a CSV takes.
 */
export function rivalWorkbook(counties: readonly County[], villages: readonly Row[]): Uint8Array {
  const titles: string[] = [];
  const formulas: string[] = [];
  const columns = new Map<string, string>();
  /** Adds a column, and gives its cell in the first village's row. */
  const add = (title: string, formula: string) => {
    const name = columnName(HEAD.length + formulas.length);
    titles.push(title);
    formulas.push(`=${formula}`);
    columns.set(title, name);
    return `${name}2`;
  };
  const item = (number: number) => `${columnName(number + 1)}2`;
  const table = (at: number) => `coefficients!$${columnName(at)}$1:$${columnName(at)}$${counties.length}`;

  const row = add('row', `MATCH(LEFT(A2,6),${table(0)},0)`);
  const personDays = add('personDays', `365*${item(2)}/${item(1)}`);
  const dry = add('dry', `${item(5)}+${item(6)}+${item(10)}`);
  const flush = add('flush', `${item(7)}+${item(8)}`);
  const drained = add('drained', `SUM(${item(11)}:${item(16)})`);
  for (const [at, key] of SUBSTANCES.entries()) {
    const coefficient = (which: number) => `INDEX(${table(1 + 3 * at + which)},${row})`;
    const perDay =
      at === 0
        ? `${dry}*${coefficient(0)}+(${flush}+${item(9)})*${coefficient(1)}`
        : `${dry}*${coefficient(0)}+${flush}*${coefficient(1)}+${item(9)}*${coefficient(2)}`;
    const total = add(`generated.${key}`, `${personDays}*(${perDay})/${at === 0 ? 1000 : 1_000_000}`);
    for (const [index, to] of DESTINATIONS.entries()) {
      add(`generated.${key}.${to}`, `${total}*${item(11 + index)}/${drained}`);
    }
  }

  const totals = counties.map(({ code }, at) => {
    const [first, last] = [at * VILLAGES_IN_COUNTY + 2, (at + 1) * VILLAGES_IN_COUNTY + 1];
    return [code, ...RESULTS.map((key) => `=SUM(villages!${columns.get(key)}${first}:${columns.get(key)}${last})`)];
  });
  return workbook(
    {
      totals,
      villages: [[...HEAD, ...titles], ...villages.map((village) => [...village, ...formulas])],
      coefficients: counties.map(({ code, coefficients }) => [code, ...coefficients]),
    },
    'villages',
  );
}
