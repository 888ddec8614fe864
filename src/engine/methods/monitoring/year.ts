import { datePartsOf, dayLabel, dayOfHour, hourLabel, HOURS_IN_DAY, isoDay } from '../../calc/calendar';
import { formatWithUnit } from '../../calc/describe';
import { type Fact, known, unknownFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { constant, named, type Quantity, sum } from '../../calc/quantity';
import type { Gap, HourlySeries, MeasuredPeriod, Quarter } from '../../calc/series';
import type { Substance } from '../../calc/substance';
import { HOUR, KILOGRAM, PERCENT, type Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { type Conditions, OTHER_METHODS } from './conditions';
import { type FoundGap, gasGaps, hourGaps, waterGaps } from './gaps';
import { ELIGIBILITY, WATER } from './rules';
import { isValid, runsOf, splitByDays, splitByMonths, type Stretch, type Track } from './timeline';

export const MIN_CAPTURE_RATE = constant(ELIGIBILITY.leastCapturePercent, PERCENT);

/** A number of hours that was counted in the readings. */
const hoursCounted = (id: string, label: string, count: number): Quantity =>
  named({ id, label }, constant(count, HOUR));

function captureRates(track: Track, substance: Substance): Quarter[] {
  return splitByMonths(track, 3).map(({ hours, end: _end, ...period }, index) => {
    const { valid, stopped } = period;
    if (stopped === hours.length) return { ...period, passes: true };
    const id = `capture.${substance.key}.${index + 1}`;
    const allHours = hoursCounted(`${id}.hours`, '本季度小时数', hours.length);
    const running = allHours.minus(hoursCounted(`${id}.stopped`, '停运小时数', stopped));
    // 季度有效捕集率 = 有效小时数 / (本季度小时数 − 停运小时数)
    const share = hoursCounted(`${id}.valid`, '有效小时数', valid).over(running).to(PERCENT);
    const rate = named({ id, label: `第 ${index + 1} 季度捕集率`, substance }, share);
    return { ...period, rate, passes: rate.atLeast(MIN_CAPTURE_RATE).holds };
  });
}

/** 监测数据规范性要求 ①: 季度有效捕集率不低于 75%. Unknown if a quarter fails; `label` names what was monitored. */
export function checkCaptureRates(quarters: readonly Quarter[], label: string): Fact<true> {
  const failed = quarters.flatMap(({ rate, passes }, index) =>
    rate && !passes ? `第 ${index + 1} 季度为 ${formatWithUnit(rate)}` : [],
  );
  if (failed.length === 0) return known(true);
  const message =
    `${label}的有效捕集率${failed.join('，')}，低于 ${formatWithUnit(MIN_CAPTURE_RATE)}，自动监测数据不能用于核算。` +
    `文件不全或停运时段没有标明的，请补全后重新导入；否则${OTHER_METHODS}`;
  return unknownFact(finding('ineligible', message, { path: ['readings'] }));
}

type Span = MeasuredPeriod & Pick<Stretch, 'end'>;

/** Everything derived from a track alone. It is calculated once for a file, and not at each keystroke. */
export interface Year {
  readonly days: readonly Span[];
  readonly months: readonly Span[];
  readonly quarters: readonly Quarter[];
  readonly gaps: readonly FoundGap[];
  /** What the whole year's valid hours give. */
  readonly measured: Quantity;
  readonly runningHours: number;
}

const toSpan = ({ hours: _hours, ...period }: Stretch, measured?: Quantity): Span => ({ ...period, measured });

const countRunningHours = ({ hours }: Track): number => hours.filter((hour) => hour !== 'stopped').length;

const measuredWithin = (days: readonly Span[], { day, end }: Stretch): Quantity[] =>
  days.flatMap((each) => (each.day >= day && each.day < end && each.measured) || []);

const monthLabel = ({ day }: Stretch): string => `${datePartsOf(day).month}月`;

/** Each valid figure of a stretch, times the hours that it held for. */
const hourlyTerms = ({ hours }: Pick<Stretch, 'hours'>) =>
  runsOf(hours).flatMap(({ item, from, length }) =>
    isValid(item) ? { from, term: item.times(constant(length, HOUR)) } : [],
  );

/** A year takes megabytes, so it gets only the conditions that it needs, and stays cached when other answers change. */
export type YearConditions = Pick<Conditions, 'stream' | 'amount' | 'belowLimit'>;

/** A year whose hourly figures are masses, which add up. */
export function massYear(track: Track, substance: Substance, { stream, amount }: YearConditions): Year {
  const name = (id: string, part: string, quantity: Quantity) =>
    named({ id: `measured.${substance.key}.${id}`, label: `实测${amount}`, substance, part }, quantity);

  function dayMass(stretch: Stretch): Quantity | undefined {
    const { day, valid, invalid } = stretch;
    if (valid === 0) return undefined;
    const date = isoDay(day);
    const hourly = hourlyTerms(stretch).map(({ from, term }) =>
      name(`${date}T${from}`, hourLabel(day * HOURS_IN_DAY + from), term),
    );
    const total = sum(hourly, KILOGRAM);
    if (stream.medium === '废气' || invalid === 0) return name(date, dayLabel(day), total);

    // Water: a day with enough valid hours counts as their mean × its running hours. Any other day is a gap.
    const validHours = hoursCounted(`${date}.valid`, '有效小时数', valid);
    const running = hoursCounted(`${date}.running`, '运行小时数', stretch.running);
    if (validHours.over(running).below(constant(WATER.leastValidPercent, PERCENT)).holds) return undefined;
    return name(date, dayLabel(day), total.over(validHours).times(running).to(KILOGRAM));
  }

  const days = splitByDays(track).map((day) => toSpan(day, dayMass(day)));
  const months = splitByMonths(track, 1).map((month) =>
    toSpan(month, name(isoDay(month.day).slice(0, 7), monthLabel(month), sum(measuredWithin(days, month), KILOGRAM))),
  );
  const quarters = captureRates(track, substance);
  const gaps = stream.medium === '废气' ? gasGaps(track, quarters) : waterGaps(days);
  const daily = days.flatMap(({ measured }) => measured ?? []);
  return { days, months, quarters, gaps, measured: sum(daily, KILOGRAM), runningHours: countRunningHours(track) };
}

/** A year whose hourly figures are averaged: the flow, or a concentration where there is no flow meter. */
export function meanYear(track: Track, substance: Substance, label: string, unit: Unit): Year {
  function meanOf(stretch: Pick<Stretch, 'hours'>, id: string): Quantity {
    const terms = hourlyTerms(stretch).map(({ term }) => term);
    const total = named({ id: `${id}.sum`, label: '各有效小时之和' }, sum(terms, unit.times(HOUR)));
    return total.over(hoursCounted(`${id}.valid`, '有效小时数', stretch.hours.filter(isValid).length)).to(unit);
  }
  const span = (stretch: Stretch, part: string) => {
    const id = `mean.${substance.key}.${isoDay(stretch.day)}+${stretch.end - stretch.day}d`;
    return toSpan(stretch, stretch.valid > 0 ? named({ id, label, substance, part }, meanOf(stretch, id)) : undefined);
  };
  return {
    days: splitByDays(track).map((day) => span(day, dayLabel(day.day))),
    months: splitByMonths(track, 1).map((month) => span(month, monthLabel(month))),
    quarters: captureRates(track, substance),
    gaps: hourGaps(track),
    measured: meanOf(track, `mean.${substance.key}`),
    runningHours: countRunningHours(track),
  };
}

interface Filled extends Pick<HourlySeries, 'days' | 'months' | 'gaps'> {
  /** The mass that is filled into each gap. */
  readonly masses: readonly Quantity[];
}

/** The year as it was measured, with nothing put into its gaps. */
export function unfilled({ days, months, gaps }: Year): Filled {
  return {
    days,
    months: months.map((month) => ({ ...month, total: month.measured })),
    gaps: gaps.map(({ from, to, label, length }) => ({ from, to, label, length })),
    masses: [],
  };
}

/** A year of masses that may not be used. Its months get no totals, since those would count each gap as nothing. */
export const unusable = (year: Year): Filled => ({ ...unfilled(year), months: year.months });

/** The masses that the gaps add to each day. */
function fillsByDay(gaps: readonly Gap[]): Map<number, Quantity[]> {
  const shares = new Map<number, Quantity[]>();
  for (const { from, to, length, value } of gaps) {
    if (!value) continue;
    for (let day = dayOfHour(from); day * HOURS_IN_DAY < to; day++) {
      const hours = Math.min(to, (day + 1) * HOURS_IN_DAY) - Math.max(from, day * HOURS_IN_DAY);
      const share = value.times(constant(length.unit === HOUR ? hours : 1, length.unit));
      shares.set(day, [...(shares.get(day) ?? []), share]);
    }
  }
  return shares;
}

/** Gives each gap a line of its own, which takes the rule's figure unless the user has given another. */
export function fillGaps(work: Working, year: Year, substance: Substance, amount: string): Filled {
  const section = work.section('gaps', '缺失时段', { id: `gap.${substance.key}`, quiet: true });
  const gaps = year.gaps.map(({ id, peak, ...gap }): Gap => {
    if (!peak) return gap;
    const note = `取${gap.rule}中的最大值，出现在${peak.when}。`;
    const naming = { id, label: '补充值', substance, part: gap.label, note, open: true };
    return { ...gap, value: section.name(naming, peak.figure) };
  });
  const name = (id: string, label: string, part: string, quantity: Quantity) =>
    named({ id: `${id}.${substance.key}.${part}`, label, substance, part }, quantity);

  const shares = fillsByDay(gaps);
  const days = year.days.map((day) => {
    const own = shares.get(day.day);
    return own ? { ...day, filled: sum(own, KILOGRAM) } : day;
  });
  const months = year.months.map((month) => {
    const own = [...shares].flatMap(([day, each]) => (day >= month.day && day < month.end ? each : []));
    if (own.length === 0 || !month.measured) return { ...month, total: month.measured };
    const part = `${datePartsOf(month.day).month}月`;
    const filled = name('filled', '补充量', part, sum(own, KILOGRAM));
    return { ...month, filled, total: name('month', amount, part, month.measured.plus(filled)) };
  });
  const masses = gaps.flatMap(({ label, length, value }) =>
    value ? name('filled', '补充量', label, value.times(length)) : [],
  );
  return { days, months, gaps, masses };
}
