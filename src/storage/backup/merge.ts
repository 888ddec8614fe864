import type { Progress } from '../../engine/core/progress';
import { own, textOf } from '../../engine/core/raw';
import { Refusal } from '../../engine/core/text';
import { isSame } from '../../engine/records/canonical';
import { keyOf } from '../../engine/records/revision';
import type { Contents } from '../../files/backup/contents';
import { batchesOf, receive } from '../batches';
import { inChunks } from '../chunks';
import { database, transact, write } from '../database';
import { forget, putRow } from '../log';
import { hashesOf, sealedDump } from './make';
import { type Choices, isUndecided, type Plan, planMerge } from './plan';
import { type Preview, previewOf } from './preview';
import { dumpOf, LOG_STORES, type Snapshot, snapshotOf } from './snapshot';

/** What is damaged or missing here, and whole in the file. A damaged draft is left: it may hold work found nowhere else. */
function mendsOf({ here, after, incoming, targets }: Plan, { rows, damaged }: Snapshot) {
  const keyOfRow = ({ store, row }: Snapshot['damaged'][number]) => `${store} ${textOf(own(row, 'id'))}`;
  const keys = new Set(damaged.map(keyOfRow));
  const drafts = new Set(damaged.filter(({ row }) => own(row, 'isDraft') === true).map(keyOfRow));
  const concerned = new Set([...after.entities.keys(), ...[...targets.values()].map((id) => keyOf('project', id))]);
  return {
    revisions: incoming.filter(({ id }) => keys.has(`revisions ${id}`)),
    entities: [...concerned].flatMap((key) => (rows.has(key) || drafts.has(key) ? [] : (here.entities.get(key) ?? []))),
  };
}

/** The file's readings that are missing or damaged here, though a record here refers to them or will. */
async function lackedReadings({ readings }: Contents, { incoming }: Plan): Promise<Contents['readings']> {
  const wanted = new Set(hashesOf(incoming));
  const lacked: Contents['readings'][number][] = [];
  await inChunks(
    readings.filter(({ hash }) => wanted.has(hash)),
    1,
    async ([each]) => {
      if (each && !isSame((await database.readings.get(each.hash))?.rows, each.rows)) lacked.push(each);
    },
  );
  return lacked;
}

const earlierRoutes = async () => (await batchesOf('merge')).flatMap(({ routes }) => routes ?? []);

export const UNDECIDED = new Refusal(
  '没有合并：还没有选定接收的项目或采用哪一方的设置。请重新打开文件，在预览中选定。',
);

/** Says what `merge` would do, and changes nothing. */
export async function previewMerge(contents: Contents, choices: Choices = new Map()): Promise<Preview | Refusal> {
  const snapshot = snapshotOf(await transact('r', LOG_STORES, () => dumpOf(database)));
  const plan = planMerge(contents, snapshot, choices, await earlierRoutes());
  if (plan instanceof Refusal) return plan;
  const { revisions, entities } = mendsOf(plan, snapshot);
  const used = new Set(hashesOf([...plan.here.revisions.values()]));
  const readings = (await lackedReadings(contents, plan)).filter(({ hash }) => used.has(hash));
  return previewOf(plan, contents.about, revisions.length + entities.length + readings.length);
}

export interface Merged {
  /** What it did, which differs from an earlier preview if another window has saved since. */
  readonly preview: Preview;
  /** Undefined if the file brought nothing new. */
  readonly batchId?: string;
}

/** Restores or merges a file, all of it or none. A project that received it becomes the current one. */
export function merge(
  contents: Contents,
  choices: Choices,
  title: string,
  onProgress?: Progress,
): Promise<Merged | Refusal> {
  return write(async () => {
    const snapshot = snapshotOf(await sealedDump());
    const plan = planMerge(contents, snapshot, choices, await earlierRoutes());
    if (plan instanceof Refusal) return plan;
    if (isUndecided(plan)) return UNDECIDED;
    const { here, after, targets, incoming, moves, routes } = plan;

    const readings = await lackedReadings(contents, plan);
    await database.readings.bulkPut([...readings]);
    const hashes = new Set(readings.map(({ hash }) => hash));
    const rereading = here.all('record').filter(({ body }) => body.hourly && hashes.has(body.hourly.hash));
    await Promise.all(rereading.map(({ id }) => forget('record', id)));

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

    const live = [...targets.values()].filter(
      (id) => (after.get('project', id) ?? here.get('project', id))?.isDeleted === false,
    );
    const projectId = live[live.length - 1] ?? '';
    const isBackedUp = here.all('record').length === 0;
    const batch = await receive({ kind: 'merge', title, projectId, routes }, incoming, {
      shown: contents.about.shown,
      isBackedUp,
      moves,
      onProgress,
    });
    const current = (await database.settings.get('project'))?.value ?? '';
    if (batch && projectId && !live.includes(current))
      await database.settings.put({ key: 'project', value: projectId });
    const mended = mends.revisions.length + mends.entities.length;
    return { preview: previewOf(plan, contents.about, mended), batchId: batch?.id };
  });
}
