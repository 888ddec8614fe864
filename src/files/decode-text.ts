/** Separators and digits put a 0 in every other byte of UTF-16, and other text has none. */
function utf16Of(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 4096);
  const [even = 0, odd = 0] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < Math.max(4, start.length / 20, 5 * Math.min(even, odd))) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text as Windows programs save it: UTF-16, else UTF-8 if it is valid, else GB18030. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const whole = asUtf8(bytes);
  if (whole !== undefined) return whole;
  // A file that is cut off inside a character is UTF-8 all the same.
  const lines = asUtf8(bytes.subarray(0, bytes.lastIndexOf(0x0a) + 1)) ?? '';
  return new TextDecoder(/[\u4E00-\u9FFF]/.test(lines) ? 'utf-8' : 'gb18030').decode(bytes);
}
