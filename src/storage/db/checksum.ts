/**
 * 64 bits that tell one value's JSON from another's. It is for cache keys, which are made for every row of a project
 * whenever a list opens: SHA-256 would take longer than reading the rows.
 */
export function checksumOf(value: unknown): string {
  const json = JSON.stringify(value);
  let high = json.length;
  let low = 0x811c9dc5;
  for (let at = 0; at < json.length; at += 2) {
    const pair = json.charCodeAt(at) | (at + 1 < json.length ? json.charCodeAt(at + 1) << 16 : 0);
    low = Math.imul(low ^ pair, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return `${high.toString(36)}.${low.toString(36)}`;
}
