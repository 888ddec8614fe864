/**
 * A fast 64-bit checksum of a value's JSON, for cache keys. One is computed for every row of a project whenever a list
 * opens, and SHA-256 would take longer than reading the rows.
 */
export function fastChecksum(value: unknown): string {
  const json = JSON.stringify(value);
  let high = json.length;
  let low = 0x811c9dc5;
  for (let index = 0; index < json.length; index += 2) {
    const pair = json.charCodeAt(index) | (index + 1 < json.length ? json.charCodeAt(index + 1) << 16 : 0);
    low = Math.imul(low ^ pair, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return `${high.toString(36)}.${low.toString(36)}`;
}
