import { Refusal } from '../../engine/core/text';
import { findKind, type PackKind } from '../../engine/packs/kinds';
import type { Pack } from '../../engine/packs/pack';
import { looksLikePackFile, readPackFile } from '../../engine/packs/pack-file';
import type { Reading } from '../../engine/packs/reading';
import { readRegionalPack } from '../../engine/packs/regional';
import { decodeText } from '../../files/decode-text';
import { inWorker } from '../../files/in-worker';
import { refuseSize } from '../../files/size-limit';

/** A file, or pasted text. */
export type Source = File | string;

export interface Read {
  readonly kind: PackKind;
  readonly reading: Reading;
  /** Set if the source is a pack's own file. */
  readonly pack?: Pack;
}

function fromPackFile(text: string): Read | Refusal {
  const pack = readPackFile(text);
  if (pack instanceof Refusal) return pack;
  const kind = findKind(pack.kind);
  if (!kind) return new Refusal('本版本还不能使用这一种系数包。请先换用较新的软件。');
  const rows = pack.rows.map((row) => [...row]);
  return { kind, pack, reading: { rows, usable: rows.length, remarks: [], ignored: [] } };
}

/** `codes` is the industry of rows that name none. */
export async function readSource(source: Source, kind: PackKind, codes: string): Promise<Read | Refusal> {
  const tooLarge = typeof source !== 'string' && refuseSize(source.size);
  if (tooLarge) return tooLarge;
  let content: Uint8Array | string;
  try {
    content = typeof source === 'string' ? source : new Uint8Array(await source.arrayBuffer());
  } catch {
    return new Refusal('读不到这个文件：它可能已被移走或改动。请重新选择。');
  }
  if (typeof content !== 'string' && looksLikePackFile(new TextDecoder().decode(content.slice(0, 64)))) {
    return fromPackFile(decodeText(content));
  }

  const { form } = kind;
  if (!form) {
    const reading = await inWorker((tasks) => tasks.readIndustryPack(content, codes));
    return reading instanceof Refusal ? reading : { kind, reading };
  }
  const sheets = await inWorker((tasks) => tasks.readSheets(content));
  const reading = sheets instanceof Refusal ? sheets : readRegionalPack(sheets, form);
  return reading instanceof Refusal ? reading : { kind, reading };
}
