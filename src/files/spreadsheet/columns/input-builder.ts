import type { Path } from '../../../engine/calc/finding';
import { scopeAt } from '../../../engine/calc/inputs/narrow';
import type { Pack } from '../../../engine/calc/inputs/pack';
import { getIn, type Raw } from '../../../engine/calc/raw';
import { quote, ValidationError } from '../../../engine/calc/text';
import type { Method } from '../../../engine/methods/definition/method';
import { UNVERIFIED, markUnverified, readCellFigure, rejectErrorCell } from '../read/cells';
import {
  type BoundCell,
  cellUnitOf,
  invalidTextOf,
  type MutableInput,
  readAnswer,
  readFiledFigure,
  rootScope,
  findVisibleScope,
  setInPlace,
} from './answers';
import { pathIn } from './column';
import { findAlternatives } from './hidden-answers';
import { cleanCode } from './identity';
import { fillStage, isCombination } from './pack-stages';
import { formatAddress, type CellProblem } from './parsed-subject';
import { statedOption, statedTimeUnit } from './running-times';
import { placeTableRows, type StageTable } from './table-rows';

/** Answers that differ only in their kind of space (no-break, full-width) are the same. */
const normalizeSpaces = (text: string): string => text.replace(/\s+/g, ' ');

/** Builds one subject's input from its cells. */
export class InputBuilder {
  input: MutableInput = {};
  readonly problems: CellProblem[] = [];
  readonly notes: CellProblem[] = [];
  /** The first row of each list's item, by its path. */
  readonly rows: Record<string, number> = {};
  readonly stageTables: StageTable[] = [];
  /** The cells that can be validated only after all cells are added. */
  private pending: BoundCell[] = [];
  /** The cells that were found invalid as they were added. */
  private readonly rejected: BoundCell[] = [];
  private seen: Map<string, BoundCell> | undefined;

  reject(cell: BoundCell, message: string, stored = invalidTextOf(cell)): void {
    const { field, isRequired } = cell.binding.column;
    // Any text is valid as a name or a source, so store a blank, which the form asks for if it is required.
    const isValidText = field?.kind === 'text' && !(field.parse(stored) instanceof ValidationError);
    setInPlace(this.input, cell.path, isValidText ? '' : stored);
    (isValidText && !isRequired ? this.notes : this.problems).push(problemAt(cell, message));
  }

  /** Stores an answer that no cell holds. `row` is given for a list's item. */
  imply(path: Path, value: unknown, row?: number): void {
    setInPlace(this.input, path, value);
    if (row !== undefined) this.rows[path.join('.')] = row;
  }

  /** Leaves the record incomplete until the user gives the answer at the cell's path. */
  ask(cell: BoundCell, message: string): void {
    setInPlace(this.input, cell.path, UNVERIFIED);
    this.problems.push(problemAt(cell, message));
  }

  add(cell: BoundCell): void {
    const { text, path, binding, problem } = cell;
    const name = path.join('.');
    const earlier = (this.seen ??= new Map<string, BoundCell>()).get(name);
    if (!earlier) {
      this.seen.set(name, cell);
      const error = problem ? new ValidationError(problem) : (rejectErrorCell(text) ?? this.store(cell));
      if (!error) return;
      this.reject(cell, error.message);
      this.rejected.push(cell);
    } else if (normalizeSpaces(earlier.text) !== normalizeSpaces(text) || earlier.binding.unit !== binding.unit) {
      const message = `与 ${formatAddress(earlier.binding.index, earlier.row)} 是同一项，却填了不同的内容：${quote(earlier.text)}和${quote(text)}。请只保留一个。`;
      this.pending = this.pending.filter((each) => each !== earlier);
      this.rejected.push(cell);
      this.reject(cell, message, markUnverified(`${earlier.text}；${text}`));
    }
  }

  private store(cell: BoundCell): ValidationError | undefined {
    const { text, path, binding } = cell;
    const { field, role, kind, unit, isConditional } = binding.column;
    if (role === 'filed') {
      const filed = readFiledFigure(cell);
      if (filed instanceof ValidationError) return filed;
      setInPlace(this.input, path, filed.figure);
      setInPlace(this.input, ['reportedUnits', ...path.slice(1)], filed.unit);
      return undefined;
    }
    const isFixed = field?.kind === 'number' && typeof field.unit !== 'function';
    const typed = kind === 'code' ? cleanCode(text) : text;
    const value = isFixed ? readCellFigure(text, binding.unit ?? unit, field.unit, field) : typed;
    if (value instanceof ValidationError) return value;
    setInPlace(this.input, path, value);
    if (!isFixed || isConditional) this.pending.push({ ...cell, text: typed });
    return undefined;
  }

