import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { Gunzip } from 'fflate';
import { z } from 'zod';
import { hashOf } from '../../engine/calc/hash';
import type { Progress } from '../../engine/calc/progress';
import { getOwn, parseJson } from '../../engine/calc/raw';
import { ValidationError } from '../../engine/calc/text';
import { DATABASE_VERSION, type Revision } from '../../engine/records/revision';
import { type BackupInfo, type BackupContents, findInconsistency, type HashedRows } from './contents';
import { damagedBackup, NEWER_BACKUP, rejectNonBackup, splitHeader } from './header';
import { detachRows, hasInlineRows } from './pack-rows';
import { idSchema, isHashedRows, isRevision } from './schemas';

/** How many bytes to unpack at a time. A chunk can grow a thousandfold. */
const CHUNK_BYTES = 2 ** 14;

const aboutSchema = z.object({
  author: z.string(),
  time: z.number(),
  databaseVersion: z.number().int().positive(),
  shown: z.array(idSchema),
  lost: z.array(idSchema),
  damaged: z.number().int().nonnegative(),
  current: idSchema.optional(),
  isOfProject: z.boolean().optional(),
  handout: z.object({ formatVersion: z.number().int().positive(), withdrawn: z.array(idSchema) }).optional(),
});
const newerSchema = z.object({ databaseVersion: z.number().gt(DATABASE_VERSION) });
const storedSchema = z.object({ store: z.string(), row: z.unknown() });

/** Throws as soon as there is more than was declared, so that a small file cannot fill the memory. */
function* unpackLines(packed: Uint8Array, declared: number, onProgress?: Progress): Generator<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, rest, unpacked] = ['', '', 0];
  const gunzip = new Gunzip((part) => {
    unpacked += part.length;
    if (unpacked > declared) throw new RangeError('Longer than declared');
    text += decoder.decode(part, { stream: true });
  });
  for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
    gunzip.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    for (const [index, part] of text.split('\n').entries()) {
      if (index > 0) yield rest;
      rest = index > 0 ? part : rest + part;
    }
    text = '';
    if (at % (CHUNK_BYTES * 8) === 0) onProgress?.(at, packed.length);
  }
  if (unpacked < declared || rest) throw new RangeError('Shorter than declared');
}

/** Reads the hashed rows of a validated file. In format 1, a pack's rows are inline in each of its revisions. */
function* readHashedRows(lines: Iterable<string>): Generator<HashedRows> {
  for (const line of lines) {
    const parsed = /"readings"|"pack"/.test(line) ? parseJson(line) : undefined;
    const [revision, readings] = [getOwn(parsed, 'revision'), getOwn(parsed, 'readings')];
    if (isRevision(revision)) {
      if (hasInlineRows(revision.body)) yield detachRows(revision.body)[1];
    } else if (isHashedRows(readings)) yield { hash: readings.hash, rows: readings.rows };
  }
}

function parseContents(lines: Iterable<string>, linesAgain: () => Iterable<string>): BackupContents | ValidationError {
  let about: BackupInfo | undefined;
  const revisions: Revision[] = [];
  const hashes = new Set<string>();
  const stored: BackupContents['stored'][number][] = [];
  let [number, isNewer] = [0, false];
  // The checksum is right, so content that is invalid here may be valid for the newer version that wrote it.
  const reject = (cause: string) => (isNewer ? NEWER_BACKUP : damagedBackup(cause));
  for (const line of lines) {
    const parsed = parseJson(line);
    const [revision, rows] = [getOwn(parsed, 'revision'), getOwn(parsed, 'readings')];
    number += 1;
    if (number === 1) {
      about = aboutSchema.safeParse(getOwn(parsed, 'about')).data;
      isNewer = newerSchema.safeParse(getOwn(parsed, 'about')).success;
    } else if (isRevision(revision)) {
      const [body, detached] = hasInlineRows(revision.body) ? detachRows(revision.body) : [];
      if (detached) hashes.add(detached.hash);
      revisions.push(body ? { ...revision, body } : revision);
    } else if (isHashedRows(rows)) {
      if (hashOf(rows.rows) !== rows.hash) return reject('小时数据或系数包与其校验码不符');
      hashes.add(rows.hash);
    } else {
      const { data } = storedSchema.safeParse(getOwn(parsed, 'stored'));
      if (!data) return reject(`第 ${number} 项内容无法读取`);
      stored.push(data);
    }
    if (!about) break;
  }
  if (!about) return reject('缺少备份的说明');
  const readings = { [Symbol.iterator]: () => readHashedRows(hashes.size > 0 ? linesAgain() : []) };
  const contents = { about, revisions, readings, stored };
  const problem = findInconsistency(contents, hashes);
  return problem ? reject(problem) : contents;
}

/** Parses and validates a whole file. `name` is only used to explain a file that is not a backup. */
export function readBackup(bytes: Uint8Array, name = '', onProgress?: Progress): BackupContents | ValidationError {
  const header = rejectNonBackup(bytes, name) ?? splitHeader(bytes);
  if (header instanceof ValidationError) return header;
  if (bytesToHex(sha256(header.packed)) !== header.sha256) return damagedBackup('内容与校验码不符');
  try {
    return parseContents(unpackLines(header.packed, header.unpacked, onProgress), () =>
      unpackLines(header.packed, header.unpacked),
    );
  } catch {
    return damagedBackup('内容无法解压');
  }
}
