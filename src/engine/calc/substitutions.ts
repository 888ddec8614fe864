import { parseAmount } from './amount';
import { formatWithUnit, formatNameTitle } from './describe';
import { compare, exact, multiply, ONE, round } from './exact';
import { finding, NO_FINDINGS } from './finding';
import type { Name } from './node';
import { convert, Quantity } from './quantity';
import { isRaw, getOwn, textOf } from './raw';
import { ValidationError } from './text';
import { PERCENT, type Unit } from './unit';

/** What replaces a table cell or a named quantity: another value as typed, or its own value rounded. */
export type Substitution =
  | { readonly value: unknown; readonly reason: string; readonly shared: boolean }
  | { readonly places: number }
  /** A learner's figure. It is taken as it is, even if negative or above 100 %. */
  | { readonly supposed: Quantity };

export type Substitutions = ReadonlyMap<string, Substitution>;

export const NO_SUBSTITUTIONS: Substitutions = new Map();

/** Reads a record's `overrides`. An invalid override is kept, so that its target becomes unknown. */
export function readOverrides(overrides: unknown): Substitutions {
  if (!isRaw(overrides)) return NO_SUBSTITUTIONS;
  return new Map(
    Object.entries(overrides).map(([id, entry]) => [
      id,
      {
        value: isRaw(entry) ? getOwn(entry, 'value') : entry,
        reason: textOf(getOwn(entry, 'reason')).trim(),
        shared: getOwn(entry, 'shared') === true,
      },
    ]),
  );
}

/** A replacement this many times larger or smaller than the original gets a warning. No manual sets this. */
const SUSPICIOUS_RATIO = exact(10);

function overrideWarning({ value, unit }: Quantity, { value: original }: Quantity): string | undefined {
  if (!value || value.n === 0n) return undefined;
  if (unit === PERCENT && compare(value, ONE) < 0) return '是否把百分数填成了小数？';
  if (!original || original.n <= 0n) return undefined;
  const isFar =
    compare(value, multiply(original, SUSPICIOUS_RATIO)) >= 0 ||
    compare(original, multiply(value, SUSPICIOUS_RATIO)) >= 0;
  return isFar ? '相差 10 倍以上。单位或小数点是否有误？' : undefined;
}

/** `typedIn` is the unit that a replacement is given in. */
export function substitute(name: Name, original: Quantity, substitution: Substitution, typedIn: Unit): Quantity {
  const { unit } = original;
  if ('places' in substitution) {
    const { places } = substitution;
    const value = original.value && round(original.value, places);
    return new Quantity(value, unit, { kind: 'rounded', operand: original, places }, original.findings);
  }

  if ('supposed' in substitution) return substitution.supposed.to(unit);

  const { reason, shared } = substitution;
  const node = { kind: 'replaced', operand: original, reason, shared } as const;
  const title = formatNameTitle(name);
  const typed = reason ? parseAmount(substitution.value, typedIn) : new ValidationError('请写明改用的理由。');
  if (typed instanceof ValidationError) {
    const details = { id: name.id, path: ['overrides', name.id] };
    return new Quantity(undefined, unit, node, [finding('invalid', `${title}的改用值：${typed.message}`, details)]);
  }

  const { value } = convert(new Quantity(typed, typedIn, node, NO_FINDINGS), typedIn.shiftTo(unit), unit);
  const replaced = new Quantity(value, unit, node, NO_FINDINGS);
  const before = original.value ? `原值 ${formatWithUnit(original)}` : '原无取值';
  const message = `${title}改用 ${formatWithUnit(replaced)}（${before}）。理由：${reason}`;
  const noted = replaced.flag(finding('overridden', message, { id: name.id }));
  const warning = overrideWarning(replaced, original);
  if (!warning) return noted;
  const question = `${title}改用 ${formatWithUnit(replaced)}（${before}），${warning}请核对；有误的，请点击该数值重填。`;
  return noted.flag(finding('implausible', question, { id: name.id }));
}
