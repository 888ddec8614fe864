import { z } from 'zod';
import { parseJson } from '../../engine/calc/raw';
import { ValidationError } from '../../engine/calc/text';

// A backup is one line of JSON, which says what follows, and then gzipped lines of JSON.

const FORMAT = 'chanpaiwu-backup';
/** Increase this only with a tested migration: a backup written by a release must open in every later release. */
export const BACKUP_VERSION = 2;
export const BACKUP_EXTENSION = '.cpwbak';

const MAX_MEGABYTES = 600;
/** The limit on a file's size, both packed and unpacked. */
export const MAX_BACKUP_BYTES = MAX_MEGABYTES * 2 ** 20;
export const BACKUP_TOO_LARGE = new ValidationError(`内容超过 ${MAX_MEGABYTES} MB，本软件无法处理。请按项目分别备份。`);

export const NEWER_BACKUP = new ValidationError('该备份出自较新的版本，本版本无法打开。请先换用较新的软件。');
const CUT_OFF = '该备份不完整，可能是复制未完成就拔出了 U 盘。请重新复制一份。';

export const damagedBackup = (cause: string): ValidationError =>
  new ValidationError(`该备份已损坏（${cause}）。请重新复制一份，或改用较早的备份。`);

const size = z.number().int().nonnegative();
const versionSchema = z.object({ formatVersion: z.number().int().positive() });
const header = z.object({ bytes: size, unpacked: size, sha256: z.string() });

type BackupHeader = z.infer<typeof header>;

export const serializeHeader = (fields: BackupHeader): string =>
  `${JSON.stringify({ format: FORMAT, formatVersion: BACKUP_VERSION, ...fields })}\n`;

const SIGNATURE = `{"format":"${FORMAT}"`;
/** How many bytes of a file's start `rejectNonBackup` needs. */
export const START_BYTES = 1024;

const decodeStart = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, START_BYTES));

export const looksLikeBackup = (bytes: Uint8Array): boolean => decodeStart(bytes).startsWith(SIGNATURE);

/** Rejects a file that is not a backup, and tells the user which page opens it. */
export function rejectNonBackup(bytes: Uint8Array, name = ''): ValidationError | undefined {
  if (looksLikeBackup(bytes)) return undefined;
  const start = decodeStart(bytes);
  if (SIGNATURE.startsWith(start))
    return new ValidationError(start ? CUT_OFF : '该文件为空，可能是复制未完成。请重新复制一份。');
  if (start.includes('"chanpaiwu-pack"'))
    return new ValidationError('这是系数包，不是备份。请到“系数库”的“系数包”页导入。');
  if (start.includes('"chanpaiwu-exercise'))
    return new ValidationError('这是练习题，不是备份。请到“培训”的“练习”页打开。');
  if (/\.(xls[xmb]?|csv|tsv|et|ods)$/i.test(name)) return new ValidationError('这是表格，不是备份。请到“导入”页导入。');
  if (/\.html?$/i.test(name))
    return new ValidationError('这是网页文件，不是备份。分发版中没有记录，也无须导入，双击打开即可。');
  if (/\.(zip|rar|7z)$/i.test(name))
    return new ValidationError(`这是压缩包。请先解压，再选择其中以 ${BACKUP_EXTENSION} 结尾的文件。`);
  if (name.endsWith(BACKUP_EXTENSION)) return damagedBackup('文件开头不是备份的标记');
  return new ValidationError(`这不是本软件的备份。请选择在“备份”页存下的、以 ${BACKUP_EXTENSION} 结尾的文件。`);
}

/** Splits a file that starts like a backup into its header and the gzipped rest. */
export function splitHeader(bytes: Uint8Array): (BackupHeader & { readonly packed: Uint8Array }) | ValidationError {
  const end = bytes.subarray(0, START_BYTES).indexOf(0x0a);
  if (end < 0 && bytes.length < START_BYTES) return new ValidationError(CUT_OFF);
  const parsed = end < 0 ? undefined : parseJson(decodeStart(bytes.subarray(0, end)));
  const version = versionSchema.safeParse(parsed).data?.formatVersion;
  if (version !== undefined && version > BACKUP_VERSION) return NEWER_BACKUP;
  const { data } = header.safeParse(parsed);
  if (!data || version === undefined) return damagedBackup('文件开头无法读取');
  const packed = bytes.subarray(end + 1);
  if (packed.length < data.bytes) return new ValidationError(CUT_OFF);
  return data.unpacked > MAX_BACKUP_BYTES ? BACKUP_TOO_LARGE : { ...data, packed };
}
