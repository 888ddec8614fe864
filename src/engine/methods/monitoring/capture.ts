import { formatWithUnit } from '../../calc/describe';
import { type Fact, known, unknownFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { constant, named, type Quantity } from '../../calc/quantity';
import type { Quarter } from '../../calc/series';
import type { Substance } from '../../calc/substance';
import { HOUR, PERCENT } from '../../calc/unit';
import { OTHER_METHODS } from './conditions';
import { ELIGIBILITY } from './rules';
import { byMonths, type Track } from './timeline';

export const LEAST_RATE = constant(ELIGIBILITY.leastCapturePercent, PERCENT);

/** A number of hours that was counted in the readings. */
export const hoursCounted = (id: string, label: string, count: number): Quantity =>
  named({ id, label }, constant(count, HOUR));

export function quartersOf(track: Track, substance: Substance): Quarter[] {
  return byMonths(track, 3).map(({ hours, end: _end, ...period }, at) => {
    const { valid, stopped } = period;
    if (stopped === hours.length) return { ...period, passes: true };
    const id = `capture.${substance.key}.${at + 1}`;
    const running = hoursCounted(`${id}.hours`, '本季度小时数', hours.length).minus(
      hoursCounted(`${id}.stopped`, '停运小时数', stopped),
    );
    const share = hoursCounted(`${id}.valid`, '有效小时数', valid).over(running).to(PERCENT);
    const rate = named({ id, label: `第 ${at + 1} 季度捕集率`, substance }, share);
    return { ...period, rate, passes: rate.atLeast(LEAST_RATE).holds };
  });
}

/** Unknown if any quarter's capture rate is too low. `label` is what they are the rates of. */
export function eligibilityOf(quarters: readonly Quarter[], label: string): Fact<true> {
  const failed = quarters.flatMap(({ rate, passes }, at) =>
    rate && !passes ? `第 ${at + 1} 季度为 ${formatWithUnit(rate)}` : [],
  );
  if (failed.length === 0) return known(true);
  const message =
    `${label}的有效捕集率${failed.join('，')}，低于 ${formatWithUnit(LEAST_RATE)}，自动监测数据不能用于核算。` +
    `文件不全或停运时段没有标明的，请补全后重新导入；否则${OTHER_METHODS}`;
  return unknownFact(finding('ineligible', message, { path: ['readings'] }));
}
