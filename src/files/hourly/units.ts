import { divide, type Exact, exact, ONE } from '../../engine/core/exact';
import { fold } from '../../engine/core/text';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';

export interface FileUnit {
  readonly label: string;
  /** Takes a figure to m³/h, to mg/L for water, or to mg/m³ for gas. */
  readonly factor: Exact;
}

export type Measure = 'flow' | 'concentration';

const of = (factors: Readonly<Record<string, number>>): FileUnit[] =>
  Object.entries(factors).map(([label, factor]) => ({ label, factor: exact(factor) }));

const perDay = (label: string, factor: number): FileUnit => ({
  label,
  factor: divide(exact(factor), exact(24)) ?? ONE,
});

const FLOWS = of({ 'm³/h': 1, '万m³/h': 1e4, 'm³/min': 60, 'm³/s': 3600 });

export const UNITS: Readonly<Record<MonitoredMedium, Readonly<Record<Measure, readonly FileUnit[]>>>> = {
  废水: {
    flow: [...FLOWS, ...of({ 'L/s': 3.6, 't/h': 1 }), perDay('m³/d', 1), perDay('万m³/d', 1e4)],
    concentration: of({ 'mg/L': 1, 'μg/L': 0.001, 'g/L': 1000 }),
  },
  废气: { flow: FLOWS, concentration: of({ 'mg/m³': 1, 'μg/m³': 0.001, 'ng/m³': 1e-6, 'g/m³': 1000 }) },
};

const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/标?准?立方米|标方|n\.?m\^?3|m\^3/g, 'm3'],
  [/[×x*]?10\^?4/g, '万'],
  [/毫克/g, 'mg'],
  [/微克|ug/g, 'μg'],
  [/纳克/g, 'ng'],
  [/千克|公斤/g, 'kg'],
  [/克/g, 'g'],
  [/吨/g, 't'],
  [/升/g, 'l'],
  [/每/g, '/'],
  [/\/(小?时|hr)/g, '/h'],
  [/\/分钟?/g, '/min'],
  [/\/秒/g, '/s'],
  [/\/[天日]/g, '/d'],
  [/[·.]([a-z]+3?)[-−]1|[·.](m)[-−](3)/g, '/$1$2$3'],
];

/** A unit with whatever multiplies it, so that 千m³/h is never taken for m³/h. */
const WRITTEN_UNIT = /(?:[×x*]?10\^?\d|[十百千万亿k])*(?:[mμn]?g|m3|[mμ]?l|t)\/(?:m3|min|[lhsd])(?![a-z])|ppm|ppb/;

const MULTIPLIER = /[十百千万亿]|[×x*]10+|10\^?\d/;

/** The unit that a column's headings write, in the form that `unitNamed` takes. The lowest one's counts. */
export function unitIn(headings: readonly string[]): string | undefined {
  const texts = headings.map((each) => SPELLINGS.reduce((text, [from, to]) => text.replace(from, to), fold(each)));
  const written = texts.flatMap((text) => WRITTEN_UNIT.exec(text)?.[0] ?? []).pop();
  // A multiplier that stands apart from the unit could mean either direction, so the unit is left to the user.
  const stray = written && MULTIPLIER.exec(texts.join(' ').replace(written, ''))?.[0];
  return stray ? `${written}（${stray}）` : written;
}

export const unitNamed = (written: string | undefined, units: readonly FileUnit[]): FileUnit | undefined =>
  units.find(({ label }) => fold(label) === fold(written ?? ''));
