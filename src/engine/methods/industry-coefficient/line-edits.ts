import type { Path } from '../../calc/finding';
import { getIn, getOwn, hasContent, isRaw, type Raw, setIn } from '../../calc/raw';
import { AS_ABOVE, OWN_AMOUNT } from './line-facts';

/** After the first answer in a factory's line: it has an amount of its own until the user says that it shares one. */
export function afterLineEdit(input: Raw, changed: Path): Raw {
  const [, , list, index, key] = changed;
  const path = changed.slice(0, 4);
  const line = list === 'lines' && typeof index === 'number' && getIn(input, path);
  if (!isRaw(line) || !hasContent(line) || key === 'amountFrom') return input;
  const isNew = Object.keys(line).every((each) => each === key || !hasContent(getOwn(line, each)));
  return isNew ? setIn(input, [...path, 'amountFrom'], OWN_AMOUNT) : input;
}

const AMOUNT_KEYS = ['amountName', 'amount', 'amountUnit', 'amountFrom'];

/** Deletes a line. The next takes over its amount if it shared it, and so never comes to share another's. */
export function withoutLine(lines: readonly unknown[], index: number): unknown[] {
  const [deleted, next] = lines.slice(index);
  const heir =
    isRaw(next) && next.amountFrom === AS_ABOVE
      ? AMOUNT_KEYS.reduce((line, key) => setIn(line, [key], getOwn(deleted, key)), next)
      : next;
  return lines.flatMap((line, position) => (position === index ? [] : [position === index + 1 ? heir : line]));
}
