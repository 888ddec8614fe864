import type { Quantity } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import { FUEL_KEYS, UNIT_FUELS } from '../definition/fuel';
import {
  fuelNamed,
  fuelsMentioned,
  isOfBurning,
  mentionsOtherFuel,
  offerMarkedFuel,
  offerUnknownFuel,
  offerUnnamedFuel,
  STATE_TOTALS,
} from '../shared/fuel-offers';

type Material = { readonly name: string; readonly amount: Quantity };

/** Offers the materials put in that are coal by name. They are in tonnes, so gas must be stated apart. */
export function offerBalanceFuel(work: Working, substance: string, materials: readonly Material[]): void {
  const coal = materials.filter(({ name }) => fuelNamed(name) === 'coal');
  const others = materials.filter((each) => !coal.includes(each)).map(({ name }) => name);
  const mentioned = fuelsMentioned(others);
  offerMarkedFuel(
    work,
    'coal',
    coal.map(({ amount }) => amount),
    coal.map(({ name }) => `投入物料“${name}”`),
  );
  for (const fuel of FUEL_KEYS.filter((each) => mentioned.includes(each))) {
    const { label } = UNIT_FUELS[fuel];
    offerUnknownFuel(work, fuel, `投入的物料中可能有${label}。请填报“全厂${label}消费量”，未使用的填 0。`);
  }
  if (isOfBurning(substance) && work.offered.size === 0 && !mentionsOtherFuel(others)) {
    offerUnnamedFuel(work, 'measured', `本记录核算二氧化硫或氮氧化物，未注明燃料。${STATE_TOTALS}`);
  }
}
