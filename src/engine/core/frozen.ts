// A year of hourly rows takes too long to work through at every keystroke. What follows from data that
// can no longer change is kept for as long as that data is.

const frozen = new WeakSet();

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

/** Two records may read the same data in two ways, and a year being retyped passes through a few more. */
const MOST_CONTEXTS = 3;

/** Makes a memo. `context` must tell all else that the value depends on. Data that is not frozen is never remembered. */
export function frozenMemo<V>(): (data: unknown, context: string, make: () => V) => V {
  const kept = new WeakMap<object, readonly (readonly [context: string, value: V])[]>();
  return (data, context, make) => {
    if (typeof data !== 'object' || data === null || !frozen.has(data)) return make();
    const entries = kept.get(data) ?? [];
    const entry = entries.find(([each]) => each === context) ?? ([context, make()] as const);
    kept.set(data, [entry, ...entries.filter((each) => each !== entry)].slice(0, MOST_CONTEXTS));
    return entry[1];
  };
}
