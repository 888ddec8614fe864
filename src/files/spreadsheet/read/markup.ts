import { ValidationError } from '../../../engine/calc/text';
import { markStruck, toSuperscript } from './cell-text';
import { ReadError, type Sheet } from './sheet';
import { readWithSheetJs } from './sheetjs';
import { unescapeXml } from './xml';

const count = (text: string, tag: RegExp): number => text.match(tag)?.length ?? 0;

/** Clamps a cell's spans as a browser does. With other values, SheetJS drops cells or loops forever. */
const clampSpans = (tag: string): string =>
  tag.replace(/\s(col|row)span\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*))/gi, (_, side: string, ...values: string[]) => {
    const span = Number.parseInt(values[0] ?? values[1] ?? values[2] ?? '', 10);
    return ` ${side}span="${Math.min(span > 0 ? span : 1, /col/i.test(side) ? 1000 : 65_534)}"`;
  });

/** A cell whose one text is wrapped in tags. */
const WRAPPED_CELL =
  /(<t[dh](?:\s[^<>]*)?>)((?:\s*<(?!\/|t[dhr])[^<>]*>){1,6})([^<]+)(?:<\/(?!t[dhr])\w+>\s*){1,6}(?=<\/t[dh]>)/gi;

/** Also removes the cell's stored value, which would be read in place of the marked text. */
const markStruckCell = (cell: string, tag: string, wrappers: string, text: string): string =>
  /<(del|s|strike)[\s>]/i.test(wrappers) ? tag.replace(/\s(sdval|x:num)\b/gi, ' was') + markStruck(text) : cell;

/** Reads a web page or an XML workbook. Truncation is checked here, since SheetJS would read what is left. */
export function readMarkup(text: string): Sheet[] {
  const tables = count(text, /<(\w+:)?table[\s>]/gi);
  if (tables === 0) {
    throw new ReadError(
      new ValidationError(
        '这是一个网页，其中没有表格，数据可能在它旁边的文件夹中。请用 Excel 或 WPS 打开，另存为 xlsx 后再导入。',
      ),
    );
  }
  const isWorkbook = /<(\w+:)?Workbook[\s>]/.test(text.slice(0, 2000)) && !/<html/i.test(text.slice(0, 2000));
  if (tables > count(text, /<\/(\w+:)?table\s*>/gi) || (isWorkbook && !/Workbook>\s*$/.test(text.slice(-200)))) {
    throw new ReadError(new ValidationError('该文件不完整，表格被截断。请重新导出或下载一份。'));
  }
  // SheetJS does not report which sheets of a flat ods are hidden.
  if (text.includes('table:display="false"')) {
    throw new ReadError(new ValidationError('该文件中有隐藏的工作表。请另存为 xlsx 后再导入。'));
  }
  if (isWorkbook || text.includes('<office:document')) return readWithSheetJs(text);
  // SheetJS recognises a page by its first tags, and reads 10<sup>4</sup> as 104.
  const page = text
    .slice(text.search(/<table[\s>]/i))
    .replace(/<t[dh]\s[^<>]*>/gi, clampSpans)
    .replace(WRAPPED_CELL, markStruckCell)
    .replace(/<(script|style|del|s|strike)(?:\s[^<>]*)?>[^<]*<\/\1>/gi, '')
    .replace(/<(span|div|font)\s[^<>]*display:\s*none[^<>]*>[^<]*<\/\1>/gi, '')
    .replace(/<sup(?:\s[^<>]*)?>\s*([\d−-]+)\s*<\/sup>/gi, (_, digits: string) => toSuperscript(digits))
    .replace(/&#x?[\da-f]+;/gi, (code) => (/[<>&]/.test(unescapeXml(code)) ? code : unescapeXml(code)));
  return readWithSheetJs(`<html><body>${page}`);
}
