import type { Path } from '../../../engine/calc/finding';
import type { Scope } from '../../../engine/calc/inputs/scope';
import { fold, quote, ValidationError } from '../../../engine/calc/text';
import { tablePollutants } from '../../../engine/methods';
import { isVolume, substanceId } from '../../../engine/reference/substances';
import type { BoundCell } from './answers';
import { lineCell, lineKeyOf, type StageRow, tableRowPath } from './stage-cells';

// The rows without a coefficient, which answer for the pollutants of their stage's table.

/** What a sheet says about a stage's table. */
export interface StageTable {
  readonly stage: Path;
  /** Set if its industry and product imply the built-in 292 manual. */
  readonly takesManual: boolean;
  /** Set if a pack that fits comes before that manual. */
  readonly prefersPack: boolean;
  readonly rows: readonly StageRow[];
}

type Pollutants = ReturnType<typeof tablePollutants>;

/** A cell that has no place in the stage. */
interface StrayCell {
  readonly cell: BoundCell;
  readonly message: string;
}

function findPollutant(all: Pollutants, name: string): Pollutants[number] | ValidationError {
  const byTitle = all.filter(({ title }) => fold(title) === fold(name));
  const byName = all.filter(({ substance }) => substanceId(substance.key) === substanceId(name));
  const [only, second] = byTitle.length > 0 ? byTitle : byName;
  if (only && !second) return only;
  const titles = (second ? byName : all).map(({ title }) => title).join('、');
  return new ValidationError(`请按系数表写${quote(name)}的名称，表中有：${titles}。要自填系数的，请补填产污系数。`);
}

/** The pollutants that a cell is for in a row that names none. An outlet's code tells its medium. */
function pollutantsFor(all: Pollutants, cell: BoundCell): Pollutants {
  const key = lineKeyOf(cell.binding.column);
  if (key === 'collection') return all.filter(({ medium, substance }) => medium === '废气' && !isVolume(substance));
  const discharged = all.filter(({ medium }) => medium !== '固废');
  if (key !== 'outlet' || /[、,，;；]/.test(cell.text)) return [];
  if (new Set(discharged.map(({ medium }) => medium)).size === 1) return discharged;
  const medium = fold(cell.text).startsWith('dw') ? '废水' : /^(da|无组织)/.test(fold(cell.text)) && '废气';
  return discharged.filter((each) => each.medium === medium);
}

const NO_POLLUTANT = '无法判断该单元格是哪种污染物的。请每种污染物填一行，并填写“污染物”。';
const TWICE = '本环节已有该污染物的一行。请删除一行；是两个核算环节的，请填写不同的工段名称或序号。';

/** Gives each cell its path in the stage. A row that names no pollutant answers for all that no row names. */
export function placeTableRows(stage: Scope, rows: readonly StageRow[]) {
  const all = tablePollutants(stage);
  const cells: BoundCell[] = [];
  const strays: StrayCell[] = [];
  const named = new Map<string, number>();
  const answersIn = (row: StageRow) => row.cells.filter(({ binding }) => tableRowPath(lineKeyOf(binding.column), ''));
  const place = (cell: BoundCell, title: string) => {
    const key = lineKeyOf(cell.binding.column);
    // The built-in water tables have one technology and one k for all their pollutants.
    const isForAll = stage.applies('treatment') && key !== 'outlet' && key !== 'collection';
    const own = isForAll ? [key === 'technology' ? 'treatment' : (key ?? '')] : tableRowPath(key, title);
    const path = [...stage.path, ...(own ?? [])];
    const field = own?.[0] === 'treatments' ? stage.group('treatments').fields[title] : stage.fields[own?.join() ?? ''];
    const column = field?.kind === 'choice' ? { ...cell.binding.column, field } : cell.binding.column;
    return { ...cell, path, binding: { ...cell.binding, column } };
  };

  for (const row of rows) {
    const name = lineCell(row, 'substance');
    const found = name && findPollutant(all, name.text);
    if (!name || !found) continue;
    if (found instanceof ValidationError || named.has(found.title)) {
      strays.push({ cell: name, message: found instanceof ValidationError ? found.message : TWICE });
      continue;
    }
    named.set(found.title, row.number);
    cells.push(...answersIn(row).map((cell) => place(cell, found.title)));
  }
  const taken = new Set(cells.map(({ path }) => path.join()));
  for (const cell of rows.flatMap((row) => (lineCell(row, 'substance') ? [] : answersIn(row)))) {
    const pollutants = pollutantsFor(all, cell);
    if (pollutants.length === 0) strays.push({ cell, message: NO_POLLUTANT });
    cells.push(...pollutants.map(({ title }) => place(cell, title)).filter(({ path }) => !taken.has(path.join())));
  }
  return { cells, strays, named };
}
