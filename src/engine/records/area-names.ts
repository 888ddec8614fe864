import { fullRegionName, type Region } from '../reference/regions';
import { isNamedByRegion } from './area-subject';
import type { RecordContext } from './entities';
import { outletKey } from './outlets';
import { canonicalRegion, createLocator, foldedName, type SubjectLocation } from './places';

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
function findAreaByName(typed: string, region: Region): Region {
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

/** Names that offices use for the part of a city outside its counties. Such a part has only the city's code. */
const PART_NAME = /本级|[市州省]直|市区|市辖区|城区|直属|开发区|经开|高新|新区|园区/;

export const isNamedLikePart = (name: string, area: { readonly name: string }): boolean =>
  PART_NAME.test(name.replace(area.name, '市'));

/** Whether an area's record is for less than its region, by its 分项名称 or by a name of its own. */
export function coversPartOfRegion({ subject, record }: Pick<RecordContext, 'subject' | 'record'>): boolean {
  if (outletKey(record.outlet) !== '') return true;
  const location = createLocator([subject])(subject);
  if (!location.region || isNamedByRegion(subject)) return false;
  const { region, township } = coveredAreaOf(subject, location);
  return region !== location.region || township !== undefined || isNamedLikePart(subject.name, location.region);
}
