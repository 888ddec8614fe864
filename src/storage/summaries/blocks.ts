import { groupBy } from '../../engine/calc/group-by';
import { inSequence } from '../db/chunks';
import { database, type KeyedSummary, transact } from '../db/database';

// A project's summaries are stored in a few blocks, since a row for each takes several times as long to write.
// They are only a cache: a block that cannot be read or written is computed again.

const BLOCK_COUNT = 64;

type Identified = Pick<KeyedSummary, 'id'>;

function blockNumber({ id }: Identified): number {
  let sum = 0;
  for (let index = 0; index < id.length; index++) sum += id.charCodeAt(index);
  return sum % BLOCK_COUNT;
}

const blockKey = (projectId: string, block: number) => `${projectId} ${block}`;

/** The summaries, stale or not, in the blocks of these records or of the whole project. Keyed by record id. */
export async function loadSummaries(projectId: string, records?: readonly Identified[]) {
  const blocks = records ? new Set(records.map(blockNumber)) : Array.from({ length: BLOCK_COUNT }).keys();
  const summaries = new Map<string, KeyedSummary>();
  await inSequence(blocks, async (block) => {
    const stored = await database.summaries.get(blockKey(projectId, block)).catch(() => undefined);
    for (const summary of stored?.summaries ?? []) summaries.set(summary.id, summary);
  });
  return summaries;
}

/** Rewrites the blocks of the `changed` records, each with those of `all` that belong in it. */
export async function saveSummaries(projectId: string, changed: readonly Identified[], all: Iterable<KeyedSummary>) {
  if (changed.length === 0) return;
  const blocks = groupBy([...all], blockNumber);
  await transact('rw', ['summaries'], () =>
    inSequence(new Set(changed.map(blockNumber)), (block) =>
      database.summaries.put({ key: blockKey(projectId, block), summaries: blocks.get(block) ?? [] }),
    ),
  ).catch(() => undefined);
}

/** Blocks outlive their project if an import fails, or if undoing one removes the project. */
export async function dropOrphanBlocks(): Promise<void> {
  const projects = new Set(await database.project.toCollection().primaryKeys());
  const keys = await database.summaries.toCollection().primaryKeys();
  const orphans = keys.filter((key) => !projects.has(key.slice(0, key.lastIndexOf(' '))));
  if (orphans.length > 0) await database.summaries.bulkDelete(orphans).catch(() => undefined);
}

export async function addSummaries(projectId: string, added: readonly KeyedSummary[]): Promise<void> {
  const all = await loadSummaries(projectId, added);
  for (const summary of added) all.set(summary.id, summary);
  await saveSummaries(projectId, added, all.values());
}
