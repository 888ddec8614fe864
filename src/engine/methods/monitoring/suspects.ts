import { hourLabel, isoHour, parseHour } from '../../calc/calendar';
import { type Finding, finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { APP_LIMIT_NOTE } from '../../calc/inputs/plausibility';
import { isList, isRaw, getOwn } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { findSubstance } from '../../reference/substances';
import type { MonitoredMedium } from './media';
import { FLOW_RANGES, highestConcentration } from './plausible';

// Hours that no working monitor would report. The limits are ours and wide: they only choose what to ask about.

/** What the flow is called among the pollutants, which go by their keys or the user's names. */
export const FLOW = '@flow';
export const titleOf = (of: string): string => (of === FLOW ? '流量' : (findSubstance(of)?.label ?? of));

/** A run of hours that are doubtful for one reason. */
export interface Suspect {
  readonly kind: 'extreme' | 'zero' | 'stopped';
  /** The flow or a pollutant. */
  readonly of: string;
  readonly from: number;
  /** The hour after its last. */
  to: number;
  /** Its largest figure. */
  peak: number;
}

const TIMES_MEDIAN = 200;
/** How many times the figure that nine hours in ten stay under. */
const TIMES_HIGH = { flow: 10, concentration: 20 };
/** A share of the median flow: below the first nothing flows, and above the second a source is not stopped. */
const [NO_FLOW, REAL_FLOW] = [0.001, 0.1];
/** An outfall may rest over a weekend, and an analyser may read 0 for as long. */
const LONG_ZERO_HOURS = 72;
/** What data loggers write for "no reading". */
const FILLER = /^9{4,}(\.9+)?$/;

export interface Monitor {
  readonly medium: MonitoredMedium;
  readonly isInlet: boolean;
}

interface Point {
  readonly from: number;
  readonly to: number;
  readonly isStopped: boolean;
  readonly value: number;
}

function seriesIn(rows: readonly unknown[]): Map<string, Point[]> {
  const series = new Map<string, Point[]>();
  for (const row of rows) {
    const [time, state, given] = [getOwn(row, 'time'), getOwn(row, 'state'), getOwn(row, 'concentrations')];
    const from = typeof time === 'string' ? parseHour(time) : undefined;
    if (from === undefined || from instanceof ValidationError || state === '无效') continue;
    const [to, isStopped] = [from + (Number(getOwn(row, 'hours')) || 1), state === '停运'];
    for (const [of, figure] of [[FLOW, getOwn(row, 'flow')], ...Object.entries(isRaw(given) ? given : {})] as const) {
      const value = typeof figure === 'number' || (typeof figure === 'string' && figure) ? Number(figure) : NaN;
      if (Number.isNaN(value)) continue;
      const points = series.get(of) ?? [];
      series.set(of, points);
      points.push({ from, to, isStopped, value });
    }
  }
  return series;
}

function suspectsOf(of: string, points: Point[], { medium, isInlet }: Monitor): Suspect[] {
  const isFlow = of === FLOW;
  const sorted = Float64Array.from(
    points.flatMap(({ isStopped, value }) => (!isStopped && value > 0 ? value : [])),
  ).sort();
  const at = (share: number) => sorted[Math.floor(share * (sorted.length - 1))];
  const [median, high] = [at(0.5), at(0.9)];
  const highest = Math.min(
    isFlow ? FLOW_RANGES[medium][1] : highestConcentration(of, medium, isInlet),
    (median ?? Infinity) * TIMES_MEDIAN,
    (high ?? Infinity) * TIMES_HIGH[isFlow ? 'flow' : 'concentration'],
  );
  const kindOf = ({ isStopped, value }: Point): Suspect['kind'] | undefined => {
    if (isStopped) return isFlow && value > (median ?? 0) * REAL_FLOW ? 'stopped' : undefined;
    if (value > highest || (!isFlow && FILLER.test(String(value)))) return 'extreme';
    return (isFlow ? value <= (median ?? 0) * NO_FLOW : value === 0 && median) ? 'zero' : undefined;
  };
  const runs: Suspect[] = [];
  for (const point of points.sort((a, b) => a.from - b.from)) {
    const kind = kindOf(point);
    const last = runs[runs.length - 1];
    if (!kind) continue;
    if (last?.kind === kind && point.from === last.to)
      Object.assign(last, { to: point.to, peak: Math.max(last.peak, point.value) });
    else runs.push({ kind, of, from: point.from, to: point.to, peak: point.value });
  }
  const shortest = isFlow && medium === '废气' ? 1 : LONG_ZERO_HOURS;
  return runs.filter(({ kind, from, to }) => kind !== 'zero' || to - from >= shortest);
}

/** The doubtful hours among readings as they are stored. */
export const findSuspects = (rows: unknown, monitor: Monitor): Suspect[] =>
  [...seriesIn(isList(rows) ? rows : [])].flatMap(([of, points]) => suspectsOf(of, points, monitor));

export function causeOf({ kind, of }: Suspect): string {
  if (kind === 'stopped') return '标为停运，却有流量';
  if (kind === 'extreme') return `${titleOf(of)}高得反常`;
  return of === FLOW ? '标为正常，却没有流量' : `${titleOf(of)}连续多日为 0`;
}

export function spanOf({ kind, from, to, peak }: Suspect): string {
  const hours = to - from > 1 ? `${hourLabel(from)}～${hourLabel(to - 1)}` : hourLabel(from);
  return kind === 'zero' ? hours : `${hours}（${to - from > 1 ? '最高 ' : ''}${peak}）`;
}

const MOST_NAMED = 3;

export const hoursIn = (runs: readonly Suspect[]): number => runs.reduce((sum, { from, to }) => sum + to - from, 0);
export const listOf = (runs: readonly Suspect[]): string =>
  runs.slice(0, MOST_NAMED).map(spanOf).join('、') + (runs.length > MOST_NAMED ? '等' : '');

/** A warning for each cause that the year's readings give. */
export function suspectFindings(rows: unknown, monitor: Monitor, year: number): Finding[] {
  const inYear = findSuspects(rows, monitor).filter(({ from, to }) =>
    [from, to - 1].some((hour) => isoHour(hour).startsWith(String(year))),
  );
  return [...groupBy(inYear, causeOf)].map(([cause, runs]) => {
    const counted = runs[0]?.kind === 'stopped' ? '现按没有排放计' : '现按原数计入';
    const message = `有 ${hoursIn(runs)} 个小时${cause}：${listOf(runs)}。${counted}；请核对，有误的重新导入。${APP_LIMIT_NOTE}`;
    return finding('implausible', message, { path: ['readings'] });
  });
}
