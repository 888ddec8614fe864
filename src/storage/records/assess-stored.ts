import { findMethod } from '../../engine/methods';
import type { Assessment } from '../../engine/records/assess';
import { assessOutlet } from './assess-outlet';
import { assessCandidates, candidateLoader } from './candidates';
import { installedPacks } from './installed-packs';
import { type LoadedRecord, tryAssess } from './load';

/** Assesses records of one project, each with the records that it links to. Missing readings are loaded. */
export async function assessStored(records: readonly LoadedRecord[]): Promise<(Assessment | undefined)[]> {
  const { packs } = await installedPacks();
  const loadCandidates = candidateLoader();
  return Promise.all(
    records.map(async (stored) => {
      const { record, readings } = stored.context;
      if (record.hourly && !readings) return assessOutlet(stored);
      if (record.final || !findMethod(record.method)?.linking) return tryAssess(stored, undefined, packs);
      return tryAssess(stored, assessCandidates(await loadCandidates(stored.context), packs), packs);
    }),
  );
}
