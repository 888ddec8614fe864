import type { Fact } from '../../core/fact';
import { finding, findingsOf, type Path } from '../../core/finding';
import { type Field, map, type MapField } from '../../core/inputs/fields';
import type { Scope } from '../../core/inputs/scope';
import { Quantity } from '../../core/quantity';
import { isList, isRaw, own } from '../../core/raw';
import {
  findSubstance,
  inMedium,
  isVolume,
  type Medium,
  type Substance,
  type SubstanceKey,
} from '../../core/substances';
import { quote } from '../../core/text';
import type { Naming, Working } from '../../core/working';

/** A map's figures, under the names that the record gives their substances. */
export type Figures = ReadonlyMap<string, Quantity>;

export const MAIN_WATER_POLLUTANTS = ['cod', 'nh3n', 'tn', 'tp'] as const;

/** Any name that is not listed is a substance of its own. */
export const substanceNamed = (name: string): Substance => findSubstance(name) ?? { key: name, label: name };

/** Where the medium is known, a listed substance of another medium takes a key of its own. */
export const within = (named: Substance, medium: Medium | undefined): Substance =>
  medium ? inMedium({ ...named, medium: named.medium ?? medium }, medium) : named;

function namesAt(raw: unknown, [step, ...rest]: readonly string[]): string[] {
  if (step === undefined) return isRaw(raw) ? Object.keys(raw) : [];
  if (step !== '*') return namesAt(own(raw, step), rest);
  return isList(raw) ? raw.flatMap((row) => namesAt(row, rest)) : [];
}

interface Spec {
  /** Those that the form always asks about. */
  readonly usual: readonly SubstanceKey[];
  /** Where the maps stand in the input, with `*` for each row of a list. */
  readonly paths: readonly string[];
  readonly medium?: Medium;
}

/**
 * Maps by substance that are used together. Each has a field for the usual substances, and for any
 * other that one of them holds, so that a figure which one lacks can be asked for.
 */
export class PollutantMaps {
  readonly usual: readonly SubstanceKey[];
  private readonly found = new WeakMap<Scope, readonly string[]>();

  constructor(private readonly spec: Spec) {
    this.usual = spec.usual;
  }

  /** `entry` describes one substance's field. It is given the key of a usual substance only. */
  field<E extends Field>(
    spec: Omit<MapField<E>, 'kind' | 'entries'>,
    entry: (label: string, key?: SubstanceKey) => E,
  ): MapField<E> {
    const usual = Object.fromEntries(this.usual.map((key) => [key, entry(this.substanceOf(key).label, key)]));
    const others = (at: Scope) =>
      this.otherNames(at.root).map((name) => [name, entry(this.substanceOf(name).label)] as const);
    return map<E>({ ...spec, entries: (at) => ({ ...usual, ...Object.fromEntries<E>(others(at)) }) });
  }

  /** The pollutants that have a figure in any of the maps. */
  givenIn(work: Working, maps: readonly Figures[]): Substance[] {
    const given = new Map<string, Substance>();
    for (const name of maps[0]?.keys() ?? []) {
      const figure = maps.map((each) => each.get(name)).find((each) => each?.given);
      if (!figure) continue;
      if (isVolume(substanceNamed(name))) {
        const message = `${quote(substanceNamed(name).label)}是水量或气量，不能当作污染物来填，未参与核算。请删去这个数。`;
        work.report(finding('invalid', message, { path: figure.path }));
      } else given.set(this.substanceOf(name).key, this.substanceOf(name));
    }
    return [...given.values()];
  }

  /** A substance's figure, given or not. */
  figure(figures: Figures, substance: Substance): Quantity {
    const all = [...figures].flatMap(([name, each]) => (this.substanceOf(name).key === substance.key ? each : []));
    const [first = all[0], second] = all.filter(({ given }) => given);
    if (!first) throw new Error(`No field for "${substance.key}"`);
    if (!second) return first;
    const message = `${substance.label}用不同的名称填了两次。请只留一个。`;
    const twice = finding('inconsistent', message, { path: second.path });
    return new Quantity(undefined, first.unit, first.node, [twice]);
  }

  /** The figure under a name without its substance, so that all substances share one formula. */
  term(work: Working, figures: Figures, substance: Substance, naming: Pick<Naming, 'label' | 'symbol'>): Quantity {
    const figure = this.figure(figures, substance);
    const section = work.section('', '', { id: 'input', quiet: true });
    return section.name({ ...naming, id: figure.path?.join('.') ?? substance.key, substance }, figure);
  }

  private substanceOf(name: string): Substance {
    return within(substanceNamed(name), this.spec.medium);
  }

  private otherNames(root: Scope): readonly string[] {
    let names = this.found.get(root);
    if (!names) {
      const stored = new Set(this.spec.paths.flatMap((path) => namesAt(root.raw, path.split('.'))));
      names = [...stored].filter((name) => !this.usual.some((key) => key === name));
      this.found.set(root, names);
    }
    return names;
  }
}

/** Says that no pollutant has a figure, and asks already for the inputs that any of them will need. */
export function reportNoPollutant(
  work: Working,
  label: string,
  path: Path,
  ...awaited: readonly Fact<unknown>[]
): void {
  work.report(...findingsOf(awaited), finding('missing', `${label}还没有填。请至少填一种污染物的。`, { path }));
}

export const listed = (substances: readonly Substance[]): string => substances.map(({ label }) => label).join('、');

/** Those of the substances that the others do not include. */
export const without = (substances: readonly Substance[], others: readonly Substance[]): Substance[] =>
  substances.filter(({ key }) => !others.some((other) => other.key === key));
