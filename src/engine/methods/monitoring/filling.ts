import { dayOfHour, HOURS_IN_DAY, datePartsOf } from '../../calc/calendar';
import { constant, named, type Quantity, sum } from '../../calc/quantity';
import type { Gap, HourlySeries } from '../../calc/series';
import type { Substance } from '../../calc/substance';
import { HOUR, KILOGRAM } from '../../calc/unit';
import type { Working } from '../../calc/working';
import type { Year } from './year';

export interface Filled extends Pick<HourlySeries, 'days' | 'months' | 'gaps'> {
  /** The mass that stands in for each gap. */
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

/** What the gaps put into each day. */
function byDay(gaps: readonly Gap[]): Map<number, Quantity[]> {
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
export function fill(work: Working, year: Year, substance: Substance, amount: string): Filled {
  const section = work.section('gaps', '缺失时段', { id: `gap.${substance.key}`, quiet: true });
  const gaps = year.gaps.map(({ id, peak, ...gap }): Gap => {
    if (!peak) return gap;
    const note = `取${gap.rule}中的最大值，出现在${peak.when}。`;
    const naming = { id, label: '补充值', substance, part: gap.label, note, open: true };
    return { ...gap, value: section.name(naming, peak.figure) };
  });
  const name = (id: string, label: string, part: string, quantity: Quantity) =>
    named({ id: `${id}.${substance.key}.${part}`, label, substance, part }, quantity);

  const shares = byDay(gaps);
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
