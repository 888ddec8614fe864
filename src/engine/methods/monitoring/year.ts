import { dayLabel, hourLabel, HOURS_IN_DAY, isoDay, datePartsOf } from '../../calc/calendar';
import { constant, named, type Quantity, sum } from '../../calc/quantity';
import type { MeasuredPeriod, Quarter } from '../../calc/series';
import type { Substance } from '../../calc/substance';
import { HOUR, KILOGRAM, PERCENT, type Unit } from '../../calc/unit';
import { hoursCounted, quartersOf } from './capture';
import type { Conditions } from './conditions';
import { type FoundGap, gasGaps, hourGaps, waterGaps } from './gaps';
import { WATER } from './rules';
import { byMonths, daysOf, isValid, runsOf, type Stretch, type Track } from './timeline';

export type Span = MeasuredPeriod & Pick<Stretch, 'end'>;

/** All that follows from a track alone. It is worked out once for a file, and not at each keystroke. */
export interface Year {
  readonly days: readonly Span[];
  readonly months: readonly Span[];
  readonly quarters: readonly Quarter[];
  readonly gaps: readonly FoundGap[];
  /** What the whole year's valid hours give. */
  readonly measured: Quantity;
  readonly runningHours: number;
}

const spanOf = ({ hours: _hours, ...period }: Stretch, measured: Quantity | undefined): Span => ({
  ...period,
  measured,
});

const runningHoursOf = ({ hours }: Track): number => hours.filter((hour) => hour !== 'stopped').length;

const within = (days: readonly Span[], { day, end }: Stretch): Quantity[] =>
  days.flatMap((each) => (each.day >= day && each.day < end && each.measured) || []);

const monthLabel = ({ day }: Stretch): string => `${datePartsOf(day).month}月`;

/** Each valid figure of a stretch, times the hours that it held for. */
const termsOf = ({ hours }: Pick<Stretch, 'hours'>) =>
  runsOf(hours).flatMap(({ item, from, length }) =>
    isValid(item) ? { from, term: item.times(constant(length, HOUR)) } : [],
  );

/** A year whose hourly figures are masses, which add up. */
export function massYear(
  track: Track,
  substance: Substance,
  { stream, amount }: Pick<Conditions, 'stream' | 'amount'>,
): Year {
  const name = (id: string, part: string, quantity: Quantity) =>
    named({ id: `measured.${substance.key}.${id}`, label: `实测${amount}`, substance, part }, quantity);

  function massOf(stretch: Stretch): Quantity | undefined {
    const { day, valid, invalid } = stretch;
    if (valid === 0) return undefined;
    const date = isoDay(day);
    const hourly = termsOf(stretch).map(({ from, term }) =>
      name(`${date}T${from}`, hourLabel(day * HOURS_IN_DAY + from), term),
    );
    const total = sum(hourly, KILOGRAM);
    if (stream.medium === '废气' || invalid === 0) return name(date, dayLabel(day), total);

    const validHours = hoursCounted(`${date}.valid`, '有效小时数', valid);
    const running = hoursCounted(`${date}.running`, '运行小时数', stretch.running);
    if (validHours.over(running).below(constant(WATER.leastValidPercent, PERCENT)).holds) return undefined;
    return name(date, dayLabel(day), total.over(validHours).times(running).to(KILOGRAM));
  }

  const days = daysOf(track).map((day) => spanOf(day, massOf(day)));
  const months = byMonths(track, 1).map((month) => {
    const terms = within(days, month);
    return spanOf(month, name(isoDay(month.day).slice(0, 7), monthLabel(month), sum(terms, KILOGRAM)));
  });
  const quarters = quartersOf(track, substance);
  const gaps = stream.medium === '废气' ? gasGaps(track, quarters) : waterGaps(days);
  const daily = days.flatMap(({ measured }) => measured ?? []);
  return { days, months, quarters, gaps, measured: sum(daily, KILOGRAM), runningHours: runningHoursOf(track) };
}

/** A year whose hourly figures are averaged: the flow, or a concentration where there is no flow meter. */
export function meanYear(track: Track, substance: Substance, label: string, unit: Unit): Year {
  function meanOf(stretch: Pick<Stretch, 'hours'>, id: string): Quantity {
    const terms = termsOf(stretch).map(({ term }) => term);
    const total = named({ id: `${id}.sum`, label: '各有效小时之和' }, sum(terms, unit.times(HOUR)));
    return total.over(hoursCounted(`${id}.valid`, '有效小时数', stretch.hours.filter(isValid).length)).to(unit);
  }
  const span = (stretch: Stretch, part: string) => {
    const id = `mean.${substance.key}.${isoDay(stretch.day)}+${stretch.end - stretch.day}d`;
    return spanOf(stretch, stretch.valid > 0 ? named({ id, label, substance, part }, meanOf(stretch, id)) : undefined);
  };
  return {
    days: daysOf(track).map((day) => span(day, dayLabel(day.day))),
    months: byMonths(track, 1).map((month) => span(month, monthLabel(month))),
    quarters: quartersOf(track, substance),
    gaps: hourGaps(track),
    measured: meanOf(track, `mean.${substance.key}`),
    runningHours: runningHoursOf(track),
  };
}
