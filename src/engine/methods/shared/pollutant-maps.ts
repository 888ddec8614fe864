import type { Fact } from '../../calc/fact';
import { finding, findingsOf, type Path } from '../../calc/finding';
import { type Field, map, type MapField } from '../../calc/inputs/fields';
import { computed, type Scope } from '../../calc/inputs/scope';
import { memoize } from '../../calc/memoize';
import { Quantity } from '../../calc/quantity';
import { isList, isRaw, getOwn } from '../../calc/raw';
import type { Medium, Substance } from '../../calc/substance';
import { quote } from '../../calc/text';
import type { Naming, Working } from '../../calc/working';
import { inMedium, isVolume, substanceId, substanceNamed, type SubstanceKey } from '../../reference/substances';

/** A map's figures, under the names that the record gives their substances. */
export type Figures = ReadonlyMap<string, Quantity>;

export const MAIN_WATER_POLLUTANTS = ['cod', 'nh3n', 'tn', 'tp'] as const;

/** Where the medium is known, a listed substance of another medium takes a key of its own. */
export const within = (named: Substance, medium: Medium | undefined): Substance =>
  medium ? inMedium({ ...named, medium: named.medium ?? medium }, medium) : named;

function addNames(names: Set<string>, raw: unknown, path: readonly string[], depth = 0): void {
  const step = path[depth];
  if (step === undefined) for (const name of isRaw(raw) ? Object.keys(raw) : []) names.add(name);
  else if (step !== '*') addNames(names, getOwn(raw, step), path, depth + 1);
  else for (const row of isList(raw) ? raw : []) addNames(names, row, path, depth + 1);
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
  /** The names that any of the maps holds besides the usual ones. */
  private readonly otherNames = computed((root) => {
    const stored = new Set<string>();
    for (const path of this.spec.paths) addNames(stored, root.raw, path.split('.'));
    return [...stored].filter((name) => !this.usual.some((key) => key === name));
  });
  private readonly substanceOf = memoize((name) => within(substanceNamed(name), this.spec.medium));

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
      const figure = maps.find((each) => each.get(name)?.given)?.get(name);
      if (!figure) continue;
      if (isVolume(substanceNamed(name))) {
        const message = `${quote(substanceNamed(name).label)}是水量或气量，不能当作污染物来填，未参与核算。请删去这个数。`;
        work.report(finding('invalid', message, { path: figure.path }));
      } else if (!given.has(substanceId(name))) given.set(substanceId(name), this.substanceOf(name));
    }
    return [...given.values()];
  }

  /** A substance's figure, given or not. */
  figure(figures: Figures, substance: Substance): Quantity {
    const id = substanceId(substance.key);
    const all = [...figures].flatMap(([name, each]) => (substanceId(this.substanceOf(name).key) === id ? each : []));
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
