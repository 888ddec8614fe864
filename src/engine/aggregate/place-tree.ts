import { regionOf, type Township } from '../records/places';
import { fullRegionName, isPlaceholder, type Region } from '../reference/regions';

/**
 * A row of the totals by region. Each record stands in exactly one leaf, so rows add up to their parent: a township,
 * an area's own figure that cannot be split (`whole`), or the sites that are placed no more closely (`rest`).
 */
export interface Place {
  /** Part of an address, and the same in every project. */
  readonly id: string;
  readonly kind: 'country' | 'region' | 'township' | 'whole' | 'rest';
  readonly name: string;
  readonly parent?: Place;
  readonly region?: Region;
  /** What its siblings are sorted by. */
  readonly order: string;
}

export const COUNTRY: Place = { id: 'all', kind: 'country', name: '全国', order: '' };

const regions = new Map<string, Place>();

export function regionPlace(region: Region | undefined): Place {
  if (!region) return COUNTRY;
  let place = regions.get(region.code);
  if (!place) {
    const { code, name } = region;
    const isListed = region.pinyin !== '';
    const parent = regionPlace(region.parent);
    place = { id: code, kind: 'region', name: isListed ? name : `区县 ${code}`, parent, region, order: code };
    regions.set(code, place);
  }
  return place;
}

/** A code that only gathers others is no row: its members stand directly under their province. */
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
  for (let at = inner; at; at = at.parent) if (at.id === outer.id) return true;
  return false;
}

/** The place and those above it, nearest first. */
export function ancestry(place: Place): Place[] {
  const places: Place[] = [];
  for (let at: Place | undefined = place; at; at = at.parent) places.push(at);
  return places;
}

/** From the country down to the place. */
export const trailTo = (place: Place): Place[] =>
  ancestry(place)
    .filter((each) => !isHidden(each))
    .reverse();

/** The row under `outer` that holds a leaf within it. */
export function rowUnder(outer: Place, leaf: Place): Place {
  let row = leaf;
  for (let at = leaf.parent; at && at.id !== outer.id; at = at.parent) if (!isHidden(at)) row = at;
  return row;
}

/** The smallest region that holds all the places. */
export function commonRegion(places: Iterable<Place>): Place {
  let common: Place | undefined;
  for (const place of places) {
    common ??= place;
    while (common.parent && (isLeaf(common) || isHidden(common) || !contains(common, place))) common = common.parent;
  }
  return common ?? COUNTRY;
}

/** 浙江省金华市义乌市佛堂镇. */
export function placeTitle(place: Place): string {
  const { kind, name, parent, region } = place;
  if (!parent || !region) return name;
  if (kind === 'region') return region.pinyin ? fullRegionName(region) : placeTitle(parent) + name;
  return placeTitle(parent) + (kind === 'whole' ? name.slice(parent.name.length) : name);
}

/** The place with this id. A township's name is known only from `leaves`, the places that have records. */
export function findPlace(id: string, leaves: readonly Place[]): Place | undefined {
  if (id === COUNTRY.id) return COUNTRY;
  const region = /^\d{6}$/.test(id) ? regionOf(id) : undefined;
  return region ? trailTo(regionPlace(region)).pop() : leaves.find((leaf) => leaf.id === id);
}

/** Where an area lies, in words that do not repeat `outer`. */
export function placeWithin(outer: Place, area: Place): string {
  if (area === COUNTRY) return '未填';
  const steps = trailTo(area).filter((each) => !contains(each, outer));
  return steps.length > 0 ? steps.map(({ name }) => name).join('') : area.name;
}
