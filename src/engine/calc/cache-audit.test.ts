import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { METHODS } from '../methods';
import { evaluate } from '../methods/evaluate';
import { formEntries, arbitraryInputs } from '../methods/testing';
import { freeze } from './frozen';
import { Scope } from './inputs/scope';
import { Working } from './working';

// The cache shares arguments and results without copying them. These tests check that every method allows for that.

const calls = vi.hoisted(() => ({ watch: (_value, _isResult) => {} }));
vi.mock('./cache', async (original) => {
  const cache = await original();
  function cachedCall(call, run) {
    calls.watch(call.args, false);
    const result = cache.cachedCall(call, run);
    calls.watch(result, true);
    return result;
  }
  return { ...cache, cachedCall };
});

function contentsOf(value) {
  if (value instanceof Map || value instanceof Set || Array.isArray(value)) return [...value.entries()].flat();
  return value?.constructor === Object ? Object.entries(value).flat() : undefined;
}

/** What `run` does that could make a cached result stale. */
function misusesIn(run) {
  const snapshots = new Map();
  const misuses = new Set();
  calls.watch = (value, isResult) => {
    if (isResult && value instanceof Scope && !value.parent) misuses.add('returns the root scope');
    const contents = !snapshots.has(value) && contentsOf(value);
    if (!contents) return;
    snapshots.set(value, contents);
    for (const each of contents) calls.watch(each, isResult);
  };
  run();
  for (const [value, before] of snapshots) {
    const after = contentsOf(value);
    if (after.length !== before.length || after.some((each, index) => !Object.is(each, before[index]))) {
      misuses.add('changes an argument or a result');
    }
  }
  return [...misuses];
}

test('the audit finds each misuse', () => {
  const work = new Working({}, new Map());
  const options = { keys: [] };
  expect([
    misusesIn(() => options.keys.push(work.part(() => 'cod', {}, options))),
    misusesIn(() => work.part(() => new Map(), {}).set('cod', 1)),
    misusesIn(() => new Scope({}, freeze({ rows: [] })).withList('rows', (root) => ({ root }))),
  ]).toEqual([['changes an argument or a result'], ['changes an argument or a result'], ['returns the root scope']]);
});

test.each(METHODS.map((method) => [method.id, method]))('%s does not misuse the cache', (id, method) => {
  const inputs = fc
    .sample(arbitraryInputs(method), { seed: 1, numRuns: 30 })
    .map((each) => freeze(structuredClone(each)));
  const run = () => inputs.map((input) => [evaluate({ method: id, input }), formEntries(method, input)]);
  expect(misusesIn(run)).toEqual([]);
});
