import { calculate } from '../engine';
import { isList } from '../engine/calc/raw';
import { ValidationError } from '../engine/calc/text';
import { decodeText } from '../files/spreadsheet/read/decode-text';
import { calcVillages } from './calc-villages';
import { readBytes, report, UsageError } from './io';

function parseJson(text: string, path: string): unknown {
  if (text.trim() === '') throw new UsageError(`无法读取 ${path}：文件为空。请写入一条记录，或记录的数组。`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position ? `第 ${text.slice(0, Number(position)).split('\n').length} 行` : '内容';
    throw new UsageError(`无法读取 ${path}：${where}不是有效的 JSON。请检查引号、逗号和括号是否完整且为半角。`);
  }
}

function isJson(path: string, bytes: Uint8Array): boolean {
  if (/\.json$/i.test(path)) return true;
  // A table's title may start with a bracket too.
  if (/\.(csv|tsv|xlsx?|et)$/i.test(path)) return false;
  return /^\s*([[{]|$)/.test(decodeText(bytes.subarray(0, 256)).replace(/^\uFEFF/, ''));
}

function calcRecords(path: string, bytes: Uint8Array): unknown {
  const content = parseJson(decodeText(bytes), path);
  return isList(content) ? content.map(calculate) : calculate(content);
}

async function calcTable(path: string, bytes: Uint8Array): Promise<unknown> {
  const totals = await calcVillages(path, bytes);
  if (totals instanceof ValidationError) throw new UsageError(`无法读取 ${path}：${totals.message}`);
  for (const remark of totals.remarks) report(remark);
  return totals.counties;
}

/** Calculates a file's record, array of records, or village table (by county), and returns the outcomes as JSON. */
export async function calcFile(path: string): Promise<string> {
  const bytes = readBytes(path);
  return JSON.stringify(isJson(path, bytes) ? calcRecords(path, bytes) : await calcTable(path, bytes), undefined, 2);
}
