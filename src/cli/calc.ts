import { readFileSync } from 'node:fs';
import { calculate } from '../engine';
import { isList, own } from '../engine/core/raw';
import { decodeText } from '../files/decode-text';

/** A failure that the user can mend. Its message is the one line that the command prints. */
export class UsageError extends Error {}

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: '文件不存在。请核对路径。',
  EISDIR: '这是一个文件夹。请给出其中的 JSON 文件。',
  EACCES: '没有读取权限。请检查文件的权限。',
};

function readText(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    const code = String(own(error, 'code'));
    throw new UsageError(`无法读取 ${path}：${READ_FAULTS[code] ?? `系统报告 ${code}。请确认文件完好且未被占用。`}`);
  }
}

function parseJson(text: string, path: string): unknown {
  if (text.trim() === '') throw new UsageError(`无法读取 ${path}：文件是空的。请写入一条记录，或记录的数组。`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position ? `第 ${text.slice(0, Number(position)).split('\n').length} 行` : '内容';
    throw new UsageError(`无法读取 ${path}：${where}不是有效的 JSON。请检查引号、逗号和括号是否完整且为半角。`);
  }
}

/** The outcome of a file's record, or the outcomes of its array of records, as JSON. */
export function calcFile(path: string): string {
  const content = parseJson(readText(path), path);
  return JSON.stringify(isList(content) ? content.map(calculate) : calculate(content), undefined, 2);
}
