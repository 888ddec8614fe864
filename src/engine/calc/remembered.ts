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

/** What `make` gives for a key, made once and kept in a `Map` or a `WeakMap`. */
export function cached<K, V>(
  cache: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: (key: K) => NoInfer<V>,
): V {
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
