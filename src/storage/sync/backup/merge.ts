import type { Progress } from '../../../engine/calc/progress';
import { getOwn, textOf } from '../../../engine/calc/raw';
import { ValidationError } from '../../../engine/calc/text';
import { isSameJson } from '../../../engine/records/canonical';
import { entityKey } from '../../../engine/records/revision';
import {
  type BackupContents,
  type BackupInfo,
  type HashedRows,
  referencedHashes,
} from '../../../files/backup/contents';
import { inSequence } from '../../db/chunks';
import { database, transact, write } from '../../db/database';
import { applyBatch, listBatches } from '../../log/batches';
import { putRow } from '../../log/log';
import { sealedDump } from './make';
import { isUndecided, type MergeChoices, type MergePlan, planMerge } from './plan';
import { createPreview } from './preview';
import { projectAfter } from './side';
import { dumpStores, LOG_STORES, type Snapshot, toSnapshot } from './snapshot';

/** What is damaged or missing here, and intact in the file. A damaged draft is left: it may hold unique work. */
function findRepairs({ here, after, incoming, targets }: MergePlan, { rows, damaged }: Snapshot) {
  const keyOfRow = ({ store, row }: Snapshot['damaged'][number]) => `${store} ${textOf(getOwn(row, 'id'))}`;
  const keys = new Set(damaged.map(keyOfRow));
  const drafts = new Set(damaged.filter(({ row }) => getOwn(row, 'isDraft') === true).map(keyOfRow));
  const concerned = new Set([...after.entities.keys(), ...[...targets.values()].map((id) => entityKey('project', id))]);
  return {
    revisions: incoming.filter(({ id }) => keys.has(`revisions ${id}`)),
    entities: [...concerned].flatMap((key) => (rows.has(key) || drafts.has(key) ? [] : (here.entities.get(key) ?? []))),
  };
}

/** Visits, one at a time, the file's readings of these hashes that are missing or damaged here. */
async function findMissingReadings(
  { readings }: BackupContents,
  hashes: readonly string[],
  visit?: (missing: HashedRows) => Promise<unknown>,
) {
  const wanted = new Set(hashes);
  const missing = new Set<string>();
  await inSequence(wanted.size > 0 ? readings : [], async (each) => {
    if (!wanted.delete(each.hash) || isSameJson((await database.readings.get(each.hash))?.rows, each.rows)) return;
    missing.add(each.hash);
    await visit?.(each);
  });
  return missing;
}

const earlierRoutes = async () => (await listBatches('merge')).flatMap(({ routes }) => routes ?? []);

export const UNDECIDED = new ValidationError(
  '未合并：尚未选定接收的项目或采用哪一方的设置。请重新打开文件，在预览中选定。',
);

/** Describes what `merge` would do, and changes nothing. */
export async function previewMerge(contents: BackupContents, choices: MergeChoices = new Map()) {
  const snapshot = toSnapshot(await transact('r', LOG_STORES, () => dumpStores(database)));
  const plan = planMerge(contents, snapshot, choices, await earlierRoutes());
  if (plan instanceof ValidationError) return plan;
  const { revisions, entities } = findRepairs(plan, snapshot);
  const used = new Set(referencedHashes([...plan.here.revisions.values()]));
  const hashes = referencedHashes(plan.incoming).filter((hash) => used.has(hash));
  const readings = await findMissingReadings(contents, hashes);
  return createPreview(plan, contents.about, revisions.length + entities.length + readings.size);
}

export type Merged = Exclude<Awaited<ReturnType<typeof merge>>, ValidationError>;

/** The live projects that receive something. The first is the one that the sender had open, or else edited last. */
function receivingProjects({ here, file, after, targets }: MergePlan, { current }: BackupInfo): string[] {
  const lastWorkIn = (id: string) =>
    file.entitiesIn(id).reduce((last, { log }) => log.reduce((latest, { time }) => Math.max(latest, time), last), 0);
  const ranks = new Map([...targets.keys()].map((id) => [id, id === current ? Number.MAX_VALUE : lastWorkIn(id)]));
  return [...targets]
    .sort(([a], [b]) => (ranks.get(b) ?? 0) - (ranks.get(a) ?? 0))
    .flatMap(([, id]) => (projectAfter({ here, after }, id)?.isDeleted === false ? id : []));
}

/**
 * Restores or merges a file, all or nothing. A project that received it becomes the current one. The returned `preview`
 * says what it did, since another window may have saved since the last one. There is no `batchId` if nothing was new.
 */
export function merge(
  contents: BackupContents,
  choices: MergeChoices,
  title: string,
  onProgress?: Progress,
  takesAuthor = true,
) {
  return write(async () => {
    const snapshot = toSnapshot(await sealedDump());
    const plan = planMerge(contents, snapshot, choices, await earlierRoutes());
    if (plan instanceof ValidationError) return plan;
    if (isUndecided(plan)) return UNDECIDED;
    const { here, after, incoming, moves, routes } = plan;

    await findMissingReadings(contents, referencedHashes(incoming), (each) => database.readings.put(each));

    const repairs = findRepairs(plan, snapshot);
    const now = Date.now();
    await database.revisions.bulkPut([...repairs.revisions, ...repairs.entities.flatMap(({ log }) => log)]);
    await Promise.all(
      repairs.entities.map(({ kind, key, id, ...ours }) => {
        // Its log may be complete only with the file's revisions.
        const repaired = repairs.revisions.length > 0 ? (after.entities.get(key) ?? ours) : ours;
        const { body, heads, rivals, isDeleted } = repaired;
        const row = { id, body, heads, rivals, isDeleted, version: 1, isDraft: false };
        return putRow(kind, { ...row, createdAt: now, updatedAt: now });
      }),
    );

    const live = receivingProjects(plan, contents.about);
    const [projectId = ''] = live;
    const isBackedUp = here.all('record').length === 0;
    const options = { shown: contents.about.shown, isBackedUp, moves, onProgress };
    const batch = await applyBatch({ kind: 'merge', title, projectId, routes }, incoming, options);
    const current = (await database.settings.get('project'))?.value ?? '';
    if (batch && projectId && (isBackedUp || !live.includes(current)))
      await database.settings.put({ key: 'project', value: projectId });
    const notes = isBackedUp ? [] : after.all('note').filter(({ key }) => !here.entities.has(key));
    await database.note.bulkUpdate(notes.map(({ id }) => ({ key: id, changes: { isUnread: true } })));
    const preview = createPreview(plan, contents.about, repairs.revisions.length + repairs.entities.length);
    if (takesAuthor && preview.offeredAuthor)
      await database.settings.put({ key: 'author', value: preview.offeredAuthor });
    return { preview, batchId: batch?.id };
  });
}
