import type { InstalledPack } from '../../engine/reference/pack';
import { fastChecksum } from '../db/checksum';
import { database, isLive, transact } from '../db/database';
import { allPacks, loadPackRows } from './packs';

/** Covers every pack's row, which names its coefficients by hash, and which of those hashes are stored. */
export async function packsChecksum(): Promise<string> {
  const packs = await database.pack.toArray();
  const hashes = packs.flatMap(({ body }) => body?.rowsHash ?? []);
  return fastChecksum([packs, await database.readings.where('hash').anyOf(hashes).primaryKeys()]);
}

async function readPacks(): Promise<InstalledPack[]> {
  const live = (await allPacks()).filter(isLive);
  return Promise.all(
    live.map(async ({ body, rivals }) => {
      if (!rivals?.length) return body;
      const others = await database.revisions.bulkGet([...rivals]);
      const stored = others.flatMap((each) => (each?.body && 'rows' in each.body ? each.body : []));
      return { ...body, rivals: await Promise.all(stored.map(loadPackRows)) };
    }),
  );
}

let cache: { readonly checksum: string; readonly packs: readonly InstalledPack[] } | undefined;

/** The live packs, cached until one changes. */
export function installedPacks() {
  return transact('r', ['pack', 'readings', 'revisions'], async () => {
    const checksum = await packsChecksum();
    if (cache?.checksum === checksum) return cache;
    const packs = await readPacks();
    // A merge can repair damaged coefficients without changing the checksum, so nothing made from those is cached.
    cache = { checksum: packs.some(({ rows }) => rows.length === 0) ? '' : checksum, packs };
    return cache;
  });
}
