import type { NumberLimits } from '../../engine/calc/amount';
import { compare, exact, toNumber } from '../../engine/calc/exact';
import { groupBy } from '../../engine/calc/group-by';
import type { NumberField } from '../../engine/calc/inputs/fields';
import { parseNumber } from '../../engine/calc/number-text';
import { ValidationError } from '../../engine/calc/text';
import { type SheetAddress, cellReference, type RichCell } from '../spreadsheet/write/model';
import type { Dependencies } from './dependencies';
import { STATUS_INVALID, STATUS_OK, STATUS_STALE } from './exported-record';
import { figureBefore, numberLiteral, textLiteral } from './formula';

/**
 * What editing an input's cell does. The formulas use a `live` cell. Only the app's own validation uses an `idle` one.
 * Editing a `fixed` one would need new formulas.
 */
type EditEffect = 'live' | 'idle' | 'fixed';

export interface ExportedInput {
  readonly cell: RichCell;
  readonly role: EditEffect;
  /** What the user should know before changing the cell. */
  readonly remark: string;
  readonly limits?: NumberLimits & Pick<NumberField, 'default'>;
  /** The unit that follows the figure. Such a cell is text. */
  readonly suffix?: string;
}

/** An input as the record stores it. */
export interface TypedInput {
  readonly path: string;
  readonly text: string;
  /** Set for a figure. */
  readonly number?: { readonly unit: string; readonly field: ExportedInput['limits'] };
}

/** Converts a typed figure to a number, unless that would lose something: `0.05L`, a typo or a sixteenth digit. */
export function toExactNumber(text: string, unit: string): number | undefined {
  if (/^(0|[1-9]\d{0,8})(\.\d{1,6})?$/.test(text)) return Number(text);
  const parsed = text.trim() === '' ? undefined : parseNumber(text, unit);
  if (!parsed || parsed instanceof ValidationError) return undefined;
  const value = Number(toNumber(parsed).toPrecision(15));
  return compare(exact(value), parsed) === 0 ? value : undefined;
}

const LIVE_REMARK = '可以改，结果随之变化。';
const IDLE_REMARK = '只用于核对，不进入公式。';
const KEEP_UNIT_REMARK = '可以改数字，后面的空格和单位要保留。';
const FIXED_REMARK = '改该项，要在软件中重新核算。';

export const fixedCell = (value: string | number, allDigits = false): ExportedInput => ({
  cell: { value, style: 'fixed', allDigits },
  role: 'fixed',
  remark: FIXED_REMARK,
});

/**
 * Without `dependencies` the record is exported as values, and no formula uses any cell. `headerUnit` is the unit that
 * the cell's column states, if that may differ from the input's.
 */
export function inputCell(typed: TypedInput, dependencies?: Dependencies, headerUnit?: string): ExportedInput {
  const { path, text, number } = typed;
  const used = dependencies?.inputs.get(path);
  const unit = number?.unit ?? used?.unit.label;
  const value = unit === undefined ? undefined : toExactNumber(text, headerUnit ?? unit);
  const allDigits = unit !== undefined && (value !== undefined || text === '');
  if (!dependencies) return { cell: { value: value ?? text, allDigits }, role: 'fixed', remark: '' };

  const suffix = ` ${unit}`;
  const hasSuffix = !allDigits && text.endsWith(suffix) && /^\d+(\.\d+)?$/.test(text.slice(0, -suffix.length));
  if (!used || !(allDigits || hasSuffix)) {
    if (value === undefined) return fixedCell(text, allDigits);
    return { cell: { value, allDigits }, role: 'idle', remark: IDLE_REMARK };
  }
  const field = number?.field;
  const limits = { ...field, max: field?.max ?? (unit === '%' && !field?.signed ? 100 : undefined) };
  const precondition = dependencies.preconditions.find((each) => each.path === path)?.text;
  const blank = field?.default === undefined ? '' : `空白按 ${field.default} 计。`;
  const prompt = precondition ?? (hasSuffix ? KEEP_UNIT_REMARK : undefined);
  return {
    cell: { value: hasSuffix ? text : value, style: precondition ? 'selector' : 'input', allDigits, prompt },
    role: 'live',
    remark: prompt ?? LIVE_REMARK + blank,
    limits,
    suffix: hasSuffix ? suffix : undefined,
  };
}

/** A text literal in a formula may have at most 255 characters. */
const MAX_COMPARED_LENGTH = 100;

