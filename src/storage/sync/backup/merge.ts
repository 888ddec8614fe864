import type { Progress } from '../../../engine/calc/progress';
import { getOwn, textOf } from '../../../engine/calc/raw';
import { ValidationError } from '../../../engine/calc/text';
import { isSame } from '../../../engine/records/canonical';
import { keyOf } from '../../../engine/records/revision';
import {
  type BackupInfo,
  type BackupContents,
  type HashedRows,
  referencedHashes,
} from '../../../files/backup/contents';
import { inTurn } from '../../db/chunks';
import { database, transact, write } from '../../db/database';
import { batchesOf, receive } from '../../log/batches';
import { putRow } from '../../log/log';
import { projectAfter } from './keepers';
import { sealedDump } from './make';
import { type Choices, isUndecided, type Plan, planMerge } from './plan';
import { type Preview, previewOf } from './preview';
import { dumpOf, LOG_STORES, type Snapshot, snapshotOf } from './snapshot';

/** What is damaged or missing here, and whole in the file. A damaged draft is left: it may hold work found nowhere else. */
function mendsOf({ here, after, incoming, targets }: Plan, { rows, damaged }: Snapshot) {
  const keyOfRow = ({ store, row }: Snapshot['damaged'][number]) => `${store} ${textOf(getOwn(row, 'id'))}`;
  const keys = new Set(damaged.map(keyOfRow));
  const drafts = new Set(damaged.filter(({ row }) => getOwn(row, 'isDraft') === true).map(keyOfRow));
  const concerned = new Set([...after.entities.keys(), ...[...targets.values()].map((id) => keyOf('project', id))]);
  return {
    revisions: incoming.filter(({ id }) => keys.has(`revisions ${id}`)),
    entities: [...concerned].flatMap((key) => (rows.has(key) || drafts.has(key) ? [] : (here.entities.get(key) ?? []))),
  };
}

/** Goes through the file's readings of these hashes that are missing or damaged here, one at a time. */
async function lackedReadings(
  { readings }: BackupContents,
  hashes: readonly string[],
  take?: (lacked: HashedRows) => Promise<unknown>,
): Promise<ReadonlySet<string>> {
  const wanted = new Set(hashes);
  const lacked = new Set<string>();
  await inTurn(wanted.size > 0 ? readings : [], async (each) => {
    if (!wanted.delete(each.hash) || isSame((await database.readings.get(each.hash))?.rows, each.rows)) return;
    lacked.add(each.hash);
    await take?.(each);
  });
  return lacked;
}

const earlierRoutes = async () => (await batchesOf('merge')).flatMap(({ routes }) => routes ?? []);

export const UNDECIDED = new ValidationError(
  '没有合并：还没有选定接收的项目或采用哪一方的设置。请重新打开文件，在预览中选定。',
);

/** Says what `merge` would do, and changes nothing. */
export async function previewMerge(
  contents: BackupContents,
  choices: Choices = new Map(),
): Promise<Preview | ValidationError> {
  const snapshot = snapshotOf(await transact('r', LOG_STORES, () => dumpOf(database)));
  const plan = planMerge(contents, snapshot, choices, await earlierRoutes());
  if (plan instanceof ValidationError) return plan;
  const { revisions, entities } = mendsOf(plan, snapshot);
  const used = new Set(referencedHashes([...plan.here.revisions.values()]));
  const readings = await lackedReadings(
    contents,
    referencedHashes(plan.incoming).filter((hash) => used.has(hash)),
  );
  return previewOf(plan, contents.about, revisions.length + entities.length + readings.size);
}

export interface Merged {
  /** What it did, which differs from an earlier preview if another window has saved since. */
  readonly preview: Preview;
  /** Undefined if the file brought nothing new. */
  readonly batchId?: string;
}

/** The live projects that receive something. First comes the one that the sender had open, or else worked in last. */
function landingsOf({ here, file, after, targets }: Plan, { current }: BackupInfo): string[] {
  const lastWorkIn = (id: string) =>
    file.filedUnder(id).reduce((last, { log }) => log.reduce((latest, { time }) => Math.max(latest, time), last), 0);
  const ranks = new Map([...targets.keys()].map((id) => [id, id === current ? Number.MAX_VALUE : lastWorkIn(id)]));
  return [...targets]
    .sort(([a], [b]) => (ranks.get(b) ?? 0) - (ranks.get(a) ?? 0))
    .flatMap(([, id]) => (projectAfter({ here, after }, id)?.isDeleted === false ? id : []));
}

/** Restores or merges a file, all of it or none. A project that received it becomes the current one. */
export function merge(
  contents: BackupContents,
  choices: Choices,
  title: string,
  onProgress?: Progress,
  takesAuthor = true,
): Promise<Merged | ValidationError> {
  return write(async () => {
    const snapshot = snapshotOf(await sealedDump());
    const plan = planMerge(contents, snapshot, choices, await earlierRoutes());
    if (plan instanceof ValidationError) return plan;
    if (isUndecided(plan)) return UNDECIDED;
    const { here, after, incoming, moves, routes } = plan;

    await lackedReadings(contents, referencedHashes(incoming), (each) => database.readings.put(each));

    const mends = mendsOf(plan, snapshot);
    const now = Date.now();
    await database.revisions.bulkPut([...mends.revisions, ...mends.entities.flatMap(({ log }) => log)]);
    await Promise.all(
      mends.entities.map(({ kind, key, id, ...ours }) => {
        // Its log may have needed the file to be whole.
        const { body, heads, rivals, isDeleted } =
          mends.revisions.length > 0 ? (after.entities.get(key) ?? ours) : ours;
        return putRow(kind, {
          id,
          body,
          heads,
          rivals,
          isDeleted,
          version: 1,
          isDraft: false,
          createdAt: now,
          updatedAt: now,
        });
      }),
    );

    const live = landingsOf(plan, contents.about);
    const [projectId = ''] = live;
    const isBackedUp = here.all('record').length === 0;
    const batch = await receive({ kind: 'merge', title, projectId, routes }, incoming, {
      shown: contents.about.shown,
      isBackedUp,
      moves,
      onProgress,
    });
    const current = (await database.settings.get('project'))?.value ?? '';
    if (batch && projectId && (isBackedUp || !live.includes(current)))
      await database.settings.put({ key: 'project', value: projectId });
    const notes = isBackedUp ? [] : after.all('note').filter(({ key }) => !here.entities.has(key));
    await database.note.bulkUpdate(notes.map(({ id }) => ({ key: id, changes: { isUnread: true } })));
    const preview = previewOf(plan, contents.about, mends.revisions.length + mends.entities.length);
    if (takesAuthor && preview.offeredAuthor)
      await database.settings.put({ key: 'author', value: preview.offeredAuthor });
    return { preview, batchId: batch?.id };
  });
}
