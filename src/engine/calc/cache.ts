import { isFrozen } from './frozen';
import { getOrCreate } from './memoize';
import { isList, isRaw } from './raw';

// The one cache of what is worked out from a record. A keystroke changes one row of a list of hundreds, and 50,000
// villages share a few hundred regions. Nobody writes a key: a result is used again only if the same function is given
// equal arguments, and all that it read from the record's input still reads the same. A function that captures
// variables is a new function each time, so it is never found. A mistake can therefore cost time, but not a figure.

/** A record's whole input: the root `Scope`. */
export interface Root {
  readonly fields: object;
  readonly packs: object;
  typed(key: string): unknown;
}

/** What can be read from an input: one of its keys, or a value computed from it. */
export type Query = string | { of(root: Root): unknown };

interface Tracker {
  readonly root: Root | undefined;
  readonly reads: Map<Query, unknown>;
  /** False once something is read that could change unseen. */
  isCacheable: boolean;
}

interface Entry {
  readonly fields: object | undefined;
  readonly packs: object | undefined;
  readonly args: readonly unknown[];
  readonly reads: ReadonlyMap<Query, unknown>;
  readonly value: unknown;
}

/** Enough for a year of readings to keep each pollutant's totals. */
const ENTRIES_PER_OWNER = 32;
/** No argument that is worth comparing is deeper. */
const MAX_DEPTH = 8;

const caches = new WeakMap<object, WeakMap<object, Entry[]>>();
let tracker: Tracker | undefined;

const isPlainObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  isRaw(value) && Object.getPrototypeOf(value) === Object.prototype;

/** Lists, maps and plain objects are equal by their contents, in order. Anything else is equal only to itself. */
function isEqual(a: unknown, b: unknown, depth = MAX_DEPTH): boolean {
  if (a === b) return true;
  if (depth === 0) return false;
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    for (let at = 0; at < a.length; at++) if (!isEqual(a[at], b[at], depth - 1)) return false;
    return true;
  }
  if (a instanceof Map && b instanceof Map) return isEqual([...a], [...b], depth);
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  const keys = Object.keys(a);
  return isEqual(keys, Object.keys(b), 1) && keys.every((key) => isEqual(a[key], b[key], depth - 1));
}

/** Tells the running cached call, if there is one, what has been read from an input. */
export function trackRead(root: Root, query: Query, value: unknown): void {
  if (root === tracker?.root) tracker.reads.set(query, value);
  else if (tracker) tracker.isCacheable = false;
}

/** The same for a part of the input itself, which a program may change in place unless it is frozen. */
export function trackInput(root: Root, query: Query, value: unknown): void {
  if (!tracker) return;
  trackRead(root, query, value);
  if (typeof value === 'object' && value !== null && !isFrozen(value)) tracker.isCacheable = false;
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

function isCurrent({ fields, packs, reads }: Entry, root: Root | undefined): boolean {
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
  /** The result is kept for as long as this object lives. */
  readonly owner: object;
  /** All that `run` gives to `fn`. */
  readonly args: readonly unknown[];
  /** The input that `fn` can reach through them. */
  readonly root: Root | undefined;
}

/** For the core alone. Methods come to it through `Working.part`, `sumRows`, `computed` and `Scope`. */
export function cachedCall<T>({ fn, owner, args, root }: Call, run: () => T): T {
  const byOwner = getOrCreate(caches, fn, () => new WeakMap());
  const entries = byOwner.get(owner) ?? [];
  let entry = entries.find((each) => isEqual(each.args, args) && isCurrent(each, root));
  if (!entry) {
    const inner = { root, reads: new Map<Query, unknown>(), isCacheable: true };
    entry = { fields: root?.fields, packs: root?.packs, args, reads: inner.reads, value: runWith(inner, run) };
    if (inner.isCacheable) byOwner.set(owner, [entry, ...entries].slice(0, ENTRIES_PER_OWNER));
    else if (tracker) tracker.isCacheable = false;
  }
  // A call that contains this one depends on the same reads.
  if (tracker && root) for (const [query, value] of entry.reads) trackRead(root, query, value);
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- the same function gave it
  return entry.value as T;
}
