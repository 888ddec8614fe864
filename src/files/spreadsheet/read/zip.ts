import { Inflate } from 'fflate';
import { ValidationError } from '../../../engine/calc/text';
import { DAMAGED, ReadError } from './sheet';

// fflate's unzip returns a part only whole and unverified, and the country's sheet is half a gigabyte of XML.

export interface ZipPart {
  readonly packed: Uint8Array;
  readonly isDeflated: boolean;
  /** The unpacked size, as the zip directory states it. */
  readonly size: number;
  readonly checksum: number;
}

export const ENCRYPTED = new ValidationError('该文件有密码。请在 Excel 或 WPS 中去掉密码，另存后再导入。');

const ZIP64_MARKER = 0xffff_ffff;

/** A file as the zip directory describes it. */
export interface ZipEntry {
  readonly name: Uint8Array;
  readonly isUtf8: boolean;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly size: number;
  readonly packedSize: number;
  readonly checksum: number;
  /** Where its local header starts. */
  readonly header: number;
}

/** Reads the directory from a zip's last bytes, which begin at `start`. A truncated file has no directory. */
export function readZipDirectory(bytes: Uint8Array, start = 0): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => u32(at) + u32(at + 4) * 2 ** 32;
  let end = bytes.length - 22;
  while (u32(end) !== 0x0605_4b50) {
    end -= 1;
    if (end < bytes.length - 66_000) throw new ReadError(DAMAGED);
  }
  const entries: ZipEntry[] = [];
  let at = (u32(end + 16) === ZIP64_MARKER ? u64(u64(end - 12) - start + 48) : u32(end + 16)) - start;
  for (; u32(at) === 0x0201_4b50; at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
    let extra = at + 46 + u16(at + 28);
    const name = bytes.subarray(at + 46, extra);
    const fields = [u32(at + 24), u32(at + 20), u32(at + 42)];
    if (fields.includes(ZIP64_MARKER)) while (u16(extra) !== 1) extra += 4 + u16(extra + 2);
    const [size = 0, packedSize = 0, header = 0] = fields.map((each) =>
      each === ZIP64_MARKER ? u64((extra += 8) - 4) : each,
    );
    const [isEncrypted, isUtf8] = [(u16(at + 8) & 1) > 0, (u16(at + 8) & 0x800) > 0];
    entries.push({ name, isUtf8, isEncrypted, method: u16(at + 10), size, packedSize, checksum: u32(at + 16), header });
  }
  // The count overflows in some programs' large zips, and is all ones in a zip64.
  if (u16(end + 10) !== 0xffff && u16(end + 10) > entries.length) throw new ReadError(DAMAGED);
  return entries;
}

/** How far a file's data is from the start of its local header. */
export function dataOffset(header: Uint8Array): number {
  const view = new DataView(header.buffer, header.byteOffset, header.length);
  return 30 + view.getUint16(26, true) + view.getUint16(28, true);
}

/** A workbook's parts, by their lower-case names. */
export function readZipParts(bytes: Uint8Array): Map<string, ZipPart> {
  const parts = new Map<string, ZipPart>();
  for (const { name, isEncrypted, method, size, packedSize, checksum, header } of readZipDirectory(bytes)) {
    if (isEncrypted) throw new ReadError(ENCRYPTED);
    const start = header + dataOffset(bytes.subarray(header));
    const part = { packed: bytes.subarray(start, start + packedSize), size, isDeflated: method !== 0, checksum };
    parts.set(new TextDecoder().decode(name).replace(/\\/g, '/').replace(/^\//, '').toLowerCase(), part);
  }
  return parts;
}

/** The CRC-32 lookup table, for four bytes at a time. */
const CRC_TABLE = Int32Array.from({ length: 1024 }, (_, at) => {
  let value = at & 255;
  for (let bit = 0; bit < 8 * (1 + (at >> 8)); bit += 1) value = (value >>> 1) ^ (value & 1 ? 0xedb8_8320 : 0);
  return value;
});

function crc32(bytes: Uint8Array, before: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let sum = ~before;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    sum ^= view.getInt32(at, true);
    sum =
      (CRC_TABLE[768 + (sum & 255)] ?? 0) ^
      (CRC_TABLE[512 + ((sum >>> 8) & 255)] ?? 0) ^
      (CRC_TABLE[256 + ((sum >>> 16) & 255)] ?? 0) ^
      (CRC_TABLE[sum >>> 24] ?? 0);
  }
  for (const byte of bytes.subarray(at)) sum = (sum >>> 8) ^ (CRC_TABLE[(sum ^ byte) & 255] ?? 0);
  return ~sum >>> 0;
}

const CHUNK_BYTES = 32_768;

/** Unpacks a part in chunks. Throws as soon as the size or checksum is seen to differ from the directory's. */
export function unpack(part: ZipPart, onChunk: (chunk: Uint8Array) => void): void {
  const { packed, isDeflated } = part;
  let size = 0;
  let checksum = 0;
  const take = (chunk: Uint8Array) => {
    size += chunk.length;
    if (size > part.size) throw new ReadError(DAMAGED);
    checksum = crc32(chunk, checksum);
    onChunk(chunk);
  };
  const inflate = new Inflate(take);
  for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
    const chunk = packed.subarray(at, at + CHUNK_BYTES);
    if (isDeflated) inflate.push(chunk, at + CHUNK_BYTES >= packed.length);
    else take(chunk);
  }
  if (size !== part.size || checksum !== part.checksum) throw new ReadError(DAMAGED);
}

/** Throws if an archive unpacks to more than `megabytes`, or is compressed far more than any real table. */
export function checkUnpackedSize(parts: ReadonlyMap<string, ZipPart>, megabytes: number): void {
  const all = [...parts.values()];
  const isBomb = all.some(({ size, packed }) => size > 20 * 2 ** 20 && size > 200 * packed.length);
  if (!isBomb && all.reduce((sum, { size }) => sum + size, 0) <= megabytes * 2 ** 20) return;
  throw new ReadError(
    new ValidationError('该文件解开后异常偏大，无法读取。请把要导入的行列复制到新的表格中，或另存为 CSV 后再导入。'),
  );
}
