import { groupBy } from '../core/group-by';
import { finish, grouped, mapped, type Sliced } from '../core/sliced';
import { type Substance, SUBSTANCES } from '../core/substances';
import { foldedName, locatorOf, regionOf, type Township, type Whereabouts } from '../records/places';
import { bySubstance, substanceKeyIn } from '../records/substances';
import type { Summary } from '../review/summary';
import { areaNamed } from './area-names';
import { settleAreas } from './areas';
import { type Entry, leaveIncomplete, oldestFirst } from './entry';
import { noteLacks } from './lacks';
import { type Edition, type Part, PARTS, PLACINGS, UNREADABLE, VILLAGE } from './parts';
import { type Pile, pileOf } from './pile';
import { commonRegion, COUNTRY, isLeaf, ownRow, type Place, regionPlace, townshipPlace } from './place-tree';
import { settleSites } from './sites';
import { settleVillages } from './villages';

/** A project's records, with what counts of each decided once for all its totals. */
export interface Ledger {
  readonly edition: Edition;
  readonly piles: readonly Pile[];
  /** Those that any record has a figure for, in order. */
  readonly substances: readonly Substance[];
  /** The smallest region that holds every record. */
  readonly top: Place;
}

const NONE: readonly never[] = [];

/** Makes each leaf once. */
class Leaves {
  private readonly made = new Map<Place, Map<string, Place>>();

  private under(parent: Place, key: string, make: () => Place): Place {
    const own = this.made.get(parent) ?? new Map<string, Place>();
    let leaf = own.get(key);
    if (!leaf) this.made.set(parent, own.set(key, (leaf = make())));
    return leaf;
  }

  /** A township's name tells nothing until its county is known. */
  area(region: Place, township: Township | undefined): Place {
    if (!township || region.region?.children.length !== 0) return region;
    return this.under(region, township.key, () => townshipPlace(region, township));
  }

  /** No township's key has a space. */
  leaf(area: Place, kind: 'whole' | 'rest'): Place {
    return isLeaf(area) ? area : this.under(area, ` ${kind}`, () => ownRow(area, kind));
  }
}

/** Where an area's record reaches. The township of a county's record may be only its office's, so the name must say it too. */
function reachOf(record: Summary, { region, township }: Whereabouts): Whereabouts {
  // It adds up the villages of the region that it states, whatever it is called.
  if (record.figures.takes) return { region: regionOf(record.region) };
  const isTownship = township && foldedName(record.name).endsWith(township.key);
  return { region: region && areaNamed(record.name, region), township: isTownship ? township : undefined };
}

/** Its results under the keys of the totals. It adds their substances to `substances`. */
function standardFigures({ figures }: Summary, part: Part, substances: Map<string, Substance>) {
  const { results, unknown = NONE, barred = NONE } = figures;
  if (!figures.substances) return { results, unknown, barred };
  const keys = new Map<string, string>();
  for (const [own, given] of figures.substances) {
    // Farming does not ask for a medium, so its parts' own substances are kept apart.
    const isApart = !given.medium && part.isByArea;
    const substance = isApart ? { key: `${given.key} ${part.id}`, label: `${given.label}（${part.title}）` } : given;
    if (!substances.has(substance.key)) substances.set(substance.key, substance);
    keys.set(own, substance.key);
  }
  const standard = (key: string) => {
    const own = substanceKeyIn(key);
    return key.slice(0, key.length - own.length) + (keys.get(own) ?? own);
  };
  const renamed: Record<string, bigint> = {};
  // Two spellings of one name are one substance.
  for (const [key, amount] of Object.entries(results)) renamed[standard(key)] = (renamed[standard(key)] ?? 0n) + amount;
  return { results: renamed, unknown: unknown.map(standard), barred: barred.map(standard) };
}

function substancesOf(piles: readonly Pile[], known: ReadonlyMap<string, Substance>): Substance[] {
  const keys = new Set<string>();
  for (const { sums, entries } of piles) {
    for (const key of sums.keys()) keys.add(key);
    for (const { results, counted } of entries) {
      if (results !== counted) for (const key of Object.keys(results)) keys.add(key);
    }
  }
  return [...new Set([...keys].map(substanceKeyIn))].flatMap((key) => known.get(key) ?? []).sort(bySubstance);
}

/** `edition` is the one that counts where both account for a source. */
export function* rollUp(summaries: readonly Summary[], edition: Edition): Sliced<Ledger> {
  const records = summaries.filter(({ isDeleted }) => !isDeleted);
  yield;
  const locate = locatorOf(records);
  yield;
  const leaves = new Leaves();
  const substances = new Map(SUBSTANCES.map((each) => [each.key, each]));

  const entries = yield* mapped(records, (record): Entry => {
    const [part, own] = PLACINGS.get(record.method) ?? [UNREADABLE, edition];
    const isVillage = record.method === VILLAGE;
    const isArea = part.isByArea && !isVillage;
    const { region, township } = isArea ? reachOf(record, locate(record)) : locate(record);
    const area = leaves.area(regionPlace(region), township);
    const { results, unknown, barred } = standardFigures(record, part, substances);
    const place = leaves.leaf(area, isArea ? 'whole' : 'rest');
    return {
      record,
      edition: own,
      isVillage,
      isComplete: record.state !== 'incomplete' && (isVillage || Object.keys(results).length > 0),
      area,
      place,
      township,
      part,
      results,
      unknown,
      barred,
      counted: results,
      omissions: NONE,
    };
  });

  const groups = yield* grouped(entries, ({ isVillage, part, area }) => {
    if (part === UNREADABLE || area === COUNTRY) return 'unplaced';
    if (isVillage) return 'villages';
    return part.isByArea ? part : 'sites';
  });
  const villages = groups.get('villages') ?? [];
  for (const group of groups.values()) if (group !== villages) group.sort(oldestFirst);
  settleSites(groups.get('sites') ?? [], edition, substances);
  for (const [part, areas] of groups) {
    if (typeof part !== 'string') settleAreas(areas, part === PARTS.rural ? villages : [], edition);
  }
  yield* settleVillages(villages, groups.get(PARTS.rural) ?? [], (village, county) => {
    village.area = leaves.area(county, village.township);
    village.place = leaves.leaf(village.area, 'rest');
  });

  const places = new Set<Place>();
  for (const { area, place } of entries) if (area !== COUNTRY) places.add(place);
  const top = commonRegion(places);
  for (const entry of groups.get('unplaced') ?? []) {
    // Without a region it may belong anywhere, so the total of the whole project must tell of it.
    if (entry.area === COUNTRY) entry.place = leaves.leaf(top, 'rest');
    leaveIncomplete(entry);
  }
  yield;
  noteLacks(entries, substances);
  yield;

  const piles: Pile[] = [];
  for (const [place, here] of yield* grouped(entries, (entry) => entry.place)) {
    for (const [part, own] of groupBy(here, (entry) => entry.part)) piles.push(pileOf(place, part, own));
    yield;
  }
  return { edition, piles, substances: substancesOf(piles, substances), top };
}

export const ledgerOf = (summaries: readonly Summary[], edition: Edition): Ledger => finish(rollUp(summaries, edition));
