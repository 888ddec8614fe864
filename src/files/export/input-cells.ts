import type { NumberLimits } from '../../engine/calc/amount';
import { exact, compare, toNumber } from '../../engine/calc/exact';
import { groupBy } from '../../engine/calc/group-by';
import type { NumberField } from '../../engine/calc/inputs/fields';
import { parseNumber } from '../../engine/calc/number-text';
import { Refusal } from '../../engine/calc/text';
import { type Address, reference, type RichCell } from '../spreadsheet/write/model';
import { MISTYPED, SOUND, STALE } from './entry';
import { figureBefore, numberText, textLiteral } from './formula';
import type { Survey } from './survey';

/** What changing an input's cell does. */
export type Role =
  /** The formulas follow it. */
  | 'live'
  /** It is a figure that only the app's own checks look at. */
  | 'idle'
  /** The formulas would have to be written anew. */
  | 'fixed';

export interface InputCell {
  readonly cell: RichCell;
  readonly role: Role;
  /** What a reader should know before changing it. */
  readonly remark: string;
  readonly limits?: NumberLimits & Pick<NumberField, 'default'>;
  /** The unit that follows the figure, in a cell that is a text for that reason. */
  readonly suffix?: string;
}

/** An input as it stands in the record. */
export interface Typed {
  readonly path: string;
  readonly text: string;
  /** Set for a figure. */
  readonly number?: { readonly unit: string; readonly field: InputCell['limits'] };
}

/** A typed figure as a number, unless that would lose something: `0.05L`, a slip, or a sixteenth digit. */
export function numberIn(text: string, unit: string): number | undefined {
  if (/^(0|[1-9]\d{0,8})(\.\d{1,6})?$/.test(text)) return Number(text);
  const parsed = text.trim() === '' ? undefined : parseNumber(text, unit);
  if (!parsed || parsed instanceof Refusal) return undefined;
  const value = Number(toNumber(parsed).toPrecision(15));
  return compare(exact(value), parsed) === 0 ? value : undefined;
}

const FOLLOWED = '可以改，结果随之变化。';
const IDLE = '只用于核对，不进入公式。';
const KEEP_UNIT = '可以改数字，后面的空格和单位要保留。';
const FIXED = '改这一项，要在软件中重新核算。';

export const fixedCell = (value: string | number, inFull = false): InputCell => ({
  cell: { value, look: 'fixed', inFull },
  role: 'fixed',
  remark: FIXED,
});

/**
 * Without a survey the record goes out as values, and nothing follows any cell. `headedAs` is the unit that the cell's
 * column states, where that may not be the input's own.
 */
export function inputCell({ path, text, number }: Typed, survey: Survey | undefined, headedAs?: string): InputCell {
  const used = survey?.inputs.get(path);
  const unit = number?.unit ?? used?.unit.label;
  const value = unit === undefined ? undefined : numberIn(text, headedAs ?? unit);
  const inFull = unit !== undefined && (value !== undefined || text === '');
  if (!survey) return { cell: { value: value ?? text, inFull }, role: 'fixed', remark: '' };

  const suffix = ` ${unit}`;
  const hasSuffix = !inFull && text.endsWith(suffix) && /^\d+(\.\d+)?$/.test(text.slice(0, -suffix.length));
  if (!used || !(inFull || hasSuffix)) {
    if (value === undefined) return fixedCell(text, inFull);
    return { cell: { value, inFull }, role: 'idle', remark: IDLE };
  }
  const field = number?.field;
  const limits = { ...field, max: field?.max ?? (unit === '%' && !field?.signed ? 100 : undefined) };
  const premise = survey.premises.find((each) => each.path === path)?.text;
  const blank = field?.default === undefined ? '' : `空白按 ${field.default} 计。`;
  const prompt = premise ?? (hasSuffix ? KEEP_UNIT : undefined);
  return {
    cell: { value: hasSuffix ? text : value, look: premise ? 'selector' : 'input', inFull, prompt },
    role: 'live',
    remark: prompt ?? FOLLOWED + blank,
    limits,
    suffix: hasSuffix ? suffix : undefined,
  };
}

/** A formula takes no longer text than 255 characters. */
const LONGEST_COMPARED = 100;

