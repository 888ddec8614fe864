import { database } from '../db/database';

/**
 * The `survivors` that other records were joined into, and the ids of those others that are still `binned`. It chains
 * Dexie's promises, so that a live query keeps track of both reads.
 */
export function loadJoins() {
  return database.record
    .orderBy('body.joined')
    .distinct()
    .toArray()
    .then((survivors) => {
      const ids = survivors.flatMap(({ body }) => body.joined ?? []);
      return database.record.bulkGet(ids).then((rows) => ({
        survivors,
        binned: new Set(rows.flatMap((row) => (row?.isDeleted ? row.id : []))),
      }));
    });
}

/** Returns a function from a deleted record's id to the id that it was finally joined into, or else its own. */
export function survivorFinder({ survivors, binned }: Awaited<ReturnType<typeof loadJoins>>): (id: string) => string {
  const deletedFirst = [...survivors].sort((a, b) => Number(b.isDeleted) - Number(a.isDeleted));
  const next = new Map(deletedFirst.flatMap(({ id, body }) => (body.joined ?? []).map((each) => [each, id] as const)));
  return (id) => {
    const visited = new Set([id]);
    let last = id;
    for (const each of visited) {
      last = each;
      const survivor = binned.has(each) && next.get(each);
      if (survivor) visited.add(survivor);
    }
    return last;
  };
}
