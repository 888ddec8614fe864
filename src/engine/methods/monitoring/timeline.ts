import { datePartsOf, dayOf, dayOfHour, HOURS_IN_DAY, isoHour } from '../../calc/calendar';
import { isWhole, ONE, toNumber } from '../../calc/exact';
import { type Fact, known, unknownFact } from '../../calc/fact';
import { type Finding, finding, mergeFindings } from '../../calc/finding';
import type { Quantity } from '../../calc/quantity';
import type { Period } from '../../calc/series';
import type { Working } from '../../calc/working';
import type { Reading } from './automatic-inputs';

/** Each hour of a year, with the reading that covers it. */
export interface Timeline {
  readonly year: number;
  readonly firstHour: number;
  readonly slots: readonly (Reading | undefined)[];
}

const MAX_LISTED_HOURS = 5;
const path = ['readings'];

function readingErrors({ time, hours, state, $ }: Reading): readonly Finding[] {
  const { formatError } = $.group('concentrations');
  if (formatError) return [formatError];
  if (!hours.value || isWhole(hours.value)) return [...time.findings, ...hours.findings, ...state.findings];
  return [finding('invalid', `${$.where}“小时数”不是整数。请核对。`, { path: hours.path })];
}

/** Assigns the readings to the year's hours. A note reports any outside the year. It is cached as a `work.part`. */
export function createTimeline(_: Working, readings: readonly Reading[], year: number): Fact<Timeline> {
  const errors = readings.flatMap(readingErrors);
  if (errors.length > 0) return { value: undefined, findings: errors };

  const firstHour = dayOf(year, 1) * HOURS_IN_DAY;
  const length = dayOf(year + 1, 1) * HOURS_IN_DAY - firstHour;
  const slots = Array.from({ length }, (): Reading | undefined => undefined);
  const repeated = new Set<number>();
  const otherYears = new Set<number>();
  for (const reading of readings) {
    const start = reading.time.value ?? firstHour;
    const [from, to] = [start - firstHour, start - firstHour + toNumber(reading.hours.value ?? ONE)];
    if (from < 0 || from >= length) otherYears.add(datePartsOf(dayOfHour(start)).year);
    if (from < length && to > length) otherYears.add(year + 1);
    for (let index = Math.max(from, 0); index < Math.min(to, length); index++) {
      if (slots[index]) repeated.add(firstHour + index);
      slots[index] = reading;
    }
  }

  if (repeated.size > 0) {
    const listed = [...repeated].sort((a, b) => a - b).slice(0, MAX_LISTED_HOURS);
    const message = `有 ${repeated.size} 个小时重复出现，如 ${listed.map(isoHour).join('、')}。请每个小时只保留一行。`;
    return unknownFact(finding('inconsistent', message, { path }));
  }
  const others = [...otherYears].sort((a, b) => a - b).join('、');
  if (!slots.some(Boolean)) {
    const message = `小时数据是 ${others} 年的，没有核算年度（${year} 年）的，不能用于核算。请改正核算年度，或导入 ${year} 年的数据。`;
    return unknownFact(finding('ineligible', message, { path }));
  }
  const note = finding('note', `小时数据中 ${others} 年的部分不在核算年度内，未计入。`, { path });
  return known({ year, firstHour, slots }, others ? [note] : []);
}

/** One hour of a pollutant or of the flow: a valid figure, or why there is none. */
export type Hour = Quantity | 'invalid' | 'stopped';

export const isValid = (hour: Hour): hour is Quantity => typeof hour !== 'string';

/** A year of hours, for one pollutant or for the flow. */
export interface Track extends Omit<Timeline, 'slots'> {
  readonly hours: readonly Hour[];
}

/** `figureOf` gives a normal reading's figure, if it has one. The track is unknown if any figure is invalid. */
export function createTrack(timeline: Fact<Timeline>, figureOf: (row: Reading) => Quantity | undefined): Fact<Track> {
  if (!timeline.value) return { value: undefined, findings: timeline.findings };
  const { slots, ...year } = timeline.value;
  const errors: Finding[] = [];
  const figures = new Map<Reading | undefined, Hour>([[undefined, 'invalid']]);
  for (const reading of slots) {
    if (!reading || figures.has(reading)) continue;
    const figure = reading.state.value === '正常' ? figureOf(reading) : undefined;
    if (figure && !figure.value) errors.push(...figure.findings);
    figures.set(reading, figure ?? (reading.state.value === '停运' ? 'stopped' : 'invalid'));
  }
  if (errors.length > 0) return { value: undefined, findings: mergeFindings(timeline.findings, [...new Set(errors)]) };
  return known({ ...year, hours: slots.map((reading) => figures.get(reading) ?? 'invalid') }, timeline.findings);
}

interface Run<T> {
  readonly item: T;
  /** The index of its first item. */
  readonly from: number;
  length: number;
}

/** The runs of consecutive identical items. */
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

function sliceTrack(track: Track, day: number, end: number): Stretch {
  const hours = track.hours.slice(day * HOURS_IN_DAY - track.firstHour, end * HOURS_IN_DAY - track.firstHour);
  const valid = hours.filter(isValid).length;
  const stopped = hours.filter((hour) => hour === 'stopped').length;
  const running = hours.length - stopped;
  return { day, end, hours, valid, stopped, running, invalid: running - valid };
}

export function splitByDays(track: Track): Stretch[] {
  const days = Array.from({ length: track.hours.length / HOURS_IN_DAY }, (_, index) => dayOf(track.year, 1) + index);
  return days.map((day) => sliceTrack(track, day, day + 1));
}

/** Splits the year into periods of `months` months. */
export function splitByMonths(track: Track, months: number): Stretch[] {
  const start = (index: number) => dayOf(track.year, index * months + 1);
  return Array.from({ length: 12 / months }, (_, index) => sliceTrack(track, start(index), start(index + 1)));
}
