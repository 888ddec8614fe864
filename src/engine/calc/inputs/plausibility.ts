import { formatWithUnit } from '../describe';
import { compare, exact, isWhole } from '../exact';
import { type Finding, finding, type Path } from '../finding';
import { hasFlatPower, normalizeNumberText } from '../number-text';
import { constant, type Quantity } from '../quantity';
import { unitSlipWarning } from '../slips';
import { quote } from '../text';
import { PERCENT } from '../unit';
import type { NumberField } from './fields';
import type { Scope } from './scope';

const PERCENTAGES = [1, 100] as const;

export const APP_LIMIT_NOTE = '（界限由本软件设定，并非手册的规定；核实无误的照常核算。）';

/** A warning that says how an exponent without a superscript, as in 8×10-3, was read. */
export function lostSuperscriptWarning(typed: unknown, mention: () => string, path?: Path): Finding | undefined {
  if (typeof typed !== 'string' || !hasFlatPower(typed)) return undefined;
  const message = `${mention()}填的是${quote(typed)}，已按 10 的乘方读作 ${normalizeNumberText(typed)}。请核对；按此重新填写后不再提醒。`;
  return finding('adjusted', message, { path });
}

/** The warning, if any, for a figure that is valid but implausible. */
export function checkPlausibility(figure: Quantity, field: NumberField, at: Scope): Finding | undefined {
  const { value, unit } = figure;
  if (!value || value.n === 0n) return undefined;
  if (field.whole && !isWhole(value)) {
    return finding('implausible', `${at.mention(field)}填的是 ${formatWithUnit(figure)}，应是整数。请核对小数点。`, {
      path: figure.path,
    });
  }

  const ceiling = at.resolve(field.ceiling);
  if (ceiling !== undefined && compare(value, exact(ceiling)) > 0) {
    const high = constant(ceiling, unit);
    const message = `${at.mention(field)}填的是 ${formatWithUnit(figure)}，超过了 ${formatWithUnit(high)}。请核对数值和单位。${APP_LIMIT_NOTE}`;
    const fixes = unitSlipWarning({ figure, low: constant(0, unit), high })?.fixes;
    return finding('implausible', message, { path: figure.path, fixes });
  }

  const range = at.resolve(field.plausible) ?? (unit === PERCENT && !field.signed ? PERCENTAGES : undefined);
  if (!range || (compare(value, exact(range[0])) >= 0 && compare(value, exact(range[1])) <= 0)) return undefined;
  const low = constant(range[0], unit);
  const high = constant(range[1], unit);
  const message = `${at.mention(field)}填的是 ${formatWithUnit(figure)}，通常在 ${formatWithUnit(low)}到 ${formatWithUnit(high)}之间。请核对数值和单位。${APP_LIMIT_NOTE}`;
  return unitSlipWarning({ figure, low, high }) ?? finding('implausible', message, { path: figure.path });
}
