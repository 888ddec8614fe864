import { dayLabel, dayOfHour, hourLabel, HOURS_IN_DAY, isoDay, isoHour } from '../../calc/calendar';
import { constant, type Quantity, UNITY } from '../../calc/quantity';
import type { Gap, MeasuredPeriod, Quarter } from '../../calc/series';
import { DAY, HOUR, PERCENT } from '../../calc/unit';
import { GAS, WATER } from './rules';
import { isValid, runsOf, type Track } from './timeline';

/** A gap, with the figure that the rule gives each of its hours or days, and when that figure was measured. */
export interface FoundGap extends Omit<Gap, 'value'> {
  /** Holds its start and its length, so that a value given for it never passes to a different gap. */
  readonly id: string;
  readonly peak?: { readonly figure: Quantity; readonly when: string };
}

interface Point {
  /** Its hour or its day. */
  readonly at: number;
  readonly figure: Quantity;
}

/**
 * Makes a search for the largest of the `count` points before a time, or if there are none, of the first so many
 * after it. Times must be asked for in order.
 */
function peakFinder(points: readonly Point[]) {
  // Each point's nearest larger predecessor, so that a window is searched in hops and without arithmetic.
  const larger: number[] = [];
  points.forEach(({ figure }, index) => {
    let at = index - 1;
    while (points[at]?.figure.atMost(figure).holds) at = larger[at] ?? -1;
    larger.push(at);
  });
  let passed = 0;
  return (time: number, count: number) => {
    while ((points[passed]?.at ?? Infinity) < time) passed++;
    const end = passed > 0 ? passed : Math.min(count, points.length);
    const start = Math.max(0, end - count);
    let best = end - 1;
    for (let at = best; at >= start; at = larger[at] ?? -1) best = at;
    return { point: points[best], window: `${passed > 0 ? '此前' : '此后'} ${end - start} 个` };
  };
}

/** Each run of invalid hours. */
export function hourGaps({ hours, firstHour }: Track): FoundGap[] {
  return runsOf(hours).flatMap(({ item, from: at, length }) => {
    if (item !== 'invalid') return [];
    const from = firstHour + at;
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

function lookBack({ from, length }: FoundGap, quarters: readonly Quarter[]): number {
  const rate = quarters.filter(({ day }) => day <= dayOfHour(from)).pop()?.rate ?? UNITY;
  if (rate.below(constant(GAS.goodCapturePercent, PERCENT)).holds) return GAS.lookBackHours.poorCapture;
  return GAS.lookBackHours[length.above(constant(GAS.longestShortGapHours, HOUR)).holds ? 'longGap' : 'shortGap'];
}

export function gasGaps(track: Track, quarters: readonly Quarter[]): FoundGap[] {
  const gaps = hourGaps(track);
  if (gaps.length === 0) return gaps;
  const peakBefore = peakFinder(
    track.hours.flatMap((figure, at) => (isValid(figure) ? { at: track.firstHour + at, figure } : [])),
  );
  return gaps.map((gap) => {
    const { point, window } = peakBefore(gap.from, lookBack(gap, quarters));
    return { ...gap, rule: `${window}有效小时`, peak: point && { figure: point.figure, when: hourLabel(point.at) } };
  });
}

/** Each run of running days that do not count, which are those with nothing `measured`. */
export function waterGaps(days: readonly MeasuredPeriod[]): FoundGap[] {
  const peakBefore = peakFinder(days.flatMap(({ day, measured }) => (measured ? { at: day, figure: measured } : [])));
  const lacking = days.map(({ measured, stopped }) => !measured && stopped < HOURS_IN_DAY);
  return runsOf(lacking).flatMap(({ item, from: at, length }) => {
    const day = days[at]?.day;
    if (!item || day === undefined) return [];
    const { point, window } = peakBefore(day, WATER.lookBackDays);
    return {
      id: `${isoDay(day)}+${length}d`,
      from: day * HOURS_IN_DAY,
      to: (day + length) * HOURS_IN_DAY,
      label: length > 1 ? `${dayLabel(day)}～${dayLabel(day + length - 1)}` : dayLabel(day),
      length: constant(length, DAY),
      rule: `${window}有效日`,
      peak: point && { figure: point.figure.over(constant(1, DAY)), when: dayLabel(point.at) },
    };
  });
}
