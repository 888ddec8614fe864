import { divide, type Exact, exact, ONE } from '../../engine/calc/exact';
import { normalizeUnitText } from '../../engine/calc/unit-spelling';
import type { MonitoredMedium } from '../../engine/methods';

export interface FileUnit {
  readonly label: string;
  /** Converts a value to m³/h, to mg/L for water, or to mg/m³ for gas. */
  readonly factor: Exact;
  /** Set for the volume that flowed in the hour, as opposed to a rate. */
  readonly isVolume?: boolean;
  /** Set for a cumulative meter reading. */
  readonly isMeter?: boolean;
}

export type Measure = 'flow' | 'concentration';

const unitsOf = (factors: Readonly<Record<string, number>>): FileUnit[] =>
  Object.entries(factors).map(([label, factor]) => ({ label, factor: exact(factor) }));

const perDay = (label: string, factor: number): FileUnit => ({
  label,
  factor: divide(exact(factor), exact(24)) ?? ONE,
});

const volumes = (factors: Readonly<Record<string, number>>): FileUnit[] =>
  unitsOf(factors).map((unit) => ({ ...unit, isVolume: true }));

const RATES = unitsOf({ 'm³/h': 1, '万m³/h': 1e4, 'm³/min': 60, 'm³/s': 3600 });
const FLOWS = [...RATES, ...volumes({ 'm³': 1, '万m³': 1e4 })];
const METER: FileUnit = { label: 'm³（累计读数）', factor: ONE, isMeter: true };

export const HOURLY_UNITS: Readonly<Record<MonitoredMedium, Readonly<Record<Measure, readonly FileUnit[]>>>> = {
  废水: {
    flow: [
      ...FLOWS,
      ...unitsOf({ 'L/s': 3.6, 't/h': 1 }),
      perDay('m³/d', 1),
      perDay('万m³/d', 1e4),
      ...volumes({ t: 1, L: 0.001 }),
      METER,
    ],
    concentration: unitsOf({ 'mg/L': 1, 'μg/L': 0.001, 'g/L': 1000 }),
  },
  废气: {
    flow: [...FLOWS, METER],
    concentration: unitsOf({ 'mg/m³': 1, 'μg/m³': 0.001, 'ng/m³': 1e-6, 'g/m³': 1000 }),
  },
};

const MULTIPLIER = '(?:10\\^?\\d|[十百千万亿])*';
/** A unit with whatever multiplies it, so that 千m³/h is never taken for m³/h. */
const RATE = new RegExp(`${MULTIPLIER}(?:[毫微纳]?克|立方米|毫?升|吨)/(?:立方米|升|小时|分钟|秒|天)|pp[mb]`, 'i');
/** As in `排放量(kg)` or `流量m3`. */
const AMOUNT = new RegExp(`(?<![/毫微纳])${MULTIPLIER}(?:克|立方米|升|吨)(?=[)\\]]?$)`);

/** The unit written in a column's headings, spelled in Chinese. The lowest heading with a unit decides. */
export function findWrittenUnit(headings: readonly string[]): string | undefined {
  const texts = headings.map((each) => normalizeUnitText(each).replace(/标立方米/g, '立方米'));
  const written = texts.flatMap((text) => (RATE.exec(text) ?? AMOUNT.exec(text))?.[0] ?? []).pop();
  // A multiplier written apart from the unit may mean multiply or divide, so the user must choose the unit.
  const multiplier = written && /[十百千万亿]|[×x·]10+/.exec(texts.join(' ').split(written).join(''))?.[0];
  // As in 10000m³/h. A concentration's unit may follow a name such as SO2.
  const figure =
    written && !written.includes('克') && texts.some((text) => /\d$/.test(text.split(written).slice(-2, -1)[0] ?? ''));
  if (figure) return `${written}（前有倍数）`;
  return multiplier ? `${written}（${multiplier}）` : written?.toLowerCase();
}

/** Finds a unit by its label, or as a heading writes it. */
export const findFileUnit = (written: string | undefined, medium: MonitoredMedium, measure: Measure) =>
  HOURLY_UNITS[medium][measure].find(({ label }) => label === written || normalizeUnitText(label) === written);
