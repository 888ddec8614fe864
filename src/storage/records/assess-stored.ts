import { textOf } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import type { Assessment } from '../../engine/records/assess';
import { mayLieIn } from '../../engine/records/links';
import { assessOutlet } from './assess-outlet';
import { recordsOfMethod, type Stored, tryAssess } from './dossiers';
import { installedPacks } from './installed-packs';

/** Works out stored records of one project, each with the records that it draws on. It reads the readings that they lack. */
export async function assessStored(records: readonly Stored[]): Promise<(Assessment | undefined)[]> {
  const { packs } = await installedPacks();
  const loading = new Map<string, Promise<Stored[]>>();
  return Promise.all(
    records.map(async (stored) => {
      const { subject, record, readings } = stored.dossier;
      if (record.hourly && !readings) return assessOutlet(stored);
      const drawsOn = record.final ? undefined : findMethod(record.method)?.linking?.method;
      if (!drawsOn) return tryAssess(stored, undefined, packs);
      const all = loading.get(drawsOn) ?? recordsOfMethod(record.projectId, drawsOn);
      loading.set(drawsOn, all);
      const near = (await all).filter(({ dossier }) =>
        mayLieIn(textOf((dossier.record.final?.subject ?? dossier.subject).region), subject.region),
      );
      return tryAssess(
        stored,
        near.flatMap((each) => tryAssess(each) ?? []),
      );
    }),
  );
}
