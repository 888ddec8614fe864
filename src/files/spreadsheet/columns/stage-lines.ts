import type { Path } from '../../../engine/calc/finding';
import { toHalfWidth } from '../../../engine/calc/number-text';
import { ValidationError } from '../../../engine/calc/text';
import { AS_ABOVE, AS_STAGE, OWN_AMOUNT } from '../../../engine/methods';
import { parseCoefficientUnit } from '../../../engine/reference/coefficient-unit';
import { isDitto } from '../read/cells';
import type { BoundCell } from './answers';
import { pathIn } from './column';
import type { InputBuilder } from './input-builder';
import type { ColumnLayout } from './parsed-subject';
import {
  AMOUNT_KEYS,
  hasColumn,
  inColumn,
  isByName,
  isTypedLine,
  LINE,
  lineCell,
  lineKeyOf,
  namesTable,
  RATE_KEYS,
  STAGE,
  stageCells,
  stageKeyOf,
  type StageRow,
} from './stage-cells';

// A stage's typed lines. A sheet has one column for an amount or for k, whether it is the stage's or each line's.

const differ = (rows: readonly StageRow[], key: string): boolean =>
  new Set(rows.flatMap((row) => stageCells(row, [key]).map(({ text }) => text))).size > 1;

/** The cell of the row's product or material, whichever its coefficient is per. */
function amountCellOf(row: StageRow): BoundCell | undefined {
  const unit = parseCoefficientUnit(lineCell(row, 'unit')?.text ?? '');
  const [cell, second] = stageCells(row, unit instanceof ValidationError ? AMOUNT_KEYS : [unit.basis]);
  return second || lineCell(row, 'amount') ? undefined : cell;
}

/** Gives each pollutant's row the cells in the stage's columns that are that row's own. */
export function withOwnCells(layout: ColumnLayout, rows: readonly StageRow[]): StageRow[] {
  const hasOwnRates = RATE_KEYS.some((key) => differ(rows, key));
  const hasTable = namesTable(rows);
  return rows.map((row) => {
    const isTyped = isTypedLine(row);
    if (!isTyped && !lineCell(row, 'substance')) {
      // Without a pollutant, a technology is the stage's.
      const technology = lineCell(row, 'technology');
      const toStage = (cell: BoundCell) => inColumn(layout.form, cell, `${STAGE}.treatment`);
      return { ...row, cells: row.cells.map((cell) => (cell === technology ? toStage(cell) : cell)) };
    }
    const amount = isTyped && !hasTable ? amountCellOf(row) : undefined;
    const cells = row.cells.map((cell) => {
      const key = stageKeyOf(cell.binding.column) ?? '';
      const moveTo = (lineKey: string) => inColumn(layout.form, cell, `${LINE}.${lineKey}`);
      // The mark belongs to the amount beside it.
      if (key === 'fuel' && isTyped && lineCell(row, 'amount')) return moveTo('fuel');
      if (cell === amount) {
        if (isByName(layout) || differ(rows, key) || lineCell(row, 'amountName')) return moveTo('amount');
        // Typed lines may well multiply one amount.
        return cell.isRepeat ? { ...cell, problem: undefined } : cell;
      }
      if (
        key === 'treatment' &&
        (isTyped ? isByName(layout) && !hasTable : differ(rows, key) || !hasColumn(layout, `${LINE}.technology`))
      )
        return moveTo('technology');
      return hasOwnRates && RATE_KEYS.includes(key) ? moveTo(key) : cell;
    });
    return { ...row, cells };
  });
}

const SERIES = /^[\d.]+ ?%?( ?[+、] ?[\d.]+ ?%?)+$/;
const SECOND_EFFICIENCY =
  '该行有两列去除效率。几级治理串联的，请把后一列的表头改为“第 2 级去除效率”；否则请只保留一列。';

