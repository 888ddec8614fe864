import { getOrCreate } from '../../calc/memoize';
import type { Name } from '../../calc/node';
import { DAYS_IN_YEAR, type Quantity, sum, type Test, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, KILOGRAM } from '../../calc/unit';
import { resultName, type Section, type Working, type WorkingScope } from '../../calc/working';
import { SEWAGE } from '../shared/households';
import type { RuralCoefficients } from './coefficients';
import { checkVillage } from './village-checks';
import { gapsOf } from './village-gaps';
import { DESTINATION_KEYS, destinationOf, HOUSEHOLDS, type Village } from './village-inputs';

interface ResultNames {
  readonly total: Name;
  /** In the order of `DESTINATION_KEYS`. */
  readonly parts: readonly Name[];
}

const names = new WeakMap<Substance, ResultNames>();

function namesFor(substance: Substance): ResultNames {
  const isSewage = substance === SEWAGE;
  return {
    total: resultName(
      'generated',
      substance,
      isSewage ? { formula: '4-1', symbol: 'Q_V' } : { formula: '4-2', symbol: 'W_p0' },
    ),
    parts: DESTINATION_KEYS.map((key, index) =>
      resultName('generated', substance, { part: destinationOf(key), formula: `4-${2 * index + (isSewage ? 3 : 4)}` }),
    ),
  };
}

/** The households of items 05 to 10, by the coefficient that they take. */
interface Sources {
  /** m₁ + m₂ + m₆. */
  readonly dry: Quantity;
  /** m₃ + m₄ + m₅. */
  readonly flushing: Quantity;
  /** m₃ + m₄. */
  readonly untreated: Quantity;
  /** m₅. */
  readonly withTank: Quantity;
}

function sourcesOf({ excreta }: Village): Sources {
  const { reused: m1, pumped: m2, toWater: m3, toHouseholdUnit: m4, septicTank: m5, other: m6 } = excreta;
  const dry = sum([m1, m2, m6], HOUSEHOLDS);
  return { dry, flushing: sum([m3, m4, m5], HOUSEHOLDS), untreated: m3.plus(m4), withTank: m5 };
}

/** With no such households the coefficient is not in use, so a doubt about it, or its lack, is no finding. */
function throughTank(households: Quantity, coefficient: Quantity): Quantity {
  const load = households.times(coefficient);
  return coefficient.findings.length > 0 ? load.except(households.isZero(), zero(load.unit)) : load;
}

/** What 365 × k multiplies: in 4-2 for a pollutant, which a septic tank lessens, and in 4-1 for the volume. */
function perDay(households: Sources, { dry, flush, septicTank }: RuralCoefficients): Quantity {
  const flushed = septicTank
    ? households.untreated.times(flush).plus(throughTank(households.withTank, septicTank))
    : households.flushing.times(flush);
  return flushed.plus(households.dry.times(dry));
}

/** 4-3 to 4-14: each destination's part of the total is n / M. */
function sharesOf(drained: readonly Quantity[], total: Quantity, isEmpty: Test, lacking: Quantity): Quantity[] {
  const isBlank = total.isZero();
  const shares: Quantity[] = [];
  for (const n of drained) shares.push(n.over(total).except(isBlank, lacking).except(isEmpty, NO_SHARE));
  return shares;
}

function writeParts(section: Section, parts: readonly Name[], shares: readonly Quantity[], total: Quantity): void {
  for (let to = 0; to < shares.length; to++) {
    const part = parts[to];
    const share = shares[to];
    if (part && share) section.resultNamed(part, share.times(total));
  }
}

const [NO_SHARE, NO_SEWAGE, NO_LOAD] = [zero(), zero(CUBIC_METRE), zero(KILOGRAM)];

/** Formulas 4-1 to 4-14: what one village generates, in all and by where its sewage goes. */
export function villageLoads(
  work: Working,
  village: Village,
  coefficients: readonly RuralCoefficients[],
  scope?: WorkingScope,
): void {
  const { households, population, toilets, excreta, drainage } = village;
  const { reused: m1, pumped: m2, toWater: m3, toHouseholdUnit: m4, septicTank: m5, other: m6 } = excreta;
  const { farmland: n1, water: n2, householdUnit: n3, villagePlant: n4, sewer: n5, other: n6 } = drainage;
  const drained = [n1, n2, n3, n4, n5, n6];
  const generation = work.section('generation', '计算产生量', scope);
  const destinations = work.section('destinations', '按排水去向核算', scope);

  const k = generation.name({ id: 'householdSize', label: '每户平均人口', symbol: 'k' }, population.over(households));
  const sources = sourcesOf(village);
  const totals = {
    flushing: sources.flushing,
    toilets: generation.tally('toilets', toilets.flush.plus(toilets.dry)),
    excreta: generation.tally('excreta', sum([m1, m2, m3, m4, m5, m6], HOUSEHOLDS)),
    drainage: destinations.name(
      { id: 'drainage.total', label: '第 11 至 16 项户数之和', symbol: 'M' },
      sum(drained, HOUSEHOLDS),
    ),
  };
  checkVillage(work, village, totals, k);

  const gaps = gapsOf(village);
  const isEmpty = households.isZero();
  const hasPeople = population.above(zero(population.unit));
  const lacksExcreta = totals.excreta.isZero();
  const noSewage = NO_SEWAGE.except(hasPeople, gaps.sewage.noHouseholds);
  const noLoad = NO_LOAD.except(hasPeople, gaps.load.noHouseholds);

  // What the seven substances' formulas have in common is worked out once.
  const personDays = DAYS_IN_YEAR.times(k);
  const shares = sharesOf(drained, totals.drainage, isEmpty, gaps.noDrainage);

  for (const each of coefficients) {
    const name = getOrCreate(names, each.substance, namesFor);
    const nothing = each.septicTank ? noLoad : noSewage;
    const { noExcreta } = each.septicTank ? gaps.load : gaps.sewage;
    const load = personDays.times(perDay(sources, each)).to(nothing.unit);
    const total = generation.resultNamed(name.total, load.except(lacksExcreta, noExcreta).except(isEmpty, nothing));
    writeParts(destinations, name.parts, shares, total);
  }
}
