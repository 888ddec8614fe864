import { hashOf } from '../../engine/calc/hash';
import type { InstalledPack } from '../../engine/reference/pack';
import { database } from '../db/database';
import { allPacks, withRows } from './packs';

/** Changes whenever any pack does, by whatever way, since each change is a revision. It reads keys alone. */
export async function packsStamp(): Promise<string> {
  const ids = await database.pack.toCollection().primaryKeys();
  const revisions = await database.revisions.where('entity').anyOf(ids).primaryKeys();
  return hashOf(revisions.sort()).slice(0, 12);
}

interface Installed {
  readonly stamp: string;
  readonly packs: readonly InstalledPack[];
}

async function readPacks(): Promise<InstalledPack[]> {
  const live = (await allPacks()).filter(({ isDeleted }) => !isDeleted);
  return Promise.all(
    live.map(async ({ body, rivals }) => {
      if (!rivals?.length) return body;
      const others = await database.revisions.bulkGet([...rivals]);
      const stored = others.flatMap((each) => (each?.body && 'rows' in each.body ? each.body : []));
      return { ...body, rivals: await Promise.all(stored.map(withRows)) };
    }),
  );
}

let cache: Installed | undefined;

/** The live packs, read again only once one has changed. The stamp is never newer than they are. */
export async function installedPacks(): Promise<Installed> {
  const stamp = await packsStamp();
  if (cache?.stamp !== stamp) cache = { stamp, packs: await readPacks() };
  return cache;
}
