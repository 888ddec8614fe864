import { getOrCreate } from '../calc/memoize';
import { findCanonicalRegion, type Township } from '../records/places';
import { fullRegionName, isPlaceholder, type Region } from '../reference/regions';

/**
 * A row of the totals by region. Each record is in exactly one leaf, so rows add up to their parent. A leaf is a
 * township, an area's own figure that cannot be split (`whole`), or an area's sites with no finer location (`rest`).
 */
export interface Place {
  /** Used in URLs, and the same in every project. */
  readonly id: string;
  readonly kind: 'country' | 'region' | 'township' | 'whole' | 'rest';
  readonly name: string;
  readonly parent?: Place;
  readonly region?: Region;
  /** The sort key among siblings. */
  readonly order: string;
}

export const WHOLE_COUNTRY: Place = { id: 'all', kind: 'country', name: '全国', order: '' };

const regions = new Map<string, Place>();

export function regionPlace(region: Region | undefined): Place {
  if (!region) return WHOLE_COUNTRY;
  return getOrCreate(regions, region.code, (code): Place => {
    const name = region.pinyin ? region.name : `区县 ${code}`;
    return { id: code, kind: 'region', name, parent: regionPlace(region.parent), region, order: code };
  });
}

/** A placeholder code only groups other regions, so it gets no row: its members appear directly under their province. */
const isHidden = ({ kind, region }: Place): boolean =>
  kind === 'region' && region !== undefined && isPlaceholder(region);

/** What the rows under a place are called. */
export function levelUnder({ region }: Place): string {
  if (!region) return '省份';
  if (region.children.length === 0) return '乡镇';
  return region.parent || /^(11|12|31|50)/.test(region.code) ? '区县' : '地市';
}

export function townshipPlace(parent: Place, { key, name, code }: Township): Place {
  return { id: `${parent.id}-${key}`, kind: 'township', name, parent, region: parent.region, order: code ?? `a${key}` };
}

export function ownRow(parent: Place, kind: 'whole' | 'rest'): Place {
  const level = levelUnder(parent);
  const name =
    kind === 'whole'
      ? `${parent.name}整体（不能分到${level}）`
      : `${isHidden(parent) ? parent.name : ''}未注明${level}的单位`;
  const order = `${kind === 'whole' ? 'z' : 'y'}${parent.id}`;
  return { id: `${parent.id}.${kind}`, kind, name, parent, region: parent.region, order };
}

export const isOwnRow = ({ kind }: Place): boolean => kind === 'whole' || kind === 'rest';

export const isLeaf = ({ kind }: Place): boolean => kind !== 'region' && kind !== 'country';

export function contains(outer: Place, inner: Place | undefined): boolean {
  for (let current = inner; current; current = current.parent) if (current.id === outer.id) return true;
  return false;
}

/** The place and those above it, nearest first. */
export function ancestry(place: Place): Place[] {
  const places: Place[] = [];
  for (let current: Place | undefined = place; current; current = current.parent) places.push(current);
  return places;
}

/** From the country down to the place. */
export const breadcrumbsTo = (place: Place): Place[] =>
  ancestry(place)
    .filter((each) => !isHidden(each))
    .reverse();

/** The row directly under `outer` that contains `leaf`. */
export function childRowContaining(outer: Place, leaf: Place): Place {
  let row = leaf;
  for (let current = leaf.parent; current && current.id !== outer.id; current = current.parent)
    if (!isHidden(current)) row = current;
  return row;
}

/** The smallest region that holds all the places. */
export function commonRegion(places: Iterable<Place>): Place {
  let common: Place | undefined;
  for (const place of places) {
    common ??= place;
    while (common.parent && (isLeaf(common) || isHidden(common) || !contains(common, place))) common = common.parent;
  }
  return common ?? WHOLE_COUNTRY;
}

/** The full name, such as 浙江省金华市义乌市佛堂镇. */
export function placeTitle(place: Place): string {
  const { kind, name, parent, region } = place;
  if (!parent || !region) return name;
  if (kind === 'region') return region.pinyin ? fullRegionName(region) : placeTitle(parent) + name;
  return placeTitle(parent) + (kind === 'whole' ? name.slice(parent.name.length) : name);
}

/** The place with this id. A township's name is known only from `leaves`, the places that have records. */
export function findPlace(id: string, leaves: readonly Place[]): Place | undefined {
  if (id === WHOLE_COUNTRY.id) return WHOLE_COUNTRY;
  const region = /^\d{6}$/.test(id) ? findCanonicalRegion(id) : undefined;
  return region ? breadcrumbsTo(regionPlace(region)).pop() : leaves.find((leaf) => leaf.id === id);
}

/** Names an area without repeating the name of `outer`. */
export function placeWithin(outer: Place, area: Place): string {
  if (area === WHOLE_COUNTRY) return '未填';
  const steps = breadcrumbsTo(area).filter((each) => !contains(each, outer));
  return steps.length > 0 ? steps.map(({ name }) => name).join('') : area.name;
}
