import type { Table, Transaction } from 'dexie';
import { getOwn, textOf } from '../../engine/calc/raw';
import { detachRows, hasInlineRows } from '../../files/backup/pack-rows';
import { isBody } from '../../files/backup/schemas';
import { inSequence } from './chunks';

/** Version 1 kept a pack's rows in each of its revisions, and a row for each summary. Damaged rows are left alone. */
export async function upgradeToVersion2(transaction: Transaction): Promise<void> {
  const detach = async (table: Table<object, string>, key: string) => {
    const stored = await table.get(key);
    const pack = getOwn(stored, 'body');
    if (!isBody('pack', pack) || !hasInlineRows(pack)) return;
    const [body, rows] = detachRows(pack);
    await transaction.table('readings').put(rows);
    await table.put({ ...stored, body });
  };
  await transaction.table('summaries').clear();
  const packs = transaction.table<object, string>('pack');
  const revisions = transaction.table<object, string>('revisions');
  const ids = (await packs.toCollection().primaryKeys()).map(textOf);
  await inSequence(ids, (id) => detach(packs, id));
  await inSequence(await revisions.where('entity').anyOf(ids).primaryKeys(), (id) => detach(revisions, id));
}
