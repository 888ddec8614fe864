import { runToEnd } from '../calc/sliced';
import { liesIn, type Region } from '../reference/regions';
import { resultAmounts, contentHash } from './amounts';
import type { Assessment } from './assess';
import { countVillages, type VillageStatus } from './duplicates';
import { toComparable } from './lookalikes';
import { regionsOverlap, subjectRegion, findCanonicalRegion } from './places';

export type LinkStatus = VillageStatus | 'unplaced' | 'elsewhere';

export interface Link {
  readonly record: Assessment;
  readonly status: LinkStatus;
}

/** Whether a subject in this region could belong to the area. False only where `classifyLinks` gives `elsewhere`. */
export function mayLieIn(region: string, area: string): boolean {
  const [place, within] = [findCanonicalRegion(region), findCanonicalRegion(area)];
  return within !== undefined && (!place || regionsOverlap(place, within));
}

const isComplete = ({ state, findings }: Assessment): boolean =>
  state !== 'incomplete' && !findings.some(({ code }) => code === 'other-year');

/** Decides which of a project's records a record of this region adds up. */
export function classifyLinks(region: string, candidates: readonly Assessment[], takesUnplaced: boolean): Link[] {
  const area = findCanonicalRegion(region);
  if (!area) return [];
  const byId = [...candidates].sort((a, b) => (a.id < b.id ? -1 : 1));
  const counted = runToEnd(
    countVillages(byId, {
      subjectOf: (village) => toComparable(village.context),
      outletOf: (village) => village.context.record.outlet,
      isComplete,
      contentOf: (village) => contentHash(village.context.record, resultAmounts(village.work)),
    }),
  );

  function statusOf(village: Assessment, within: Region): LinkStatus {
    const place = subjectRegion(village.context.subject);
    const status = counted.statusOf(village);
    // Without a region it may belong anywhere, so no total is complete.
    if (!place) return 'incomplete';
    if (liesIn(place, within)) return status;
    if (!liesIn(within, place)) return 'elsewhere';
    return takesUnplaced || status === 'duplicate' ? status : 'unplaced';
  }
  return candidates.map((record) => ({ record, status: statusOf(record, area) }));
}
