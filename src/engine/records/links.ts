import { liesIn, type Region } from '../tables/regions';
import type { Dossier } from './entities';
import { groupByUnit } from './identity';
import { overlap, placeOf, regionOf } from './places';

export type LinkStatus = 'included' | 'incomplete' | 'duplicate' | 'unplaced' | 'elsewhere';

interface Candidate {
  readonly dossier: Dossier;
  readonly state: string;
}

export interface Link<T> {
  readonly record: T;
  readonly status: LinkStatus;
}

/** Whether a unit of this region could belong to the area: all but those that `linksOf` surely finds elsewhere. */
export function mayLieIn(region: string, area: string): boolean {
  const [place, within] = [regionOf(region), regionOf(area)];
  return within !== undefined && (!place || overlap(place, within));
}

/** Decides which of a project's records a record of this region counts. Of two for one unit, the earlier counts. */
export function linksOf<T extends Candidate>(
  region: string,
  candidates: readonly T[],
  takesUnplaced: boolean,
): Link<T>[] {
  const area = regionOf(region);
  if (!area) return [];

  function statusOf({ dossier, state }: T, within: Region): LinkStatus {
    const place = placeOf(dossier.subject);
    // Without a region it may belong anywhere, so no total can be called whole.
    if (!place) return 'incomplete';
    if (!liesIn(place, within)) {
      if (!liesIn(within, place)) return 'elsewhere';
      if (!takesUnplaced) return 'unplaced';
    }
    return state === 'incomplete' ? 'incomplete' : 'included';
  }
  const links = candidates.map((record) => ({ record, status: statusOf(record, area) }));
  const units = groupByUnit(
    links.filter(({ status }) => status === 'included'),
    ({ record: { dossier } }) => ({ ...dossier.subject, subjectId: dossier.record.subjectId }),
  );
  for (const link of units.flatMap((each) => each.slice(1))) link.status = 'duplicate';
  return links;
}
