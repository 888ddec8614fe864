import { z } from 'zod';
import type { Pack } from '../../../engine/calc/inputs/pack';
import { parseJson } from '../../../engine/calc/raw';
import { ValidationError } from '../../../engine/calc/text';
import { packPdfsSchema } from '../../../engine/reference/pack';

const FORMAT = 'chanpaiwu-pack';
/** Raise it only with a tested migration: a pack written by a release must open in every later one. */
export const PACK_FORMAT_VERSION = 1;

const envelope = z.object({ format: z.literal(FORMAT), formatVersion: z.number() });
const contents = z.object({
  name: z.string().min(1),
  version: z.string().min(1),
  source: z.string().min(1),
  kind: z.string(),
  pdfs: packPdfsSchema,
  rowCount: z.number(),
  rows: z.array(z.array(z.string())),
});

/** Writes one row per line, so that two versions can be compared as text. */
export function writePackFile({ name, version, source, kind, pdfs, rows }: Pack): string {
  const head = {
    format: FORMAT,
    formatVersion: PACK_FORMAT_VERSION,
    name,
    version,
    source,
    kind,
    pdfs,
    rowCount: rows.length,
  };
  const body = rows.map((row) => JSON.stringify(row)).join(',\n');
  return `${JSON.stringify(head).slice(0, -1)},"rows":[\n${body}\n]}\n`;
}

export const looksLikePackFile = (text: string): boolean => /^\s*[{[]/.test(text);

export function readPackFile(text: string): Pack | ValidationError {
  const damaged = new ValidationError('该系数包文件已损坏或不完整。请重新导出、复制一份。');
  const parsed = parseJson(text);
  if (parsed === undefined) return damaged;
  const version = envelope.safeParse(parsed).data?.formatVersion;
  if (version === undefined)
    return new ValidationError('这不是系数包文件。请选择从“系数包”页导出的文件，或 Excel、CSV 表格。');
  if (version > PACK_FORMAT_VERSION) return new ValidationError('该系数包出自较新的版本。请先换用较新的软件。');
  const { data } = contents.safeParse(parsed);
  if (!data || data.rows.length !== data.rowCount) return damaged;
  const { rowCount: _checked, ...pack } = data;
  return pack;
}
