import { byKey } from '../../calc/inputs/fields';
import { constant, DAYS_IN_YEAR, interpolate, type Quantity, sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { TONNE } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { substance } from '../../reference/substances';
import type { TownCoefficients } from './coefficients';
import type { Area } from './districts';
import { PER_CAPITA, type Pollutant, POLLUTANT_KEYS, SEWAGE, WATER } from './terms';
import { namingIn, residentsOf, summed } from './water-use';

export const LOAD_KEYS = ['wastewater', ...POLLUTANT_KEYS] as const;
type LoadKey = (typeof LOAD_KEYS)[number];

/** The sewage and each of its pollutants. */
export type Loads = Readonly<Record<LoadKey, Quantity>>;

export const substanceOf = (key: LoadKey): Substance => (key === 'wastewater' ? SEWAGE : substance(key));

export function totalOf(parts: readonly Loads[], key: LoadKey): Quantity {
  const terms = parts.map((loads) => loads[key]);
  return sum(terms, key === 'wastewater' ? WATER : TONNE);
}

/** The daily uses between which the tables' note interpolates 折污系数. */
const LOW_USE = constant(150, PER_CAPITA);
const HIGH_USE = constant(250, PER_CAPITA);

function sewageRatio(q: Quantity, { low, high }: TownCoefficients['sewageRatio']): Quantity {
  return interpolate(q, [LOW_USE, low], [HIGH_USE, high])
    .except(q.atMost(LOW_USE), low)
    .except(q.atLeast(HIGH_USE), high);
}

/** What all areas of one type have in common. */
export interface Town {
  readonly coefficients: TownCoefficients;
  readonly concentrations: Readonly<Record<Pollutant, Quantity>>;
}

/** Formulas 4-3 and 4-4. */
export function areaLoads(section: Section, area: Area, town: Town, q: Quantity): Loads {
  const { part, rows } = area;
  const residents = summed(section, namingIn(area, 'population', '城镇常住人口', 'R'), rows.flatMap(residentsOf));
  const k = section.name(namingIn(area, 'sewageRatio', '折污系数', 'k'), sewageRatio(q, town.coefficients.sewageRatio));

  const volume = DAYS_IN_YEAR.times(k).times(q).times(residents).to(WATER);
  const wastewater = section.result('generated', SEWAGE, volume, { part, formula: '4-3', symbol: 'Q_0' });
  const pollutants = byKey(POLLUTANT_KEYS, (key) => {
    const mass = town.concentrations[key].times(wastewater).to(TONNE);
    return section.result('generated', substance(key), mass, { part, formula: '4-4', symbol: 'P_0' });
  });
  return { wastewater, ...pollutants };
}