/** The line's efficiencies with their paths: `50%+60%` is two treatments in series. */
function efficiencyCells({ form }: ColumnLayout, row: StageRow, line: Path): BoundCell[] {
  const cellsOf = (key: string) => row.cells.filter(({ binding }) => lineKeyOf(binding.column) === key);
  const [first, second] = cellsOf('efficiency').map((cell) => ({ ...cell, path: [...line, 'efficiency'] }));
  if (second) return [{ ...second, problem: SECOND_EFFICIENCY }];
  const inColumns = cellsOf('laterEfficiencies');
  const written = toHalfWidth(first?.text ?? '');
  const [text = first?.text ?? '', ...rest] =
    inColumns.length === 0 && SERIES.test(written) ? written.split(/ ?[+、] ?/) : [];
  const inCell = rest.flatMap((each) =>
    first ? inColumn(form, { ...first, text: each }, `${LINE}.laterEfficiencies.0`) : [],
  );
  const later = [...inCell, ...inColumns].map((cell, at) => ({ ...cell, path: [...line, 'laterEfficiencies', at] }));
  return first ? [{ ...first, text }, ...later] : later;
}

const TWO_AMOUNTS = '该行又填了核算量，无法判断以哪一项为准。请只保留一个。';
const NO_AMOUNT = '该行没有核算量。请填写本行的数量；与上一行是同一个数的，填“同上”。';

/** Whether a line's amount is a merged cell or a ditto that stands for the amount of the line above. */
function sharesAbove(row: StageRow, above: StageRow | undefined): boolean {
  const amount = lineCell(row, 'amount');
  if (!amount || !above) return false;
  if (isDitto(amount.text) || amount.text === AS_ABOVE) return true;
  const name = lineCell(row, 'amountName')?.text;
  const isSameName = name === undefined || name === lineCell(above, 'amountName')?.text;
  return amount.isRepeat === true && isSameName && lineCell(above, 'amount')?.text === amount.text;
}

/** Adds the rows that are a stage's typed lines. `all` are the stage's rows. */
export function addLines(
  builder: InputBuilder,
  layout: ColumnLayout,
  stage: Path,
  { lines, all }: Readonly<Record<'lines' | 'all', readonly StageRow[]>>,
): void {
  const hasStageAmount = all.some((row) => stageCells(row, [...AMOUNT_KEYS, 'dailyOutput', 'dailyMaterialUsed'])[0]);
  const amountColumn = lines.flatMap((row) => lineCell(row, 'amount') ?? [])[0]?.binding;
  const blankBinding = amountColumn ?? layout.bindings.find(({ column }) => column.key === `${LINE}.amount`);
  const impliesRate = isByName(layout) && !hasColumn(layout, `${LINE}.k`);
  for (const [index, row] of lines.entries()) {
    const line = [...stage, 'lines', index];
    const isShared = sharesAbove(row, lines[index - 1]);
    const [amount, stated] = [lineCell(row, 'amount'), lineCell(row, 'amountFrom')];
    const implied = isShared ? AS_ABOVE : OWN_AMOUNT;
    builder.imply(line, {}, row.number);
    for (const cell of row.cells) {
      const key = lineKeyOf(cell.binding.column);
      if (!key || /^(efficiency|laterEfficiencies)$/.test(key) || (isShared && /^amount(Name)?$/.test(key))) continue;
      const placed = { ...cell, path: pathIn(line, cell.binding.column) };
      if (cell === stated && amount && cell.text !== implied) builder.ask(placed, TWO_AMOUNTS);
      else builder.add(cell === amount && cell.isRepeat ? { ...placed, problem: undefined } : placed);
    }
    for (const cell of efficiencyCells(layout, row, line)) builder.add(cell);

    // These are spelt out so that they replace what a stored line says.
    if (amount && !stated) builder.imply([...line, 'amountFrom'], implied);
    if (impliesRate && lineCell(row, 'efficiency') && stageCells(row, RATE_KEYS)[0])
      builder.imply([...line, 'kBy'], AS_STAGE);
    if (!amount && !stated && !hasStageAmount && blankBinding)
      builder.ask({ binding: blankBinding, path: [...line, 'amountFrom'], text: '', row: row.number }, NO_AMOUNT);
  }
}
