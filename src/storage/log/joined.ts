import type { SourceRecord } from '../../engine/records/entities';
import { database, type Row } from '../db/database';

export interface Joins {
  /** The records that others were joined into. */
  readonly survivors: readonly Row<SourceRecord>[];
  /** The ids of those others that are still in the bin. */
  readonly binned: ReadonlySet<string>;
}

/** It chains Dexie's promises, so that a live query keeps track of both reads. */
export function joinedInto(): Promise<Joins> {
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

/** Gives the record that a deleted one was joined into in the end, or else that one itself. */
export function survivorsOf({ survivors, binned }: Joins): (id: string) => string {
  const deletedFirst = [...survivors].sort((a, b) => Number(b.isDeleted) - Number(a.isDeleted));
  const next = new Map(deletedFirst.flatMap(({ id, body }) => (body.joined ?? []).map((each) => [each, id] as const)));
  return (id) => {
    const passed = new Set([id]);
    let last = id;
    for (const each of passed) {
      last = each;
      const survivor = binned.has(each) && next.get(each);
      if (survivor) passed.add(survivor);
    }
    return last;
  };
}
