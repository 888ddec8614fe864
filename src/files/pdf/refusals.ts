import { ValidationError } from '../../engine/calc/text';

// Apart from pdf.js, since pages use these too.

export const MAX_PDF_MB = 100;
export const MAX_PDF_PAGES = 1000;

const GET_ORIGINAL = '请改用生态环境部发布的原文件，每本手册一个 PDF。';
const PRINT_AGAIN = '如果它在浏览器中显示完整，也可以在浏览器中“打印”，选“另存为 PDF”后再导入。';

export const EMPTY_PDF = new ValidationError('该文件为空。请重新下载或复制一份。');
export const NOT_A_PDF = new ValidationError(
  '该文件不是 PDF。请核对文件是否选错，或重新下载；Word 文档请先用 Word 或 WPS 另存为 PDF。',
);
export const CUT_OFF = new ValidationError('该 PDF 不完整，可能没有下载或复制完。请重新下载或复制一份。');
export const DAMAGED_PDF = new ValidationError(
  `该 PDF 已损坏，读出的内容可能缺漏。请重新下载或复制一份；${PRINT_AGAIN}`,
);
export const NEEDS_PASSWORD = new ValidationError(
  '该 PDF 要输入密码才能打开。请用密码打开后另存一份不带密码的，再导入。',
);
export const UNKNOWN_ENCODING = new ValidationError(`该 PDF 的文字用了简体中文以外的编码，无法识别。${GET_ORIGINAL}`);
export const TOO_LARGE = new ValidationError(`该 PDF 超过 ${MAX_PDF_MB} MB。${GET_ORIGINAL}`);
export const TOO_LONG = new ValidationError(`该 PDF 超过 ${MAX_PDF_PAGES} 页。${GET_ORIGINAL}`);
export const TOO_COMPLEX = new ValidationError(`该 PDF 的内容过于复杂，无法读取。${GET_ORIGINAL}`);

/** Rejects a file by its size alone, so that it need not be read. */
export function rejectPdfSize(bytes: number): ValidationError | undefined {
  if (bytes === 0) return EMPTY_PDF;
  return bytes > MAX_PDF_MB * 2 ** 20 ? TOO_LARGE : undefined;
}

/** Readers allow some bytes before the header. */
export const hasPdfHeader = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, 1024)).includes('%PDF-');
