import { analyse } from 'chardet';

/** What Chinese programs save text as. Left to choose among all, the library takes a short GBK file for another. */
const ENCODINGS = new Set(['UTF-8', 'UTF-16LE', 'UTF-16BE', 'GB18030']);

const BLOCK = 4096;

/** The library reads all that it is given, many times over. It gets the first blocks that are not plain ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const first = bytes.findIndex((byte) => byte > 127);
  const start = first - (first % BLOCK);
  return bytes.subarray(start, start + 2 * BLOCK);
}

export function decodeText(bytes: Uint8Array): string {
  const match = analyse(sampleOf(bytes)).find(({ name }) => ENCODINGS.has(name));
  return new TextDecoder(match?.name).decode(bytes);
}
