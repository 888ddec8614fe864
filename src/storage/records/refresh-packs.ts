import { METHODS } from '../../engine/methods';
import type { SourceRecord } from '../../engine/records/entities';
import { type PackUpdate, packUpdateOf } from '../../engine/records/pack-update';
import { inTurn } from '../db/chunks';
import { database, write } from '../db/database';
import { recordsOfMethod, type Stored } from './dossiers';
import { installedPacks } from './installed-packs';
import { currentProject } from './projects';
import { reviseRecord } from './record-edits';

export interface Outdated {
  readonly stored: Stored;
  readonly update: PackUpdate;
}

/** A project's records that took from packs what those no longer say, the kept ones included. */
export async function outdatedRecords(projectId: string): Promise<Outdated[]> {
  const { packs } = await installedPacks();
  const methods = METHODS.filter(({ settle, packForm }) => settle ?? packForm);
  const records = await Promise.all(methods.map(({ id }) => recordsOfMethod(projectId, id)));
  return records.flat().flatMap((stored) => {
    const update = packUpdateOf(stored.dossier.record, packs);
    return update ? { stored, update } : [];
  });
}

/** Whether any record of the current project waits to be refreshed or kept. */
export async function hasOutdatedRecords(): Promise<boolean> {
  const project = await currentProject();
  return project !== undefined && (await outdatedRecords(project.id)).some(({ update }) => !update.isKept);
}

/** Acts on each record that still has the differences that the user saw, and counts those that it changed. */
function settle(
  seen: readonly Outdated[],
  change: (record: SourceRecord, update: PackUpdate) => SourceRecord | undefined,
): Promise<number> {
  return write(async () => {
    const { packs } = await installedPacks();
    let count = 0;
    await inTurn(seen, async ({ stored: { id }, update: { mark } }) => {
      const row = await database.record.get(id);
      const update = row && !row.isDeleted ? packUpdateOf(row.body, packs) : undefined;
      const changed = row && update?.mark === mark && change(row.body, update);
      if (!changed) return;
      await reviseRecord(id, () => changed);
      count += 1;
    });
    return count;
  });
}

/** Copies the packs' present figures into the records, all in one transaction. A finalised record stays as it is. */
export const refreshFromPacks = (seen: readonly Outdated[]): Promise<number> =>
  settle(seen, ({ keptPacks: _kept, ...record }, { input }) =>
    input && !record.final ? { ...record, input } : undefined,
  );

/** Notes that the user keeps the records' own figures, having seen the packs'. */
export const keepOwnFigures = (seen: readonly Outdated[]): Promise<number> =>
  settle(seen, (record, { mark }) => ({ ...record, keptPacks: mark }));
