import { splitDate } from '../../engine/calc/calendar';
import { fold, ValidationError } from '../../engine/calc/text';
import { FLOW_CHANNEL } from '../../engine/methods';
import type { NumberedRow } from '../spreadsheet/headers/rows';
import { CONVERTED, findMeasured } from './headings';
import { namesLocation, namesPlant, POINT_LABEL } from './location-words';
import { splitLocation } from './pollutant-names';
import { findWrittenUnit } from './units';

/** What the lines above a table say about it. The names of the sheet and the file are the fallback. */
export interface TitleInfo {
  /** The date in the title of a daily report. */
  readonly day?: number;
  readonly year?: string;
  readonly month?: string;
  /** The stack or the outfall. */
  readonly point?: string;
  /** The pollutant (or the flow) that the table measures, if there is only one. */
  readonly measured?: string;
  readonly unit?: string;
  /** Set if the title says that the concentrations are 折算. */
  readonly isConverted?: boolean;
}

const singleValue = <T>(items: readonly T[]): T | undefined => (new Set(items).size === 1 ? items[0] : undefined);

const PRINT_DATE = /(打印|导出|制表|报告|生成)[^\d\n]*[\d\-/.年月日: ]+/g;
const MEASUREMENT_DATE = /(监[测控]|数据|统计)(日期|时间)[: ]*\d[\d\-/.年月日: 至~]+/g;
const DATES =
  /(?:19|20)\d\d(?:[-/.年 ]+\d\d?[-/.月 ]+\d\d?日?(?:\s*\d\d?[:时][\d:分秒]*)?|[-/.年]\d\d?月?|年度?)|\d\d?月份?|第?[一二三四1-4]季度|[上下]半年|全年/g;

function findDates(text: string): Pick<TitleInfo, 'day' | 'year' | 'month'> {
  const stated = text.match(MEASUREMENT_DATE)?.join('\n') ?? text.replace(PRINT_DATE, ' ');
  const days = [...stated.matchAll(/(?:19|20)\d\d[-/.年 ]+\d\d?[-/.月 ]+\d\d?/g)].flatMap(([date]) => {
    const split = splitDate(date);
    return split && !(split instanceof ValidationError) ? split.day : [];
  });
  const months = [...stated.matchAll(/(?<!\d)((?:19|20)\d\d)(?:[-/.年] ?(\d\d?)(?!\d)|年)/g)];
  return {
    day: singleValue(days),
    year: singleValue(months.map(([, year]) => year)),
    month: singleValue(months.flatMap(([, , month]) => (month ? String(Number(month)) : []))),
  };
}

const LABELLED_POINT = new RegExp(`(?:${POINT_LABEL.source})(?: ?: ?| )(?<name>[^ :]+)(?![^ ]*:)`, 'gi');
const GENERIC =
  /(烟气|废气|废水)?(排放)?(连续|在线|自动)监[测控]|小时|平?均值|历史|数据|[日月季年]?报表|统计表?|查询|导出|副本|至|实测|折算|浓度|\(\d+\)|\.[a-z]{2,4}(?=$|\[)|[~_-]/gi;

/** The words of a title or a name that may say what was measured, and where. */
function splitWords(text: string): { readonly of?: string; readonly rest: string }[] {
  const words = text
    .replace(/nh3-n/gi, '氨氮')
    .replace(DATES, ' ')
    .replace(GENERIC, ' ')
    .split(/[ ,、()[\]]+/);
  return words.map((word) => {
    const place = /^(.*?)(?:标[干态]|瞬时)?流量$/.exec(word)?.[1];
    const of = place === undefined ? findMeasured(word) : FLOW_CHANNEL;
    return of ? { of, rest: place ?? '' } : (splitLocation(word) ?? { rest: word });
  });
}

/** The only pollutant or flow that a text names. 合成氨厂 does not name 氨. */
const findOnlyMeasured = (text: string): string | undefined =>
  singleValue(splitWords(text).flatMap(({ of }) => of ?? []));

function findPoint(lines: readonly string[], name: string): string | undefined {
  const labelled = lines.flatMap((line) =>
    [...line.matchAll(LABELLED_POINT)].flatMap((each) => each.groups?.name ?? []),
  );
  const titled = lines
    .flatMap((line) => (/:(?!\d)/.test(line) ? [] : splitWords(line)))
    .flatMap(({ rest }) => (namesLocation(rest) || namesPlant(rest) ? rest : []));
  const stated = [...new Set([...titled, ...labelled])].join(' ');
  // A title may name only the plant, and the file its stack.
  const named = splitWords(name).flatMap(({ rest }) =>
    namesLocation(rest) && !fold(stated).includes(fold(rest)) ? rest : [],
  );
  return [stated, ...new Set(named)].join(' ').trim() || undefined;
}

/** `tableName` ends in the sheet's name in brackets. A date in the file name is ignored: it may be the export date. */
export function readTitles(titles: readonly NumberedRow[], tableName: string): TitleInfo {
  const lines = titles.map(({ cells }) => [...new Set(cells)].filter(Boolean).join(' ').normalize('NFKC'));
  const [text, name] = [lines.join('\n'), tableName.normalize('NFKC')];
  const dates = findDates(text);
  return {
    ...(dates.year ? dates : findDates(/\[.*/.exec(name)?.[0] ?? '')),
    point: findPoint(lines, name),
    measured: findOnlyMeasured(lines.join(' ')) ?? findOnlyMeasured(name),
    unit: findWrittenUnit([lines.join(' ')]),
    isConverted: CONVERTED.test(text + name) && !/实测/.test(text + name),
  };
}