  /** Reads the cells that depend on other answers, and handles each answer that the others hide. */
  settle(method: Method, region: string, packs: readonly Pack[] = []): void {
    if (this.pending.length === 0 && this.rejected.length === 0) return;
    for (const table of this.stageTables) this.applyTable(method, table, packs);
    const scopeOf = (input: Raw) => rootScope(method, input, region);
    const isShown = ({ path }: Pick<BoundCell, 'path'>) => findVisibleScope(scopeOf(this.input), path) !== undefined;
    const hidden = [...this.pending, ...this.rejected].filter(
      (cell) =>
        cell.binding.column.isConditional &&
        !isShown(cell) &&
        !isCombination(cell) &&
        getIn(this.input, cell.path) !== '0',
    );
    for (const cell of hidden) if (!isShown(cell)) this.revealHidden(cell, this.pending.filter(isShown), scopeOf);

    for (const cell of this.pending) this.setUnitSwitch(cell, isShown);
    for (const cell of this.pending) {
      const { field, hasVaryingUnit, unitSwitch } = cell.binding.column;
      const at = findVisibleScope(scopeOf(this.input), cell.path);
      if (!field || (field.kind === 'number' && !hasVaryingUnit)) continue;
      if (!at) {
        // The field is hidden, so its unit is unknown. Store the cell's unit, or it may be misread once shown.
        if (unitSwitch ? statedTimeUnit(cell) : hasVaryingUnit)
          setInPlace(this.input, cell.path, cell.text.replace(/^([\d.,]+)$/, `$1 ${cellUnitOf(cell)}`));
        continue;
      }
      const value = readAnswer(at, field, cell);
      if (value instanceof ValidationError) this.reject(cell, value.message);
      else setInPlace(this.input, cell.path, value);
      if (hasVaryingUnit && method.afterEdit) this.input = { ...method.afterEdit(this.input, cell.path, []) };
    }

    // A hidden answer cannot keep a record incomplete, and does no harm.
    const unused = this.rejected.filter((cell) => cell.binding.column.isConditional && !isShown(cell));
    const isHarmless = ({ path }: CellProblem) => unused.some((cell) => cell.path.join('.') === path);
    if (this.problems.every(isHarmless)) this.problems.length = 0;
  }

  private applyTable(method: Method, table: StageTable, packs: readonly Pack[]): void {
    const { input, used, problem } = fillStage(method, this.input, table, this.pending, packs);
    this.input = { ...input };
    this.pending = this.pending.filter((cell) => !used.includes(cell));
    if (problem) this.problems.push({ ...problemAt(problem.cell, problem.message), path: problem.path.join('.') });
    const stage = table.rows.length > 0 && !problem && scopeAt(rootScope(method, this.input, ''), table.stage);
    if (!stage) return;
    const { cells, strays, named } = placeTableRows(stage, table.rows);
    let count = stage.storedRows('lines').length;
    for (const cell of cells) this.add(cell);
    if (cells.some(({ path }) => path[2] === 'rates')) this.imply(stage.pathTo('hasOwnRates'), true);
    for (const [title, row] of named) this.rows[[...table.stage, 'treatments', title].join('.')] = row;
    // Each becomes a typed line without a coefficient, which keeps the record incomplete.
    for (const { cell, message } of strays) {
      const path = pathIn([...table.stage, 'lines', count++], cell.binding.column);
      this.imply(path, cell.text);
      this.problems.push(problemAt({ ...cell, path }, message));
    }
  }

  private revealHidden(
    cell: BoundCell,
    shown: readonly BoundCell[],
    scopeOf: Parameters<typeof findAlternatives>[3],
  ): void {
    const paths = shown.map(({ path }) => path);
    const alternatives = findAlternatives(this.input, cell.path, paths, scopeOf);
    const way = alternatives.find(({ isWay, hidesOthers }) => isWay && !hidesOthers);
    const rival = alternatives.find(({ isAnswered }) => isAnswered);
    if (way) setInPlace(this.input, way.path, way.option);
    else if (rival) {
      setInPlace(this.input, rival.path, UNVERIFIED);
      const message = rival.isWay
        ? `该数值与同一行中的另一种填报方式重复，无法判断以哪一项为准。请只保留一种，或选定“${rival.label}”。`
        : `填了该项，却未填写“${rival.label}”，它就不会参与核算。请补填“${rival.label}”，或删除该项。`;
      this.problems.push({ ...problemAt(cell, message), path: rival.path.join('.') });
    } else if (this.problems.length === this.rejected.length) {
      this.notes.push(
        problemAt(cell, `按该行的其他各项，核算用不到${quote(cell.text)}。请核对是否漏填或填错了其他项。`),
      );
    }
  }

  /** The first time that states its unit sets the switch, and the other must agree. */
  private setUnitSwitch(cell: BoundCell, isShown: (field: Pick<BoundCell, 'path'>) => boolean): void {
    const { unitSwitch } = cell.binding.column;
    if (!unitSwitch) return;
    const [path, option] = [[...cell.path.slice(0, -1), unitSwitch.key], statedOption(cell)];
    if (option && !getIn(this.input, path) && isShown({ path })) setInPlace(this.input, path, option);
  }
}

const problemAt = ({ binding, row, path }: BoundCell, message: string): CellProblem => ({
  cell: formatAddress(binding.index, row),
  path: path.join('.'),
  message: `“${binding.column.title}”：${message}`,
});
