import type { InstalledPack } from '../../engine/reference/pack';
import { checksumOf } from '../db/checksum';
import { database, transact } from '../db/database';
import { allPacks, withRows } from './packs';

/** Of every pack's row, which names its coefficients by their hash, and of which of those are there. */
export async function packsChecksum(): Promise<string> {
  const packs = await database.pack.toArray();
  const hashes = packs.flatMap(({ body }) => body?.rowsHash ?? []);
  return checksumOf([packs, await database.readings.where('hash').anyOf(hashes).primaryKeys()]);
}

interface Installed {
  readonly checksum: string;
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

/** The live packs, read again only once one has changed. */
export function installedPacks(): Promise<Installed> {
  return transact('r', ['pack', 'readings', 'revisions'], async () => {
    const checksum = await packsChecksum();
    if (cache?.checksum === checksum) return cache;
    const packs = await readPacks();
    // A merge can mend damaged coefficients without changing the checksum, so nothing made from those is kept.
    cache = { checksum: packs.some(({ rows }) => rows.length === 0) ? '' : checksum, packs };
    return cache;
  });
}
