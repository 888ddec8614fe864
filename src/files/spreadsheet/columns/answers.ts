import { parseAmount } from '../../../engine/calc/amount';
import type { Path } from '../../../engine/calc/finding';
import type { Field, LeafField } from '../../../engine/calc/inputs/fields';
import { parseAnswer } from '../../../engine/calc/inputs/schemas';
import { Scope } from '../../../engine/calc/inputs/scope';
import { own, type Raw } from '../../../engine/calc/raw';
import { quote, Refusal } from '../../../engine/calc/text';
import { EITHER_TIME, shiftBetween } from '../../../engine/calc/written-units';
import type { Method } from '../../../engine/methods/definition/method';
import { convertFigure, doubted, readFigure, splitUnit } from '../read/cells';
import { answersIn } from './options';
import type { Binding } from './unit-read';

/** A cell that has been given a place in the input. */
export interface Given {
  readonly binding: Binding;
  readonly path: Path;
  readonly text: string;
  readonly row: number;
}

export type Draft = Record<string, unknown>;

/** A list passes too: its rows are set by their indexes. */
const isDraft = (value: unknown): value is Draft => typeof value === 'object' && value !== null;

/** Sets a value in an input that is still being built. Its keys are the form's, never a user's. */
export function put(input: Draft, path: Path, value: unknown): void {
  let parent = input;
  const last = path.length - 1;
  for (let at = 0; at < last; at += 1) {
    const child = (parent[path[at] ?? ''] ??= typeof path[at + 1] === 'number' ? [] : {});
    if (isDraft(child)) parent = child;
  }
  parent[path[last] ?? ''] = value;
}

export const rootScope = ({ fields }: Method, input: Raw, region: string): Scope =>
  new Scope(fields, { ...input, region });

const fieldIn = (at: Scope, key: string): Field | undefined => (own(at.fields, key) ? at.fields[key] : undefined);

/** The scope that holds the field at `path`, unless the other answers hide that field. */
export function scopeShowing(at: Scope | undefined, path: Path): Scope | undefined {
  const key = String(path[0]);
  const field = at && fieldIn(at, key);
  if (!field || !at.applies(key)) return undefined;
  if (path.length === 1) return at;
  if (field.kind === 'list') return scopeShowing(at.rows(key)[Number(path[1])], path.slice(2));
  return scopeShowing(at.group(key), path.slice(1));
}

/** The unit that a cell's figure is in: its own, else its column's. */
export const unitOf = ({ text, binding }: Given): string => splitUnit(text)[1] ?? binding.unit ?? binding.column.unit;

/** A figure whose unit follows from the other answers. Nothing is assumed of it but the unit that its column usually has. */
function readVarying(at: Scope, field: Extract<LeafField, { kind: 'number' }>, { text, binding }: Given) {
  const unit = at.resolve(field.unit);
  const usual = binding.column.unit;
  const isUnstated = binding.unit === undefined && splitUnit(text)[1] === undefined;
  // More days than a year has can only be hours.
  const isHours = (binding.unit ?? usual) === EITHER_TIME && Number(text.replace(/,/g, '')) > 366;
  if (isHours) return readFigure(text, '小时', unit, field);
  if (isUnstated && shiftBetween(usual, unit.label) !== 0) {
    return new Refusal(`这一行的这一项应以“${unit.label}”计，表里没有写明单位。请核对，写成“数字 ${unit.label}”。`);
  }
  return readFigure(text, binding.unit ?? usual, unit, field);
}

/** What to store for a cell whose reading depends on the other answers. */
export function readAnswer(at: Scope, field: LeafField, given: Given): unknown {
  const { text, binding } = given;
  if (field.kind === 'number') return readVarying(at, field, given);
  if (field.kind === 'choices') return parseAnswer(at, field, answersIn(text, at.resolve(field.options)));
  const { unit: usual } = binding.column;
  if (binding.unit && usual && shiftBetween(binding.unit, usual) !== 0) {
    const converted = convertFigure(text, binding.unit, usual);
    return converted instanceof Refusal
      ? converted
      : readAnswer(at, field, { ...given, text: converted, binding: { ...binding, unit: usual } });
  }
  const value = parseAnswer(at, field, field.kind === 'flag' ? text.toLowerCase() : text);
  return field.kind === 'text' && !(value instanceof Refusal) ? text : value;
}

/** What to store for a faulty cell: its text, such that the engine refuses it. */
export function keptText({ text, binding }: Given): string {
  const { field, kind, unit } = binding.column;
  if (kind !== 'number') return unit ? doubted(text) : text;
  const isForeign = binding.unit && binding.unit !== unit && splitUnit(text)[1] === undefined;
  const kept = isForeign ? `${text} ${binding.unit}` : text;
  if (field?.kind !== 'number' || typeof field.unit === 'function') return doubted(kept);
  return parseAmount(kept, field.unit, field) instanceof Refusal ? kept : doubted(kept);
}

/** A filed figure, with the unit that it is kept in. */
export function readFiled(given: Given): { readonly figure: string; readonly unit: string } | Refusal {
  const { column, unit: stated = column.unit } = given.binding;
  const units = [column.unit, ...(column.otherUnits ?? [])];
  const shifts = units.map((each) => shiftBetween(unitOf(given), each));
  const unit = units[shifts.indexOf(0)] ?? units.find((_, at) => shifts[at] !== undefined) ?? column.unit;
  const figure = convertFigure(given.text, stated, unit);
  if (figure instanceof Refusal) return figure;
  return figure.startsWith('-') ? new Refusal(`${quote(given.text)}是负数。请核对后重填。`) : { figure, unit };
}