/** The condition that a cell still holds this. */
function stillHolds(place: string, value: RichCell['value'] = ''): string {
  if (typeof value === 'number') return `ISNUMBER(${place})*(${place}=${numberText(value)})`;
  // Only text that every program keeps as it is can be compared.
  const [start = ''] =
    /^[^\p{Cc}\p{Cs}\u{10000}-\u{10FFFF}\uFFFE\uFFFF_]*/u.exec(value.slice(0, LONGEST_COMPARED)) ?? [];
  // A code that is typed again may turn into a number.
  if (start === value) return `${place}&""=${textLiteral(value)}`;
  return `LEFT(${place},${start.length})=${textLiteral(start)}`;
}

export interface PlacedInput extends InputCell {
  readonly address: Address;
  readonly path?: string;
}

const MOST_ARGUMENTS = 200;

function allOf(conditions: readonly string[]): string {
  if (conditions.length <= MOST_ARGUMENTS) return `AND(${conditions.join(',')})`;
  return allOf([allOf(conditions.slice(0, MOST_ARGUMENTS)), ...conditions.slice(MOST_ARGUMENTS)]);
}

function validity(cells: readonly PlacedInput[], placeOf: (cell: PlacedInput) => string): string[] {
  const figureOf = (cell: PlacedInput) => (cell.suffix ? figureBefore(cell.suffix, placeOf(cell)) : placeOf(cell));
  const listed = (some: readonly PlacedInput[]) => some.map(figureOf).join(',');
  const isOptional = ({ limits, suffix }: PlacedInput) => limits?.default !== undefined && !suffix;
  const needed = cells.filter((cell) => !isOptional(cell));
  const optional = cells.filter(isOptional);
  const unsigned = cells.filter(({ limits }) => !limits?.signed);
  return [
    ...(needed.length > 0 ? [`COUNT(${listed(needed)})=${needed.length}`] : []),
    ...(optional.length > 0 ? [`COUNT(${listed(optional)})=COUNTA(${listed(optional)})`] : []),
    ...(unsigned.length > 0 ? [`MIN(${listed(unsigned)})>=0`] : []),
    ...cells.flatMap((cell) => {
      const { suffix, limits: { positive, min, max } = {} } = cell;
      const bounds = [positive && '>0', min !== undefined && `>=${min}`, max !== undefined && `<=${max}`];
      return [
        ...(suffix ? [`RIGHT(${placeOf(cell)},${suffix.length})=${textLiteral(suffix)}`] : []),
        ...bounds.flatMap((bound) => (bound ? `OR(ISBLANK(${placeOf(cell)}),${figureOf(cell)}${bound})` : [])),
      ];
    }),
  ];
}

/** The groups in which a blank is 0, and that have a figure. One that is cleared altogether is missing, and not 0. */
export function filledGroups(cells: readonly PlacedInput[]): PlacedInput[][] {
  const grouped = cells.filter(({ role, path }) => role === 'live' && path?.includes('.'));
  return [...groupBy(grouped, ({ path = '' }) => path.replace(/\.[^.]*$/, '')).values()].filter(
    (group) => group.every(({ limits }) => limits?.default === 0) && group.some(({ cell }) => cell.value !== undefined),
  );
}

/** The cell beside a row of inputs that says whether the formulas still hold. A blank would otherwise count as 0. */
export function rowCheck(cells: readonly PlacedInput[], groups = filledGroups(cells)): RichCell {
  const placeOf = ({ address }: PlacedInput) => reference(address.sheet, address);
  const having = (wanted: Role) => cells.filter(({ role }) => role === wanted);
  const clauses = [
    [having('fixed').map((each) => stillHolds(placeOf(each), each.cell.value)), STALE],
    [
      [...validity(having('live'), placeOf), ...groups.map((group) => `COUNTA(${group.map(placeOf).join(',')})>0`)],
      MISTYPED,
    ],
  ] as const;
  const verdict = clauses.reduce(
    (inner, [conditions, word]) =>
      conditions.length > 0 ? `IF(${allOf(conditions)},${inner},${textLiteral(word)})` : inner,
    textLiteral(SOUND),
  );
  return { value: SOUND, formula: `IFERROR(${verdict},${textLiteral(MISTYPED)})` };
}
