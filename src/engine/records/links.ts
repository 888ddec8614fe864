import { runToEnd } from '../calc/sliced';
import { liesIn, type Region } from '../reference/regions';
import { amountsOf, contentHash } from './amounts';
import type { Assessment } from './assess';
import { countVillages, type VillageStatus } from './duplicates';
import { comparableOf } from './lookalikes';
import { overlap, placeOf, regionOf } from './places';

export type LinkStatus = VillageStatus | 'unplaced' | 'elsewhere';

export interface Link<T> {
  readonly record: T;
  readonly status: LinkStatus;
}

/** Whether a unit of this region could belong to the area: all but those that `linksOf` surely finds elsewhere. */
export function mayLieIn(region: string, area: string): boolean {
  const [place, within] = [regionOf(region), regionOf(area)];
  return within !== undefined && (!place || overlap(place, within));
}

/** Decides which of a project's records a record of this region counts. */
export function linksOf(region: string, candidates: readonly Assessment[], takesUnplaced: boolean): Link<Assessment>[] {
  const area = regionOf(region);
  if (!area) return [];
  const counted = runToEnd(
    countVillages(
      [...candidates].sort((a, b) => (a.id < b.id ? -1 : 1)),
      {
        unitOf: ({ dossier }) => comparableOf(dossier),
        outletOf: ({ dossier }) => dossier.record.outlet,
        isComplete: ({ state, findings }) =>
          state !== 'incomplete' && !findings.some(({ code }) => code === 'other-year'),
        contentOf: ({ dossier, work }) => contentHash(dossier.record, amountsOf(work)),
      },
    ),
  );

  function statusOf(village: Assessment, within: Region): LinkStatus {
    const place = placeOf(village.dossier.subject);
    const status = counted.statusOf(village);
    // Without a region it may belong anywhere, so no total can be called whole.
    if (!place) return 'incomplete';
    if (liesIn(place, within)) return status;
    if (!liesIn(within, place)) return 'elsewhere';
    return takesUnplaced || status === 'duplicate' ? status : 'unplaced';
  }
  return candidates.map((record) => ({ record, status: statusOf(record, area) }));
}
