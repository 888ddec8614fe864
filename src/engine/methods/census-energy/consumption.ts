import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { type Quantity, sum } from '../../calc/quantity';
import type { Section } from '../../calc/working';
import { BIOMASS, COALS, type Fuel, FUELS, GASES } from './fuels';
import { AS_S101, BY_FORM, type Input } from './inputs';

export interface Consumption {
  readonly fuel: Fuel;
  readonly amount: Quantity;
}

function worked(section: Section, fuel: Fuel, amount: Quantity): Consumption {
  const naming = { id: `fuels.${fuel}`, label: `${FUELS[fuel].label}消耗量`, symbol: 'Q_j' };
  return { fuel, amount: section.name(naming, amount) };
}

/** Form S101 asks for all coal, of which clean coal. The rest is lump coal. */
function coalOnS101(section: Section, { coal: { total, clean } }: Input): Consumption[] {
  if (!clean.given) return total.given ? [worked(section, 'lumpCoal', total)] : [];
  const message = `洁净煤 ${formatWithUnit(clean)}多于燃煤年使用量 ${formatWithUnit(total)}。燃煤年使用量应包括洁净煤，请核对。`;
  const rest = total.minus(clean).unless(clean.above(total), finding('inconsistent', message, { path: clean.path }));
  return [{ fuel: 'briquette', amount: clean }, worked(section, 'lumpCoal', rest)];
}

function gasOnForms(section: Section, { gasSales }: Input): Consumption[] {
  return GASES.flatMap((fuel) => {
    const sales = (gasSales.value ?? []).map((form) => form[fuel]).filter(({ given }) => given);
    return sales.length > 0 ? worked(section, fuel, sum(sales, FUELS[fuel].unit)) : [];
  });
}

/** The fuels that are burnt, in table 6-1's order. A blank one is not. */
export function consumptionOf(section: Section, input: Input): Consumption[] {
  const asTyped = (fuels: readonly Fuel[]) =>
    fuels.map((fuel) => ({ fuel, amount: input.fuels[fuel] })).filter(({ amount }) => amount.given);
  return [
    ...(input.coalBy.value === AS_S101 ? coalOnS101(section, input) : asTyped(COALS)),
    ...asTyped(BIOMASS),
    ...(input.gasBy.value === BY_FORM ? gasOnForms(section, input) : asTyped(GASES)),
  ];
}
