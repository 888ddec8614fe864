import { choice, number, type NumberField } from '../../calc/inputs/fields';
import type { Answer } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import type { Quantity } from '../../calc/quantity';
import { DAY } from '../../calc/unit';
import type { Naming, Section } from '../../calc/working';

// People give a figure for the year, or for a day with the days run. A method that takes both has the
// fields `amountBy` and `days`, and for each amount a yearly field and a daily one.

const BY_YEAR = '全年总量';
export const BY_DAY = '日均量×天数';

export const isByDay = (scope: Scope): boolean => scope.choice('amountBy') === BY_DAY;

/** Where a measure of size is found when it is given by the day. */
export const byDay = (key: string) => ({ key, days: 'days', when: isByDay });

export function amountByField(yearlyKeys: readonly string[], dailyKeys: readonly string[]) {
  return choice({
    label: '填报方式',
    formerLabel: '数量的给法',
    options: [BY_YEAR, BY_DAY],
    isModeSwitch: true,
    default: (scope) =>
      dailyKeys.some((key) => scope.has(key)) && !yearlyKeys.some((key) => scope.has(key)) ? BY_DAY : BY_YEAR,
  });
}

export const daysField = (spec: Partial<NumberField> = {}): NumberField =>
  number({ label: '全年运行天数', unit: DAY, max: 366, when: isByDay, ...spec });

export function yearlyField(spec: Omit<NumberField, 'kind'>): NumberField {
  return number({ ...spec, when: (scope) => !isByDay(scope) && (spec.when?.(scope) ?? true) });
}

/** The daily counterpart of a yearly amount. `spec.unit` is the yearly amount's. */
export function dailyField(spec: Omit<NumberField, 'kind'>): NumberField {
  return number({
    ...spec,
    unit: (scope) => scope.resolve(spec.unit).over(DAY),
    when: (scope) => isByDay(scope) && (spec.when?.(scope) ?? true),
  });
}

type Mode = { readonly amountBy: Answer<string>; readonly days: Quantity };

/** The year's amount, with a line of working if it was given by the day. */
export function forTheYear(section: Section, naming: Naming, mode: Mode, yearly: Quantity, daily: Quantity): Quantity {
  if (mode.amountBy.value !== BY_DAY) return yearly.needs(mode.amountBy);
  return section.name(naming, daily.times(mode.days).to(yearly.unit));
}
