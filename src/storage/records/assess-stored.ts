import { textOf } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import type { Assessment } from '../../engine/records/assess';
import { mayLieIn } from '../../engine/records/links';
import { assessOutlet } from './assess-outlet';
import { loadRecordsByMethod, type Stored, tryAssess } from './dossiers';
import { installedPacks } from './installed-packs';

/** Assesses records of one project, each with the records that it links to. Missing readings are loaded. */
export async function assessStored(records: readonly Stored[]): Promise<(Assessment | undefined)[]> {
  const { packs } = await installedPacks();
  const loading = new Map<string, Promise<Stored[]>>();
  return Promise.all(
    records.map(async (stored) => {
      const { subject, record, readings } = stored.dossier;
      if (record.hourly && !readings) return assessOutlet(stored);
      const linkedMethod = record.final ? undefined : findMethod(record.method)?.linking?.method;
      if (!linkedMethod) return tryAssess(stored, undefined, packs);
      const all = loading.get(linkedMethod) ?? loadRecordsByMethod(record.projectId, linkedMethod);
      loading.set(linkedMethod, all);
      const near = (await all).filter(({ dossier }) =>
        mayLieIn(textOf((dossier.record.final?.subject ?? dossier.subject).region), subject.region),
      );
      const linked = near.flatMap((each) => tryAssess(each) ?? []);
      return tryAssess(stored, linked);
    }),
  );
}
