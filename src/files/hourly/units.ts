import { divide, type Exact, exact, ONE } from '../../engine/calc/exact';
import { spellUnit } from '../../engine/calc/unit-spelling';
import type { MonitoredMedium } from '../../engine/methods';

export interface FileUnit {
  readonly label: string;
  /** Takes a figure to m³/h, to mg/L for water, or to mg/m³ for gas. */
  readonly factor: Exact;
  /** Set if it is what flowed in the hour, and not a rate. */
  readonly isVolume?: boolean;
  /** Set if it is a meter's total. */
  readonly isMeter?: boolean;
}

export type Measure = 'flow' | 'concentration';

const of = (factors: Readonly<Record<string, number>>): FileUnit[] =>
  Object.entries(factors).map(([label, factor]) => ({ label, factor: exact(factor) }));

const perDay = (label: string, factor: number): FileUnit => ({
  label,
  factor: divide(exact(factor), exact(24)) ?? ONE,
});

const volumes = (factors: Readonly<Record<string, number>>): FileUnit[] =>
  of(factors).map((unit) => ({ ...unit, isVolume: true }));

const FLOWS = [...of({ 'm³/h': 1, '万m³/h': 1e4, 'm³/min': 60, 'm³/s': 3600 }), ...volumes({ 'm³': 1, '万m³': 1e4 })];
const METER: FileUnit = { label: 'm³（累计读数）', factor: ONE, isMeter: true };

export const UNITS: Readonly<Record<MonitoredMedium, Readonly<Record<Measure, readonly FileUnit[]>>>> = {
  废水: {
    flow: [
      ...FLOWS,
      ...of({ 'L/s': 3.6, 't/h': 1 }),
      perDay('m³/d', 1),
      perDay('万m³/d', 1e4),
      ...volumes({ t: 1, L: 0.001 }),
      METER,
    ],
    concentration: of({ 'mg/L': 1, 'μg/L': 0.001, 'g/L': 1000 }),
  },
  废气: { flow: [...FLOWS, METER], concentration: of({ 'mg/m³': 1, 'μg/m³': 0.001, 'ng/m³': 1e-6, 'g/m³': 1000 }) },
};

const MULTIPLE = '(?:10\\^?\\d|[十百千万亿])*';
/** A unit with whatever multiplies it, so that 千m³/h is never taken for m³/h. */
const RATE = new RegExp(`${MULTIPLE}(?:[毫微纳]?克|立方米|毫?升|吨)/(?:立方米|升|小时|分钟|秒|天)|pp[mb]`, 'i');
/** As in `排放量(kg)` or `流量m3`. */
const AMOUNT = new RegExp(`(?<![/毫微纳])${MULTIPLE}(?:克|立方米|升|吨)(?=[)\\]]?$)`);

/** The unit that a column's headings write, in Chinese. The lowest one's counts. */
export function unitIn(headings: readonly string[]): string | undefined {
  const texts = headings.map((each) => spellUnit(each).replace(/标立方米/g, '立方米'));
  const written = texts.flatMap((text) => (RATE.exec(text) ?? AMOUNT.exec(text))?.[0] ?? []).pop();
  // A multiplier that stands apart from the unit could mean either direction, so the unit is left to the user.
  const stray = written && /[十百千万亿]|[×x·]10+/.exec(texts.join(' ').split(written).join(''))?.[0];
  // As in 10000m³/h. A concentration's unit may follow a name such as SO2.
  const figure =
    written && !written.includes('克') && texts.some((text) => /\d$/.test(text.split(written).slice(-2, -1)[0] ?? ''));
  if (figure) return `${written}（前有倍数）`;
  return stray ? `${written}（${stray}）` : written?.toLowerCase();
}

/** A unit by its label, or as a heading writes it. */
export const unitNamed = (written: string | undefined, units: readonly FileUnit[]): FileUnit | undefined =>
  units.find(({ label }) => label === written || spellUnit(label) === written);
