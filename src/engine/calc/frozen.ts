import { isList, isRaw, type Raw } from './raw';

// A year of hourly rows takes too long to work through at every keystroke. What follows from data that
// can no longer change is kept for as long as that data is.

const frozen = new WeakSet();

export const isFrozen = (data: unknown): data is object =>
  typeof data === 'object' && data !== null && frozen.has(data);

function freezeWithin(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  Object.values(Object.freeze(value)).forEach(freezeWithin);
}

/** Freezes data at every depth, which lets a `frozenMemo` remember it. */
export function freeze<T extends object>(data: T): T {
  freezeWithin(data);
  frozen.add(data);
  return data;
}

/** Freezes the rows of an input's lists. A key changes one row, and leaves the others the very same objects. */
export function freezeRows(input: Raw): void {
  for (const rows of Object.values(input)) {
    for (const row of isList(rows) ? rows : []) if (isRaw(row) && !frozen.has(row)) freeze(row);
  }
}

/** Two records may read the same data in two ways, and a year being retyped passes through a few more. */
const MOST_CONTEXTS = 3;

/** Makes a memo. `context` must tell all else that the value depends on. Data that is not frozen is never remembered. */
export function frozenMemo<V>(): (data: unknown, context: string, make: () => V) => V {
  const kept = new WeakMap<object, readonly (readonly [context: string, value: V])[]>();
  return (data, context, make) => {
    if (!isFrozen(data)) return make();
    const entries = kept.get(data) ?? [];
    if (entries[0]?.[0] === context) return entries[0][1];
    const entry = entries.find(([each]) => each === context) ?? ([context, make()] as const);
    kept.set(data, [entry, ...entries.filter((each) => each !== entry)].slice(0, MOST_CONTEXTS));
    return entry[1];
  };
}
