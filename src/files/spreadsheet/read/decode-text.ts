import { analyse } from 'chardet';

/** The encodings that Chinese programs use. Given a free choice, chardet misidentifies short GBK files. */
const ENCODINGS = new Set(['UTF-8', 'UTF-16LE', 'UTF-16BE', 'GB18030']);

const BLOCK = 4096;

/** chardet scans its whole input many times, so it gets only the first blocks that are not plain ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const first = bytes.findIndex((byte) => byte > 127);
  const start = first - (first % BLOCK);
  return bytes.subarray(start, start + 2 * BLOCK);
}

export function decodeText(bytes: Uint8Array): string {
  const match = analyse(sampleOf(bytes)).find(({ name }) => ENCODINGS.has(name));
  return new TextDecoder(match?.name).decode(bytes);
}
