import { mapFact } from '../../calc/fact';
import { constant, type Quantity } from '../../calc/quantity';
import { KILOGRAM } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { lineageOf, type Region } from '../../reference/regions';
import { substance } from '../../reference/substances';
import { type Fuel, FUELS, isCoal } from './fuels';
import type { Input } from './inputs';
import { fuelTable, provinceTable } from './tables';

export const POLLUTANTS = ['pm25', 'so2', 'nox', 'vocs'] as const;

/** S is the number of per cent. */
const PER_CENT = constant(100);

function provinceRow(region: Region): string {
  const names = lineageOf(region).map(({ name }) => name);
  return provinceTable.options('province').find((province) => names.includes(province)) ?? '其他地区';
}

/** From table 6-1, except that coal without a sulfur content takes its province's sulfur dioxide from table 6-2. */
export function emissionFactor(
  section: Section,
  { region, sulfur }: Input,
  fuel: Fuel,
  pollutant: (typeof POLLUTANTS)[number],
): Quantity {
  const { label, row, unit } = FUELS[fuel];
  const line = {
    substance: substance(pollutant),
    label: `排放系数（${label}）`,
    symbol: 'EF_ij',
    unit: KILOGRAM.over(unit),
  };
  const byFuel = { ...line, table: fuelTable, column: pollutant, keys: { fuel: row } };
  if (pollutant !== 'so2' || !isCoal(fuel)) return lookUp(section, byFuel);

  if (!sulfur[fuel].given) {
    const keys = { province: mapFact(region, provinceRow) };
    return lookUp(section, { ...line, table: provinceTable, column: fuel, keys, note: '未填含硫量，按省份估算' });
  }
  const naming = { id: `sulfur.${fuel}`, label: `${label}含硫量的百分数值`, symbol: 'S_t,daf' };
  return lookUp(section, { ...byFuel, parameters: { S: section.name(naming, sulfur[fuel].times(PER_CENT)) } });
}
