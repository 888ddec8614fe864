import { formatWithUnit } from '../../calc/describe';
import { type Finding, finding } from '../../calc/finding';
import type { Scope } from '../../calc/inputs/scope';
import { constant, type Quantity, zero } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import { CUBIC_METRE, KILOGRAM, unit, type Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { HOUSEHOLDS, type Village } from './village-inputs';

/** A household size outside these limits draws a warning. They are not the manual's. */
const MIN_SIZE = constant(1, unit('人/户'));
const MAX_SIZE = constant(10, unit('人/户'));

type GroupTotals = Readonly<Record<'toilets' | 'excreta' | 'drainage' | 'flushing', Quantity>>;

const NONE = zero(HOUSEHOLDS);

function unequalTotal({ households, $: scope }: Village, group: Scope, items: string, total: Quantity): Finding {
  const message = `${scope.where}第 ${items} 项合计 ${formatWithUnit(total)}，与常住户数 ${formatWithUnit(households)}不等。请核对。`;
  return finding('inconsistent', message, { level: 'warning', path: group.path });
}

function excessFlushing({ toilets, $: scope }: Village, flushing: Quantity): Finding {
  const message = `${scope.where}第 07 至 09 项按水冲式厕所计，合计 ${formatWithUnit(flushing)}，多于第 03 项的 ${formatWithUnit(toilets.flush)}。请核对。`;
  return finding('flush-exceeds-toilets', message, { path: toilets.flush.path });
}

function implausibleSize({ population, $: scope }: Village, size: Quantity): Finding {
  const message = `${scope.where}每户平均人口为 ${formatWithUnit(size)}，不合常理。请核对常住户数和常住人口是否填错或填反。`;
  return (
    unitSlipWarning({ figure: population, measure: size, low: MIN_SIZE, high: MAX_SIZE }) ??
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
  if ((size.compareTo(MIN_SIZE) === -1 || size.compareTo(MAX_SIZE) === 1) && households.compareTo(NONE) === 1)
    work.report(implausibleSize(village, size));
}

/** Guards for the formulas: a village without households generates nothing, and a blank group leaves them unknown. */
export function villageGuards({ households, population, $: scope }: Village, totals: GroupTotals) {
  const blank = (group: string, what: string) =>
    finding('missing', `${scope.where}${what}都为空或 0。请按户数填写。`, { path: scope.pathTo(group) });
  const noExcreta = blank('excreta', '“人粪尿处理情况”（第 05 至 10 项）');
  const noDrainage = blank('drainage', '“生活污水排放去向”（第 11 至 16 项）');
  const noHouseholds = finding('inconsistent', `${scope.where}有常住人口，常住户数却是 0。请核对第 01、02 项。`, {
    path: households.path,
  });

  const isEmpty = households.isZero();
  const hasPeople = population.above(zero(population.unit));
  const isExcretaBlank = totals.excreta.isZero();
  const isDrainageBlank = totals.drainage.isZero();
  function totalIn(unit: Unit) {
    const nothing = zero(unit).unless(hasPeople, noHouseholds);
    return (total: Quantity) => total.unless(isExcretaBlank, noExcreta).except(isEmpty, nothing);
  }
  return {
    volume: totalIn(CUBIC_METRE),
    load: totalIn(KILOGRAM),
    share: (share: Quantity) => share.unless(isDrainageBlank, noDrainage).except(isEmpty, zero()),
  };
}
