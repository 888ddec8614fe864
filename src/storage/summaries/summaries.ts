import { summaryOf } from '../../engine/aggregate/summary';
import { hashOf } from '../../engine/calc/hash';
import type { Project } from '../../engine/records/entities';
import { takesFromPacks } from '../../engine/records/pack-update';
import { type Cached, database, newId, transact } from '../db/database';
import { summariesUnder } from '../log/log';
import { hasReadings, KINDS, loadDossiers, loadOutlines, tryAssess, withReadings } from '../records/dossiers';
import { installedPacks } from '../records/installed-packs';

/** What all of a project's summaries rest on. One from another basis is stale. */
export const basisOf = ({ year, overrides }: Project): string => hashOf([ENGINE_VERSION, year, overrides]).slice(0, 12);

const STAMP_LENGTH = 8;

/** The random end of a summary's key. */
export const stampOf = (key: string): string => key.slice(-STAMP_LENGTH);

/** The records that a record draws on, with a hash of their summaries' stamps. */
export interface Drawn {
  readonly ids: readonly string[];
  readonly hash: string;
}

/**
 * Works out some of a project's records, and caches their summaries. It reads and writes in one transaction, so that
 * no save comes between. If the disk takes no more, it still returns them. Of those with hourly readings it takes
 * only the first, so that one year's working is in memory at a time: ask again for the rest.
 */
export async function summarise(projectId: string, ids: readonly string[], drawn?: Drawn): Promise<Cached[]> {
  let fresh: Cached[] | undefined;
  const { stamp, packs } = await installedPacks();
  const caching = transact('rw', [...KINDS, 'readings', 'summaries'], async () => {
    const outlines = await loadOutlines(ids);
    const hourly = outlines.find(hasReadings);
    const records = outlines.filter((outline) => !hasReadings(outline));
    if (hourly) records.push(await withReadings(hourly));
    const candidates = (drawn ? await loadDossiers(drawn.ids) : []).flatMap((each) =>
      each.isDeleted ? [] : (tryAssess(each) ?? []),
    );
    const project = records[0]?.dossier.project;
    const under = `${project && basisOf(project)} ${newId().slice(0, STAMP_LENGTH)}`;
    fresh = records.map((stored) => ({
      ...summaryOf(stored, tryAssess(stored, candidates, packs)),
      key: `${projectId} ${stored.id} ${under}`,
      drawnOn: drawn?.hash,
      ...(takesFromPacks(stored.dossier.record) && { packsStamp: stamp }),
    }));
    const replaced = fresh.filter(({ packsStamp }) => drawn ?? packsStamp);
    await Promise.all(replaced.map(({ id }) => summariesUnder(projectId, id).delete()));
    await database.summaries.bulkPut(fresh);
  });
  await caching.catch((error: unknown) => {
    if (!fresh) throw error;
  });
  return fresh ?? [];
}
