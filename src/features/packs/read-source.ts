import { type Pack, ValidationError } from '../../engine/calc';
import { looksLikeBackup } from '../../files/backup/header';
import { findPackKind, type PackKind } from '../../files/import/packs/kinds';
import { looksLikePackFile, readPackFile } from '../../files/import/packs/pack-file';
import { readRegionalPack } from '../../files/import/packs/read-regional';
import type { PackReading } from '../../files/import/packs/reading';
import { decodeText } from '../../files/spreadsheet/read/decode-text';
import type { Sheet } from '../../files/spreadsheet/read/sheet';
import { readFileBytes, SMALL_LIMITS } from '../../files/spreadsheet/read/size-limit';
import { inWorker } from '../../worker/in-worker';

/** A file, or pasted text. */
export type PackSource = File | string;

export interface ParsedPack {
  readonly kind: PackKind;
  readonly reading: PackReading;
  /** Set if the source is an exported pack file. */
  readonly pack?: Pack;
  /** Set for a spreadsheet by region, which the user may map herself instead. */
  readonly sheets?: readonly Sheet[];
}

/** A spreadsheet by region that is not in the template's layout. */
interface UnmappedPack {
  readonly kind: PackKind;
  readonly sheets: readonly Sheet[];
  readonly reading?: undefined;
}

export type SourceReading = ParsedPack | UnmappedPack | ValidationError;

/** Each change of a mapping reads its table again, on the page's thread. */
const MAX_MAPPED_CELLS = 300_000;

function fromPackFile(text: string): ParsedPack | ValidationError {
  const pack = readPackFile(text);
  if (pack instanceof ValidationError) return pack;
  const kind = findPackKind(pack.kind);
  if (!kind) return new ValidationError('本版本还不能使用这一种系数包。请先换用较新的软件。');
  const rows = pack.rows.map((row) => [...row]);
  return { kind, pack, reading: { rows, usable: rows.length, remarks: [], ignored: [] } };
}

/** `codes` is the industry for rows that name none. */
export async function readPackSource(source: PackSource, kind: PackKind, codes: string): Promise<SourceReading> {
  const content = typeof source === 'string' ? source : await readFileBytes(source, SMALL_LIMITS);
  if (content instanceof ValidationError) return content;
  if (typeof content !== 'string' && looksLikeBackup(content)) {
    return new ValidationError('这是备份文件，不是系数包。请到“备份”页打开，其中的系数包会一并加入。');
  }
  if (typeof content !== 'string' && looksLikePackFile(new TextDecoder().decode(content.slice(0, 64)))) {
    return fromPackFile(decodeText(content));
  }

  const { form } = kind;
  if (!form) {
    const reading = await inWorker((tasks) => tasks.readIndustryPack(content, codes));
    return reading instanceof ValidationError ? reading : { kind, reading };
  }
  const sheets = await inWorker((tasks) => tasks.readSheets(content));
  if (sheets instanceof ValidationError) return sheets;
  const reading = readRegionalPack(sheets, form);
  if (sheets.reduce((sum, { rows }) => sum + rows.length * (rows[0]?.length ?? 0), 0) > MAX_MAPPED_CELLS) {
    const tooLarge = '不按模板填的表，一次最多读 30 万格。请分成几个文件，或按模板填。';
    return reading instanceof ValidationError ? new ValidationError(tooLarge) : { kind, reading };
  }
  return reading instanceof ValidationError ? { kind, sheets } : { kind, sheets, reading };
}
