import type { Fact } from '../../calc/fact';
import { finding, findingsOf, type Path } from '../../calc/finding';
import { type Field, map, type MapField } from '../../calc/inputs/fields';
import { computed, type Scope } from '../../calc/inputs/scope';
import { memoize } from '../../calc/memoize';
import { Quantity } from '../../calc/quantity';
import { getOwn, isList, isRaw } from '../../calc/raw';
import type { Medium, Substance } from '../../calc/substance';
import { quote } from '../../calc/text';
import type { Naming, Working } from '../../calc/working';
import { inMedium, isVolume, substanceId, type SubstanceKey, substanceNamed } from '../../reference/substances';

/** A map's figures, under the names that the record gives their substances. */
export type FigureMap = ReadonlyMap<string, Quantity>;

export const MAIN_WATER_POLLUTANTS = ['cod', 'nh3n', 'tn', 'tp'] as const;

/** Where the medium is known, a listed substance of another medium takes a key of its own. */
export const withMedium = (named: Substance, medium: Medium | undefined): Substance =>
  medium ? inMedium({ ...named, medium: named.medium ?? medium }, medium) : named;

function addNames(names: Set<string>, raw: unknown, path: readonly string[], depth = 0): void {
  const step = path[depth];
  if (step === undefined) for (const name of isRaw(raw) ? Object.keys(raw) : []) names.add(name);
  else if (step !== '*') addNames(names, getOwn(raw, step), path, depth + 1);
  else for (const row of isList(raw) ? raw : []) addNames(names, row, path, depth + 1);
}

interface Spec {
  /** The substances that the form always asks about. */
  readonly usual: readonly SubstanceKey[];
  /** The maps' paths in the input, with `*` for each row of a list. */
  readonly paths: readonly string[];
  readonly medium?: Medium;
}

/**
 * Input maps, keyed by substance, that are used together. Each has a field for the usual substances, and for any
 * other that one of the maps contains, so that the form can ask for a figure that is missing from another.
 */
export class PollutantMaps {
  readonly usual: readonly SubstanceKey[];
  /** The names that any of the maps holds besides the usual ones. */
  private readonly otherNames = computed((root) => {
    const stored = new Set<string>();
    for (const path of this.spec.paths) addNames(stored, root.raw, path.split('.'));
    return [...stored].filter((name) => !this.usual.some((key) => key === name));
  });
  private readonly substanceOf = memoize((name) => withMedium(substanceNamed(name), this.spec.medium));

  constructor(private readonly spec: Spec) {
    this.usual = spec.usual;
  }

  /** `entry` describes one substance's field. It is given the key of a usual substance only. */
  field<E extends Field>(
    spec: Omit<MapField<E>, 'kind' | 'entries'>,
    entry: (label: string, key?: SubstanceKey) => E,
  ): MapField<E> {
    const usual = Object.fromEntries(this.usual.map((key) => [key, entry(this.substanceOf(key).label, key)]));
    const toEntry = (name: string) => [name, entry(this.substanceOf(name).label)] as const;
    const others = (root: Scope) => Object.fromEntries<E>(this.otherNames(root).map(toEntry));
    return map<E>({ ...spec, entries: ({ root }) => ({ ...usual, ...others(root) }) });
  }

  /** The pollutants that have a figure in any of the maps. */
  givenIn(work: Working, maps: readonly FigureMap[]): Substance[] {
    const given = new Map<string, Substance>();
    for (const name of maps[0]?.keys() ?? []) {
      const figure = maps.find((each) => each.get(name)?.given)?.get(name);
      if (!figure) continue;
      if (isVolume(substanceNamed(name))) {
        const message = `${quote(substanceNamed(name).label)}是水量或气量，不能当作污染物来填，未参与核算。请删除该数值。`;
        work.report(finding('invalid', message, { path: figure.path }));
      } else if (!given.has(substanceId(name))) given.set(substanceId(name), this.substanceOf(name));
    }
    return [...given.values()];
  }

  /** A substance's figure, given or not. */
  figure(figures: FigureMap, substance: Substance): Quantity {
    const id = substanceId(substance.key);
    const all = [...figures].flatMap(([name, each]) => (substanceId(this.substanceOf(name).key) === id ? each : []));
    const [first = all[0], second] = all.filter(({ given }) => given);
    if (!first) throw new Error(`No field for "${substance.key}"`);
    if (!second) return first;
    const message = `${substance.label}用不同的名称填了两次。请只保留一个。`;
    const duplicate = finding('inconsistent', message, { path: second.path });
    return new Quantity(undefined, first.unit, first.node, [duplicate]);
  }

  /** A substance's figure as a formula's term. Its label omits the substance, so that all share one formula. */
  term(work: Working, figures: FigureMap, substance: Substance, naming: Pick<Naming, 'label' | 'symbol'>): Quantity {
    const figure = this.figure(figures, substance);
    const section = work.section('', '', { id: 'input', quiet: true });
    return section.name({ ...naming, id: figure.path?.join('.') ?? substance.key, substance }, figure);
  }
}

/** Reports that no pollutant has a figure, along with any errors in the inputs that every pollutant `needs`. */
export function reportNoPollutant(work: Working, label: string, path: Path, ...needs: Fact<unknown>[]): void {
  work.report(...findingsOf(needs), finding('missing', `${label}尚未填写。请至少填一种污染物的。`, { path }));
}

export const joinLabels = (substances: readonly Substance[]): string => substances.map(({ label }) => label).join('、');

/** The substances that are not among `others`. */
export const excluding = (substances: readonly Substance[], others: readonly Substance[]): Substance[] =>
  substances.filter(({ key }) => !others.some((other) => other.key === key));
