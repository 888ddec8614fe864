import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { strFromU8, strToU8 } from 'fflate';
import { ValidationError } from '../../engine/calc/text';
import type { EntityKind } from '../../engine/records/revision';
import type { BackupContents } from '../backup/contents';
import { NEWER_BACKUP } from '../backup/header';
import { readBackup } from '../backup/read';
import { DATA_ID, MARK_NAME } from './elements';
import { appendToBody } from './frame';

// A hand-out is the single file with a backup inside, in base 64: no user's text can be taken for markup.

/** Increase this only with a fixture of the new version. */
export const HANDOUT_VERSION = 1;

const KINDS: ReadonlySet<EntityKind> = new Set(['project', 'pack', 'roster']);

const DAMAGED = new ValidationError(
  '该分发版不完整或已损坏，其中的系数包和项目未放入；本机原有的内容未变。请重新复制一份，复制完再拔 U 盘。',
);
const NEWER = new ValidationError('该分发版中的数据出自较新的版本，未放入。请向分发人索取完整的分发版。');

const CHARSET = /<meta charset="utf-8" ?\/?>/;

/** `page` is the single file as it was built, and `data` a backup that has `about.handout`. */
export function writeHandout(page: string, data: Uint8Array): string {
  const mark = `<meta name="${MARK_NAME}" content="${bytesToHex(sha256(data))}" />`;
  const element = `<script type="application/octet-stream" id="${DATA_ID}">${btoa(strFromU8(data, true))}</script>`;
  return appendToBody(page.replace(CHARSET, `$&${mark}`), element);
}

function decode(base64: string): Uint8Array | undefined {
  try {
    return strToU8(atob(base64), true);
  } catch {
    return undefined;
  }
}

/** Validates the text of a hand-out's data element, whole. */
export function readHandout(base64: string): BackupContents | ValidationError {
  const bytes = decode(base64);
  const contents = bytes ? readBackup(bytes) : DAMAGED;
  if (contents instanceof ValidationError) return contents === NEWER_BACKUP ? NEWER : DAMAGED;
  const { handout } = contents.about;
  if (handout && handout.formatVersion > HANDOUT_VERSION) return NEWER;
  return handout && contents.revisions.every(({ kind }) => KINDS.has(kind)) ? contents : DAMAGED;
}