/** The condition that a cell still holds `value`. */
function stillHolds(cell: string, value: RichCell['value'] = ''): string {
  if (typeof value === 'number') return `ISNUMBER(${cell})*(${cell}=${numberLiteral(value)})`;
  // Only text that every program keeps as it is can be compared.
  const [start = ''] =
    /^[^\p{Cc}\p{Cs}\u{10000}-\u{10FFFF}\uFFFE\uFFFF_]*/u.exec(value.slice(0, MAX_COMPARED_LENGTH)) ?? [];
  // A code that is typed again may turn into a number.
  if (start === value) return `${cell}&""=${textLiteral(value)}`;
  return `LEFT(${cell},${start.length})=${textLiteral(start)}`;
}

export interface PlacedInput extends ExportedInput {
  readonly address: SheetAddress;
  readonly path?: string;
}

const MAX_ARGUMENTS = 200;

function allOf(conditions: readonly string[]): string {
  if (conditions.length <= MAX_ARGUMENTS) return `AND(${conditions.join(',')})`;
  return allOf([allOf(conditions.slice(0, MAX_ARGUMENTS)), ...conditions.slice(MAX_ARGUMENTS)]);
}

function validityConditions(cells: readonly PlacedInput[], referenceTo: (cell: PlacedInput) => string): string[] {
  const toFigure = (cell: PlacedInput) =>
    cell.suffix ? figureBefore(cell.suffix, referenceTo(cell)) : referenceTo(cell);
  const listFigures = (some: readonly PlacedInput[]) => some.map(toFigure).join(',');
  const isOptional = ({ limits, suffix }: PlacedInput) => limits?.default !== undefined && !suffix;
  const needed = cells.filter((cell) => !isOptional(cell));
  const optional = cells.filter(isOptional);
  const unsigned = cells.filter(({ limits }) => !limits?.signed);
  return [
    ...(needed.length > 0 ? [`COUNT(${listFigures(needed)})=${needed.length}`] : []),
    ...(optional.length > 0 ? [`COUNT(${listFigures(optional)})=COUNTA(${listFigures(optional)})`] : []),
    ...(unsigned.length > 0 ? [`MIN(${listFigures(unsigned)})>=0`] : []),
    ...cells.flatMap((cell) => {
      const { suffix, limits: { positive, min, max } = {} } = cell;
      const bounds = [positive && '>0', min !== undefined && `>=${min}`, max !== undefined && `<=${max}`];
      return [
        ...(suffix ? [`RIGHT(${referenceTo(cell)},${suffix.length})=${textLiteral(suffix)}`] : []),
        ...bounds.flatMap((bound) => (bound ? `OR(ISBLANK(${referenceTo(cell)}),${toFigure(cell)}${bound})` : [])),
      ];
    }),
  ];
}

/** The groups whose blanks count as 0 and that have a figure. A group that is wholly cleared is missing, not 0. */
export function filledGroups(cells: readonly PlacedInput[]): PlacedInput[][] {
  const grouped = cells.filter(({ role, path }) => role === 'live' && path?.includes('.'));
  return [...groupBy(grouped, ({ path = '' }) => path.replace(/\.[^.]*$/, '')).values()].filter(
    (group) => group.every(({ limits }) => limits?.default === 0) && group.some(({ cell }) => cell.value !== undefined),
  );
}

/** The cell beside a row of inputs that says whether the formulas still hold. A blank would otherwise count as 0. */
export function rowStatusCell(cells: readonly PlacedInput[], groups = filledGroups(cells)): RichCell {
  const referenceTo = ({ address }: PlacedInput) => cellReference(address.sheet, address);
  const withRole = (wanted: EditEffect) => cells.filter(({ role }) => role === wanted);
  const unchanged = withRole('fixed').map((each) => stillHolds(referenceTo(each), each.cell.value));
  const filled = groups.map((group) => `COUNTA(${group.map(referenceTo).join(',')})>0`);
  const valid = [...validityConditions(withRole('live'), referenceTo), ...filled];
  const ifAll = (conditions: readonly string[], then: string, otherwise: string) =>
    conditions.length > 0 ? `IF(${allOf(conditions)},${then},${textLiteral(otherwise)})` : then;
  const status = ifAll(valid, ifAll(unchanged, textLiteral(STATUS_OK), STATUS_STALE), STATUS_INVALID);
  return { value: STATUS_OK, formula: `IFERROR(${status},${textLiteral(STATUS_INVALID)})` };
}
