import { runToEnd } from '../calc/sliced';
import { liesIn, type Region } from '../reference/regions';
import { amountsOf, contentHash } from './amounts';
import type { Assessment } from './assess';
import { countVillages, type VillageStatus } from './duplicates';
import { comparableOf } from './lookalikes';
import { overlap, placeOf, regionOf } from './places';

export type LinkStatus = VillageStatus | 'unplaced' | 'elsewhere';

export interface Link {
  readonly record: Assessment;
  readonly status: LinkStatus;
}

/** Whether a subject in this region could belong to the area. False only where `classifyLinks` gives `elsewhere`. */
export function mayLieIn(region: string, area: string): boolean {
  const [place, within] = [regionOf(region), regionOf(area)];
  return within !== undefined && (!place || overlap(place, within));
}

const isComplete = ({ state, findings }: Assessment): boolean =>
  state !== 'incomplete' && !findings.some(({ code }) => code === 'other-year');

/** Decides which of a project's records a record of this region adds up. */
export function classifyLinks(region: string, candidates: readonly Assessment[], takesUnplaced: boolean): Link[] {
  const area = regionOf(region);
  if (!area) return [];
  const byId = [...candidates].sort((a, b) => (a.id < b.id ? -1 : 1));
  const counted = runToEnd(
    countVillages(byId, {
      unitOf: (village) => comparableOf(village.dossier),
      outletOf: (village) => village.dossier.record.outlet,
      isComplete,
      contentOf: (village) => contentHash(village.dossier.record, amountsOf(village.work)),
    }),
  );

  function statusOf(village: Assessment, within: Region): LinkStatus {
    const place = placeOf(village.dossier.subject);
    const status = counted.statusOf(village);
    // Without a region it may belong anywhere, so no total is complete.
    if (!place) return 'incomplete';
    if (liesIn(place, within)) return status;
    if (!liesIn(within, place)) return 'elsewhere';
    return takesUnplaced || status === 'duplicate' ? status : 'unplaced';
  }
  return candidates.map((record) => ({ record, status: statusOf(record, area) }));
}
