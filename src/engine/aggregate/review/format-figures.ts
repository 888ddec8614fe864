import { FLOW_LABELS, formatNameTitle } from '../../calc/describe';
import { exact, type Exact, powerOfTen } from '../../calc/exact';
import { formatRounded, plainDecimal } from '../../calc/format';
import { memoize } from '../../calc/memoize';
import { AMOUNT_DECIMALS } from '../../records/amounts';
import { findSubstance, isVolume, isWaterVolume } from '../../reference/substances';

const MEDIUM_SUFFIXES = { Water: '废水', Air: '废气', Solid: '固废' };

/** A result's label and unit, derived from its key alone. */
export const describeResult = memoize((key): { readonly label: string; readonly unit: string } => {
  const [flow, name] = [key.slice(0, key.indexOf('.')), key.slice(key.indexOf('.') + 1)];
  const [suffix = '', medium] = Object.entries(MEDIUM_SUFFIXES).find(([each]) => name.endsWith(each)) ?? [];
  const whole = findSubstance(name);
  const stem = name.slice(0, name.length - suffix.length);
  const substance = whole?.label ?? `${findSubstance(stem)?.label ?? stem}${medium ? `（${medium}）` : ''}`;
  const flowLabel = Object.entries(FLOW_LABELS).find(([each]) => each === flow)?.[1] ?? '';
  const unit = !whole || !isVolume(whole) ? '吨' : isWaterVolume(whole) ? '立方米' : '标立方米';
  return { label: formatNameTitle({ substance: { key: name, label: substance }, label: flowLabel }), unit };
});

const SCALE = 10 ** AMOUNT_DECIMALS;

/** A summary's figure as a double, which is precise enough for sorting and for finding anomalies. */
export const figureToNumber = (figure: bigint): number => Number(figure) / SCALE;

export const formatFigure = (figure: bigint): string => formatRounded({ n: figure, d: powerOfTen(AMOUNT_DECIMALS).n });

const toSignificant = (value: number, digits: number): Exact => exact(value.toExponential(digits - 1));

/** A size as it was typed. */
export const formatSize = (value: number): string => formatRounded(toSignificant(value, 12), 6);

/** To three digits, and never with an exponent. */
export const formatRatio = (value: number): string =>
  value < 1000 ? plainDecimal(toSignificant(value, 3)) : formatSize(Math.round(value));
