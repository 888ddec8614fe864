const MOST_KEPT = 50_000;

/** A pure function of a text, worked once for each: a large table repeats a few thousand texts over its rows. */
export function remembered<T extends object | string>(work: (text: string) => T): (text: string) => T {
  const done = new Map<string, T>();
  return (text) => {
    const known = done.get(text);
    if (known !== undefined) return known;
    if (done.size >= MOST_KEPT) done.clear();
    const result = work(text);
    done.set(text, result);
    return result;
  };
}

/** What `make` gives for an object, made once and kept for as long as the object is. */
export function cached<K extends object, V>(cache: WeakMap<K, V>, key: K, make: (key: K) => V): V {
  let value = cache.get(key);
  if (value === undefined) cache.set(key, (value = make(key)));
  return value;
}

/** A pure function of an object, worked once for each. */
export function oncePer<K extends object, V>(work: (key: K) => V): (key: K) => V {
  const done = new WeakMap<K, V>();
  return (key) => cached(done, key, work);
}

/** Whether a memo's context is as it was. */
export function hasSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, at) => item === b[at]);
}
