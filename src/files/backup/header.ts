import { z } from 'zod';
import { parseJson } from '../../engine/calc/raw';
import { Refusal } from '../../engine/calc/text';

// A backup is one line of JSON, which says what follows, and then gzipped lines of JSON.

const FORMAT = 'chanpaiwu-backup';
/** Raise it only with a tested migration: a backup written by a release must open in every later one. */
export const BACKUP_VERSION = 2;
export const EXTENSION = '.cpwbak';

const LARGEST_MB = 600;
/** The cap on a file, and on what it unpacks to. */
export const LARGEST = LARGEST_MB * 2 ** 20;
export const TOO_LARGE = new Refusal(`内容超过 ${LARGEST_MB} MB，本软件处理不了。请按项目分别备份。`);

export const NEWER = new Refusal('这个备份出自较新的版本，本版本打不开。请先换用较新的软件。');
const CUT_OFF = '这个备份不完整，多半是没有复制完就拔了 U 盘。请重新复制一份。';

export const damaged = (cause: string): Refusal =>
  new Refusal(`这个备份已损坏（${cause}）。请重新复制一份，或改用较早的备份。`);

const size = z.number().int().nonnegative();
const versioned = z.object({ formatVersion: z.number().int().positive() });
const header = z.object({ bytes: size, unpacked: size, sha256: z.string() });

export type Header = z.infer<typeof header>;

export const headerLine = (fields: Header): string =>
  `${JSON.stringify({ format: FORMAT, formatVersion: BACKUP_VERSION, ...fields })}\n`;

const OPENING = `{"format":"${FORMAT}"`;
/** As much of a file's start as `refuseForeign` needs. */
export const START_BYTES = 1024;

const startOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, START_BYTES));

export const looksLikeBackup = (bytes: Uint8Array): boolean => startOf(bytes).startsWith(OPENING);

/** Refuses a file that is no backup, and says where it belongs. */
export function refuseForeign(bytes: Uint8Array, name = ''): Refusal | undefined {
  if (looksLikeBackup(bytes)) return undefined;
  const start = startOf(bytes);
  if (OPENING.startsWith(start))
    return new Refusal(start ? CUT_OFF : '这个文件是空的，多半是没有复制完。请重新复制一份。');
  if (start.includes('"chanpaiwu-pack"')) return new Refusal('这是系数包，不是备份。请到“系数库”的“系数包”页导入。');
  if (start.includes('"chanpaiwu-exercise')) return new Refusal('这是练习题，不是备份。请到“培训”的“练习”页打开。');
  if (/\.(xls[xmb]?|csv|tsv|et|ods)$/i.test(name)) return new Refusal('这是表格，不是备份。请到“导入”页导入。');
  if (/\.(zip|rar|7z)$/i.test(name)) return new Refusal(`这是压缩包。请先解压，再选择其中以 ${EXTENSION} 结尾的文件。`);
  if (name.endsWith(EXTENSION)) return damaged('文件开头不是备份的标记');
  return new Refusal(`这不是本软件的备份。请选择在“备份”页存下的、以 ${EXTENSION} 结尾的文件。`);
}

/** The header of a file that starts like a backup, and all that follows it. */
export function splitHeader(bytes: Uint8Array): (Header & { readonly packed: Uint8Array }) | Refusal {
  const end = bytes.subarray(0, START_BYTES).indexOf(0x0a);
  if (end < 0 && bytes.length < START_BYTES) return new Refusal(CUT_OFF);
  const parsed = end < 0 ? undefined : parseJson(startOf(bytes.subarray(0, end)));
  const version = versioned.safeParse(parsed).data?.formatVersion;
  if (version !== undefined && version > BACKUP_VERSION) return NEWER;
  const { data } = header.safeParse(parsed);
  if (!data || version === undefined) return damaged('文件开头读不出来');
  const packed = bytes.subarray(end + 1);
  if (packed.length < data.bytes) return new Refusal(CUT_OFF);
  return data.unpacked > LARGEST ? TOO_LARGE : { ...data, packed };
}
