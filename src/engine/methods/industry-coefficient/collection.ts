import { formatWithUnit, replacementOf } from '../../calc/describe';
import { type EmissionRow, NO_OUTLET } from '../../calc/emission-row';
import { finding } from '../../calc/finding';
import { Quantity, UNITY, zero } from '../../calc/quantity';
import { PERCENT } from '../../calc/unit';
import { isVolume } from '../../reference/substances';
import type { EmissionFactor, StageContext } from './factor';

// Collection, outlets, and the split into 有组织 and 无组织. These follow impact assessments, not the statistics manual.

export const PRACTICE_NOTE =
  '收集效率、串联治理和有组织、无组织的划分，按环境影响评价的通行做法计算，统计手册没有规定。';

/** The form labels a table row's rate with its pollutant, which a formula must not. */
export function asCollectionRate(input: Quantity | undefined): Quantity | undefined {
  if (input?.node.kind !== 'input') return input;
  return new Quantity(input.value, input.unit, { ...input.node, label: '收集效率' }, input.findings);
}

/** The collection rate that limits what is treated, unless the efficiency or a discharge coefficient allows for it. */
export const limitingCollection = ({ collection, includesCollection, dischargeCoefficient }: EmissionFactor) =>
  collection?.given && !includesCollection && !dischargeCoefficient ? collection : undefined;

/** Whether an efficiency that included collection still does. An overridden one is the treatment's own, and says so. */
export function stillIncludesCollection(
  { work, stage }: StageContext,
  { substance, collection }: Pick<EmissionFactor, 'substance' | 'collection'>,
  ...efficiencies: readonly Quantity[]
): boolean {
  if (!efficiencies.some((each) => replacementOf(each))) return true;
  const effect = collection?.given ? '去除量已另乘收集效率' : '未填写收集效率，现按全部收集核算';
  const message = `${stage.$.where}${substance.label}改用的去除效率按治理设施本身的效率计，不含收集效率；${effect}。`;
  work.report(finding('note', message, { path: collection?.path }));
  return false;
}

/**
 * Any of a stage's wastewater follows the rest of it, if that names one outlet. A volume of gas likewise follows the
 * pollutants that share its amount or, if there are none, all of the stage's.
 */
export function outletOf({ substance, outlet, amountName }: EmissionFactor, all: readonly EmissionFactor[]): string {
  const isWater = substance.medium === '废水';
  if (outlet?.value || !outlet || (!isWater && !isVolume(substance))) return outlet?.value ?? '';
  const alike = all.filter((other) => other.substance.medium === substance.medium);
  const carried = isWater ? [] : alike.filter((other) => other.amountName === amountName && !isVolume(other.substance));
  const named = (carried.length > 0 ? carried : alike).flatMap((other) => other.outlet?.value || []);
  return new Set(named).size === 1 ? (named[0] ?? '') : '';
}

type Flows = Required<Pick<EmissionRow, 'generated' | 'removed' | 'discharged'>>;

/** What is collected and not removed, and what is not collected. */
export function splitDischarge(
  { stage, sections, work }: StageContext,
  factor: EmissionFactor,
  { generated: G, removed: R, discharged: E }: Flows,
): Pick<EmissionRow, 'stack' | 'fugitive'> {
  const { key, substance, part, collection, outlet } = factor;
  const write = (stack: Quantity, fugitive: Quantity) => {
    const naming = { substance, part: part?.label };
    return {
      stack: sections.discharge.name({ ...naming, id: `${key}.stack`, label: '有组织排放量' }, stack),
      fugitive: sections.discharge.name({ ...naming, id: `${key}.fugitive`, label: '无组织排放量' }, fugitive),
    };
  };
  if (outlet?.value === NO_OUTLET && substance.medium === '废水') {
    const message = `${stage.$.where}${substance.label}是水污染物，没有“${NO_OUTLET}”排放。请填写废水排放口，或留空。`;
    work.report(finding('invalid', message, { path: outlet.path }));
  }
  if (!collection) return {};
  const allFugitive = outlet?.value === NO_OUTLET ? ([zero(E.unit).needs(E), E] as const) : undefined;
  if (!collection.given) return allFugitive ? write(...allFugitive) : {};

  const collected = G.times(collection);
  const [stack, fugitive] = allFugitive ?? [collected.minus(R), G.times(UNITY.minus(collection))];
  const isTooLow = collected.below(R);
  // Where collection limits the removal, only an override can remove more than is collected.
  if (limitingCollection(factor) && !isTooLow.holds) return write(stack, fugitive);
  const share = isTooLow.holds ? `（${formatWithUnit(R.over(G).to(PERCENT))}）` : '';
  const message = `${stage.$.where}${substance.label}的收集效率低于实际去除的比例${share}，而去除的只能是收集到的。请核对收集效率，或不填。`;
  const tooLow = finding('inconsistent', message, { path: collection.path });
  return write(stack.unless(isTooLow, tooLow), fugitive.unless(isTooLow, tooLow));
}
