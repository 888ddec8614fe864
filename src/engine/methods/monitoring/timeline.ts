import { dayOf, dayOfHour, HOURS_IN_DAY, isoHour, datePartsOf } from '../../calc/calendar';
import { isWhole, ONE, toNumber } from '../../calc/exact';
import { type Fact, known, unknownFact } from '../../calc/fact';
import { type Finding, finding } from '../../calc/finding';
import type { Quantity } from '../../calc/quantity';
import type { Period } from '../../calc/series';
import type { Reading } from './automatic-inputs';

/** Each hour of a year, with the reading that covers it. */
export interface Timeline {
  readonly year: number;
  readonly firstHour: number;
  readonly slots: readonly (Reading | undefined)[];
}

const MOST_NAMED_HOURS = 5;
const path = ['readings'];

function faultsOf({ time, hours, state, $ }: Reading): readonly Finding[] {
  const { formatError: fault } = $.group('concentrations');
  if (fault) return [fault];
  if (!hours.value || isWhole(hours.value)) return [...time.findings, ...hours.findings, ...state.findings];
  return [finding('invalid', `${$.where}“小时数”不是整数。请核对。`, { path: hours.path })];
}

/** Lays the readings on the year. Its findings say what lies outside it. */
export function timelineOf(readings: readonly Reading[], year: number): Fact<Timeline> {
  const faults = readings.flatMap(faultsOf);
  if (faults.length > 0) return { value: undefined, findings: faults };

  const firstHour = dayOf(year, 1) * HOURS_IN_DAY;
  const length = dayOf(year + 1, 1) * HOURS_IN_DAY - firstHour;
  const slots = Array.from({ length }, (): Reading | undefined => undefined);
  const twice = new Set<number>();
  const otherYears = new Set<number>();
  for (const reading of readings) {
    const start = reading.time.value ?? firstHour;
    const [from, to] = [start - firstHour, start - firstHour + toNumber(reading.hours.value ?? ONE)];
    if (from < 0 || from >= length) otherYears.add(datePartsOf(dayOfHour(start)).year);
    if (from < length && to > length) otherYears.add(year + 1);
    for (let at = Math.max(from, 0); at < Math.min(to, length); at++) {
      if (slots[at]) twice.add(firstHour + at);
      slots[at] = reading;
    }
  }

  if (twice.size > 0) {
    const listed = [...twice].sort((a, b) => a - b).slice(0, MOST_NAMED_HOURS);
    const message = `有 ${twice.size} 个小时给了不止一次，如 ${listed.map(isoHour).join('、')}。请每个小时只留一行。`;
    return unknownFact(finding('inconsistent', message, { path }));
  }
  const others = [...otherYears].sort((a, b) => a - b).join('、');
  if (!slots.some(Boolean)) {
    const message = `小时数据是 ${others} 年的，没有核算年度（${year} 年）的，不能用于核算。请改正核算年度，或导入 ${year} 年的数据。`;
    return unknownFact(finding('ineligible', message, { path }));
  }
  const note = finding('note', `小时数据中 ${others} 年的部分不在核算年度内，没有计入。`, { path });
  return known({ year, firstHour, slots }, others ? [note] : []);
}

/** An hour as one pollutant, or the flow, has it: a valid figure, or why there is none. */
export type Hour = Quantity | 'invalid' | 'stopped';

export const isValid = (hour: Hour): hour is Quantity => typeof hour !== 'string';

/** A year of hours. */
export interface Track extends Omit<Timeline, 'slots'> {
  readonly hours: readonly Hour[];
}

/** `figureOf` gives a normal reading's figure, if it has one. The track is unknown if any figure is faulty. */
export function trackOf({ slots, ...year }: Timeline, figureOf: (row: Reading) => Quantity | undefined): Fact<Track> {
  const faults: Finding[] = [];
  const figures = new Map<Reading | undefined, Hour>([[undefined, 'invalid']]);
  for (const reading of slots) {
    if (!reading || figures.has(reading)) continue;
    const figure = reading.state.value === '正常' ? figureOf(reading) : undefined;
    if (figure && !figure.value) faults.push(...figure.findings);
    figures.set(reading, figure ?? (reading.state.value === '停运' ? 'stopped' : 'invalid'));
  }
  if (faults.length > 0) return { value: undefined, findings: [...new Set(faults)] };
  return known({ ...year, hours: slots.map((reading) => figures.get(reading) ?? 'invalid') });
}

export interface Run<T> {
  readonly item: T;
  /** The place of its first item. */
  readonly from: number;
  length: number;
}

/** Each stretch of one and the same item. */
export function runsOf<T>(items: readonly T[]): Run<T>[] {
  const runs: Run<T>[] = [];
  items.forEach((item, from) => {
    const last = runs[runs.length - 1];
    if (last && last.item === item) last.length++;
    else runs.push({ item, from, length: 1 });
  });
  return runs;
}

export interface Stretch extends Period {
  /** The day after its last. */
  readonly end: number;
  readonly hours: readonly Hour[];
}

function stretchOf(track: Track, day: number, end: number): Stretch {
  const hours = track.hours.slice(day * HOURS_IN_DAY - track.firstHour, end * HOURS_IN_DAY - track.firstHour);
  const valid = hours.filter(isValid).length;
  const stopped = hours.filter((hour) => hour === 'stopped').length;
  const running = hours.length - stopped;
  return { day, end, hours, valid, stopped, running, invalid: running - valid };
}

export function daysOf(track: Track): Stretch[] {
  const first = dayOf(track.year, 1);
  return Array.from({ length: track.hours.length / HOURS_IN_DAY }, (_, at) =>
    stretchOf(track, first + at, first + at + 1),
  );
}

/** The year in stretches of so many months. */
export function byMonths(track: Track, months: number): Stretch[] {
  const start = (at: number) => dayOf(track.year, at * months + 1);
  return Array.from({ length: 12 / months }, (_, at) => stretchOf(track, start(at), start(at + 1)));
}
