import { formatWithUnit } from '../../calc/describe';
import { compare, exact, multiply, powerOfTen } from '../../calc/exact';
import { finding, type Path } from '../../calc/finding';
import { APP_LIMIT_NOTE } from '../../calc/inputs/plausibility';
import { operandsOf } from '../../calc/node';
import { constant, type Quantity, type Test, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, NORMAL_CUBIC_METRE, PERCENT, TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { shiftBetween } from '../../calc/written-units';
import type { CoefficientUnit } from '../../reference/coefficient-unit';
import { isVolume, isWaterVolume, usualName } from '../../reference/substances';

// Checks on a coefficient that the user typed or copied from a pack.

export const HUNDRED_PERCENT = constant(100, PERCENT);
export const ONE_PERCENT = constant(1, PERCENT);

/** Whether it is a formula over parameters. Its guard then stays in the tree, since the workbook lets them change. */
const hasParameters = ({ node }: Quantity): boolean =>
  node.kind === 'operation' || operandsOf(node).some(hasParameters);

function rejectIf(isInvalid: Test, value: Quantity, message: string, path?: Path): Quantity {
  if (!isInvalid.holds && !hasParameters(value)) return value;
  return value.unless(isInvalid, finding('invalid', message, { path }));
}

/** `mention` opens the message: it says where the figure is and what it is called. */
export const validateCoefficient = (value: Quantity, mention: string, path?: Path): Quantity =>
  rejectIf(value.below(zero(value.unit)), value, `${mention}不能是负数。请核对系数和参数。`, path);

export function validateEfficiency(value: Quantity, mention: string, path?: Path): Quantity {
  const message = `${mention}为 ${formatWithUnit(value)}，应在 0 到 100% 之间。请核对。`;
  return rejectIf(value.outside(zero(PERCENT), HUNDRED_PERCENT), value, message, path);
}

// Beyond the bounds below a coefficient gets a warning. They are this app's own and wide; no manual gives them.

/** Roughly what one of each weighs, in tonnes and generously. A kWh stands for its fuel. */
const WEIGHTS = Object.entries({ 斤: 5e-4, 吨: 1, 立方米: 1, 标立方米: 3e-3, 平方米: 0.1, 千瓦时: 0.01 });

/** In m³ for a tonne of product or material. */
const MAX_WATER = 1e5;
const MAX_GAS = 1e8;

function weightOf(per: string) {
  const bare = per.replace(/\(.*\)$/, '');
  for (const [base, weight] of WEIGHTS) {
    const power = shiftBetween(bare, base);
    if (power !== undefined) return multiply(exact(weight), powerOfTen(power));
  }
  return undefined;
}

/** Warns of more pollutant than there is product or material, or of more water or gas than any process gives off. */
export function checkMagnitude(
  work: Working,
  figure: Quantity,
  { substance, unit, mention, path }: { substance: Substance; unit?: CoefficientUnit; mention: string; path?: Path },
): void {
  const weight = unit && weightOf(unit.per);
  // Waste may outweigh the product, and carbon dioxide its fuel.
  if (!figure.value || !weight || substance.medium === '固废' || usualName(substance.key) === '二氧化碳') return;
  const base = [TONNE, CUBIC_METRE, NORMAL_CUBIC_METRE].find(({ dimension }) => dimension === unit.amount.dimension);
  const maxPerTonne = isVolume(substance) ? (isWaterVolume(substance) ? MAX_WATER : MAX_GAS) : 1;
  const limit = multiply(multiply(weight, exact(maxPerTonne)), powerOfTen(base?.shiftTo(unit.amount) ?? 0));
  if (compare(figure.value, limit) <= 0) return;
  const cause = isVolume(substance)
    ? `超过了 ${formatWithUnit(constant(limit, figure.unit))}`
    : `产生的${substance.label}比${unit.of}本身还重`;
  const message = `${mention}是 ${formatWithUnit(figure)}，${cause}。请核对系数及其单位。${APP_LIMIT_NOTE}`;
  work.report(finding('implausible', message, { path, id: path ? undefined : figure.name?.id }));
}
