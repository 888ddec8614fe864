import { hourLabel, isoHour, parseHour } from '../../calc/calendar';
import { type Finding, finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { APP_LIMIT_NOTE } from '../../calc/inputs/plausibility';
import { getOrCreate } from '../../calc/memoize';
import { getOwn, isList, isRaw } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { findSubstance } from '../../reference/substances';
import { type MonitoredMedium, MONITORED_STREAMS } from './media';
import { maxConcentration } from './pollutants';

// Hours that no working monitor would report. The limits are this app's own and wide, and only cause warnings.

/** A channel is the flow or a pollutant. This is the flow's key; a pollutant's is its own key or the user's name. */
export const FLOW_CHANNEL = '@flow';
export const channelLabel = (key: string): string =>
  key === FLOW_CHANNEL ? '流量' : (findSubstance(key)?.label ?? key);

/** A run of hours that are suspect for one reason. */
export interface SuspectRun {
  readonly kind: 'extreme' | 'zero' | 'stopped';
  /** The flow or a pollutant. */
  readonly channel: string;
  readonly from: number;
  /** The hour after its last. */
  to: number;
  /** Its largest figure. */
  peak: number;
}

const MAX_TIMES_MEDIAN = 200;
/** Multiples of the 90th percentile. */
const MAX_TIMES_P90 = { flow: 10, concentration: 20 };
/** A share of the median flow: below the first nothing flows, and above the second a source is not stopped. */
const [NO_FLOW, REAL_FLOW] = [0.001, 0.1];
/** An outfall may rest over a weekend, and an analyser may read 0 for as long. */
const LONG_ZERO_HOURS = 72;
/** What data loggers write for "no reading". */
const FILLER = /^9{4,}(\.9+)?$/;

export interface MonitoringPoint {
  readonly medium: MonitoredMedium;
  readonly isInlet: boolean;
}

interface Point {
  readonly from: number;
  readonly to: number;
  readonly isStopped: boolean;
  readonly value: number;
}

function pointsByChannel(rows: readonly unknown[]): Map<string, Point[]> {
  const series = new Map<string, Point[]>();
  for (const row of rows) {
    const [time, state, given] = [getOwn(row, 'time'), getOwn(row, 'state'), getOwn(row, 'concentrations')];
    const from = typeof time === 'string' ? parseHour(time) : undefined;
    if (from === undefined || from instanceof ValidationError || state === '无效') continue;
    const [to, isStopped] = [from + (Number(getOwn(row, 'hours')) || 1), state === '停运'];
    const figures = [[FLOW_CHANNEL, getOwn(row, 'flow')], ...Object.entries(isRaw(given) ? given : {})] as const;
    for (const [channel, figure] of figures) {
      const value = typeof figure === 'number' || (typeof figure === 'string' && figure) ? Number(figure) : NaN;
      if (Number.isNaN(value)) continue;
      getOrCreate(series, channel, () => []).push({ from, to, isStopped, value });
    }
  }
  return series;
}

function findInChannel(channel: string, points: Point[], { medium, isInlet }: MonitoringPoint): SuspectRun[] {
  const isFlow = channel === FLOW_CHANNEL;
  const positives = points.flatMap(({ isStopped, value }) => (!isStopped && value > 0 ? value : []));
  const sorted = Float64Array.from(positives).sort();
  const quantile = (share: number) => sorted[Math.floor(share * (sorted.length - 1))];
  const [median, p90] = [quantile(0.5), quantile(0.9)];
  const highest = Math.min(
    isFlow ? MONITORED_STREAMS[medium].flowRange[1] : maxConcentration(channel, medium, isInlet),
    (median ?? Infinity) * MAX_TIMES_MEDIAN,
    (p90 ?? Infinity) * MAX_TIMES_P90[isFlow ? 'flow' : 'concentration'],
  );
  const kindOf = ({ isStopped, value }: Point): SuspectRun['kind'] | undefined => {
    if (isStopped) return isFlow && value > (median ?? 0) * REAL_FLOW ? 'stopped' : undefined;
    if (value > highest || (!isFlow && FILLER.test(String(value)))) return 'extreme';
    return (isFlow ? value <= (median ?? 0) * NO_FLOW : value === 0 && median) ? 'zero' : undefined;
  };
  const runs: SuspectRun[] = [];
  for (const point of points.sort((a, b) => a.from - b.from)) {
    const kind = kindOf(point);
    const last = runs[runs.length - 1];
    if (!kind) continue;
    if (last?.kind === kind && point.from === last.to)
      Object.assign(last, { to: point.to, peak: Math.max(last.peak, point.value) });
    else runs.push({ kind, channel, from: point.from, to: point.to, peak: point.value });
  }
  const minZeroHours = isFlow && medium === '废气' ? 1 : LONG_ZERO_HOURS;
  return runs.filter(({ kind, from, to }) => kind !== 'zero' || to - from >= minZeroHours);
}

/** Finds the suspect runs in stored, unparsed readings. */
export const findSuspectRuns = (rows: unknown, monitor: MonitoringPoint): SuspectRun[] =>
  [...pointsByChannel(isList(rows) ? rows : [])].flatMap(([key, points]) => findInChannel(key, points, monitor));

export function describeSuspectCause({ kind, channel }: SuspectRun): string {
  if (kind === 'stopped') return '标为停运，却有流量';
  if (kind === 'extreme') return `${channelLabel(channel)}异常偏高`;
  return channel === FLOW_CHANNEL ? '标为正常，却没有流量' : `${channelLabel(channel)}连续多日为 0`;
}

export function formatSuspectRun({ kind, from, to, peak }: SuspectRun): string {
  const hours = to - from > 1 ? `${hourLabel(from)}～${hourLabel(to - 1)}` : hourLabel(from);
  return kind === 'zero' ? hours : `${hours}（${to - from > 1 ? '最高 ' : ''}${peak}）`;
}

const MAX_LISTED_RUNS = 3;

export const countSuspectHours = (runs: readonly SuspectRun[]): number =>
  runs.reduce((sum, { from, to }) => sum + to - from, 0);
export const formatSuspectRuns = (runs: readonly SuspectRun[]): string =>
  runs.slice(0, MAX_LISTED_RUNS).map(formatSuspectRun).join('、') + (runs.length > MAX_LISTED_RUNS ? '等' : '');

/** A warning for each cause that the year's readings give. */
export function suspectFindings(rows: unknown, monitor: MonitoringPoint, year: number): Finding[] {
  const inYear = findSuspectRuns(rows, monitor).filter(({ from, to }) =>
    [from, to - 1].some((hour) => isoHour(hour).startsWith(String(year))),
  );
  return [...groupBy(inYear, describeSuspectCause)].map(([cause, runs]) => {
    const counted = runs[0]?.kind === 'stopped' ? '现按没有排放计' : '现按原数计入';
    const message = `有 ${countSuspectHours(runs)} 个小时${cause}：${formatSuspectRuns(runs)}。${counted}；请核对，有误的重新导入。${APP_LIMIT_NOTE}`;
    return finding('implausible', message, { path: ['readings'] });
  });
}
