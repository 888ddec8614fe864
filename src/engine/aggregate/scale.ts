import { absolute, compare, divide, type Exact, exact, powerOfTen, round, shiftDecimal, subtract } from '../calc/exact';
import { formatInFull } from '../calc/format';
import type { Substance } from '../calc/substance';
import { isVolume, isWaterVolume } from '../reference/substances';

/** The unit that a set of figures is shown in. Multiply a figure in t, m³ or Nm³ by 10 to the `power` to convert it. */
export interface Scale {
  readonly label: string;
  readonly power: number;
}

export const scales = (powers: Record<string, number>): Scale[] =>
  Object.entries(powers).map(([label, power]) => ({ label, power }));

const MASSES = scales({ 吨: 0, 千克: 3, 克: 6, 毫克: 9 });
const WATER = scales({ 万立方米: -4, 立方米: 0 });
const GAS = scales({ 万标立方米: -4, 标立方米: 0 });

/** The unit of a result in exported files. */
export function resultScale(substance: Substance): Scale {
  if (!isVolume(substance)) return { label: '吨', power: 0 };
  return { label: isWaterVolume(substance) ? '立方米' : '标立方米', power: 0 };
}

/** The largest unit in which the figures show well with three decimals. */
export function chooseScale(substance: Substance, values: readonly (Exact | undefined)[]): Scale {
  const steps = isVolume(substance) ? (isWaterVolume(substance) ? WATER : GAS) : MASSES;
  const sizes = values.flatMap((value) => (value?.n ? absolute(value) : []));
  const anyUnder = (limit: number, { power }: Scale) =>
    sizes.some((each) => compare(each, powerOfTen(limit - power)) < 0);
  const allUnder = (limit: number, { power }: Scale) =>
    sizes.every((each) => compare(each, powerOfTen(limit - power)) < 0);
  const fit = steps.find((step, index) => {
    const next = steps[index + 1];
    const isCoarse = anyUnder(-3, step) || (sizes.length > 0 && allUnder(isVolume(substance) ? 0 : -1, step));
    return !next || !isCoarse || !allUnder(7, next);
  });
  return fit ?? resultScale(substance);
}

/** Pads to `places` decimals, so that a column aligns on the point. A non-zero value never shows as zero. */
export function formatFixed(value: Exact, places: number): string {
  const rounded = round(value, places);
  if (rounded.n === 0n && value.n !== 0n) return `${value.n < 0n ? '>-' : '<'}${formatInFull(powerOfTen(-places))}`;
  const [whole, decimals = ''] = formatInFull(rounded).split('.');
  return places > 0 ? `${whole}.${decimals.padEnd(places, '0')}` : `${whole}`;
}

export const NO_FIGURE = '—';

export const formatScaled = (value: Exact | undefined, { power }: Scale): string =>
  value ? formatFixed(shiftDecimal(value, power), 3) : NO_FIGURE;

const formatPercent = (ratio: Exact | undefined): string =>
  ratio ? `${formatFixed(shiftDecimal(ratio, 2), 1)}%` : NO_FIGURE;

export const formatShare = (part: Exact | undefined, whole: Exact | undefined): string =>
  formatPercent(part && whole && divide(part, whole));

/** The relative change from `before` to `now`. Undefined if either is unknown, or `before` is 0. */
export const relativeChange = (now: Exact | undefined, before: Exact | undefined): Exact | undefined =>
  now && before && divide(subtract(now, before), absolute(before));

export function formatChange(change: Exact | undefined): string {
  const isSlight = change && compare(absolute(change), exact('0.0005')) <= 0;
  if (isSlight) return '0.0%';
  return `${change && change.n > 0n ? '+' : ''}${formatPercent(change)}`;
}
