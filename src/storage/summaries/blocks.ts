import { groupBy } from '../../engine/calc/group-by';
import { inTurn } from '../db/chunks';
import { database, type KeyedSummary, transact } from '../db/database';

// A project's summaries are stored in a few blocks, since a row for each takes several times as long to write.
// They are only a cache: a block that cannot be read or written is worked out again.

const BLOCKS = 64;

type Identified = Pick<KeyedSummary, 'id'>;

function blockOf({ id }: Identified): number {
  let sum = 0;
  for (let at = 0; at < id.length; at++) sum += id.charCodeAt(at);
  return sum % BLOCKS;
}

const blockKey = (projectId: string, block: number) => `${projectId} ${block}`;

/** By id, all that is stored in the blocks of these records or of the whole project, stale or not. */
export async function loadSummaries(
  projectId: string,
  records?: readonly Identified[],
): Promise<Map<string, KeyedSummary>> {
  const blocks = records ? new Set(records.map(blockOf)) : Array.from({ length: BLOCKS }).keys();
  const summaries = new Map<string, KeyedSummary>();
  await inTurn(blocks, async (block) => {
    const stored = await database.summaries.get(blockKey(projectId, block)).catch(() => undefined);
    for (const summary of stored?.summaries ?? []) summaries.set(summary.id, summary);
  });
  return summaries;
}

/** Writes the blocks of the `changed` records anew, each with those of `all` that belong in it. */
export async function saveSummaries(
  projectId: string,
  changed: readonly Identified[],
  all: Iterable<KeyedSummary>,
): Promise<void> {
  if (changed.length === 0) return;
  const blocks = groupBy([...all], blockOf);
  await transact('rw', ['summaries'], () =>
    inTurn(new Set(changed.map(blockOf)), (block) =>
      database.summaries.put({ key: blockKey(projectId, block), summaries: blocks.get(block) ?? [] }),
    ),
  ).catch(() => undefined);
}

/** An import can fail, and undoing one can take a whole project away. */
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
