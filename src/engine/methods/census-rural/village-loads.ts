import { finding } from '../../core/finding';
import { DAYS_IN_YEAR, type Quantity, sum, zero } from '../../core/quantity';
import { CUBIC_METRE, KILOGRAM } from '../../core/unit';
import type { Working, WorkingScope } from '../../core/working';
import type { RuralCoefficients } from './coefficients';
import { checkVillage } from './village-checks';
import { DESTINATION_KEYS, destinationOf, HOUSEHOLDS, type Village } from './village-inputs';

/** Formulas 4-1 to 4-14: what one village generates, in all and by where its sewage goes. */
export function villageLoads(
  work: Working,
  village: Village,
  coefficients: readonly RuralCoefficients[],
  scope?: WorkingScope,
): void {
  const { households, population, toilets, excreta, drainage, $: at } = village;
  const { reused: m1, pumped: m2, toWater: m3, toHouseholdUnit: m4, septicTank: m5, other: m6 } = excreta;
  const generation = work.section('generation', '计算产生量', scope);
  const destinations = work.section('destinations', '按排水去向核算', scope);

  const k = generation.name({ id: 'householdSize', label: '每户平均人口', symbol: 'k' }, population.over(households));
  const totals = {
    toilets: generation.tally('toilets', toilets.flush.plus(toilets.dry)),
    excreta: generation.tally('excreta', sum([m1, m2, m3, m4, m5, m6], HOUSEHOLDS)),
    drainage: destinations.name(
      { id: 'drainage.total', label: '第 11 至 16 项户数之和', symbol: 'M' },
      sum(
        DESTINATION_KEYS.map((key) => drainage[key]),
        HOUSEHOLDS,
      ),
    ),
  };
  checkVillage(work, village, totals, k);

  const blank = (group: 'excreta' | 'drainage', what: string) =>
    finding('missing', `${at.where}${what}都是空的或 0。请按户数填写。`, { path: village[group].$.path });
  const noExcreta = blank('excreta', '“人粪尿处理情况”（第 05 至 10 项）');
  const noDrainage = blank('drainage', '“生活污水排放去向”（第 11 至 16 项）');
  const noHouseholds = finding('inconsistent', `${at.where}有常住人口，常住户数却是 0。请核对第 01、02 项。`, {
    path: households.path,
  });
  const isEmpty = households.isZero();
  const hasPeople = population.above(zero(population.unit));

  const dryHouseholds = sum([m1, m2, m6], HOUSEHOLDS);
  // With no such households the coefficient is not in use, so a doubt about it, or its lack, is no finding.
  const throughTank = (coefficient: Quantity): Quantity => {
    const load = m5.times(coefficient);
    return coefficient.findings.length > 0 ? load.except(m5.isZero(), zero(load.unit)) : load;
  };
  const perDay = ({ dry, flush, septicTank }: RuralCoefficients): Quantity =>
    septicTank
      ? m3.plus(m4).times(flush).plus(throughTank(septicTank)).plus(dryHouseholds.times(dry))
      : sum([m3, m4, m5], HOUSEHOLDS).times(flush).plus(dryHouseholds.times(dry));

  for (const each of coefficients) {
    const { substance } = each;
    const isSewage = !each.septicTank;
    const unit = isSewage ? CUBIC_METRE : KILOGRAM;

    const total = generation.result(
      'generated',
      substance,
      DAYS_IN_YEAR.times(k)
        .times(perDay(each))
        .to(unit)
        .unless(totals.excreta.isZero(), noExcreta)
        .except(isEmpty, zero(unit).unless(hasPeople, noHouseholds)),
      isSewage ? { formula: '4-1', symbol: 'Q_V' } : { formula: '4-2', symbol: 'W_p0' },
    );

    for (const [index, key] of DESTINATION_KEYS.entries()) {
      destinations.result(
        'generated',
        substance,
        drainage[key]
          .over(totals.drainage)
          .times(total)
          .unless(totals.drainage.isZero(), noDrainage)
          .except(isEmpty, total),
        { part: destinationOf(key), formula: `4-${2 * index + (isSewage ? 3 : 4)}` },
      );
    }
  }
}
