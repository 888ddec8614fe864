import { METHODS } from '../../engine/methods';
import type { SourceRecord } from '../../engine/records/entities';
import { type PackUpdate, findPackUpdate } from '../../engine/records/pack-update';
import { inSequence } from '../db/chunks';
import { database, write } from '../db/database';
import { installedPacks } from './installed-packs';
import { loadRecordsByMethod, type LoadedRecord } from './load';
import { currentProject } from './projects';
import { reviseRecord } from './record-edits';

export interface OutdatedRecord {
  readonly stored: LoadedRecord;
  readonly update: PackUpdate;
}

/** A project's records whose copied coefficients differ from the installed packs, including those marked as kept. */
export async function outdatedRecords(projectId: string): Promise<OutdatedRecord[]> {
  const { packs } = await installedPacks();
  const methods = METHODS.filter(({ afterEdit, packForm }) => afterEdit ?? packForm);
  const records = await Promise.all(methods.map(({ id }) => loadRecordsByMethod(projectId, id)));
  return records.flat().flatMap((stored) => {
    const update = findPackUpdate(stored.context.record, packs);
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
  seen: readonly OutdatedRecord[],
  change: (record: SourceRecord, update: PackUpdate) => SourceRecord | undefined,
): Promise<number> {
  return write(async () => {
    const { packs } = await installedPacks();
    let count = 0;
    await inSequence(seen, async ({ stored: { id }, update: { hash } }) => {
      const row = await database.record.get(id);
      const update = row && !row.isDeleted ? findPackUpdate(row.body, packs) : undefined;
      const changed = row && update?.hash === hash && change(row.body, update);
      if (!changed) return;
      await reviseRecord(id, () => changed);
      count += 1;
    });
    return count;
  });
}

/** Copies the packs' current figures into the records, in one transaction. A finalised record is left alone. */
export const refreshFromPacks = (seen: readonly OutdatedRecord[]): Promise<number> =>
  updateOutdated(seen, ({ keptPacks: _kept, ...record }, { input }) =>
    input && !record.final ? { ...record, input } : undefined,
  );

/** Records that the user keeps the records' own figures, having seen the packs'. */
export const keepOwnFigures = (seen: readonly OutdatedRecord[]): Promise<number> =>
  updateOutdated(seen, (record, { hash }) => ({ ...record, keptPacks: hash }));
