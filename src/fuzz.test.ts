import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { attempt } from '../e2e/fuzz/target';
import { TARGETS } from '../e2e/fuzz/targets';

// The first seeds of each target. `npm run fuzz` goes on from any seed, and survives a hang.
test.each(Object.entries(TARGETS))('spoilt %s give a result or a clear refusal', async (name, target) => {
  const outcomes = new Set();
  for (let seed = 1; seed <= target.brief; seed += 1) {
    const repeat = `To repeat it: npm run fuzz -- ${name} --seed ${seed} --inputs 1 --show`;
    outcomes.add(await attempt(target, seed).catch((cause) => Promise.reject(new Error(repeat, { cause }))));
  }
  // Inputs that were all refused would have tried only the first check.
  expect(outcomes).toContain(true);
});

test.each([32_562_711, 32_565_538, 32_567_781, 10_016_393, 10_017_107, 40_028_131])(
  'damaged xls %i, on which the unguarded library never ends, is refused',
  async (seed) => expect(await attempt(TARGETS.legacy, seed)).toBe(false),
);
