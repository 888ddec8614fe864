import { Refusal } from '../../engine/core/text';
import { decodeText } from '../decode-text';
import { NOT_A_TABLE } from './sheet';

export const ARCHIVE = new Refusal('这是一个压缩包。请先解压，再导入里面的表格。');
const WEB_ARCHIVE = new Refusal('这是“单个文件网页”。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。');

const MARKUP = /^\s*<([!?]|[a-z][\w:]*[\s>])/i;

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** What a table's file is, by its first bytes and never by its name. */
export function fileKindOf(bytes: Uint8Array): 'zip' | 'ole' | 'markup' | 'text' | Refusal {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return 'zip';
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return 'ole';
  if (startsWith(bytes, 0x52, 0x61, 0x72, 0x21) || startsWith(bytes, 0x37, 0x7a, 0xbc, 0xaf)) return ARCHIVE;
  const start = decodeText(bytes.subarray(0, 4096));
  // oxlint-disable-next-line no-control-regex -- they are what tells a binary file
  if (/^(%PDF|\{\\rtf)|[\u0000-\u0008]/.test(start)) return NOT_A_TABLE;
  if (/^MIME-Version:/i.test(start)) return WEB_ARCHIVE;
  return MARKUP.test(start) ? 'markup' : 'text';
}
