import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { entityKey } from '../engine/records/revision';
import { write } from './db/database';
import { countUnbacked, markChanged, markManyChanged, clearMarks } from './db/unbacked';

const records = (from, to) => Array.from({ length: to - from }, (_, at) => entityKey('record', String(from + at)));

test('a record counts once, however many large imports and edits have marked it', async () => {
  await write(() => markManyChanged([...records(0, 12_000), entityKey('project', 'a')]));
  expect(await countUnbacked()).toEqual({ records: 12_000, others: 1 });

  await write(() => markChanged([...records(11_999, 12_001), entityKey('pack', 'b')]));
  expect(await countUnbacked()).toEqual({ records: 12_001, others: 2 });

  await write(() => markManyChanged(records(6000, 13_000)));
  expect(await countUnbacked()).toEqual({ records: 13_000, others: 2 });

  await clearMarks(new Set(records(0, 7000)));
  expect(await countUnbacked()).toEqual({ records: 6000, others: 2 });

  await clearMarks('all');
  expect(await countUnbacked()).toEqual({ records: 0, others: 0 });
});
