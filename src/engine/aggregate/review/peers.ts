import { getOrCreate } from '../../calc/memoize';
import { forEachSliced, groupSliced, type Sliced } from '../../calc/sliced';
import type { Ratio } from '../../methods/definition/size';
import { ratiosOf } from '../measures';
import type { Summary } from '../summary';
import type { ReportAnomaly } from './anomaly';
import { formatRatio, describeResult, figureToNumber } from './format-figures';

/** With fewer subjects than this, including the one under review, there is no usual range. */
const MIN_PEERS = 8;
/** A county with this many subjects is compared only with itself: household size varies across the country. */
const MIN_COUNTY_PEERS = 30;
/** Tukey's fences for "far out", in interquartile ranges. They apply to logarithms, because typing errors multiply. */
const FENCE = 3;

interface Spread {
  readonly count: number;
  readonly quartiles: readonly [number, number, number];
}

function spreadOf(values: Float64Array): Spread | undefined {
  // Zero has no logarithm, and is usually correct: nothing is discharged.
  const known = values.filter((value) => value > 0).sort();
  if (known.length < MIN_PEERS) return undefined;
  const quantile = (share: number) => known[Math.round(share * (known.length - 1))] ?? 0;
  return { count: known.length, quartiles: [quantile(0.25), quantile(0.5), quantile(0.75)] };
}

/** The smallest and largest values that are not outliers. */
function fencesOf({ quartiles: [low, median, high] }: Spread, { factor }: Ratio): [number, number] {
  const spreadFactor = (high / low) ** FENCE;
  return [Math.min(low / spreadFactor, median / factor), Math.max(high * spreadFactor, median * factor)];
}

/** A ratio of sizes, or of one result to a size. NaN if either is unknown. */
function ratioValue(
  { measures: { sizes }, figures }: Summary,
  { numerator, denominator }: Ratio,
  result: string,
): number {
  const figure = numerator ? undefined : figures.results[result];
  const amount = numerator ? sizes[numerator] : figure === undefined ? undefined : figureToNumber(figure);
  return (amount ?? NaN) / (sizes[denominator] || NaN);
}

/** A unit that shows a load without leading zeros, and the factor that converts tonnes or cubic metres to it. */
function loadUnit(result: string, median: number): readonly [string, number] {
  const { unit } = describeResult(result);
  if (median >= 0.1) return [unit, 1];
  if (unit !== '吨') return unit === '立方米' ? ['升', 1e3] : [unit, 1];
  return median >= 1e-4 ? ['千克', 1e3] : ['克', 1e6];
}

interface Outlier {
  readonly ratio: Ratio;
  readonly result: string;
  readonly value: number;
  readonly spread: Spread;
}

const distanceOf = ({ value, spread }: Outlier): number => Math.abs(Math.log(value / spread.quartiles[1]));

function describeOutlier({ ratio, result, value, spread }: Outlier, others: number, peerLabel: string): string {
  const [low, median, high] = spread.quartiles;
  const [unit, scale] = result ? loadUnit(result, median) : [ratio.unit, 1];
  const text = (figure: number) => formatRatio(figure * scale);
  const usual = text(low) === text(high) ? `是 ${text(median)}` : `在 ${text(low)} 至 ${text(high)}`;
  return (
    `${ratio.label}${result && describeResult(result).label}为 ${text(value)} ${unit}，远${value > median ? '高' : '低'}于` +
    `${peerLabel}（${spread.count} 个，居中的一半${usual} ${unit}）。${others > 0 ? `另有 ${others} 项也相差很大。` : ''}请核对。`
  );
}

function* compareWithPeers(
  subjects: readonly Summary[],
  peers: readonly Summary[],
  peerLabel: string,
  report: ReportAnomaly,
): Sliced<void> {
  if (subjects.length === 0 || peers.length < MIN_PEERS) return;
  const results = new Set<string>();
  yield* forEachSliced(peers, ({ figures }) => {
    for (const key in figures.results) results.add(key);
  });
  for (const ratio of ratiosOf(peers[0]?.method ?? '')) {
    const found = new Map<Summary, Outlier[]>();
    for (const result of ratio.numerator ? [''] : [...results].filter((key) => !key.startsWith('removed.'))) {
      const values = new Float64Array(peers.length);
      let position = 0;
      yield* forEachSliced(peers, (each) => (values[position++] = ratioValue(each, ratio, result)));
      const spread = spreadOf(values);
      if (!spread) continue;
      const [min, max] = fencesOf(spread, ratio);
      for (const [index, subject] of subjects.entries()) {
        const value = subjects === peers ? (values[index] ?? NaN) : ratioValue(subject, ratio, result);
        const isOutlier = value > max || (value > 0 && value < min);
        if (isOutlier) getOrCreate(found, subject, () => []).push({ ratio, result, value, spread });
      }
    }
    for (const [{ id, measures }, all] of found) {
      const farthest = all.reduce((a, b) => (distanceOf(b) > distanceOf(a) ? b : a));
      const path = measures.path ?? ratio.numerator ?? ratio.denominator;
      const describe = () => describeOutlier(farthest, all.length - 1, peerLabel);
      report(id, { kind: 'outlier', path, describe, basis: () => 'outlier' });
    }
    yield;
  }
}

/** Reports each subject with a ratio that is far from those of its peers. */
export function* findOutliers(records: readonly Summary[], report: ReportAnomaly): Sliced<void> {
  const kindOf = ({ topicId, measures: { kind } }: Summary) => (kind ? `${topicId} ${kind}` : topicId);
  for (const peers of (yield* groupSliced(records, kindOf)).values()) {
    const scattered: Summary[] = [];
    for (const near of (yield* groupSliced(peers, ({ region }) => region.slice(0, 6))).values()) {
      if (near.length >= MIN_COUNTY_PEERS) yield* compareWithPeers(near, near, '本地区的同类单位', report);
      else scattered.push(...near);
    }
    yield* compareWithPeers(scattered, peers, '本项目的同类单位', report);
  }
}
