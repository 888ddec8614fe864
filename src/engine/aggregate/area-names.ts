import { foldedName, canonicalRegion, type SubjectLocation } from '../records/places';
import { fullRegionName, type Region } from '../reference/regions';

const descendants = (region: Region): Region[] => region.children.flatMap((each) => [each, ...descendants(each)]);

const withoutLevelSuffix = (name: string): string => name.replace(/(地区|[省市县区])$/, '');

function matchLength(name: string, region: Region): number {
  const { parent, formerName = region.name } = region;
  const whole = [fullRegionName(region), `${parent?.name ?? ''}${region.name}`, region.name, formerName];
  return (
    whole.find((each) => name.startsWith(each))?.length ?? (name === withoutLevelSuffix(region.name) ? name.length : 0)
  );
}

/**
 * The area that a record covers. Some methods ask only for the province, because its coefficients are uniform, so a
 * record named 杭州市 in 浙江省 covers the city. If the name matches no subregion, or several, returns `region`.
 */
export function findAreaByName(typed: string, region: Region): Region {
  const name = foldedName(typed);
  let best = { regions: new Set([region.code]), region, length: matchLength(name, region) };
  for (const each of descendants(region)) {
    const length = matchLength(name, each);
    const current = canonicalRegion(each);
    if (length > best.length) best = { regions: new Set([current.code]), region: current, length };
    else if (length === best.length) best.regions.add(current.code);
  }
  return best.regions.size === 1 ? best.region : region;
}

/** The area that an area's record covers. Its township may be just the office's address, so the name must end in it too. */
export function coveredAreaOf({ name }: { name: string }, { region, township }: SubjectLocation): SubjectLocation {
  const isTownship = township && foldedName(name).endsWith(township.key);
  return { region: region && findAreaByName(name, region), township: isTownship ? township : undefined };
}
