import type { Revision } from './revision';

const byId = (a: Revision, b: Revision): number => (a.id < b.id ? -1 : 1);

/** The revisions of one entity that have no children. */
export function findHeads(log: readonly Revision[]): Revision[] {
  const parents = new Set(log.flatMap((revision) => revision.parents));
  return log.filter(({ id }) => !parents.has(id)).sort(byId);
}

/** The revisions with these ids and all their ancestors, the nearest first. */
export function withAncestors(from: readonly string[], log: readonly Revision[]): Revision[] {
  const revisionsById = new Map(log.map((revision) => [revision.id, revision]));
  const ids = new Set(from);
  for (const id of ids) for (const parent of revisionsById.get(id)?.parents ?? []) ids.add(parent);
  return [...ids].flatMap((id) => revisionsById.get(id) ?? []);
}

/** The edits that no other edit descends from. If every head is a deletion, these hold what was deleted. */
export function findLastEdits(log: readonly Revision[]): Revision[] {
  const edits = log.filter(({ body }) => body);
  const parents = edits.flatMap((edit) => edit.parents);
  const followed = new Set(withAncestors(parents, log));
  const last = edits.filter((edit) => !followed.has(edit));
  // Only a damaged log has none.
  return (last.length > 0 ? last : edits).sort(byId);
}
