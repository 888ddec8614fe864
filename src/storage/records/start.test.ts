import 'fake-indexeddb/auto';
import { beforeEach, expect, test } from 'vitest';
import { findTopic } from '../../engine/methods';
import { resetLaptops } from '../sync/backup/testing';
import { savePack } from './packs';
import { startRecord } from './start';

beforeEach(resetLaptops);

async function firstStage(topic, trade) {
  const { context } = await startRecord({ id: 'a', ...findTopic(topic), trade }, true);
  return context.record.input.stages[0];
}

test('a factory’s trade selects the built-in table, and leaves no blank line to fill in', async () => {
  const stage = await firstStage('factory', '2929');
  expect(stage).toMatchObject({ industry: '2929', manual: '292' });
  expect(stage.lines ?? []).toEqual([]);
});

test('a factory’s trade selects the only pack that fits, and without one starts with a line', async () => {
  expect(await firstStage('factory', '1513')).toMatchObject({ industry: '1513', lines: [{}] });
  const row = ['1513', '/', '啤酒', '/', '/', '/', '废水', '化学需氧量', '克/吨-产品', '80', '/', '', '', ''];
  await savePack({ name: '啤酒', version: '第 1 版', source: '编造的示例', kind: 'industry', rows: [row] });
  expect(await firstStage('factory', '1513')).toMatchObject({ pack: '啤酒（第 1 版）', product: '啤酒' });
});

test('another topic takes no trade', async () => {
  expect(await firstStage('waterworks', '2929')).toEqual({ industry: '4610' });
});
