import { METHODS } from '../../engine/methods';
import type { SourceRecord } from '../../engine/records/entities';
import { type PackUpdate, packUpdateOf } from '../../engine/records/pack-update';
import { inSequence } from '../db/chunks';
import { database, write } from '../db/database';
import { loadRecordsByMethod, type Stored } from './dossiers';
import { installedPacks } from './installed-packs';
import { currentProject } from './projects';
import { reviseRecord } from './record-edits';

export interface Outdated {
  readonly stored: Stored;
  readonly update: PackUpdate;
}

/** A project's records whose copied coefficients differ from the installed packs, including those marked as kept. */
export async function outdatedRecords(projectId: string): Promise<Outdated[]> {
  const { packs } = await installedPacks();
  const methods = METHODS.filter(({ settle, packForm }) => settle ?? packForm);
  const records = await Promise.all(methods.map(({ id }) => loadRecordsByMethod(projectId, id)));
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

/** Changes each record that still has the differences that the user saw. Returns how many it changed. */
function updateOutdated(
  seen: readonly Outdated[],
  change: (record: SourceRecord, update: PackUpdate) => SourceRecord | undefined,
): Promise<number> {
  return write(async () => {
    const { packs } = await installedPacks();
    let count = 0;
    await inSequence(seen, async ({ stored: { id }, update: { mark } }) => {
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

/** Copies the packs' current figures into the records, in one transaction. A finalised record is left alone. */
export const refreshFromPacks = (seen: readonly Outdated[]): Promise<number> =>
  updateOutdated(seen, ({ keptPacks: _kept, ...record }, { input }) =>
    input && !record.final ? { ...record, input } : undefined,
  );

/** Records that the user keeps the records' own figures, having seen the packs'. */
export const keepOwnFigures = (seen: readonly Outdated[]): Promise<number> =>
  updateOutdated(seen, (record, { mark }) => ({ ...record, keptPacks: mark }));
