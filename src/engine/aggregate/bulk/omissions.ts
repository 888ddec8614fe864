import { overlap, regionOf } from '../../records/places';
import type { Region } from '../../reference/regions';

/** Something with figures that no county's sum has. */
export interface Omission {
  readonly message: string;
  /** The codes of the regions that it may belong to. Unset if it may be any. */
  readonly regions?: readonly string[];
}

export function mayBelongTo({ regions }: Pick<Omission, 'regions'>, county: Region): boolean {
  return (
    regions?.some((code) => {
      const region = regionOf(code);
      return !region || overlap(region, county);
    }) ?? true
  );
}
