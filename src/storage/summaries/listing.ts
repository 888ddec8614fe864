import { Dexie } from 'dexie';
import { groupBy } from '../../engine/calc/group-by';
import { hashOf } from '../../engine/calc/hash';
import type { Progress } from '../../engine/calc/progress';
import { findMethod } from '../../engine/methods';
import { mayLieIn } from '../../engine/records/links';
import { inBreaths, inChunks, inPages, inTurn } from '../db/chunks';
import { type Cached, database } from '../db/database';
import { summariesUnder } from '../log/log';
import { packsStamp } from '../records/installed-packs';
import { basisOf, stampOf, summarise } from './summaries';

/** Rows to a request: the page is held up for as long as one takes to unpack. */
const PAGE = 4000;
const CHUNK = 200;

/** This year's and last year's. */
const MOST_HELD = 2;

/** The summaries by key of the projects last listed. A key is never used twice, so they need not be read again. */
const heldByProject = new Map<string, ReadonlyMap<string, Cached>>();

async function hold(projectId: string, summaries: readonly Cached[]): Promise<void> {
  const held = new Map<string, Cached>();
  await inBreaths(summaries, (summary) => held.set(summary.key, summary));
  heldByProject.delete(projectId);
  heldByProject.set(projectId, held);
  for (const id of [...heldByProject.keys()].slice(0, -MOST_HELD)) heldByProject.delete(id);
}

async function recordIds(projectId: string): Promise<string[]> {
  const ids: string[] = [];
  const index = database.record.where('[body.projectId+id]');
  await inPages<string>(
    PAGE,
    (last = '') => index.between([projectId, last], [projectId, Dexie.maxKey], false).limit(PAGE).primaryKeys(),
    (id) => ids.push(id),
  );
  return ids;
}

/** The cached summaries by their records' ids. Undefined if any rests on another basis. */
type Reading = Map<string, Cached> | undefined;

const pageAfter = (projectId: string, key = `${projectId} `) =>
  database.summaries.where(':id').between(key, `${projectId}!`, false).limit(PAGE);

async function readAll(projectId: string, basis: string): Promise<Reading> {
  const byId = new Map<string, Cached>();
  const isCurrent = await inPages<Cached>(
    PAGE,
    (last) => pageAfter(projectId, last?.key).toArray(),
    (row) => row.key.includes(basis) && byId.set(row.id, row),
  );
  return isCurrent ? byId : undefined;
}

/** Reads only the keys of those that are held, which stay the same objects: a page keeps what it made of each. */
async function readChanged(projectId: string, basis: string, held: ReadonlyMap<string, Cached>): Promise<Reading> {
  const byId = new Map<string, Cached>();
  const lacking: string[] = [];
  const isCurrent = await inPages<string>(
    PAGE,
    (last) => pageAfter(projectId, last).primaryKeys(),
    (key) => {
      const summary = held.get(key);
      if (summary) byId.set(summary.id, summary);
      else lacking.push(key);
      return key.includes(basis);
    },
  );
  if (!isCurrent) return undefined;
  if (lacking.length > PAGE) return readAll(projectId, basis);
  // One may have been dropped since its key was read.
  for (const row of await database.summaries.bulkGet(lacking)) if (row) byId.set(row.id, row);
  return byId;
}

/** Works out again each record that draws on others, if one of those has changed. */
async function relink(projectId: string, byId: Map<string, Cached>, work: typeof summarise): Promise<void> {
  const byMethod = groupBy(
    [...byId.values()].filter(({ isDeleted }) => !isDeleted),
    ({ method }) => method,
  );
  const jobs = [...byMethod].flatMap(([method, records]) => {
    const drawsOn = findMethod(method)?.linking?.method;
    if (!drawsOn) return [];
    const byRegion = [...groupBy(byMethod.get(drawsOn) ?? [], ({ region }) => region)];
    return records.flatMap(({ id, region, drawnOn }) => {
      const near = byRegion.flatMap(([each, candidates]) => (mayLieIn(each, region) ? candidates : []));
      // Any change to one gives it a new stamp.
      const hash = hashOf(near.map(({ key }) => stampOf(key)).sort());
      return hash === drawnOn ? [] : { id, drawn: { ids: near.map((each) => each.id), hash } };
    });
  });
  await inTurn(jobs, async ({ id, drawn }) => {
    for (const summary of await work(projectId, [id], drawn)) byId.set(summary.id, summary);
  });
}

interface Options {
  /** What works out the summaries that the cache lacks, given how many records that takes. */
  readonly summariser?: (size: number) => typeof summarise;
  readonly onProgress?: Progress;
  /** Ends it with an error. What has been worked out by then stays in the cache. */
  readonly signal?: AbortSignal;
}

/** The summaries of a project's records, the deleted included, in no order. None is older than the call. */
export async function listRecords(
  projectId: string,
  { summariser = () => summarise, onProgress, signal }: Options = {},
): Promise<Cached[]> {
  const project = await database.project.get(projectId);
  if (!project) return [];
  const basis = ` ${basisOf(project.body)} `;
  const held = heldByProject.get(projectId);
  const [packs, ids, cached] = await Promise.all([
    packsStamp(),
    recordIds(projectId),
    held ? readChanged(projectId, basis, held) : readAll(projectId, basis),
  ]);
  if (!cached) {
    await summariesUnder(projectId)
      .delete()
      .catch(() => undefined);
  }
  const work = (size: number) => {
    if (signal?.aborted) throw new Error('The listing is no longer wanted');
    return summariser(size);
  };

  const byId = new Map<string, Cached>();
  const lacking: string[] = [];
  await inBreaths(ids, (id) => {
    const summary = cached?.get(id);
    if (summary && (summary.packsStamp ?? packs) === packs) byId.set(id, summary);
    else lacking.push(id);
  });
  const workOut = async (wanted: readonly string[], done: number, size: number): Promise<void> => {
    onProgress?.(done, lacking.length);
    for (const summary of await work(size)(projectId, wanted)) byId.set(summary.id, summary);
    // What is left has hourly readings, and each is as much work as hundreds of other records.
    const rest = wanted.filter((id) => !byId.has(id));
    if (rest.length > 0 && rest.length < wanted.length)
      await workOut(rest, done + wanted.length - rest.length, Infinity);
  };
  await inChunks(lacking, CHUNK, (chunk, start) => workOut(chunk, start, lacking.length));
  await relink(projectId, byId, (...job) => work(job[2]?.ids.length ?? 0)(...job));

  const summaries = [...byId.values()];
  await hold(projectId, summaries);
  return summaries;
}
