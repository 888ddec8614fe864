/** What `make` gives for a key, made once and kept in a `Map` or a `WeakMap`. */
export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: (key: K) => NoInfer<V>,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make(key)));
  return value;
}

const MAX_TEXTS = 50_000;

/** A pure function of a text, worked once for each: a large table repeats a few thousand texts over its rows. */
export function memoize<T extends object | string>(fn: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (results.size >= MAX_TEXTS) results.clear();
    return getOrCreate(results, text, fn);
  };
}

/** An object through which no other input can be reached: neither a `Scope` nor a row's values. */
type SelfContained = object & { readonly root?: never; readonly $?: never };

/** A pure function of an object, worked once for each. For a `Scope`, use `computed`. */
export function memoizeWeakly<K extends SelfContained, V>(fn: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => getOrCreate(results, key, fn);
}
