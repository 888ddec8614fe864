import { isFrozen } from './frozen';
import { getOrCreate } from './memoize';
import { isList, isRaw } from './raw';

// The one cache of what is calculated from a record. A keystroke changes one row out of hundreds, and 50,000 villages
// share a few hundred regions. No key is written by hand: a result is reused only if the same function gets equal
// arguments, and everything that it read from the record's input is unchanged. A closure is a new function each time,
// so it is slow but never stale. Arguments and results are shared, not copied: nobody may change them, and no result
// may hold the root `Scope`. cache-audit.test.ts checks every method for both.

/** A record's whole input: the root `Scope`. */
export interface Root {
  readonly fields: object;
  readonly packs: object;
  typed(key: string): unknown;
}

/** What can be read from an input: one of its keys, or a value computed from it. */
type Query = string | { of(root: Root): unknown };

interface Dependencies {
  readonly reads: Map<Query, unknown>;
  /** The call's rows and groups of the root. Its result may hold them, so a cache hit moves them to the current root. */
  readonly children: { parent?: Root }[];
}

interface Tracker extends Dependencies {
  readonly root: Root | undefined;
  /** False once the call has read something that could change without notice. */
  isCacheable: boolean;
}

interface CacheEntry extends Dependencies {
  readonly fields: object | undefined;
  readonly packs: object | undefined;
  readonly args: readonly unknown[];
  readonly value: unknown;
}

/** Enough to cache each pollutant's totals for one year of readings. */
const ENTRIES_PER_OWNER = 32;
/** Arguments that are nested deeper than this count as different. */
const MAX_DEPTH = 8;

const caches = new WeakMap<object, WeakMap<object, CacheEntry[]>>();
let tracker: Tracker | undefined;

const isPlainObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  isRaw(value) && Object.getPrototypeOf(value) === Object.prototype;

/** Lists, maps and plain objects are equal by their contents, in order. Anything else is equal only to itself. */
function isEqual(a: unknown, b: unknown, depth = MAX_DEPTH): boolean {
  if (a === b) return true;
  if (depth === 0) return false;
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (!isEqual(a[index], b[index], depth - 1)) return false;
    return true;
  }
  if (a instanceof Map && b instanceof Map) return isEqual([...a], [...b], depth);
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return isEqual(keys, Object.keys(b), 1) && keys.every((key) => isEqual(a[key], b[key], depth - 1));
}

/** Records a read for the cached call that is running, if any. */
export function trackRead(root: Root, query: Query, value: unknown): void {
  if (root === tracker?.root) tracker.reads.set(query, value);
  else if (tracker) tracker.isCacheable = false;
}

/** `trackRead` for raw input, which a caller may change in place unless it is frozen. */
export function trackInput(root: Root, query: Query, value: unknown): void {
  if (!tracker) return;
  trackRead(root, query, value);
  if (typeof value === 'object' && value !== null && !isFrozen(value)) tracker.isCacheable = false;
}

export function trackChild(child: { parent?: Root }): void {
  if (tracker && child.parent === tracker.root) tracker.children.push(child);
}

function runWith<T>(inner: Tracker | undefined, run: () => T): T {
  const outer = tracker;
  tracker = inner;
  try {
    return run();
  } finally {
    tracker = outer;
  }
}

export const untracked = <T>(run: () => T): T => runWith(undefined, run);

function isCurrent({ fields, packs, reads }: CacheEntry, root: Root | undefined): boolean {
  if (fields !== root?.fields || packs !== root?.packs) return false;
  if (!root || reads.size === 0) return true;
  return untracked(() => {
    for (const [query, value] of reads) {
      if (typeof query === 'string' ? root.typed(query) !== value : !isEqual(query.of(root), value)) return false;
    }
    return true;
  });
}

interface Call {
  /** The function that `run` calls. */
  readonly fn: object;
  /** The result stays cached for as long as this object lives. */
  readonly owner: object;
  /** Every argument that `run` passes to `fn`. */
  readonly args: readonly unknown[];
  /** The input that `fn` can reach through its arguments. */
  readonly root: Root | undefined;
}

/** Internal to calc/. Methods use it through `Working.part`, `sumRows`, `computed` and `Scope`. */
export function cachedCall<T>({ fn, owner, args, root }: Call, run: () => T): T {
  const byOwner = getOrCreate(caches, fn, () => new WeakMap());
  const entries = byOwner.get(owner) ?? [];
  let entry = entries.find((each) => isEqual(each.args, args) && isCurrent(each, root));
  if (!entry) {
    const inner: Tracker = { root, reads: new Map(), children: [], isCacheable: true };
    const { reads, children } = inner;
    entry = { fields: root?.fields, packs: root?.packs, args, reads, children, value: runWith(inner, run) };
    if (inner.isCacheable) byOwner.set(owner, [entry, ...entries].slice(0, ENTRIES_PER_OWNER));
    else if (tracker) tracker.isCacheable = false;
  }
  for (const child of entry.children) {
    child.parent = root;
    trackChild(child);
  }
  // A call that contains this one depends on the same reads.
  if (tracker && root) for (const [query, value] of entry.reads) trackRead(root, query, value);
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the same function gave it
  return entry.value as T;
}
