import { computed, type Scope } from '../../calc/inputs/scope';
import { textOf } from '../../calc/raw';
import { isBelowLevel, levelNoun, levelOf, type RegionLevel } from '../../reference/region-levels';
import { findRegion } from '../../reference/regions';

// The words and the plausible ranges of an area's form follow its region. In `calculate`, the scope is `input.$`.

const rootRegion = computed((root) => findRegion(textOf(root.typed('region')).trim()));
const regionOf = (at: Scope) => rootRegion(at.root);

function withNoun(prefix: string, at: Scope): string {
  const region = regionOf(at);
  const noun = region && levelNoun(region);
  return noun ? prefix + noun : '本地区';
}

/** 全县, 全区, 全旗, 全市, 全州, 全盟 or 全省. Without a region, 本地区. */
export const wholeArea = (at: Scope): string => withNoun('全', at);

/** 本县, 本区, 本旗, 本市, 本州, 本盟 or 本省. Without a region, 本地区. */
export const ownArea = (at: Scope): string => withNoun('本', at);

/** Whose coefficients apply, if the manual lists them at `level`: 本省 on a province's record, 所在省份 on a county's. */
export function coefficientArea(at: Scope, level: 'province' | 'city'): string {
  const region = regionOf(at);
  const isCoarser = region && level === 'city' && levelOf(region) === 'province' && levelNoun(region) !== '市';
  if (region && !isBelowLevel(region, level) && !isCoarser) return ownArea(at);
  if (region && /^(11|12|31|50)/.test(region.code)) return '所在直辖市';
  return level === 'province' ? '所在省份' : '所在地市';
}

/** A property that depends on the region's level, such as a plausible range. `unknown` is the level without a region. */
export const byLevel =
  <T>(unknown: RegionLevel, values: Readonly<Record<RegionLevel, T>>) =>
  (at: Scope): T => {
    const region = regionOf(at);
    return values[region ? levelOf(region) : unknown];
  };
