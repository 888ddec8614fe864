import { ValidationError } from '../../engine/calc/text';
import { UNREADABLE } from '../spreadsheet/read/size-limit';
import { type ArchiveEntry, readArchive } from './archive';
import { hasPdfHeader, rejectPdfSize } from './refusals';

export interface ListedPdf {
  /** The file's own name, without its folders. */
  readonly name: string;
  /** With the zips and folders that it is in. */
  readonly path: string;
  /** Unpacks it anew at each call, so that nothing need be kept. */
  readonly open: () => Promise<Blob | ValidationError>;
}

export interface SkippedFile {
  readonly name: string;
  readonly path: string;
  /** Why, and the remedy if it may hold manuals. */
  readonly cause: string;
}

export interface PdfList {
  readonly pdfs: ListedPdf[];
  readonly skipped: SkippedFile[];
}

const MAX_FILES = 2000;
const MAX_DEPTH = 3;
const MAX_INNER_ZIP_MB = 500;
const MAX_INNER_ZIPS_MB = 2000;

const UNPACK_FIRST = '请先解压，再选择其中的 PDF。';
const OTHER_FILE = new ValidationError('不是 PDF。');
const DOCUMENT = new ValidationError('不是 PDF。如果它是系数手册，请先用 Word 或 WPS 另存为 PDF。');
const OTHER_ARCHIVE = new ValidationError(`只能读取 zip 格式的压缩包。${UNPACK_FIRST}`);
const EMPTY_ZIP = new ValidationError('该压缩包中没有文件。请核对文件是否选错。');
const TOO_MANY = new ValidationError(`压缩包中的文件超过 ${MAX_FILES} 个。${UNPACK_FIRST}`);
const TOO_DEEP = new ValidationError(`压缩包中套的压缩包太多或太大。${UNPACK_FIRST}`);

/** What macOS, Windows and Office leave in a folder. */
const JUNK = /(^|\/)(__MACOSX\/|\._|~\$|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;
/** A part that only an office document's zip has. */
const DOCUMENT_PART = /^(\[Content_Types\]\.xml|mimetype|OFD\.xml)$/;

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function causeByName(path: string): ValidationError {
  if (/\.(rar|7z|tar|t?gz|z\d\d|\d{3})$/i.test(path)) return OTHER_ARCHIVE;
  return /\.(docx?|wps|rtf|odt|ofd)$/i.test(path) ? DOCUMENT : OTHER_FILE;
}

type Open = ListedPdf['open'];

/** Finds the PDFs among some files, also inside zips. It keeps nothing unpacked but the last zip within a zip. */
export async function listPdfs(files: readonly File[]): Promise<PdfList> {
  const list: PdfList = { pdfs: [], skipped: [] };
  const add = (path: string, open: Open) => void list.pdfs.push({ name: nameOf(path), path, open });
  const skip = (path: string, { message }: ValidationError) =>
    void list.skipped.push({ name: nameOf(path), path, cause: message });
  let last: { entry: ArchiveEntry; zip: ReturnType<Open> } | undefined;
  let [entryCount, innerBytes] = [0, 0];

  async function addEntry(path: string, entry: ArchiveEntry, openZip: Open, depth: number): Promise<void> {
    const unpack = async () => {
      const zip = await openZip();
      return zip instanceof ValidationError ? zip : entry.unpack(zip);
    };
    if (/\.pdf$/i.test(path)) return add(path, async () => rejectPdfSize(entry.size) ?? unpack());
    if (!/\.zip$/i.test(path)) return skip(path, causeByName(path));
    innerBytes += entry.size;
    const isTooLarge = entry.size > MAX_INNER_ZIP_MB * 2 ** 20 || innerBytes > MAX_INNER_ZIPS_MB * 2 ** 20;
    if (isTooLarge || depth >= MAX_DEPTH) return skip(path, TOO_DEEP);
    const openInner = () => {
      if (last?.entry !== entry) last = { zip: unpack(), entry };
      return last.zip;
    };
    return addZip(path, openInner, depth + 1);
  }

  async function addZip(path: string, openZip: Open, depth: number): Promise<void> {
    const zip = await openZip();
    const all = zip instanceof ValidationError ? zip : await readArchive(zip);
    if (all instanceof ValidationError) return skip(path, all);
    if (all.some((entry) => DOCUMENT_PART.test(entry.path))) return skip(path, causeByName(path));
    const entries = all.filter((entry) => !entry.path.endsWith('/') && !JUNK.test(entry.path));
    if (entries.length === 0) return skip(path, EMPTY_ZIP);
    if (entryCount + entries.length > MAX_FILES) return skip(path, TOO_MANY);
    entryCount += entries.length;
    // A zip with a password gets one message, not one for each file.
    const refusal = entries[0]?.refusal;
    if (refusal && entries.every((entry) => entry.refusal === refusal)) return skip(path, refusal);
    entries.sort((a, b) => a.path.localeCompare(b.path, 'zh-CN'));
    for (const entry of entries) await addEntry(`${path}/${entry.path}`, entry, openZip, depth);
    return undefined;
  }

  for (const file of files.filter(({ name }) => !JUNK.test(name))) {
    const head = await file
      .slice(0, 1024)
      .arrayBuffer()
      .then(
        (content) => new Uint8Array(content),
        () => undefined,
      );
    const signature = String.fromCharCode(...(head?.subarray(0, 4) ?? []));
    const isPdfName = /\.pdf$/i.test(file.name);
    if (!head) skip(file.name, UNREADABLE);
    else if (/^(Rar!|7z¼¯)/.test(signature)) skip(file.name, OTHER_ARCHIVE);
    else if (signature.startsWith('PK')) await addZip(file.name, async () => file, 1);
    else if (isPdfName || hasPdfHeader(head)) add(file.name, async () => rejectPdfSize(file.size) ?? file);
    else if (/\.zip$/i.test(file.name)) await addZip(file.name, async () => file, 1);
    else skip(file.name, causeByName(file.name));
  }
  return list;
}
