import { amountOf } from '../../core/describe';
import { finding } from '../../core/finding';
import { all, constant, type Quantity, sum, zero } from '../../core/quantity';
import { slipQuestion } from '../../core/slips';
import { unit } from '../../core/unit';
import type { Working } from '../../core/working';
import { HOUSEHOLDS, type Village } from './village-inputs';

/** The household sizes between which no question is asked. They are ours. */
const FEWEST = constant(1, unit('人/户'));
const MOST = constant(10, unit('人/户'));

export type GroupTotals = Readonly<Record<'toilets' | 'excreta' | 'drainage', Quantity>>;

const ITEMS = { toilets: '03、04', excreta: '05 至 10', drainage: '11 至 16' } as const;

/** Warns of a form that contradicts itself. The formulas run all the same. */
export function checkVillage(work: Working, village: Village, totals: GroupTotals, size: Quantity): void {
  const { households, population, toilets, excreta, $: at } = village;

  for (const group of ['toilets', 'excreta', 'drainage'] as const) {
    const total = totals[group];
    // The other two groups are reported as missing when they are blank.
    const isFilled = group === 'toilets' ? toilets.$.given : !total.isZero().holds;
    if (!isFilled) continue;
    work.reportIf(total.differs(households), () => {
      const message = `${at.where}第 ${ITEMS[group]} 项合计 ${amountOf(total)}，与常住户数 ${amountOf(households)}不等。请核对。`;
      return finding('inconsistent', message, { level: 'warning', path: village[group].$.path });
    });
  }

  const flushed = sum([excreta.toWater, excreta.toHouseholdUnit, excreta.septicTank], HOUSEHOLDS);
  if (toilets.$.given) {
    work.reportIf(flushed.above(toilets.flush), () => {
      const message = `${at.where}第 07 至 09 项按水冲式厕所计，合计 ${amountOf(flushed)}，多于第 03 项的 ${amountOf(toilets.flush)}。请核对。`;
      return finding('flush-exceeds-toilets', message, { path: toilets.flush.path });
    });
  }

  work.reportIf(all(households.above(zero(HOUSEHOLDS)), size.outside(FEWEST, MOST)), () => {
    const message = `${at.where}每户平均人口为 ${amountOf(size)}，不合常理。请核对常住户数和常住人口是否填错或填反。`;
    return (
      slipQuestion({ figure: population, measure: size, low: FEWEST, high: MOST }) ??
      finding('implausible', message, { path: population.path })
    );
  });
}
