import { ValidationError } from '../../../engine/calc/text';
import { decodeText } from './decode-text';
import { NOT_A_TABLE } from './sheet';

export const ARCHIVE = new ValidationError('这是一个压缩包。请先解压，再导入其中的表格。');
const WEB_ARCHIVE = new ValidationError('这是“单个文件网页”。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。');
const EARLY_XLS = new ValidationError('这是 Excel 早期版本的格式。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。');

/** The first record of a sheet that is saved without a container, in each version of the format. */
const EARLY_XLS_SIGNATURES = [
  [9, 0, 4, 0],
  [9, 2],
  [9, 4],
  [9, 8],
];

const SAMPLE_LENGTH = 4096;
const MARKUP = /^\s*<([!?]|[a-z][\w:]*[\s>])/i;

const startsWith = (bytes: Uint8Array, ...signature: number[]): boolean =>
  signature.every((byte, at) => bytes[at] === byte);

/** Many control characters mean a binary file. A few mean a text file with stray characters. */
function rejectControlCharacters(text: string): ValidationError | undefined {
  // oxlint-disable-next-line no-control-regex -- they are what is looked for
  const [before = '', ...rest] = text.split(/[\u0000-\u0008]/);
  if (rest.length === 0) return undefined;
  if (rest.length > text.length / 100) return NOT_A_TABLE;
  return new ValidationError(
    `第 ${before.split('\n').length} 行有不可见的控制字符，无法识别。请用 Excel 或 WPS 打开，核对该行，另存为 xlsx 后再导入。`,
  );
}

type DetectedFile = { readonly kind: 'zip' | 'ole' } | { readonly kind: 'markup' | 'text'; readonly text: string };

/** Detects a file's format from its content, never from its name. */
export function detectFileKind(bytes: Uint8Array): DetectedFile | ValidationError {
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return { kind: 'zip' };
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) return { kind: 'ole' };
  if (startsWith(bytes, 0x52, 0x61, 0x72, 0x21) || startsWith(bytes, 0x37, 0x7a, 0xbc, 0xaf)) return ARCHIVE;
  if (EARLY_XLS_SIGNATURES.some((signature) => startsWith(bytes, ...signature))) return EARLY_XLS;
  const text = decodeText(bytes);
  const start = text.slice(0, SAMPLE_LENGTH);
  if (/^(%PDF|\{\\rtf)/.test(start)) return NOT_A_TABLE;
  const error = rejectControlCharacters(start);
  if (error) return error;
  if (/^MIME-Version:/i.test(start)) return WEB_ARCHIVE;
  return { kind: MARKUP.test(start) ? 'markup' : 'text', text };
}
