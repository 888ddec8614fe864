import { getOrCreate } from '../../engine/calc/memoize';
import type { Progress } from '../../engine/calc/progress';
import { forEachYielding, inChunks, inSequence } from '../db/chunks';
import { database, type KeyedSummary } from '../db/database';
import { candidateFinder } from '../records/candidates';
import { packsChecksum } from '../records/installed-packs';
import { type IndexedRecord, readIndex } from '../records/record-index';
import { dropOrphanBlocks, loadSummaries, saveSummaries } from './blocks';
import { projectChecksum, summarise, summaryKey } from './summaries';

const CHUNK = 500;

/** This year's and last year's. */
const MAX_CACHED_PROJECTS = 2;

/** The last listings, by project and record. A page reuses its work on each summary that stays the same object. */
const memoryCache = new Map<string, Promise<ReadonlyMap<string, KeyedSummary>>>();

/** Reads a project's stored summaries unless they are in memory. Call it early to overlap with reading the rows. */
export const preloadSummaries = (projectId: string) =>
  getOrCreate(memoryCache, projectId, () => loadSummaries(projectId));

function remember(projectId: string, summaries: ReadonlyMap<string, KeyedSummary>): void {
  memoryCache.delete(projectId);
  memoryCache.set(projectId, Promise.resolve(summaries));
  for (const id of [...memoryCache.keys()].slice(0, -MAX_CACHED_PROJECTS)) memoryCache.delete(id);
}

/** A record, with the key that its summary must have. */
interface Wanted extends Pick<IndexedRecord, 'id'> {
  readonly record: IndexedRecord;
  readonly key: string;
  readonly candidates: readonly IndexedRecord[];
}

async function listWanted(projectId: string, records: readonly IndexedRecord[]): Promise<Wanted[]> {
  const [row, packs, hashes] = await Promise.all([
    database.project.get(projectId),
    packsChecksum(),
    database.readings.toCollection().primaryKeys(),
  ]);
  if (!row) return [];
  const [project, stored, candidatesOf] = [projectChecksum(row.body), new Set(hashes), candidateFinder(records)];
  const wanted: Wanted[] = [];
  await forEachYielding(records, (record) => {
    const { id, isDeleted, readingsHash = '' } = record;
    const candidates = isDeleted ? [] : candidatesOf(record);
    const readings = stored.has(readingsHash) ? readingsHash : undefined;
    wanted.push({ id, record, candidates, key: summaryKey(record, { project, packs, readings, candidates }) });
  });
  return wanted;
}

/** These three are copied from the row and decide no result, so they are no part of the key. */
function withRowState(summary: KeyedSummary, { isDeleted, createdAt, updatedAt }: IndexedRecord): KeyedSummary {
  const isSame = summary.isDeleted === isDeleted && summary.createdAt === createdAt && summary.updatedAt === updatedAt;
  return isSame ? summary : { ...summary, isDeleted, createdAt, updatedAt };
}

/** Puts the summaries that have the wanted keys into `listed`, and returns the rest of `wanted`. */
async function takeValid(
  wanted: readonly Wanted[],
  cache: ReadonlyMap<string, KeyedSummary>,
  listed: Map<string, KeyedSummary>,
): Promise<Wanted[]> {
  const missing: Wanted[] = [];
  await forEachYielding(wanted, (each) => {
    const summary = cache.get(each.id);
    if (summary?.key === each.key) listed.set(each.id, withRowState(summary, each.record));
    else missing.push(each);
  });
  return missing;
}

interface Options {
  /** The project's records, if the caller has just read them. */
  readonly index?: readonly IndexedRecord[];
  /** Chooses what computes the missing summaries, given how many records that involves. */
  readonly summariser?: (size: number) => typeof summarise;
  readonly onProgress?: Progress;
  /** Aborting rejects. The summaries computed by then stay in the cache. */
  readonly signal?: AbortSignal;
}

async function computeMissing(
  missing: readonly Wanted[],
  listed: Map<string, KeyedSummary>,
  { summariser = () => summarise, onProgress, signal }: Options,
): Promise<void> {
  const before = listed.size;
  async function compute(size: number, ids: readonly string[], candidateIds?: readonly string[]): Promise<void> {
    if (signal?.aborted) throw new Error('The listing is no longer wanted');
    onProgress?.(listed.size - before, missing.length);
    for (const summary of await summariser(size)(ids, candidateIds)) listed.set(summary.id, summary);
    // What is left has hourly readings, and each is as much work as hundreds of other records.
    const rest = ids.filter((id) => !listed.has(id));
    if (rest.length > 0 && rest.length < ids.length) await compute(Infinity, rest);
  }
  const alone = missing.flatMap(({ id, candidates }) => (candidates.length > 0 ? [] : id));
  await inChunks(alone, CHUNK, (ids) => compute(alone.length, ids));
  await inSequence(missing, async ({ id, candidates }) => {
    const candidateIds = candidates.map((each) => each.id);
    if (candidateIds.length > 0) await compute(candidateIds.length, [id], candidateIds);
  });
}

/** The summaries of a project's records, the deleted included, in the order of their ids. None is older than the call. */
export async function listRecords(projectId: string, options: Options = {}): Promise<KeyedSummary[]> {
  const wanted = await listWanted(projectId, options.index ?? (await readIndex(projectId)));
  const listed = new Map<string, KeyedSummary>();
  const notInMemory = await takeValid(wanted, await preloadSummaries(projectId), listed);
  // Another window or an import may have stored them since.
  const missing = await takeValid(notInMemory, await loadSummaries(projectId, notInMemory), listed);
  try {
    await computeMissing(missing, listed, options);
  } finally {
    remember(projectId, listed);
    const fresh = missing.filter(({ id }) => listed.has(id));
    await saveSummaries(projectId, fresh, listed.values());
  }
  if (missing.length > 0) await dropOrphanBlocks();
  return wanted.flatMap(({ id }) => listed.get(id) ?? []);
}
