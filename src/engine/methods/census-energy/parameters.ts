import { formatWithUnit } from '../../calc/describe';
import { mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { constant, type Quantity, sum } from '../../calc/quantity';
import { KILOGRAM } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { lineageOf, type Region } from '../../reference/regions';
import { substance } from '../../reference/substances';
import { AS_S101, BIOMASS, GAS_BY_FORM, COALS, type FuelKey, FUEL_ROWS, GASES, type EnergyInput } from './inputs';
import { fuelTable, provinceTable } from './tables';

export const POLLUTANTS = ['pm25', 'so2', 'nox', 'vocs'] as const;

/** A consumption that is derived from other inputs, as a line of the working. */
function derived(section: Section, fuel: FuelKey, amount: Quantity) {
  const naming = { id: `fuels.${fuel}`, label: `${FUEL_ROWS[fuel].label}消耗量`, symbol: 'Q_j' };
  return { fuel, Qj: section.name(naming, amount) };
}

/** Form S101 asks for all coal, and for the clean coal within it. The rest is lump coal. */
function coalOnS101(section: Section, { coal: { total, clean } }: EnergyInput) {
  if (!clean.given) return total.given ? [derived(section, 'lumpCoal', total)] : [];
  const message = `洁净煤 ${formatWithUnit(clean)}多于燃煤年使用量 ${formatWithUnit(total)}。燃煤年使用量应包括洁净煤，请核对。`;
  const rest = total.minus(clean).unless(clean.above(total), finding('inconsistent', message, { path: clean.path }));
  return [{ fuel: 'briquette' as const, Qj: clean }, derived(section, 'lumpCoal', rest)];
}

function gasOnForms(section: Section, { gasSales }: EnergyInput) {
  return GASES.flatMap((fuel) => {
    const sales = (gasSales.value ?? []).map((form) => form[fuel]).filter(({ given }) => given);
    return sales.length > 0 ? derived(section, fuel, sum(sales, FUEL_ROWS[fuel].unit)) : [];
  });
}

/** Q_j of each fuel that is burnt, in the order of table 6-1. A blank fuel is not burnt. */
export function fuelConsumption(section: Section, input: EnergyInput): { fuel: FuelKey; Qj: Quantity }[] {
  const asTyped = (fuels: readonly FuelKey[]) =>
    fuels.map((fuel) => ({ fuel, Qj: input.fuels[fuel] })).filter(({ Qj }) => Qj.given);
  return [
    ...(input.coalBy.value === AS_S101 ? coalOnS101(section, input) : asTyped(COALS)),
    ...asTyped(BIOMASS),
    ...(input.gasBy.value === GAS_BY_FORM ? gasOnForms(section, input) : asTyped(GASES)),
  ];
}

function provinceRow(region: Region): string {
  const names = lineageOf(region).map(({ name }) => name);
  return provinceTable.options('province').find((province) => names.includes(province)) ?? '其他地区';
}

/** EF_ij, from table 6-1. Coal without a sulfur content takes its province's sulfur dioxide from table 6-2. */
export function emissionFactor(
  section: Section,
  { region, sulfur }: EnergyInput,
  fuel: FuelKey,
  pollutant: (typeof POLLUTANTS)[number],
): Quantity {
  const { label, row, unit } = FUEL_ROWS[fuel];
  const line = {
    substance: substance(pollutant),
    label: `排放系数（${label}）`,
    symbol: 'EF_ij',
    unit: KILOGRAM.over(unit),
  };
  const byFuel = { ...line, table: fuelTable, column: pollutant, keys: { fuel: row } };
  const isCoal = fuel === 'briquette' || fuel === 'lumpCoal';
  if (pollutant !== 'so2' || !isCoal) return lookUp(section, byFuel);

  if (!sulfur[fuel].given) {
    const keys = { province: mapFact(region, provinceRow) };
    return lookUp(section, { ...line, table: provinceTable, column: fuel, keys, note: '未填含硫量，按省份估算' });
  }
  // The table's S is a number of per cent: 0.5 for 0.5 %.
  const naming = { id: `sulfur.${fuel}`, label: `${label}含硫量的百分数值`, symbol: 'S_t,daf' };
  return lookUp(section, { ...byFuel, parameters: { S: section.name(naming, sulfur[fuel].times(constant(100))) } });
}
