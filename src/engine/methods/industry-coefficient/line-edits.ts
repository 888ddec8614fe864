import type { Path } from '../../calc/finding';
import { getIn, getOwn, hasContent, isList, isRaw, type Raw, setIn } from '../../calc/raw';
import { MEASURED_AT } from '../definition/keys';
import { AS_ABOVE, OWN_AMOUNT } from './line-facts';

// The acts on a factory's lines and stages.

/** After the first answer in a factory's line: it has an amount of its own until the user says that it shares one. */
export function afterLineEdit(input: Raw, changed: Path): Raw {
  const [, , list, index, key] = changed;
  const path = changed.slice(0, 4);
  const line = list === 'lines' && typeof index === 'number' && getIn(input, path);
  if (!isRaw(line) || !hasContent(line) || key === 'amountFrom') return input;
  const isNew = Object.keys(line).every((each) => each === key || !hasContent(getOwn(line, each)));
  return isNew ? setIn(input, [...path, 'amountFrom'], OWN_AMOUNT) : input;
}

const AMOUNT_KEYS = ['amountName', 'amount', 'amountUnit', 'amountFrom', 'fuel'];

/** A line with the amount of another, or with none. */
export const withAmountOf = (line: Raw, source: unknown): Raw =>
  AMOUNT_KEYS.reduce((rest, key) => setIn(rest, [key], getOwn(source, key)), line);

/** Deletes a line. The next takes over its amount if it shared it, and so never comes to share another's. */
export function withoutLine(lines: readonly unknown[], index: number): unknown[] {
  const [deleted, next] = lines.slice(index);
  const heir = isRaw(next) && next.amountFrom === AS_ABOVE ? withAmountOf(next, deleted) : next;
  return lines.flatMap((line, position) => (position === index ? [] : [position === index + 1 ? heir : line]));
}

/** A line that multiplies the amount of the one above it. It takes that line's unit too, unless it has its own. */
export function sharingAbove(line: unknown, above: unknown): Raw {
  const own = withAmountOf(isRaw(line) ? line : {}, undefined);
  return { ...own, amountFrom: AS_ABOVE, unit: hasContent(own.unit) ? own.unit : getOwn(above, 'unit') };
}

const NOT_COPIED = [
  'name',
  'output',
  'materialUsed',
  'dailyOutput',
  'dailyMaterialUsed',
  'otherAmounts',
  'amountUnits',
  MEASURED_AT,
];

/** A copy of a stage without its name and its amounts, so that nothing is counted twice unless it is typed twice. */
export function copyOfStage(stage: unknown): Raw {
  const copy = NOT_COPIED.reduce((rest, key) => setIn(rest, [key], undefined), isRaw(stage) ? stage : {});
  if (!isList(copy.lines)) return copy;
  const lines = copy.lines.map((line) => {
    if (!isRaw(line) || !hasContent(line.amount)) return line;
    const { amount: _amount, amountUnit: _unit, ...rest } = line;
    return { amountFrom: OWN_AMOUNT, ...rest };
  });
  return { ...copy, lines };
}
