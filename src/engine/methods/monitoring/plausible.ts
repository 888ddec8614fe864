import { substanceId } from '../../reference/substances';
import type { MonitoredMedium } from './media';

// Beyond these bounds a figure draws a question. They are ours and wide, and no manual or standard gives them.

type Range = readonly [low: number, high: number];

/** An outlet's flow in m³/h, unless it is 0. */
export const FLOW_RANGES: Readonly<Record<MonitoredMedium, Range>> = { 废水: [0.01, 2e5], 废气: [20, 1e7] };

/** An outlet's volume in m³ a year, unless it is 0. */
export const VOLUME_RANGES: Readonly<Record<MonitoredMedium, Range>> = { 废水: [100, 2e9], 废气: [1e5, 1e11] };

/** At an outlet, in mg/L for water and mg/m³ for gas. */
const HIGHEST: Readonly<Record<MonitoredMedium, ReadonlyMap<string, number>>> = {
  废水: new Map([
    ['cod', 50_000],
    ['bod5', 30_000],
    ['悬浮物', 50_000],
    ...['nh3n', 'tn', 'oil', 'petroleum'].map((id) => [id, 8000] as const),
    ...['tp', 'phenol'].map((id) => [id, 2000] as const),
    ...['cyanide', 'pb', 'as', 'cr', '六价铬', '总铜', '总锌', '总镍'].map((id) => [id, 500] as const),
    ['cd', 100],
    ['hg', 10],
  ]),
  废气: new Map([
    ...['vocs', '非甲烷总烃', '一氧化碳'].map((id) => [id, 50_000] as const),
    ['so2', 20_000],
    ...['nox', 'pm', 'pm25', 'nh3', '氯化氢', '氟化物', '硫化氢'].map((id) => [id, 8000] as const),
    ...['cd', 'pb', 'as', 'cr'].map((id) => [id, 500] as const),
    ['hg', 50],
  ]),
};

/** Roughly what a litre of water, or a cubic metre of gas, weighs in mg. */
const WHOLE = 1e6;
const BEFORE_TREATMENT = 20;

/** The highest concentration that draws no question, in mg/L or mg/m³, for a pollutant by its key or any name. */
export function highestConcentration(name: string, medium: MonitoredMedium, isInlet = false): number {
  const atOutlet = HIGHEST[medium].get(substanceId(name)) ?? WHOLE / 2;
  return isInlet ? Math.min(atOutlet * BEFORE_TREATMENT, WHOLE) : atOutlet;
}
