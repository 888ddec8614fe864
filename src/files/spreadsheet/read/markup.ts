import { Refusal } from '../../../engine/calc/text';
import { readByLibrary } from './by-library';
import { raised, struck } from './cell-text';
import { Refused, type Sheet } from './sheet';
import { unescaped } from './xml';

const count = (text: string, tag: RegExp): number => text.match(tag)?.length ?? 0;

/** A span as a browser takes it. With any other figure, the library drops cells or never ends. */
const plainSpans = (tag: string): string =>
  tag.replace(/\s(col|row)span\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/gi, (_, side: string, ...values: string[]) => {
    const span = Number.parseInt(values[0] ?? values[1] ?? values[2] ?? '', 10);
    return ` ${side}span="${Math.min(span > 0 ? span : 1, /col/i.test(side) ? 1000 : 65_534)}"`;
  });

/** A cell whose one text is wrapped in tags. */
const WRAPPED_CELL =
  /(<t[dh](?:\s[^<>]*)?>)((?:\s*<(?!\/|t[dhr])[^<>]*>){1,6})([^<]+)(?:<\/(?!t[dhr])\w+>\s*){1,6}(?=<\/t[dh]>)/gi;

/** Its stored value goes, since that would be read in place of the marked text. */
const markStruck = (cell: string, tag: string, wrappers: string, text: string): string =>
  /<(del|s|strike)[\s>]/i.test(wrappers) ? tag.replace(/\s(sdval|x:num)\b/gi, ' was') + struck(text) : cell;

/** A web page, or a workbook as XML. The library would read as much as there is of one that is cut off. */
export function readMarkup(text: string): Sheet[] {
  const tables = count(text, /<(\w+:)?table[\s>]/gi);
  if (tables === 0) {
    throw new Refused(
      new Refusal(
        '这是一个网页，里面没有表格，数据可能在它旁边的文件夹里。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。',
      ),
    );
  }
  const isWorkbook = /<(\w+:)?Workbook[\s>]/.test(text.slice(0, 2000)) && !/<html/i.test(text.slice(0, 2000));
  if (tables > count(text, /<\/(\w+:)?table\s*>/gi) || (isWorkbook && !/Workbook>\s*$/.test(text.slice(-200)))) {
    throw new Refused(new Refusal('这个文件不完整，表格在中间断了。请重新导出或下载一份。'));
  }
  // The library does not say which sheets of a flat ods are hidden.
  if (text.includes('table:display="false"')) {
    throw new Refused(new Refusal('这个文件里有隐藏的工作表。请另存为 xlsx 后再导入。'));
  }
  if (isWorkbook || text.includes('<office:document')) return readByLibrary(text);
  // The library knows a page by its first tags, and takes 10<sup>4</sup> for 104.
  const page = text
    .slice(text.search(/<table[\s>]/i))
    .replace(/<t[dh]\s[^<>]*>/gi, plainSpans)
    .replace(WRAPPED_CELL, markStruck)
    .replace(/<(script|style|del|s|strike)(?:\s[^<>]*)?>[^<]*<\/\1>/gi, '')
    .replace(/<(span|div|font)\s[^<>]*display:\s*none[^<>]*>[^<]*<\/\1>/gi, '')
    .replace(/<sup(?:\s[^<>]*)?>\s*([\d−-]+)\s*<\/sup>/gi, (_, digits: string) => raised(digits))
    .replace(/&#x?[\da-f]+;/gi, (code) => (/[<>&]/.test(unescaped(code)) ? code : unescaped(code)));
  return readByLibrary(`<html><body>${page}`);
}
