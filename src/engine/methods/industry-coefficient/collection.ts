import { formatWithUnit } from '../../calc/describe';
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

/** A volume, and any of a stage's wastewater, follows the other rows of its medium if they all name one outlet. */
export function outletOf({ substance, outlet }: EmissionFactor, all: readonly EmissionFactor[]): string {
  if (outlet?.value || !outlet || (substance.medium !== '废水' && !isVolume(substance))) return outlet?.value ?? '';
  const named = all.flatMap((other) => (other.substance.medium === substance.medium && other.outlet?.value) || []);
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
    const message = `${stage.$.where}${substance.label}是水污染物，没有“${NO_OUTLET}”排放。请填废水排放口，或留空。`;
    work.report(finding('invalid', message, { path: outlet.path }));
  }
  if (!collection) return {};
  if (outlet?.value === NO_OUTLET) return write(zero(E.unit).needs(E), E);
  if (!collection.given) return {};

  const collected = G.times(collection);
  const [stack, fugitive] = [collected.minus(R), G.times(UNITY.minus(collection))];
  if (limitingCollection(factor)) return write(stack, fugitive);
  const isTooLow = collected.below(R);
  const share = isTooLow.holds ? `（${formatWithUnit(R.over(G).to(PERCENT))}）` : '';
  const message = `${stage.$.where}${substance.label}的收集效率低于实际去除的比例${share}，而去除的只能是收集到的。请核对收集效率，或不填。`;
  const tooLow = finding('inconsistent', message, { path: collection.path });
  return write(stack.unless(isTooLow, tooLow), fugitive.unless(isTooLow, tooLow));
}
