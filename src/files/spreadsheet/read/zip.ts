import { Inflate } from 'fflate';
import { Refusal } from '../../../engine/calc/text';
import { DAMAGED, Refused } from './sheet';

// The library unpacks a part only whole and unchecked, and a country's sheet is half a gigabyte of XML.

export interface ZipPart {
  readonly packed: Uint8Array;
  readonly isDeflated: boolean;
  /** What the directory says that it unpacks to. */
  readonly size: number;
  readonly checksum: number;
}

export const ENCRYPTED = new Refusal('这个文件有密码。请在 Excel 或 WPS 里去掉密码，另存后再导入。');

const IN_EXTRA = 0xffff_ffff;

/** The parts by their names in lower case. A file that is cut off has lost its directory. */
export function zipParts(bytes: Uint8Array): Map<string, ZipPart> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number) => view.getUint16(at, true);
  const long = (at: number) => view.getUint32(at, true);
  const wide = (at: number) => long(at) + long(at + 4) * 2 ** 32;
  let end = bytes.length - 22;
  while (long(end) !== 0x0605_4b50) {
    end -= 1;
    if (end < bytes.length - 66_000) throw new Refused(DAMAGED);
  }
  const parts = new Map<string, ZipPart>();
  let at = long(end + 16) === IN_EXTRA ? wide(wide(end - 12) + 48) : long(end + 16);
  for (; long(at) === 0x0201_4b50; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    if (short(at + 8) & 1) throw new Refused(ENCRYPTED);
    let extra = at + 46 + short(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra));
    const fields = [long(at + 24), long(at + 20), long(at + 42)];
    if (fields.includes(IN_EXTRA)) while (short(extra) !== 1) extra += 4 + short(extra + 2);
    const [size = 0, length = 0, header = 0] = fields.map((each) =>
      each === IN_EXTRA ? wide((extra += 8) - 4) : each,
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = bytes.subarray(start, start + length);
    const part = { packed, size, isDeflated: short(at + 10) !== 0, checksum: long(at + 16) };
    parts.set(name.replace(/\\/g, '/').replace(/^\//, '').toLowerCase(), part);
  }
  return parts;
}

/** CRC-32's remainders, for four bytes at a time. */
const REMAINDERS = Int32Array.from({ length: 1024 }, (_, at) => {
  let value = at & 255;
  for (let bit = 0; bit < 8 * (1 + (at >> 8)); bit += 1) value = (value >>> 1) ^ (value & 1 ? 0xedb8_8320 : 0);
  return value;
});

function checksumOf(bytes: Uint8Array, before: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let sum = ~before;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    sum ^= view.getInt32(at, true);
    sum =
      (REMAINDERS[768 + (sum & 255)] ?? 0) ^
      (REMAINDERS[512 + ((sum >>> 8) & 255)] ?? 0) ^
      (REMAINDERS[256 + ((sum >>> 16) & 255)] ?? 0) ^
      (REMAINDERS[sum >>> 24] ?? 0);
  }
  for (const byte of bytes.subarray(at)) sum = (sum >>> 8) ^ (REMAINDERS[(sum ^ byte) & 255] ?? 0);
  return ~sum >>> 0;
}

const PIECE = 32_768;

/** Unpacks a part piece by piece. One that is not what the directory says is refused, as soon as that shows. */
export function unpack(part: ZipPart, onPiece: (piece: Uint8Array) => void): void {
  const { packed, isDeflated } = part;
  let size = 0;
  let checksum = 0;
  const take = (piece: Uint8Array) => {
    size += piece.length;
    if (size > part.size) throw new Refused(DAMAGED);
    checksum = checksumOf(piece, checksum);
    onPiece(piece);
  };
  const inflate = new Inflate(take);
  for (let at = 0; at < packed.length; at += PIECE) {
    const piece = packed.subarray(at, at + PIECE);
    if (isDeflated) inflate.push(piece, at + PIECE >= packed.length);
    else take(piece);
  }
  if (size !== part.size || checksum !== part.checksum) throw new Refused(DAMAGED);
}

/** Refuses an archive that unpacks to more than `megabytes`, or to far more than any table does. */
export function checkUnpackedSize(parts: ReadonlyMap<string, ZipPart>, megabytes: number): void {
  const all = [...parts.values()];
  const isBomb = all.some(({ size, packed }) => size > 20 * 2 ** 20 && size > 200 * packed.length);
  if (!isBomb && all.reduce((sum, { size }) => sum + size, 0) <= megabytes * 2 ** 20) return;
  throw new Refused(
    new Refusal('这个文件解开后大得反常，无法读取。请把要导入的行列复制到新的表格里，或另存为 CSV 后再导入。'),
  );
}
