import { hashOf } from '../engine/core/hash';
import { type Pack, packTitle } from '../engine/packs/pack';
import { database, type Row } from './database';
import { revise, setDeleted } from './log';

/** Oldest first, the deleted included. */
export async function allPacks(): Promise<readonly Row<Pack>[]> {
  return (await database.pack.toArray()).sort((a, b) => a.createdAt - b.createdAt);
}

export const livePacks = async (): Promise<readonly Pack[]> =>
  (await allPacks()).flatMap((row) => (row.isDeleted ? [] : row.body));

/** Stores a pack, in place of any with its name and version. The log keeps the one that it replaces. */
export async function savePack(pack: Pack): Promise<void> {
  // By its title, so that a pack imported on two computers is one pack when they merge.
  const id = hashOf(packTitle(pack)).slice(0, 32);
  await revise('pack', id, () => pack);
  await setDeleted('pack', id, false);
}
