import { textOf } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import type { Assessment } from '../../engine/records/assess';
import { mayLieIn } from '../../engine/records/links';
import { assessOutlet } from './assess-outlet';
import { installedPacks } from './installed-packs';
import { loadRecordsByMethod, type LoadedRecord, tryAssess } from './load';

/** Assesses records of one project, each with the records that it links to. Missing readings are loaded. */
export async function assessStored(records: readonly LoadedRecord[]): Promise<(Assessment | undefined)[]> {
  const { packs } = await installedPacks();
  const loading = new Map<string, Promise<LoadedRecord[]>>();
  return Promise.all(
    records.map(async (stored) => {
      const { subject, record, readings } = stored.context;
      if (record.hourly && !readings) return assessOutlet(stored);
      const linkedMethod = record.final ? undefined : findMethod(record.method)?.linking?.method;
      if (!linkedMethod) return tryAssess(stored, undefined, packs);
      const all = loading.get(linkedMethod) ?? loadRecordsByMethod(record.projectId, linkedMethod);
      loading.set(linkedMethod, all);
      const near = (await all).filter(({ context }) =>
        mayLieIn(textOf((context.record.final?.subject ?? context.subject).region), subject.region),
      );
      const linked = near.flatMap((each) => tryAssess(each) ?? []);
      return tryAssess(stored, linked);
    }),
  );
}
