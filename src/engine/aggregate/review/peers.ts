import { forEachSliced, groupSliced, type Sliced } from '../../calc/sliced';
import type { Ratio } from '../../methods/definition/size';
import { ratiosOf } from '../measures';
import type { Summary } from '../summary';
import type { Raise } from './doubt';
import { ratioText, resultNamed, roughly } from './figure-text';

/** With fewer units than this, itself included, nothing can be called usual. */
const LEAST_PEERS = 8;
/** A county is its own yardstick once it has this many: households are larger in some parts of the country. */
const ENOUGH_IN_COUNTY = 30;
/** Tukey's fences for "far out", in interquartile ranges. They are taken on logarithms, as slips multiply. */
const FENCE = 3;

interface Spread {
  readonly count: number;
  readonly quartiles: readonly [number, number, number];
}

function spreadOf(values: Float64Array): Spread | undefined {
  // A zero has no logarithm, and is mostly what it says: nothing is discharged.
  const known = values.filter((value) => value > 0).sort();
  if (known.length < LEAST_PEERS) return undefined;
  const at = (share: number) => known[Math.round(share * (known.length - 1))] ?? 0;
  return { count: known.length, quartiles: [at(0.25), at(0.5), at(0.75)] };
}

/** The least and the greatest figure that draw no question. */
function fencesOf({ quartiles: [low, median, high] }: Spread, { factor }: Ratio): [number, number] {
  const reach = (high / low) ** FENCE;
  return [Math.min(low / reach, median / factor), Math.max(high * reach, median * factor)];
}

/** A ratio of sizes, or of one result to a size. NaN if either is unknown. */
function valueOf({ measures: { sizes }, figures }: Summary, { of, per }: Ratio, result: string): number {
  const figure = of ? undefined : figures.results[result];
  const amount = of ? sizes[of] : figure === undefined ? undefined : roughly(figure);
  return (amount ?? NaN) / (sizes[per] || NaN);
}

/** The unit in which a load reads without a row of noughts, and how many of it a tonne or a cubic metre is. */
function loadUnit(result: string, median: number): readonly [string, number] {
  const { unit } = resultNamed(result);
  if (median >= 0.1) return [unit, 1];
  if (unit !== '吨') return unit === '立方米' ? ['升', 1e3] : [unit, 1];
  return median >= 1e-4 ? ['千克', 1e3] : ['克', 1e6];
}

interface Far {
  readonly ratio: Ratio;
  readonly result: string;
  readonly value: number;
  readonly spread: Spread;
}

const distanceOf = ({ value, spread }: Far): number => Math.abs(Math.log(value / spread.quartiles[1]));

function describe({ ratio, result, value, spread }: Far, others: number, whom: string): string {
  const [low, median, high] = spread.quartiles;
  const [unit, scale] = result ? loadUnit(result, median) : [ratio.unit, 1];
  const text = (figure: number) => ratioText(figure * scale);
  const usual = text(low) === text(high) ? `是 ${text(median)}` : `在 ${text(low)} 至 ${text(high)}`;
  return (
    `${ratio.label}${result && resultNamed(result).label}为 ${text(value)} ${unit}，远${value > median ? '高' : '低'}于` +
    `${whom}（${spread.count} 个，居中的一半${usual} ${unit}）。${others > 0 ? `另有 ${others} 项也相差很大。` : ''}请核对。`
  );
}

function* judge(units: readonly Summary[], peers: readonly Summary[], whom: string, raise: Raise): Sliced<void> {
  if (units.length === 0 || peers.length < LEAST_PEERS) return;
  const results = new Set<string>();
  yield* forEachSliced(peers, ({ figures }) => {
    for (const key in figures.results) results.add(key);
  });
  for (const ratio of ratiosOf(peers[0]?.method ?? '')) {
    const found = new Map<Summary, Far[]>();
    for (const result of ratio.of ? [''] : [...results].filter((key) => !key.startsWith('removed.'))) {
      const values = new Float64Array(peers.length);
      let at = 0;
      yield* forEachSliced(peers, (each) => (values[at++] = valueOf(each, ratio, result)));
      const spread = spreadOf(values);
      if (!spread) continue;
      const [least, most] = fencesOf(spread, ratio);
      for (const [index, unit] of units.entries()) {
        const value = units === peers ? (values[index] ?? NaN) : valueOf(unit, ratio, result);
        if (value > most || (value > 0 && value < least)) {
          found.set(unit, [...(found.get(unit) ?? []), { ratio, result, value, spread }]);
        }
      }
    }
    for (const [{ id, measures }, all] of found) {
      const farthest = all.reduce((a, b) => (distanceOf(b) > distanceOf(a) ? b : a));
      const path = measures.path ?? ratio.of ?? ratio.per;
      raise(id, { kind: 'outlier', path, describe: () => describe(farthest, all.length - 1, whom) });
    }
    yield;
  }
}

/** Raises a doubt about each unit with a ratio that lies far from those of the units of its kind. */
export function* findOutliers(records: readonly Summary[], raise: Raise): Sliced<void> {
  const kinds = yield* groupSliced(records, ({ topicId, measures: { kind } }) =>
    kind ? `${topicId} ${kind}` : topicId,
  );
  for (const peers of kinds.values()) {
    const scattered: Summary[] = [];
    for (const near of (yield* groupSliced(peers, ({ region }) => region.slice(0, 6))).values()) {
      if (near.length >= ENOUGH_IN_COUNTY) yield* judge(near, near, '本地区的同类单位', raise);
      else scattered.push(...near);
    }
    yield* judge(scattered, peers, '本项目的同类单位', raise);
  }
}
