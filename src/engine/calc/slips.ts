import { formatWithUnit, labelOf, unitLabelOf } from './describe';
import { multiply, powerOfTen } from './exact';
import { type Finding, finding, type Fix } from './finding';
import { formatInFull, plainDecimal } from './format';
import { constant, type Quantity } from './quantity';
import { PERCENT, type Unit } from './unit';

/** Common slips of unit or scale: the power of ten that corrects each, and the question to ask. */
const UNIT_SLIPS = [
  [-4, '是否未折算为“万”，致使数值扩大 1 万倍？'],
  [4, '是否误按“万”填写，致使数值缩小为万分之一？'],
  [-3, '是否误按小一级的单位填写（如把千克当成吨、克当成千克），致使数值扩大 1000 倍？'],
  [3, '是否误按大一级的单位填写（如把吨当成千克、千克当成克），致使数值缩小为千分之一？'],
] as const;
const CONCENTRATION_SLIPS = [
  [-3, '是否误按微克填写，致使数值扩大 1000 倍？'],
  [3, '是否误按克填写，致使数值缩小为千分之一？'],
] as const;
const PERCENT_SLIP = [[2, '该项填百分数，是否填成了小数？']] as const;
const FRACTION_SLIP = [[-2, '该项填小数，是否填成了百分数？']] as const;

function slipsFor(unit: Unit): readonly (readonly [number, string])[] {
  if (unit === PERCENT) return PERCENT_SLIP;
  if (unit.label === '') return FRACTION_SLIP;
  // Nobody gives a concentration in 万.
  return unit.label.startsWith('毫克/') ? CONCENTRATION_SLIPS : UNIT_SLIPS;
}

interface OutOfRange {
  /** The input that may be wrong. */
  readonly figure: Quantity;
  /** What is out of range, if that is not the figure itself but something proportional to it. */
  readonly measure?: Quantity;
  /** Set if the measure falls as the figure rises. */
  readonly inverse?: boolean;
  readonly low: Quantity;
  readonly high: Quantity;
}

/** A warning, with a fix, for a figure that is out of range but would be in range if a common slip were corrected. */
export function unitSlipWarning({ figure, measure = figure, inverse, low, high }: OutOfRange): Finding | undefined {
  const { value, path } = figure;
  if (!value || !path || !figure.given || !measure.outside(low, high).holds) return undefined;

  const slips = slipsFor(figure.unit).filter(([power]) => {
    const corrected = measure.times(constant(powerOfTen(inverse ? -power : power)));
    return !corrected.outside(low, high).holds;
  });
  if (slips.length === 0) return undefined;

  const fixes = slips.map(([power]): Fix => {
    const corrected = multiply(value, powerOfTen(power));
    const unit = figure.unit === PERCENT ? '%' : ` ${unitLabelOf(figure)}`;
    return { label: `改为 ${formatInFull(corrected)}${unit}`.trim(), set: [{ path, value: plainDecimal(corrected) }] };
  });
  const questions = slips.map(([, question]) => question).join('或者，');
  return finding('possible-slip', `“${labelOf(figure)}”填的是 ${formatWithUnit(figure)}。${questions}`, {
    path,
    fixes,
  });
}
