import type { Fact } from '../../calc/fact';
import { type Finding, finding } from '../../calc/finding';
import { map, number, type NumberField } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { memoizeWeakly, memoize } from '../../calc/memoize';
import { constant, type Quantity, unknown } from '../../calc/quantity';
import { hasContent, isList, isRaw, getOwn } from '../../calc/raw';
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
import { isInlet, type Stream, streamOf } from './media';
import { highestConcentration } from './plausible';

export interface Pollutant {
  readonly substance: Substance;
  /** The keys that rows give its concentration under: `cod`, `化学需氧量`. */
  readonly names: readonly string[];
  /** The unit of its result. */
  readonly unit: Unit;
}

export type Concentrations = ReadonlyMap<string, Quantity>;

const TRACES: ReadonlySet<string> = new Set(['phenol', 'cyanide', 'hg', 'cd', 'pb', 'as', 'cr']);

/** A listed substance by any of its names, `hgAir` too, or else the user's own. */
function substanceNamed(name: string, { medium }: Stream): Substance {
  const listed = findSubstance(name) ?? SUBSTANCES.find((each) => inMedium(each, medium).key === name);
  return listed ?? { key: name.trim(), label: name.trim(), medium };
}

/** The keys under which any of these rows has a concentration. */
export function namesIn(rows: unknown): string[] {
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
export function inOrder(names: readonly string[], stream: Stream): string[] {
  const usual: readonly string[] = stream.usual;
  const rank = (name: string) => usual.indexOf(substanceNamed(name, stream).key) + 1 || usual.length + 1;
  return [...names].sort((a, b) => rank(a) - rank(b));
}

/** Whether two names are of one substance. */
export const isSame = (a: string, b: string, stream: Stream): boolean =>
  substanceId(substanceNamed(a, stream).key) === substanceId(substanceNamed(b, stream).key);

/** Each pollutant once, and a finding for each name that cannot be one. */
export function pollutantsNamed(names: readonly string[], stream: Stream, list: string) {
  const pollutants = new Map<string, Pollutant>();
  const faults: Finding[] = [];
  for (const name of new Set(names)) {
    const usual = substanceNamed(pickSubstanceName(name, names), stream);
    if (isVolume(usual) || !usual.key) {
      faults.push(finding('invalid', `${quote(name)}不是污染物的名称，不能有浓度。请去掉这一项。`, { path: [list] }));
      continue;
    }
    pollutants.set(usual.key, {
      substance: inMedium(usual, stream.medium),
      names: [...(pollutants.get(usual.key)?.names ?? []), name],
      unit: TRACES.has(usual.key) ? KILOGRAM : TONNE,
    });
  }
  return { pollutants: [...pollutants.values()], faults };
}

interface Spec {
  readonly optional: boolean;
  /** Follows the pollutant's name in the label. */
  readonly suffix?: string;
  /** Set where each figure is typed, and so can be asked about on its own. */
  readonly isQuestioned?: boolean;
}

function concentrationField(name: string, stream: Stream, { optional, suffix = '', isQuestioned }: Spec): NumberField {
  const { key, label } = substanceNamed(name, stream);
  return number({
    label: label + suffix,
    unit: stream.concentration,
    help: `${stream.medium === '废气' ? '填标干状态的实测浓度，不要填折算浓度' : '填实测浓度'}。低于检出限的照报告写成 0.05L 或 <0.05；按零计的，也可以只写 ND。`,
    measured: true,
    ceiling: isQuestioned ? (at) => highestConcentration(key, stream.medium, isInlet(at)) : undefined,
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
      const fieldOf = fieldsFor(streamOf(row));
      return Object.fromEntries(names(row).map((name) => [name, fieldOf(name)]));
    },
  });
}

/** The share of the detection limit that a concentration below it counts as. */
const LIMIT_SHARES = { 一半: constant(0.5), 零: constant(0), 检出限: constant(1) } as const;
export type BelowLimit = Fact<keyof typeof LIMIT_SHARES>;

function lackOfLimit({ path }: Quantity, { substance }: Pollutant): Finding {
  const message = `${substance.label}的浓度写的是 ND 或未检出，没有带检出限，只能按零计。请照监测报告写成 0.05L 或 <0.05，或把“低于检出限的浓度计为”改选“零”。`;
  const fixes = [{ label: '按零计', set: [{ path: ['belowLimit'], value: '零' }] }];
  // A file's hours have no fields of their own, and thousands of them may say the same.
  return finding('invalid', message, { path: path?.[0] === 'readings' ? ['belowLimit'] : path, fixes });
}

/** Whether a row gives the pollutant's concentration, validly or not. */
export const isGiven = (row: Concentrations, { names }: Pollutant): boolean =>
  names.some((name) => row.get(name)?.given);

/** A row's concentration as it counts. Undefined if the row has no field for it. */
export function concentrationIn(row: Concentrations, pollutant: Pollutant, below: BelowLimit): Quantity | undefined {
  const figures = pollutant.names.flatMap((name) => row.get(name) ?? []);
  const [figure = figures[0], twin] = figures.filter(({ given }) => given);
  if (twin) {
    const message = `同一行里${pollutant.substance.label}的浓度用不同的名称给了两次。请只留一个。`;
    return unknown(twin.unit, [finding('inconsistent', message, { path: twin.path })]);
  }
  if (figure?.node.kind !== 'input' || !figure.node.isLimit) return figure;
  if (!below.value) return figure.needs(below);
  if (below.value !== '零' && figure.isZero().holds) return unknown(figure.unit, [lackOfLimit(figure, pollutant)]);
  return figure.times(LIMIT_SHARES[below.value]);
}
