import { formatWithUnit } from '../../calc/describe';
import { finding, type Path } from '../../calc/finding';
import { operandsOf } from '../../calc/node';
import { constant, type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, NORMAL_CUBIC_METRE, PERCENT, type Unit } from '../../calc/unit';

// What a coefficient of the user's own goes through, whether typed as a line or copied from a pack.

export const ALL = constant(100, PERCENT);

/** What a substance is measured in while its coefficient's unit is unknown. */
export const usualMeasure = ({ key }: Substance): Unit => (key === 'flueGas' ? NORMAL_CUBIC_METRE : KILOGRAM);

/** A coefficient's unit: so much for each of whatever the stage's amount is counted in. */
export const perAmount = (measure: Unit, amount: Quantity, label = ''): Unit =>
  measure.over(amount.unit).labelled(label);

/** Whether it is a formula over parameters. Its guard then stays in the tree, since the workbook lets them change. */
const hasParameters = ({ node }: Quantity): boolean =>
  node.kind === 'operation' || operandsOf(node).some(hasParameters);

export function asCoefficient(value: Quantity, where: string, what: string, path?: Path): Quantity {
  const isNegative = value.below(zero(value.unit));
  return isNegative.holds || hasParameters(value)
    ? value.unless(isNegative, finding('invalid', `${where}${what}不能是负数。请核对系数和参数。`, { path }))
    : value;
}

export function asEfficiency(value: Quantity, where: string, what: string, path?: Path): Quantity {
  const isOutside = value.outside(zero(PERCENT), ALL);
  const message = `${where}${what}为 ${formatWithUnit(value)}，应在 0 到 100% 之间。请核对。`;
  return isOutside.holds || hasParameters(value)
    ? value.unless(isOutside, finding('invalid', message, { path }))
    : value;
}
