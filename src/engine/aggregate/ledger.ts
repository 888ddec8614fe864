import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import { groupSliced, mapSliced, runToEnd, type Sliced, sortSliced } from '../calc/sliced';
import type { Substance } from '../calc/substance';
import { ALL_PARTS, findMethod } from '../methods';
import { isAreaMethod } from '../methods/definition/method';
import { type Edition, type Part, PARTS, UNREADABLE } from '../methods/definition/parts';
import { coveredAreaOf } from '../records/area-names';
import type { Project } from '../records/entities';
import { createLocator, findCanonicalRegion, type Township, type SubjectLocation } from '../records/places';
import { compareSubstances, parseSubstanceKey } from '../records/substances';
import { SUBSTANCES } from '../reference/substances';
import { settleAreas } from './areas';
import { byId, createEntry, isFarm, type LedgerEntry } from './entry';
import { settleFarms } from './farms';
import { markLackingResults } from './lacking-results';
import { leaveOutIfBlocked, leaveOutIncomplete } from './leave-out';
import { markLinkedGaps } from './linked-gaps';
import { commonRegion, WHOLE_COUNTRY, isLeaf, ownRow, type Place, regionPlace, townshipPlace } from './place-tree';
import { checkPlants } from './plants';
import { settleSites } from './sites';
import { createSubtotal, type Subtotal } from './subtotal';
import type { Summary } from './summary';
import { settleVillages } from './villages';

/** A project's records, with what counts decided once for all of its totals. */
export interface Ledger {
  readonly edition: Edition;
  readonly subtotals: readonly Subtotal[];
  /** The subtotals that may also belong to places other than their own. */
  readonly uncertain: readonly Subtotal[];
  /** The substances that any record has a figure for, in display order. */
  readonly substances: readonly Substance[];
  /** The smallest region that holds every record. */
  readonly top: Place;
  /** The parts that the project marks as 不涉及, except those that have records all the same. */
  readonly notApplicable: readonly Part[];
}

/** Creates each leaf place once, so that leaves can be compared by identity. */
class LeafCache {
  private readonly byParent = new Map<Place, Map<string, Place>>();

  private under(parent: Place, key: string, make: () => Place): Place {
    const children = getOrCreate(this.byParent, parent, () => new Map<string, Place>());
    return getOrCreate(children, key, make);
  }

  /** A township's name is ignored unless its county is known. */
  area(region: Place, township: Township | undefined): Place {
    if (!township || region.region?.children.length !== 0) return region;
    return this.under(region, township.key, () => townshipPlace(region, township));
  }

  /** The space keeps these keys apart from townships' keys, which have none. */
  leaf(area: Place, kind: 'whole' | 'rest'): Place {
    return isLeaf(area) ? area : this.under(area, ` ${kind}`, () => ownRow(area, kind));
  }
}

/** A record that adds up villages covers the region that it states, whatever its name. */
const areaOf = (record: Summary, location: SubjectLocation): SubjectLocation =>
  record.figures.villageScope ? { region: findCanonicalRegion(record.region) } : coveredAreaOf(record, location);

/** A waiting import row may be meant for a record elsewhere, or for a region other than the one it names. */
function setPossiblePlaces(blocked: readonly LedgerEntry[], entries: readonly LedgerEntry[]): void {
  const waiting = blocked.filter(({ record }) => record.waiting);
  const areas = new Map(waiting.length > 0 ? entries.map(({ record, area }) => [record.id, area]) : []);
  const shared = new Map<string, readonly Place[]>();
  for (const entry of waiting) {
    const { candidates = [], regions = [] } = entry.record.waiting ?? {};
    const places = [
      entry.area,
      ...candidates.flatMap((id) => areas.get(id) ?? []),
      ...regions.map((code) => regionPlace(findCanonicalRegion(code))),
    ];
    entry.possiblePlaces = getOrCreate(shared, places.map(({ id }) => id).join(), () => places);
  }
}

