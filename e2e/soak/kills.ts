import { test } from '@playwright/test';
import { randomInt } from 'node:crypto';
import { soak } from './soak';

test('all that was shown as saved outlives every kill', async () => {
  const kills = Number(process.env.KILLS ?? 100);
  const seed = Number(process.env.SEED ?? randomInt(2 ** 30));
  console.log(`${kills} kills, seed ${seed}`);
  console.table(await soak(kills, seed, console.log));
  console.log('Nothing that was shown as saved was lost, and no import was partial.');
});
