import { formatWithUnit } from '../../calc/describe';
import { compare, exact, multiply, powerOfTen } from '../../calc/exact';
import { type Finding, finding, type Path } from '../../calc/finding';
import { APP_LIMIT_NOTE } from '../../calc/inputs/plausibility';
import { constant, type Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, NORMAL_CUBIC_METRE, TONNE } from '../../calc/unit';
import { shiftBetween } from '../../calc/written-units';
import type { CoefficientUnit } from '../../reference/coefficient-unit';
import { isVolume, isWaterVolume, usualName } from '../../reference/substances';

// Beyond these bounds a user's coefficient or amount draws a question. They are ours and wide, and no manual gives them.

/** Roughly what one of each weighs, in tonnes and generously. A kWh stands for its fuel. */
const WEIGHTS = Object.entries({ 斤: 5e-4, 吨: 1, 立方米: 1, 标立方米: 3e-3, 平方米: 0.1, 千瓦时: 0.01 });

/** In m³ for a tonne of product or material. */
const MOST_WATER = 1e5;
const MOST_GAS = 1e8;

/** A stage's amount for a year, by the unit that it is counted in. */
const LARGEST_AMOUNTS = new Map(
  Object.entries({ 吨: 2e9, 万吨: 2e4, 万立方米: 3e5, 万标立方米: 3e5, 万平方米: 1e5, 万千瓦时: 5e6 }),
);

export const largestAmount = (per: string): number | undefined => LARGEST_AMOUNTS.get(per);

function weightOf(per: string) {
  const bare = per.replace(/\(.*\)$/, '');
  for (const [base, weight] of WEIGHTS) {
    const power = shiftBetween(bare, base);
    if (power !== undefined) return multiply(exact(weight), powerOfTen(power));
  }
  return undefined;
}

interface Doubt {
  readonly substance: Substance;
  readonly unit: CoefficientUnit | undefined;
  /** Where the coefficient stands, and what it is called. */
  readonly mention: string;
  readonly path?: Path;
}

/** Asks about more of a pollutant than there is product or material, or of water or gas than any process gives off. */
export function coefficientQuestion(figure: Quantity, { substance, unit, mention, path }: Doubt): Finding | undefined {
  const weight = unit && weightOf(unit.per);
  // Waste may outweigh the product, and carbon dioxide its fuel.
  if (!figure.value || !weight || substance.medium === '固废' || usualName(substance.key) === '二氧化碳')
    return undefined;
  const base = [TONNE, CUBIC_METRE, NORMAL_CUBIC_METRE].find(({ dimension }) => dimension === unit.amount.dimension);
  const most = isVolume(substance) ? (isWaterVolume(substance) ? MOST_WATER : MOST_GAS) : 1;
  const limit = multiply(multiply(weight, exact(most)), powerOfTen(base?.shiftTo(unit.amount) ?? 0));
  if (compare(figure.value, limit) <= 0) return undefined;
  const cause = isVolume(substance)
    ? `超过了 ${formatWithUnit(constant(limit, figure.unit))}`
    : `产生的${substance.label}比${unit.of}本身还重`;
  const message = `${mention}是 ${formatWithUnit(figure)}，${cause}。请核对系数和它的单位。${APP_LIMIT_NOTE}`;
  return finding('implausible', message, { path, id: path ? undefined : figure.name?.id });
}
