import type { Fact } from '../../calc/fact';
import { type Finding, finding } from '../../calc/finding';
import { map, number, type NumberField } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { memoize, memoizeWeakly } from '../../calc/memoize';
import { constant, type Quantity, unknown } from '../../calc/quantity';
import { getOwn, hasContent, isList, isRaw } from '../../calc/raw';
import type { Substance } from '../../calc/substance';
import { quote } from '../../calc/text';
import { KILOGRAM, TONNE, type Unit } from '../../calc/unit';
import {
  findSubstance,
  inMedium,
  isVolume,
  pickSubstanceName,
  substanceId,
  SUBSTANCES,
} from '../../reference/substances';
import { isInlet, type MonitoredMedium, type Stream, monitoredStream } from './media';

export interface Pollutant {
  readonly substance: Substance;
  /** The keys that rows give its concentration under: `cod`, `化学需氧量`. */
  readonly names: readonly string[];
  /** The unit of its result. */
  readonly unit: Unit;
}

type Concentrations = ReadonlyMap<string, Quantity>;

const TRACES: ReadonlySet<string> = new Set(['phenol', 'cyanide', 'hg', 'cd', 'pb', 'as', 'cr']);

/** A listed substance by any of its names, `hgAir` too, or else the user's own. */
function resolveSubstance(name: string, { medium }: Stream): Substance {
  const listed = findSubstance(name) ?? SUBSTANCES.find((each) => inMedium(each, medium).key === name);
  return listed ?? { key: name.trim(), label: name.trim(), medium };
}

/** The keys under which any of these rows has a concentration. */
export function concentrationKeys(rows: unknown): string[] {
  const names = new Set<string>();
  for (const row of isList(rows) ? rows : []) {
    const given = getOwn(row, 'concentrations');
    for (const name of Object.keys(isRaw(given) ? given : {})) {
      if (!names.has(name) && hasContent(getOwn(given, name))) names.add(name);
    }
  }
  return [...names];
}

/** The usual pollutants first, in their usual order. */
export function sortPollutants(names: readonly string[], stream: Stream): string[] {
  const usual: readonly string[] = stream.usual;
  const rank = (name: string) => usual.indexOf(resolveSubstance(name, stream).key) + 1 || usual.length + 1;
  return [...names].sort((a, b) => rank(a) - rank(b));
}

/** Whether two names are of one substance. */
export const isSameSubstance = (a: string, b: string, stream: Stream): boolean =>
  substanceId(resolveSubstance(a, stream).key) === substanceId(resolveSubstance(b, stream).key);

/** Each pollutant once, and an error for each name that is not a pollutant's. */
export function resolvePollutants(names: readonly string[], stream: Stream, list: string) {
  const pollutants = new Map<string, Pollutant>();
  const errors: Finding[] = [];
  for (const name of new Set(names)) {
    const usual = resolveSubstance(pickSubstanceName(name, names), stream);
    if (isVolume(usual) || !usual.key) {
      errors.push(finding('invalid', `${quote(name)}不是污染物的名称，不能有浓度。请去掉该项。`, { path: [list] }));
      continue;
    }
    pollutants.set(usual.key, {
      substance: inMedium(usual, stream.medium),
      names: [...(pollutants.get(usual.key)?.names ?? []), name],
      unit: TRACES.has(usual.key) ? KILOGRAM : TONNE,
    });
  }
  return { pollutants: [...pollutants.values()], errors };
}

interface Spec {
  readonly optional: boolean;
  /** Follows the pollutant's name in the label. */
  readonly suffix?: string;
  /** Set where each figure is typed, and so can get its own warning. */
  readonly hasCeiling?: boolean;
}

function concentrationField(name: string, stream: Stream, { optional, suffix = '', hasCeiling }: Spec): NumberField {
  const { key, label } = resolveSubstance(name, stream);
  return number({
    label: label + suffix,
    unit: stream.concentration,
    help: `${stream.medium === '废气' ? '填标干状态的实测浓度，不要填折算浓度' : '填实测浓度'}。低于检出限的照报告写成 0.05L 或 <0.05；按零计的，也可以只写 ND。`,
    measured: true,
    ceiling: hasCeiling ? (scope) => maxConcentration(key, stream.medium, isInlet(scope)) : undefined,
    optional,
  });
}

/** A row's concentrations, with a field for each of `names`. */
export function concentrationsField(names: (row: Scope) => readonly string[], spec: Spec) {
  // Thousands of rows share their fields.
  const fieldsFor = memoizeWeakly((stream: Stream) => memoize((name) => concentrationField(name, stream, spec)));
  return map({
    label: '浓度',
    entries(row) {
      const fieldOf = fieldsFor(monitoredStream(row));
      return Object.fromEntries(names(row).map((name) => [name, fieldOf(name)]));
    },
  });
}

/** The share of the detection limit that a concentration below it counts as. */
const LIMIT_SHARES = { 一半: constant(0.5), 零: constant(0), 检出限: constant(1) } as const;
export type BelowLimit = Fact<keyof typeof LIMIT_SHARES>;

function missingLimitError({ path }: Quantity, { substance }: Pollutant): Finding {
  const message = `${substance.label}的浓度写的是 ND 或未检出，没有带检出限，只能按零计。请按监测报告写成 0.05L 或 <0.05，或把“低于检出限的浓度计为”改选“零”。`;
  const fixes = [{ label: '按零计', set: [{ path: ['belowLimit'], value: '零' }] }];
  // A file's hours have no fields of their own, and thousands of them may have this error.
  return finding('invalid', message, { path: path?.[0] === 'readings' ? ['belowLimit'] : path, fixes });
}

/** Whether a row gives the pollutant's concentration, validly or not. */
export const isGiven = (row: Concentrations, { names }: Pollutant): boolean =>
  names.some((name) => row.get(name)?.given);

/** A row's concentration, after the rule for values below the detection limit. Undefined if the row has no field for it. */
export function concentrationIn(row: Concentrations, pollutant: Pollutant, below: BelowLimit): Quantity | undefined {
  const figures = pollutant.names.flatMap((name) => row.get(name) ?? []);
  const [figure = figures[0], duplicate] = figures.filter(({ given }) => given);
  if (duplicate) {
    const message = `同一行中${pollutant.substance.label}的浓度用不同的名称给了两次。请只保留一个。`;
    return unknown(duplicate.unit, [finding('inconsistent', message, { path: duplicate.path })]);
  }
  if (figure?.node.kind !== 'input' || !figure.node.isLimit) return figure;
  if (!below.value) return figure.needs(below);
  if (below.value !== '零' && figure.isZero().holds)
    return unknown(figure.unit, [missingLimitError(figure, pollutant)]);
  return figure.times(LIMIT_SHARES[below.value]);
}

// The limits below are this app's own and wide. No manual or standard gives them.

/** At an outlet, in mg/L for water and mg/m³ for gas. */
const MAX_AT_OUTLET: Readonly<Record<MonitoredMedium, ReadonlyMap<string, number>>> = {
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
const CARRIER_MASS = 1e6;
const INLET_FACTOR = 20;

/** The highest concentration that gets no warning, in mg/L or mg/m³, for a pollutant by its key or any name. */
export function maxConcentration(name: string, medium: MonitoredMedium, isInlet = false): number {
  const atOutlet = MAX_AT_OUTLET[medium].get(substanceId(name)) ?? CARRIER_MASS / 2;
  return isInlet ? Math.min(atOutlet * INLET_FACTOR, CARRIER_MASS) : atOutlet;
}
