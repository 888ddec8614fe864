import { expect, test } from 'vitest';
import { recalculated, valuesIn } from '../../../e2e/support/workbooks';
import { round } from '../../engine/calc/exact';
import { NO_FINDINGS } from '../../engine/calc/finding';
import { choose, constant, max, min, named, Quantity, sum, unknown, zero } from '../../engine/calc/quantity';
import { GRAM, NUMBER, TONNE } from '../../engine/calc/unit';
import { xlsxBytes } from '../spreadsheet/write/write-xlsx';
import { formulaCell, numberOrReason } from './exported-record';
import { writeFormula } from './formula';

const n = constant;
const line = (quantity) => named({ id: '', label: '' }, quantity);
const rounded = (operand, places) =>
  new Quantity(round(operand.value, places), operand.unit, { kind: 'rounded', operand, places }, NO_FINDINGS);
const yes = (test) => choose(test, n(1), n(0));
const missing = line(unknown(NUMBER, []));
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const TREES = {
  'brackets on the right': n(10)
    .minus(n(3).minus(n(1)))
    .over(n(4).times(n(2))),
  'a negative figure': n(2).minus(n(-3)).times(n(-1)),
  'a small figure in another unit': n('0.00000025', GRAM).to(TONNE),
  'a sum exactly on an end': yes(line(n(0.1).plus(n(0.2))).above(n(0.3))),
  'a product exactly on an end': yes(line(n(1.1).times(n(1100000))).atMost(n(1210000))),
  'a tiny figure just past an end': yes(line(n('1.0000001e-12').times(n(3))).above(n('3e-12'))),
  'a difference that is exactly 0': yes(n(1000.3).minus(n(1000.1)).minus(n(0.2)).isZero()),
  'a tie rounded down to even': rounded(n(0.1).times(n(26.65)), 2),
  'a tie rounded up to even': rounded(n(2.675), 2),
  'a negative tie': rounded(n(-2.5), 0),
  'no tie': rounded(n(2.6651), 2),
  'a cap on an unknown': min(missing, n(1)),
  'a floor on an unknown branch': max(choose(n(1).isZero(), n(5), missing), zero()),
  'a test of an unknown': yes(missing.above(n(1))),
  'an unknown on the branch not taken': choose(n(1).isZero(), missing, n(7)),
  'a long sum with an unknown': sum([...many(20, (index) => line(n(index))), missing], NUMBER),
  'a division by 0': n(1).over(n(0)),
  'a sum of 3,000 products': sum(
    many(3000, (index) => n(index).times(n(1.5))),
    NUMBER,
  ),
  'the largest of 600': max(...many(600, (index) => line(n((index * 37) % 601)))),
  '200 nested choices': many(200, (index) => index).reduce(
    (inner, index) => choose(n(index).above(n(500)), n(index), inner),
    n(9),
  ),
};

test('LibreOffice gives each kind of tree the engine’s value, and an unknown no number', async () => {
  const rows = [];
  const held = new Map();
  function place(quantity) {
    const cell = formulaCell(quantity, writeFormula(quantity, around));
    expect(cell.formula.length).toBeLessThan(8192);
    // A wrong cached value shows that the formula is what was read.
    held.set(quantity, { address: { sheet: '表', row: rows.push([{ ...cell, value: -99 }]), column: 0 } });
    return held.get(quantity);
  }
  const around = { sheet: '表', spill: place, find: (each) => each.name && (held.get(each) ?? place(each)) };
  const cells = Object.entries(TREES).map(([name, tree]) => [name, place(tree).address]);
  const bytes = await xlsxBytes([{ name: '表', widths: [20], rows }]);
  const valueAt = valuesIn((await recalculated([bytes]))[0]);

  const digits = (value) => (typeof value === 'number' ? value.toPrecision(12) : value);
  expect(cells.map(([name, address]) => [name, digits(valueAt(address))])).toEqual(
    Object.entries(TREES).map(([name, tree]) => [name, digits(numberOrReason(tree))]),
  );
}, 300_000);