function substancesOf(subtotals: readonly Subtotal[], known: ReadonlyMap<string, Substance>): Substance[] {
  const keys = new Set<string>();
  for (const { sums, entries } of subtotals) {
    for (const key of sums.keys()) keys.add(key);
    for (const { results, counted } of entries) {
      if (results !== counted) for (const key of Object.keys(results)) keys.add(key);
    }
  }
  return [...new Set([...keys].map(parseSubstanceKey))].flatMap((key) => known.get(key) ?? []).sort(compareSubstances);
}

/** Decides what counts, and builds the subtotals. `edition` is preferred where both editions cover a source. */
export function* rollUp(
  summaries: readonly Summary[],
  edition: Edition,
  marked: Project['notApplicable'] = [],
): Sliced<Ledger> {
  const records = summaries.filter(({ isDeleted }) => !isDeleted);
  yield;
  const locate = createLocator(records);
  yield;
  const leaves = new LeafCache();
  const substances = new Map(SUBSTANCES.map((each) => [each.key, each]));

  const entries = yield* mapSliced(records, (record): LedgerEntry => {
    const method = findMethod(record.method);
    const isArea = method && isAreaMethod(method);
    const { region, township } = isArea ? areaOf(record, locate(record)) : locate(record);
    const area = leaves.area(regionPlace(region), township);
    return createEntry(record, { area, place: leaves.leaf(area, isArea ? 'whole' : 'rest'), township }, substances);
  });
  const groups = yield* groupSliced(yield* sortSliced(entries, byId), (entry) => {
    const { isVillage, part, area } = entry;
    if (leaveOutIfBlocked(entry)) return 'blocked';
    if (part === UNREADABLE || area === WHOLE_COUNTRY) return 'unplaced';
    if (isVillage) return 'villages';
    if (!part.isByArea) return 'sites';
    return isFarm(entry) ? 'farms' : part;
  });
  const [villages = [], sites = []] = [groups.get('villages'), groups.get('sites')];
  const blocked = groups.get('blocked') ?? [];
  const blockedSites = blocked.filter(({ part }) => part !== UNREADABLE && !part.isByArea);
  yield* settleSites(sites, blockedSites, edition, substances);
  for (const [part, areas] of groups) {
    if (typeof part !== 'string') settleAreas(areas, part === PARTS.rural ? villages : [], edition);
  }
  checkPlants(groups.get(PARTS.urban) ?? [], sites);
  yield* settleFarms(groups.get('farms') ?? [], groups.get(PARTS.livestock) ?? []);
  yield* settleVillages(villages, groups.get(PARTS.rural) ?? [], (village, county) => {
    village.area = leaves.area(county, village.township);
    village.place = leaves.leaf(village.area, 'rest');
  });

  const places = new Set<Place>();
  for (const { area, place } of entries) if (area !== WHOLE_COUNTRY) places.add(place);
  const top = commonRegion(places);
  for (const entry of groups.get('unplaced') ?? []) leaveOutIncomplete(entry);
  // A record without a region may belong anywhere, so the whole project's total must report it.
  for (const entry of entries) if (entry.area === WHOLE_COUNTRY) entry.place = leaves.leaf(top, 'rest');
  setPossiblePlaces(blocked, entries);
  yield;
  markLackingResults(entries, substances);
  markLinkedGaps(entries);
  yield;

  const subtotals: Subtotal[] = [];
  for (const [place, here] of yield* groupSliced(entries, (entry) => entry.place)) {
    for (const [part, own] of groupBy(here, (entry) => entry.part)) {
      for (const [possiblePlaces, alike] of groupBy(own, (entry) => entry.possiblePlaces))
        subtotals.push(createSubtotal(place, part, alike, possiblePlaces));
    }
    yield;
  }
  const uncertain = subtotals.filter(({ possiblePlaces }) => possiblePlaces);
  const notApplicable = ALL_PARTS.filter(
    (own) => marked.includes(own.id) && !subtotals.some(({ part }) => part === own),
  );
  return { edition, subtotals, uncertain, substances: substancesOf(subtotals, substances), top, notApplicable };
}

export const buildLedger = (...project: Parameters<typeof rollUp>): Ledger => runToEnd(rollUp(...project));
