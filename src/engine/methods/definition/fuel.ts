import { byKey, number } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import type { LinkedWorking } from '../../calc/linked';
import { areDifferentOutlets } from '../../calc/outlet-names';
import { type Quantity, sum } from '../../calc/quantity';
import { TONNE, unit } from '../../calc/unit';
import { subjectClassOf } from './keys';

// What a key unit's records say of its coal and gas, and how they come to one figure for the unit.

export const FUEL_KEYS = ['coal', 'gas'] as const;
export type Fuel = (typeof FUEL_KEYS)[number];

export const UNIT_FUELS = {
  coal: { label: '煤炭', input: 'coalUsed', unit: TONNE, ceiling: 3e7 },
  gas: { label: '天然气', input: 'gasUsed', unit: unit('万立方米'), ceiling: 3e5 },
} as const;

/** The answer for an amount that is neither fuel. */
export const NOT_FUEL = '不计入';

/** The ids under which a record offers its fuel. */
export const FUEL_OFFERS = {
  /** Typed for the whole unit. */
  whole: byKey(FUEL_KEYS, (fuel) => `fuel.${fuel}.whole`),
  /** The sum of the record's amounts that are this fuel. Unknown if it burns some and does not say how much. */
  marked: byKey(FUEL_KEYS, (fuel) => `fuel.${fuel}`),
  /** An unknown: one of its stages burns something. Only a figure for the whole unit covers that. */
  unnamed: 'fuel.unnamed',
  /** An unknown: its unit burns something, which any figure of any of its records covers. */
  measured: 'fuel.measured',
};

const isFactory = (scope: Scope): boolean =>
  !('unitClass' in scope.fields) || (subjectClassOf(scope) ?? '工业企业') === '工业企业';

/** Whether a record with this input can state a key unit's fuel. */
export const statesFuel = (scope: Scope): boolean => UNIT_FUELS.coal.input in scope.fields && isFactory(scope);

export const isFuelTotal = ({ name }: { readonly name: string }): boolean =>
  FUEL_KEYS.some((fuel) => UNIT_FUELS[fuel].input === name);

function totalField(fuel: Fuel, step: string) {
  const { label, unit: amountUnit, ceiling } = UNIT_FUELS[fuel];
  const help = `全厂全年的实物量，供“生活及其他废气”扣除，不影响本记录的结果。同一单位只需在一条记录中填报；已按核算量计入的可不填，未使用${label}的可填 0。`;
  return number({ label: `全厂${label}消费量`, help, unit: amountUnit, ceiling, optional: true, step });
}

export const fuelTotalFields = (step: string) => ({
  coalUsed: totalField('coal', step),
  gasUsed: totalField('gas', step),
});

/** For a method whose subject may be a central facility. */
export function factoryFuelFields(step: string) {
  const { coalUsed, gasUsed } = fuelTotalFields(step);
  return { coalUsed: { ...coalUsed, when: isFactory }, gasUsed: { ...gasUsed, when: isFactory } };
}

const headersOf = (names: readonly string[], others: readonly string[]): string[] => {
  const plain = names.flatMap((name) =>
    ['消费量', '消费总量', '消耗量', '耗用量', '使用量', '用量'].flatMap((end) => [name + end, `${name}年${end}`]),
  );
  return ['', '年', '全年', '全厂', '全厂全年'].flatMap((start) => [...plain, ...others].map((each) => start + each));
};

/** The headers that offices give the two totals. 燃气 may be another gas. */
export const FUEL_HEADERS = {
  coalUsed: headersOf(['煤炭', '煤', '燃煤', '原煤'], ['耗煤量', '用煤量', '燃煤量']),
  gasUsed: headersOf(['天然气'], ['天然气耗量', '耗天然气量', '天然气用气量']),
};

/** One record's figure that counts for its unit. */
export interface FuelShare<T> {
  readonly source: T;
  readonly id: string;
  readonly amount: Quantity;
}

/** Why a unit's fuel cannot be counted: it burns some and gives no figure, or its figures disagree. */
export type FuelGap = 'unstated' | 'contradictory';

type Source = Pick<LinkedWorking, 'offered' | 'outlet'>;

function sharesOf<T extends Source>(records: readonly T[], id: string): FuelShare<T>[] {
  return records.flatMap((source) => {
    const amount = source.offered.get(id);
    return amount ? { source, id, amount } : [];
  });
}

/** Records of different outlets add up. Any others may mean one boiler, so they count only if equal, and once. */
function distinctShares<T extends Source>(shares: readonly FuelShare<T>[]): FuelShare<T>[] | undefined {
  const kept: FuelShare<T>[] = [];
  for (const share of shares) {
    const rivals = kept.filter(({ source }) => !areDifferentOutlets(source.outlet ?? '', share.source.outlet ?? ''));
    if (rivals.length === 0) kept.push(share);
    else if (rivals.length > 1 || rivals[0]?.amount.compareTo(share.amount) !== 0) return undefined;
  }
  return kept;
}

function settleFuel<T extends Source>(records: readonly T[], fuel: Fuel): FuelShare<T>[] | FuelGap {
  const [whole, ...others] = sharesOf(records, FUEL_OFFERS.whole[fuel]);
  const marked = sharesOf(records, FUEL_OFFERS.marked[fuel]);
  if (!whole)
    return marked.some(({ amount }) => !amount.value) ? 'unstated' : (distinctShares(marked) ?? 'contradictory');
  if (!whole.amount.value) return 'unstated';
  if (others.some(({ amount }) => amount.compareTo(whole.amount) !== 0)) return 'contradictory';
  const known = marked.filter(({ amount }) => amount.value);
  const parts = distinctShares(known)?.map(({ amount }) => amount);
  const least = parts ? [sum(parts, whole.amount.unit)] : known.map(({ amount }) => amount);
  return least.some((amount) => amount.above(whole.amount).holds) ? 'contradictory' : [whole];
}

/** The figures that make up one unit's fuel, from all of its records. Both lists are empty if it states none. */
export function settleUnitFuel<T extends Source>(records: readonly T[]): Record<Fuel, FuelShare<T>[]> | FuelGap {
  const [coal, gas] = [settleFuel(records, 'coal'), settleFuel(records, 'gas')];
  if (typeof coal === 'string') return coal;
  if (typeof gas === 'string') return gas;
  const has = (id: string) => records.some(({ offered }) => offered.has(id));
  if (has(FUEL_OFFERS.unnamed) && !Object.values(FUEL_OFFERS.whole).some(has)) return 'unstated';
  return has(FUEL_OFFERS.measured) && coal.length + gas.length === 0 ? 'unstated' : { coal, gas };
}
