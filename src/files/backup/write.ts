import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { Gzip } from 'fflate';
import type { ValidationError } from '../../engine/calc/text';
import type { BackupContents, HashedRows } from './contents';
import { serializeHeader, MAX_BACKUP_BYTES, BACKUP_TOO_LARGE } from './header';

/** How many characters to compress at a time. */
const CHUNK_LENGTH = 2 ** 20;

/** An unvalidated row may hold values that JSON cannot represent. */
function serializeStoredRow(stored: BackupContents['stored'][number]): string {
  try {
    return JSON.stringify({ stored }, (_, value: unknown) => {
      if (typeof value === 'bigint') return String(value);
      return value instanceof Map || value instanceof Set || value instanceof Uint8Array ? [...value] : value;
    });
  } catch {
    return JSON.stringify({ stored: { store: stored.store, row: null } });
  }
}

/** Compresses a backup incrementally, so that its readings need not all be in memory. */
export class BackupWriter {
  private readonly parts: Uint8Array[] = [];
  private readonly hash = sha256.create();
  private readonly gzip = new Gzip({ level: 3, mtime: 0 }, (part) => {
    this.parts.push(part);
    this.hash.update(part);
  });
  private buffer = '';
  private unpacked = 0;
  private lines = 0;

  /** `onLines` is called periodically with the number of lines written. */
  constructor(
    { about, revisions }: Pick<BackupContents, 'about' | 'revisions'>,
    private readonly onLines?: (count: number) => void,
  ) {
    this.add(JSON.stringify({ about }));
    for (const revision of revisions) this.add(JSON.stringify({ revision }));
  }

  addReadings({ hash, rows }: HashedRows): void {
    this.add(JSON.stringify({ readings: { hash, rows } }));
  }

  /** Rejects a backup that would be too large to read back. */
  finish(stored: BackupContents['stored']): Uint8Array<ArrayBuffer> | ValidationError {
    for (const each of stored) this.add(serializeStoredRow(each));
    this.flush(true);
    const { parts, unpacked } = this;
    if (unpacked > MAX_BACKUP_BYTES) return BACKUP_TOO_LARGE;
    const bytes = parts.reduce((sum, { length }) => sum + length, 0);
    const head = utf8ToBytes(serializeHeader({ bytes, unpacked, sha256: bytesToHex(this.hash.digest()) }));
    const file = new Uint8Array(head.length + bytes);
    let at = 0;
    for (const part of [head, ...parts]) {
      file.set(part, at);
      at += part.length;
    }
    return file;
  }

  private add(line: string): void {
    if (this.unpacked > MAX_BACKUP_BYTES) return;
    this.buffer += `${line}\n`;
    this.lines += 1;
    if (this.buffer.length < CHUNK_LENGTH) return;
    this.flush(false);
    this.onLines?.(this.lines);
  }

  private flush(isLast: boolean): void {
    const bytes = utf8ToBytes(this.buffer);
    this.unpacked += bytes.length;
    this.buffer = '';
    this.gzip.push(bytes, isLast);
  }
}

export function writeBackup(contents: BackupContents): Uint8Array<ArrayBuffer> | ValidationError {
  const writer = new BackupWriter(contents);
  for (const readings of contents.readings) writer.addReadings(readings);
  return writer.finish(contents.stored);
}
