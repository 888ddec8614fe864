/** Long work as a generator. It yields wherever it can pause, so that the page stays responsive. */
export type Sliced<T> = Generator<void, T, void>;

const SLICE_SIZE = 500;

export function runToEnd<T>(work: Sliced<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function* forEachSliced<T>(items: Iterable<T>, visit: (item: T) => void): Sliced<void> {
  let count = 0;
  for (const item of items) {
    visit(item);
    if (++count % SLICE_SIZE === 0) yield;
  }
}

export function* mapSliced<T, U>(items: Iterable<T>, make: (item: T) => U): Sliced<U[]> {
  const results: U[] = [];
  yield* forEachSliced(items, (item) => results.push(make(item)));
  return results;
}

export function* filterSliced<T>(items: Iterable<T>, passes: (item: T) => boolean): Sliced<T[]> {
  const results: T[] = [];
  yield* forEachSliced(items, (item) => passes(item) && results.push(item));
  return results;
}

export function* groupSliced<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Sliced<Map<K, T[]>> {
  const groups = new Map<K, T[]>();
  yield* forEachSliced(items, (item) => {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return groups;
}

/** A stable merge sort. */
export function* sortSliced<T extends object>(items: readonly T[], compare: (a: T, b: T) => number): Sliced<T[]> {
  if (items.length <= 2 * SLICE_SIZE) {
    yield;
    return [...items].sort(compare);
  }
  const half = items.length >> 1;
  const left = yield* sortSliced(items.slice(0, half), compare);
  const right = yield* sortSliced(items.slice(half), compare);
  const merged: T[] = [];
  let [l, r] = [0, 0];
  for (let a = left[l], b = right[r]; a && b; a = left[l], b = right[r]) {
    const isLeft = compare(a, b) <= 0;
    merged.push(isLeft ? a : b);
    if (isLeft) l += 1;
    else r += 1;
    if (merged.length % (8 * SLICE_SIZE) === 0) yield;
  }
  return merged.concat(left.slice(l), right.slice(r));
}
