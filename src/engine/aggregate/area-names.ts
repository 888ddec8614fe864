import { foldedName, standingRegion } from '../records/places';
import { fullRegionName, type Region } from '../reference/regions';

const descendants = (region: Region): Region[] => region.children.flatMap((each) => [each, ...descendants(each)]);

const stemOf = (name: string): string => name.replace(/(地区|[省市县区])$/, '');

function matchLength(name: string, region: Region): number {
  const { parent, formerName = region.name } = region;
  const whole = [fullRegionName(region), `${parent?.name ?? ''}${region.name}`, region.name, formerName];
  return whole.find((each) => name.startsWith(each))?.length ?? (name === stemOf(region.name) ? name.length : 0);
}

/**
 * The area that a record accounts for. Some methods ask only for the province, where the coefficients are alike, so a
 * record named 杭州市 in 浙江省 is the city's. A name that fits no part of the region, or several, narrows nothing.
 */
export function areaNamed(typed: string, region: Region): Region {
  const name = foldedName(typed);
  let best = { regions: new Set([region.code]), region, length: matchLength(name, region) };
  for (const each of descendants(region)) {
    const length = matchLength(name, each);
    const standing = standingRegion(each);
    if (length > best.length) best = { regions: new Set([standing.code]), region: standing, length };
    else if (length === best.length) best.regions.add(standing.code);
  }
  return best.regions.size === 1 ? best.region : region;
}
