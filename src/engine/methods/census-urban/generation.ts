import type { Fact } from '../../calc/fact';
import { byKey } from '../../calc/inputs/fields';
import type { Flow } from '../../calc/node';
import { constant, DAYS_IN_YEAR, interpolate, type Quantity, sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { TONNE, type Unit } from '../../calc/unit';
import type { ResultNaming, Section } from '../../calc/working';
import { substance } from '../../reference/substances';
import type { TownCoefficients } from './coefficients';
import type { TownArea } from './districts';
import { PER_CAPITA, type PollutantKey, POLLUTANT_KEYS, SEWAGE, WATER_UNIT } from './terms';
import { areaNaming, residentTerms, sumTerms } from './water-use';

/** The sewage and each of its pollutants. */
export type Loads = Readonly<Record<'wastewater' | PollutantKey, Quantity>>;

/** What all areas of one type have in common. */
interface Town extends TownCoefficients {
  readonly c: Readonly<Record<PollutantKey, Quantity>>;
}

const LOW_USE = constant(150, PER_CAPITA);
const HIGH_USE = constant(250, PER_CAPITA);

/** k (折污系数), by the tables' note: the lower value up to 150 litres, the upper from 250, and interpolated between. */
function sewageRatio(q: Quantity, { sewageRatio: { low, high } }: Town): Quantity {
  return interpolate(q, [LOW_USE, low], [HIGH_USE, high])
    .except(q.atMost(LOW_USE), low)
    .except(q.atLeast(HIGH_USE), high);
}

/** What one area generates. The manual's 0.365 is 365 days over 1,000, and its 0.01 is a conversion of units. */
export function areaLoads(section: Section, area: TownArea, town: Town, q: Quantity): Loads {
  const { part, rows } = area;
  const R = sumTerms(section, areaNaming(area, 'population', '城镇常住人口', 'R'), rows.flatMap(residentTerms));
  const k = section.name(areaNaming(area, 'sewageRatio', '折污系数', 'k'), sewageRatio(q, town));

  // 4-3: Q₀ = 0.365 k q R
  const volume = DAYS_IN_YEAR.times(k).times(q).times(R).to(WATER_UNIT);
  const Q0 = section.result('generated', SEWAGE, volume, { part, formula: '4-3', symbol: 'Q_0' });

  // 4-4: P₀ = 0.01 c Q₀
  const pollutants = byKey(POLLUTANT_KEYS, (key) => {
    const P0 = town.c[key].times(Q0).to(TONNE);
    return section.result('generated', substance(key), P0, { part, formula: '4-4', symbol: 'P_0' });
  });
  return { wastewater: Q0, ...pollutants };
}

/** Names the sums over a district's areas, or over the city's districts. They are unknown while any of `needed` is. */
export function sumLoads(section: Section, flow: Flow, parts: Loads[], needed: Fact<unknown>[], naming?: ResultNaming) {
  const total = (key: keyof Loads, substance: Substance, unit: Unit) => {
    const terms = parts.map((loads) => loads[key]);
    return section.result(flow, substance, sum(terms, unit).needs(...needed), naming);
  };
  const wastewater = total('wastewater', SEWAGE, WATER_UNIT);
  return { wastewater, ...byKey(POLLUTANT_KEYS, (key) => total(key, substance(key), TONNE)) };
}
