import { DAYS_IN_YEAR, type Quantity, sum, zero } from '../../calc/quantity';
import { CUBIC_METRE, KILOGRAM } from '../../calc/unit';
import type { Working, WorkingScope } from '../../calc/working';
import { SEWAGE } from '../shared/households';
import type { RuralCoefficients } from './coefficients';
import { checkVillage, villageGuards } from './village-checks';
import { DESTINATIONS, HOUSEHOLDS, type Village } from './village-inputs';

/** m₅ × F_co. Where no household has a septic tank the coefficient is unused, so a warning about it is dropped. */
function throughSepticTank(m5: Quantity, Fco: Quantity): Quantity {
  const load = m5.times(Fco);
  return Fco.findings.length > 0 ? load.except(m5.isZero(), zero(load.unit)) : load;
}

/** What one village generates, in all and by where its sewage goes. The manual's 0.365 is 365 days over 1,000. */
export function villageLoads(work: Working, village: Village, table: RuralCoefficients, scope?: WorkingScope): void {
  const generation = work.section('generation', '计算产生量', scope);
  const destinations = work.section('destinations', '按排水去向核算', scope);

  const { households, population, excreta, drainage } = village;
  const { reused: m1, pumped: m2, toWater: m3, toHouseholdUnit: m4, septicTank: m5, other: m6 } = excreta;
  const k = generation.name({ id: 'householdSize', label: '每户平均人口', symbol: 'k' }, population.over(households));
  const toilets = generation.tally('toilets', village.toilets.flush.plus(village.toilets.dry));
  const allExcreta = generation.tally('excreta', sum([m1, m2, m3, m4, m5, m6], HOUSEHOLDS));
  const n = DESTINATIONS.map(({ key }) => drainage[key]);
  const M = destinations.name(
    { id: 'drainage.total', label: '第 11 至 16 项户数之和', symbol: 'M' },
    sum(n, HOUSEHOLDS),
  );
  const dry = sum([m1, m2, m6], HOUSEHOLDS);
  const flushing = sum([m3, m4, m5], HOUSEHOLDS);
  const untreated = m3.plus(m4);
  const personDays = DAYS_IN_YEAR.times(k);

  const totals = { toilets, excreta: allExcreta, drainage: M, flushing };
  checkVillage(work, village, totals, k);
  const guard = villageGuards(village, totals);
  const shares = DESTINATIONS.map((to) => ({ to, share: guard.share(drainage[to.key].over(M)) }));

  // 4-1: Q_V = 0.365 k [(m₃ + m₄ + m₅) q_c + (m₁ + m₂ + m₆) q_d]
  const { qc, qd } = table.sewage;
  const volume = personDays.times(flushing.times(qc).plus(dry.times(qd))).to(CUBIC_METRE);
  const QV = generation.result('generated', SEWAGE, guard.volume(volume), { formula: '4-1', symbol: 'Q_V' });

  // 4-3, 4-5, 4-7, 4-9, 4-11, 4-13: Q_V0i = nᵢ / M × Q_V
  for (const { to, share } of shares) {
    destinations.result('generated', SEWAGE, share.times(QV), { formula: to.volume, part: to });
  }

  for (const { substance, Fc, Fco, Fd } of table.pollutants) {
    // 4-2: W_p0 = 0.365 k [(m₃ + m₄) F_c + m₅ F_co + (m₁ + m₂ + m₆) F_d]
    const perDay = untreated.times(Fc).plus(throughSepticTank(m5, Fco)).plus(dry.times(Fd));
    const load = personDays.times(perDay).to(KILOGRAM);
    const Wp0 = generation.result('generated', substance, guard.load(load), { formula: '4-2', symbol: 'W_p0' });

    // 4-4, 4-6, 4-8, 4-10, 4-12, 4-14: W_p0i = nᵢ / M × W_p0
    for (const { to, share } of shares) {
      destinations.result('generated', substance, share.times(Wp0), { formula: to.pollutant, part: to });
    }
  }
}
