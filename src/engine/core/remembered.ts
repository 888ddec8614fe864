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
