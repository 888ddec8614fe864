import { formatWithUnit } from '../../calc/describe';
import { type Finding, finding } from '../../calc/finding';
import type { Scope } from '../../calc/inputs/scope';
import { constant, type Quantity, zero } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import { CUBIC_METRE, KILOGRAM, unit, type Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { HOUSEHOLDS, type Village } from './village-inputs';

/** The household sizes between which no question is asked. They are ours. */
const FEWEST = constant(1, unit('人/户'));
const MOST = constant(10, unit('人/户'));

export type GroupTotals = Readonly<Record<'toilets' | 'excreta' | 'drainage' | 'flushing', Quantity>>;

const NONE = zero(HOUSEHOLDS);

function unequalTotal({ households, $: at }: Village, group: Scope, items: string, total: Quantity): Finding {
  const message = `${at.where}第 ${items} 项合计 ${formatWithUnit(total)}，与常住户数 ${formatWithUnit(households)}不等。请核对。`;
  return finding('inconsistent', message, { level: 'warning', path: group.path });
}

function excessFlushing({ toilets, $: at }: Village, flushing: Quantity): Finding {
  const message = `${at.where}第 07 至 09 项按水冲式厕所计，合计 ${formatWithUnit(flushing)}，多于第 03 项的 ${formatWithUnit(toilets.flush)}。请核对。`;
  return finding('flush-exceeds-toilets', message, { path: toilets.flush.path });
}

function oddSize({ population, $: at }: Village, size: Quantity): Finding {
  const message = `${at.where}每户平均人口为 ${formatWithUnit(size)}，不合常理。请核对常住户数和常住人口是否填错或填反。`;
  return (
    unitSlipWarning({ figure: population, measure: size, low: FEWEST, high: MOST }) ??
    finding('implausible', message, { path: population.path })
  );
}

/** Warns of a form that contradicts itself. The formulas run all the same. */
export function checkVillage(work: Working, village: Village, totals: GroupTotals, size: Quantity): void {
  const { households, toilets, excreta, drainage } = village;

  if (totals.toilets.compareTo(households) && toilets.$.given)
    work.report(unequalTotal(village, toilets.$, '03、04', totals.toilets));
  // The other two groups are reported as missing when they are blank.
  if (totals.excreta.compareTo(households) && totals.excreta.compareTo(NONE))
    work.report(unequalTotal(village, excreta.$, '05 至 10', totals.excreta));
  if (totals.drainage.compareTo(households) && totals.drainage.compareTo(NONE))
    work.report(unequalTotal(village, drainage.$, '11 至 16', totals.drainage));

  if (totals.flushing.compareTo(toilets.flush) === 1 && toilets.$.given)
    work.report(excessFlushing(village, totals.flushing));
  if ((size.compareTo(FEWEST) === -1 || size.compareTo(MOST) === 1) && households.compareTo(NONE) === 1)
    work.report(oddSize(village, size));
}

/** Guards for the formulas: a village without households generates nothing, and a blank group leaves them unknown. */
export function villageGuards({ households, population, $: at }: Village, totals: GroupTotals) {
  const blank = (group: string, what: string) =>
    finding('missing', `${at.where}${what}都是空的或 0。请按户数填写。`, { path: at.pathTo(group) });
  const noExcreta = blank('excreta', '“人粪尿处理情况”（第 05 至 10 项）');
  const noDrainage = blank('drainage', '“生活污水排放去向”（第 11 至 16 项）');
  const noHouseholds = finding('inconsistent', `${at.where}有常住人口，常住户数却是 0。请核对第 01、02 项。`, {
    path: households.path,
  });

  const isEmpty = households.isZero();
  const hasPeople = population.above(zero(population.unit));
  const lacksExcreta = totals.excreta.isZero();
  const lacksDrainage = totals.drainage.isZero();
  function totalIn(unit: Unit) {
    const nothing = zero(unit).unless(hasPeople, noHouseholds);
    return (total: Quantity) => total.unless(lacksExcreta, noExcreta).except(isEmpty, nothing);
  }
  return {
    volume: totalIn(CUBIC_METRE),
    load: totalIn(KILOGRAM),
    share: (share: Quantity) => share.unless(lacksDrainage, noDrainage).except(isEmpty, zero()),
  };
}
