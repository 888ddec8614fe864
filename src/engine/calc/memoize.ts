/** The map's value for a key. A missing value is made and added first. */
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

/** Memoizes a pure function of a string: a large table repeats a few thousand strings over its rows. */
export function memoize<T extends object | string>(fn: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>();
  return (text) => {
    if (results.size >= MAX_TEXTS) results.clear();
    return getOrCreate(results, text, fn);
  };
}

/** An object through which no other input can be reached: neither a `Scope` nor a row's values. */
type SelfContained = object & { readonly root?: never; readonly $?: never };

/** Memoizes a pure function of an object, by the object's identity. For a `Scope`, use `computed`. */
export function memoizeWeakly<K extends SelfContained, V>(fn: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, V>();
  return (key) => getOrCreate(results, key, fn);
}
