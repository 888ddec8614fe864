import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { Gzip } from 'fflate';
import type { Progress } from '../../engine/core/progress';
import type { Refusal } from '../../engine/core/text';
import type { Contents } from './contents';
import { headerLine, LARGEST, TOO_LARGE } from './header';

/** Characters to compress at a time. */
const PIECE = 2 ** 20;

/** A row that nothing has checked may hold what JSON has no form for. */
function storedLine(stored: Contents['stored'][number]): string {
  try {
    return JSON.stringify({ stored }, (_, value: unknown) => {
      if (typeof value === 'bigint') return String(value);
      return value instanceof Map || value instanceof Set || value instanceof Uint8Array ? [...value] : value;
    });
  } catch {
    return JSON.stringify({ stored: { store: stored.store, row: null } });
  }
}

function* linesOf({ about, revisions, readings, stored }: Contents): Generator<string> {
  yield JSON.stringify({ about });
  for (const revision of revisions) yield JSON.stringify({ revision });
  for (const each of readings) yield JSON.stringify({ readings: each });
  for (const each of stored) yield storedLine(each);
}

/** Refuses to write what reading would refuse for its size. */
export function writeBackup(contents: Contents, onProgress?: Progress): Uint8Array<ArrayBuffer> | Refusal {
  const parts: Uint8Array[] = [];
  const hash = sha256.create();
  const gzip = new Gzip({ level: 3, mtime: 0 }, (part) => {
    parts.push(part);
    hash.update(part);
  });
  let [piece, unpacked, done] = ['', 0, 0];
  const flush = (isLast: boolean) => {
    const bytes = utf8ToBytes(piece);
    unpacked += bytes.length;
    piece = '';
    gzip.push(bytes, isLast);
  };
  const total = 1 + contents.revisions.length + contents.readings.length + contents.stored.length;
  for (const line of linesOf(contents)) {
    piece += `${line}\n`;
    done += 1;
    if (piece.length < PIECE) continue;
    flush(false);
    if (unpacked > LARGEST) return TOO_LARGE;
    onProgress?.(done, total);
  }
  flush(true);
  if (unpacked > LARGEST) return TOO_LARGE;

  const bytes = parts.reduce((sum, { length }) => sum + length, 0);
  const head = utf8ToBytes(headerLine({ bytes, unpacked, sha256: bytesToHex(hash.digest()) }));
  const file = new Uint8Array(head.length + bytes);
  let at = 0;
  for (const part of [head, ...parts]) {
    file.set(part, at);
    at += part.length;
  }
  return file;
}
