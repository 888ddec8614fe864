import { isPlaceholder, type Region } from './regions';

export type RegionLevel = 'province' | 'city' | 'county';

const isMunicipal = ({ code }: Region): boolean => /^(11|12|31|50)/.test(code);

/** The 市辖区 of Beijing is all of Beijing. That of Chongqing is not. */
function withoutPlaceholder(region: Region): Region {
  const { parent } = region;
  const isAll = parent?.children.every((each) => each === region || each.isRetired);
  return parent && isAll && isPlaceholder(region) ? parent : region;
}

/** A municipality is a province, and a county-level city is a county. */
export function levelOf(region: Region): RegionLevel {
  const { code } = withoutPlaceholder(region);
  if (code.endsWith('0000')) return 'province';
  return code.endsWith('00') ? 'city' : 'county';
}

/** A county-level unit directly under a province, such as 济源市. It stands in for a prefecture. */
const isUnderProvince = (region: Region): boolean =>
  region.parent !== undefined && isPlaceholder(region.parent) && !isMunicipal(region);

/** Whether a region is only a part of one unit of that level. */
export function isBelowLevel(region: Region, level: RegionLevel): boolean {
  const own = levelOf(region);
  if (level === 'county' || own === 'province') return false;
  if (level === 'province' || isMunicipal(region)) return true;
  return own === 'county' && !isUnderProvince(region);
}

/** What a region is, by its own name: 省, 市, 州, 盟, 县, 旗 or 区. Undefined for a 地区, a zone, or a mere grouping. */
export function levelNoun(region: Region): string | undefined {
  const named = withoutPlaceholder(region);
  return isPlaceholder(named) || named.name.endsWith('地区') ? undefined : /[省市州盟县旗区]$/.exec(named.name)?.[0];
}
