import { parseAmount } from '../../../engine/calc/amount';
import type { Path } from '../../../engine/calc/finding';
import type { Field, LeafField } from '../../../engine/calc/inputs/fields';
import { parseAnswer } from '../../../engine/calc/inputs/schemas';
import { Scope } from '../../../engine/calc/inputs/scope';
import { getOwn, type Raw, textOf } from '../../../engine/calc/raw';
import { quote, ValidationError } from '../../../engine/calc/text';
import { shiftBetween } from '../../../engine/calc/written-units';
import type { Method } from '../../../engine/methods/definition/method';
import { findRegion } from '../../../engine/reference/regions';
import { convertFigure, markUnverified, readCellFigure, splitUnit } from '../read/cells';
import type { ColumnBinding } from './parsed-subject';
import { findRegionByName } from './region-names';
import { readRunningTime } from './running-times';
import { splitAnswers } from './split-answers';

/** A sheet's cell, with the input path that it fills. */
export interface BoundCell {
  readonly binding: ColumnBinding;
  readonly path: Path;
  readonly text: string;
  readonly row: number;
  /** What is wrong with its position, as opposed to its text. */
  readonly problem?: string;
  /** Set if it stands for the cell above it in the same subject: it is merged with that cell, or says 同上. */
  readonly isRepeat?: boolean;
}

export type MutableInput = Record<string, unknown>;

/** Arrays pass too: their items are set by index. */
const isContainer = (value: unknown): value is MutableInput => typeof value === 'object' && value !== null;

/** Sets a value in an input that is being built. The keys come from the form, never from the user. */
export function setInPlace(input: MutableInput, path: Path, value: unknown): void {
  let parent = input;
  const last = path.length - 1;
  for (let at = 0; at < last; at += 1) {
    const child = (parent[path[at] ?? ''] ??= typeof path[at + 1] === 'number' ? [] : {});
    if (isContainer(child)) parent = child;
  }
  parent[path[last] ?? ''] = value;
}

export const rootScope = ({ fields }: Method, input: Raw, region: string): Scope =>
  new Scope(fields, { ...input, region });

const fieldIn = (at: Scope, key: string): Field | undefined => (getOwn(at.fields, key) ? at.fields[key] : undefined);

/** The scope that holds the field at `path`, unless the other answers hide that field. */
export function findVisibleScope(at: Scope | undefined, path: Path): Scope | undefined {
  const key = String(path[0]);
  const field = at && fieldIn(at, key);
  if (!field || !at.applies(key)) return undefined;
  if (path.length === 1) return at;
  if (field.kind === 'list') return findVisibleScope(at.rows(key)[Number(path[1])], path.slice(2));
  return findVisibleScope(at.group(key), path.slice(1));
}

/** The unit of a cell's figure: the one written in the cell, or else the column's. */
export const cellUnitOf = ({ text, binding }: BoundCell): string =>
  splitUnit(text)[1] ?? binding.unit ?? binding.column.unit;

/** Reads a figure whose unit depends on other answers. Only the column's usual unit may be left unstated. */
function readWithVaryingUnit(at: Scope, field: Extract<LeafField, { kind: 'number' }>, { text, binding }: BoundCell) {
  const unit = at.resolve(field.unit);
  const usual = binding.column.unit;
  const isUnstated = binding.unit === undefined && splitUnit(text)[1] === undefined;
  if (isUnstated && shiftBetween(usual, unit.label) !== 0) {
    return new ValidationError(`该项应以“${unit.label}”计，表中未写明单位。请核对，写成“数字 ${unit.label}”。`);
  }
  return readCellFigure(text, binding.unit ?? usual, unit, field);
}

/** The value to store for a cell whose meaning depends on the other answers. */
export function readAnswer(at: Scope, field: LeafField, cell: BoundCell): unknown {
  const { text, binding } = cell;
  const { unitSwitch } = binding.column;
  if (field.kind === 'number' && unitSwitch) return readRunningTime(at, field, cell, unitSwitch.key);
  if (field.kind === 'number') return readWithVaryingUnit(at, field, cell);
  if (field.kind === 'choices') return parseAnswer(at, field, splitAnswers(text, at.resolve(field.options)));
  const { unit: usual } = binding.column;
  if (binding.unit && usual && shiftBetween(binding.unit, usual) !== 0) {
    const converted = convertFigure(text, binding.unit, usual);
    return converted instanceof ValidationError
      ? converted
      : readAnswer(at, field, { ...cell, text: converted, binding: { ...binding, unit: usual } });
  }
  if (field.kind === 'text' && field.control === 'region' && !/^\d+$/.test(text)) {
    const region = findRegionByName(text, findRegion(textOf(at.root.typed('region'))));
    return region instanceof ValidationError ? region : region.code;
  }
  const value = parseAnswer(at, field, field.kind === 'flag' ? text.toLowerCase() : text);
  return field.kind === 'text' && !(value instanceof ValidationError) ? text : value;
}

/** The text to store for an invalid cell, in a form that the engine is sure to reject. */
export function invalidTextOf({ text, binding }: BoundCell): string {
  const { field, kind, unit } = binding.column;
  if (kind !== 'number') return unit ? markUnverified(text) : text;
  const isOtherUnit = binding.unit && binding.unit !== unit && splitUnit(text)[1] === undefined;
  const stored = isOtherUnit ? `${text} ${binding.unit}` : text;
  if (field?.kind !== 'number' || typeof field.unit === 'function') return markUnverified(stored);
  return parseAmount(stored, field.unit, field) instanceof ValidationError ? stored : markUnverified(stored);
}

/** Reads a figure that a facility filed, and the unit to store it in. */
export function readFiledFigure(cell: BoundCell): { readonly figure: string; readonly unit: string } | ValidationError {
  const { column, unit: stated = column.unit } = cell.binding;
  const units = [column.unit, ...(column.otherUnits ?? [])];
  const shifts = units.map((each) => shiftBetween(cellUnitOf(cell), each));
  const unit = units[shifts.indexOf(0)] ?? units.find((_, at) => shifts[at] !== undefined) ?? column.unit;
  const figure = convertFigure(cell.text, stated, unit);
  if (figure instanceof ValidationError) return figure;
  return figure.startsWith('-') ? new ValidationError(`${quote(cell.text)}是负数。请核对后重填。`) : { figure, unit };
}
