import { dayLabel, dayOfHour, hourLabel, HOURS_IN_DAY, isoDay, isoHour } from '../../calc/calendar';
import { constant, type Quantity, UNITY } from '../../calc/quantity';
import type { Gap, MeasuredPeriod, Quarter } from '../../calc/series';
import { DAY, HOUR, PERCENT } from '../../calc/unit';
import { GAS, WATER } from './rules';
import { isValid, runsOf, type Track } from './timeline';

/** A gap, with the figure that the rule gives each of its hours or days, and when that figure was measured. */
export interface FoundGap extends Omit<Gap, 'value'> {
  /** Contains its start and its length, so that a value given for it never passes to a different gap. */
  readonly id: string;
  readonly peak?: { readonly figure: Quantity; readonly when: string };
}

interface Point {
  /** Its hour or its day. */
  readonly time: number;
  readonly figure: Quantity;
}

/**
 * Returns a function that finds the largest of the `count` points before a time, or if there are none, of the first
 * `count` after it. Call it with increasing times.
 */
function peakFinder(points: readonly Point[]) {
  // For speed: each point's nearest larger predecessor, so that a window is searched in hops and without arithmetic.
  const larger: number[] = [];
  points.forEach(({ figure }, index) => {
    let previous = index - 1;
    while (points[previous]?.figure.atMost(figure).holds) previous = larger[previous] ?? -1;
    larger.push(previous);
  });
  let passed = 0;
  return (time: number, count: number) => {
    while ((points[passed]?.time ?? Infinity) < time) passed++;
    const end = passed > 0 ? passed : Math.min(count, points.length);
    const start = Math.max(0, end - count);
    let best = end - 1;
    for (let index = best; index >= start; index = larger[index] ?? -1) best = index;
    return { point: points[best], window: `${passed > 0 ? '此前' : '此后'} ${end - start} 个` };
  };
}

/** Each run of invalid hours. */
export function hourGaps({ hours, firstHour }: Track): FoundGap[] {
  return runsOf(hours).flatMap(({ item, from: index, length }) => {
    if (item !== 'invalid') return [];
    const from = firstHour + index;
    const last = from + length - 1;
    const end = dayOfHour(last) === dayOfHour(from) ? `${last % HOURS_IN_DAY}时` : hourLabel(last);
    return {
      id: `${isoHour(from).slice(0, -3).replace(' ', 'T')}+${length}h`,
      from,
      to: from + length,
      label: length > 1 ? `${hourLabel(from)}～${end}` : hourLabel(from),
      length: constant(length, HOUR),
    };
  });
}

function lookBackHours({ from, length }: FoundGap, quarters: readonly Quarter[]): number {
  const rate = quarters.filter(({ day }) => day <= dayOfHour(from)).pop()?.rate ?? UNITY;
  if (rate.below(constant(GAS.goodCapturePercent, PERCENT)).holds) return GAS.lookBackHours.poorCapture;
  return GAS.lookBackHours[length.above(constant(GAS.longestShortGapHours, HOUR)).holds ? 'longGap' : 'shortGap'];
}

/** 监测数据使用要求 ①废气: gaps are filled by HJ 75-2017, as `GAS_RULE` states it. */
export function gasGaps(track: Track, quarters: readonly Quarter[]): FoundGap[] {
  const gaps = hourGaps(track);
  if (gaps.length === 0) return gaps;
  const peakBefore = peakFinder(
    track.hours.flatMap((figure, index) => (isValid(figure) ? { time: track.firstHour + index, figure } : [])),
  );
  return gaps.map((gap) => {
    const { point, window } = peakBefore(gap.from, lookBackHours(gap, quarters));
    return { ...gap, rule: `${window}有效小时`, peak: point && { figure: point.figure, when: hourLabel(point.time) } };
  });
}

/** 监测数据使用要求 ②废水: each run of running days with nothing `measured` is filled as `WATER_RULE` states. */
export function waterGaps(days: readonly MeasuredPeriod[]): FoundGap[] {
  const peakBefore = peakFinder(days.flatMap(({ day, measured }) => (measured ? { time: day, figure: measured } : [])));
  const isMissing = days.map(({ measured, stopped }) => !measured && stopped < HOURS_IN_DAY);
  return runsOf(isMissing).flatMap(({ item, from: index, length }) => {
    const day = days[index]?.day;
    if (!item || day === undefined) return [];
    const { point, window } = peakBefore(day, WATER.lookBackDays);
    return {
      id: `${isoDay(day)}+${length}d`,
      from: day * HOURS_IN_DAY,
      to: (day + length) * HOURS_IN_DAY,
      label: length > 1 ? `${dayLabel(day)}～${dayLabel(day + length - 1)}` : dayLabel(day),
      length: constant(length, DAY),
      rule: `${window}有效日`,
      peak: point && { figure: point.figure.over(constant(1, DAY)), when: dayLabel(point.time) },
    };
  });
}
