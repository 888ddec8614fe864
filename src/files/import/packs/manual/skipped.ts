import { fold } from '../../../../engine/calc/text';
import type { Place } from '../../../pdf/page';
import { baseTitle, isTitle } from '../printed/captions';
import type { FlowItem } from '../printed/flow';
import { distinct } from '../printed/part';
import type { PrintedTable } from '../printed/table';
import { codesInTitle } from './identify';
import type { SkippedBlock } from './manual';

// What a manual has besides its tables of coefficients, and whether leaving it out loses any.

const EXAMPLES_HEADING = /^(\d|[一二三四五六七八九十])[.、]?\D{0,14}(案例|示例|实例|算例|举例)(分析|\d)?$/;
const NEXT_HEADING =
  /^(\d[.、]?|[一二三四五六七八九十]、|附[表录件]\d*)(?!\D*(查找|查询|确定|获取|计算))\D{0,20}系数(\D{0,12}表|手册)?$|^产?排?污?系数表$/;

/** A title that announces a table of coefficients, which a line of the contents does not. */
const announcesTable = (text: string): boolean =>
  isTitle(text) &&
  text.includes('系数表') &&
  codesInTitle(text) !== '' &&
  !/[.…·]{2}|表\s*\d+$/.test(text.replace(/续表\s*\d+/, ''));

/** Returns a test of whether a place is in a chapter of worked examples. */
export function findExampleChapters(flow: readonly FlowItem[]): (place: Place | undefined) => boolean {
  const turns = flow.flatMap((item) => {
    if (item.type !== 'line') return [];
    const opens = EXAMPLES_HEADING.test(fold(item.text));
    return opens || NEXT_HEADING.test(fold(item.text)) || announcesTable(item.text) ? { ...item, opens } : [];
  });
  return (place) =>
    turns
      .filter(({ page, box }) => place && (page < place.page || (page === place.page && box.top <= place.box.top)))
      .pop()?.opens === true;
}

const headerText = ({ header }: PrintedTable): string =>
  distinct(header.flat())
    .map(({ text }) => fold(text))
    .join('|');

/** Whether a table's title or columns show that it works out one plant's amounts. */
export function isWorkedExample(table: PrintedTable): boolean {
  if (announcesTable(table.title)) return false;
  if (/某|[案算实]例|示例企业|该企业|核算结果|基本信息/.test(table.title)) return true;
  return !table.title.includes('系数表') && /(产生|排放|去除|产污|产|用|消耗|数)量(\(|\/|\||$)/.test(headerText(table));
}

export function mayHoldCoefficients(table: PrintedTable): boolean {
  const texts = table.rows.flat().map(({ text }) => text);
  if (/目录/.test(table.title) || /页码/.test(headerText(table)) || !texts.some((text) => /\d/.test(text)))
    return false;
  return (
    /系数|效率|去除率/.test(table.title + headerText(table)) ||
    texts.some((text) => /[克吨米g]\/.*(产品|原料)/.test(text))
  );
}

/** Whether a table has factors by which the manual's coefficients are multiplied for some products or plants. */
export const holdsAdjustments = (table: PrintedTable): boolean =>
  /(调整|修正|校正|折算|换算)(系数|因子|值)|系数(的?取?值?)(调整|修正)/.test(`${table.title}|${headerText(table)}`) &&
  !/某|[案算实]例/.test(table.title);

export function looksRegional(table: PrintedTable): boolean {
  const regions = table.rows.filter((row) =>
    row.slice(0, 3).some(({ text }) => /[省市]$|自治区$|^(北京|天津|河北|山西|[一二三四五六]区)/.test(text)),
  );
  return /省份|地区|区域|城市|分区|行政区/.test(headerText(table)) || regions.length > 2;
}

/** The pictures, and the titles that no ruled table follows. */
export function findUnreadBlocks(
  flow: readonly FlowItem[],
  tables: readonly PrintedTable[],
  isInExamples: (place: Place) => boolean,
) {
  const titles = distinct(tables.flatMap(({ title, rowTitles = [] }) => [title, ...rowTitles])).map(baseTitle);
  const skipped: SkippedBlock[] = [];
  for (const [at, item] of flow.entries()) {
    const place = { page: item.page, box: item.box };
    const [before, after] = [flow[at - 1], flow[at + 1]];
    if (item.type === 'unread') {
      const title = before?.type === 'line' && isTitle(before.text) ? before.text : '';
      const isFigure = after?.type === 'line' && /^图\s*\d/.test(after.text);
      const isOnCover =
        item.page === 1 && flow.some((each) => each.page === 1 && each.type === 'line' && each.text.includes('手册'));
      const isLoss = announcesTable(title) || !(isFigure || isOnCover || isInExamples(place));
      skipped.push({
        place,
        title,
        cause: `${item.cause}。${isLoss ? '其中有系数的，请按模板录入 Excel 后导入。' : ''}`,
        isLoss,
      });
    } else if (item.type === 'line' && after?.type !== 'unread') {
      const isCited = before?.type === 'line' && /(参[考照阅]|见|[采选使]用|依据|按照?)$/.test(before.text);
      const isOrphan =
        announcesTable(item.text) && !isCited && !titles.some((title) => title.includes(baseTitle(item.text)));
      const isUnruled =
        /^[^，。：]*单位\s*产污系数[^，。]*$/.test(item.text) && /污染物|指标/.test(item.text) && !isInExamples(place);
      const isListed = skipped.some((each) => each.place.page === item.page && each.title !== '');
      const cause = '此处疑似有一张系数表，但未找到其表格线，未读入。请把它录入 Excel 后导入。';
      if (isOrphan || (isUnruled && !isListed))
        skipped.push({ place, title: isOrphan ? item.text : '', cause, isLoss: true });
    }
  }
  return skipped;
}
