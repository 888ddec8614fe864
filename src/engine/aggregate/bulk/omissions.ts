import { overlap, regionOf } from '../../records/places';
import type { Region } from '../../reference/regions';

/** Figures in a file that were not read, and so are in no county's sum. */
export interface Omission {
  readonly message: string;
  /** The codes of the regions that the figures may belong to. Unset if they may belong to any. */
  readonly regions?: readonly string[];
}

export function mayBelongTo({ regions }: Pick<Omission, 'regions'>, county: Region): boolean {
  return !regions || regions.map(regionOf).some((region) => !region || overlap(region, county));
}
