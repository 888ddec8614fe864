import { ValidationError } from '../../engine/calc/text';
import { dataOffset, readZipDirectory, unpack, type ZipEntry } from '../spreadsheet/read/zip';

// A zip of every manual has hundreds of megabytes, so only its directory and one file are read at a time.

export interface ArchiveEntry {
  readonly path: string;
  readonly size: number;
  /** Why it cannot be unpacked, if the directory tells. */
  readonly refusal: ValidationError | undefined;
  readonly unpack: (zip: Blob) => Promise<Blob | ValidationError>;
}

/** Enough for the directory of over 10,000 files. */
const TAIL_BYTES = 4 * 2 ** 20;

const DAMAGED = new ValidationError(
  '压缩包已损坏、不完整，或已被移走。请重新下载或复制一份；分卷的压缩包请先解压，再选择其中的 PDF。',
);
const ENCRYPTED = new ValidationError('压缩包有密码。请先用密码解压，再选择其中的 PDF。');
const OTHER_METHOD = new ValidationError('压缩包用了不常见的压缩方式。请先解压，再选择其中的 PDF。');
const BOMB = new ValidationError('该文件解压后异常偏大，不会是系数手册。请核对压缩包的来源。');

function rejectEntry({ isEncrypted, method, size, packedSize }: ZipEntry): ValidationError | undefined {
  if (isEncrypted) return ENCRYPTED;
  if (method !== 0 && method !== 8) return OTHER_METHOD;
  return size > 20 * 2 ** 20 && size > 200 * packedSize ? BOMB : undefined;
}

/** Windows writes GBK, and macOS writes UTF-8 without saying so. Some GBK is valid UTF-8, but not of Chinese. */
function decodeName({ name, isUtf8 }: ZipEntry): string {
  const text = new TextDecoder().decode(name);
  const isChinese = /[\u3000-\u9fff]/.test(text) && !text.includes('\ufffd');
  return (isUtf8 || isChinese ? text : new TextDecoder('gb18030').decode(name)).replace(/\\/g, '/');
}

const bytesOf = async (zip: Blob, start: number, length: number) =>
  new Uint8Array(await zip.slice(start, start + length).arrayBuffer());

async function unpackEntry(zip: Blob, { header, packedSize, method, size, checksum }: ZipEntry): Promise<Blob> {
  const packed = await bytesOf(zip, header + dataOffset(await bytesOf(zip, header, 30)), packedSize);
  const bytes = new Uint8Array(size);
  let length = 0;
  unpack({ packed, isDeflated: method !== 0, size, checksum }, (chunk) => {
    bytes.set(chunk, length);
    length += chunk.length;
  });
  return new Blob([bytes]);
}

export async function readArchive(zip: Blob): Promise<ArchiveEntry[] | ValidationError> {
  try {
    const start = Math.max(0, zip.size - TAIL_BYTES);
    return readZipDirectory(await bytesOf(zip, start, TAIL_BYTES), start).map(({ name, ...rest }) => {
      // A copy of the name, which would otherwise keep the whole tail in memory.
      const entry = { ...rest, name: name.slice() };
      const refusal = rejectEntry(entry);
      return {
        path: decodeName(entry),
        size: entry.size,
        refusal,
        unpack: async (whole) => refusal ?? unpackEntry(whole, entry).catch(() => DAMAGED),
      };
    });
  } catch {
    return DAMAGED;
  }
}
