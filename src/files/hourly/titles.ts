import { splitDate } from '../../engine/calc/calendar';
import { fold, Refusal } from '../../engine/calc/text';
import { FLOW } from '../../engine/methods';
import type { Line } from '../spreadsheet/headers/rows';
import { CONVERTED, subjectNamed } from './headings';
import { isPlace, isPlant, POINT_LABEL } from './place-words';
import { splitPlace } from './pollutant-names';
import { unitIn } from './units';

/** What the lines above a table say of it, or failing them the names of its sheet and its file. */
export interface Titles {
  /** As a daily report gives it. */
  readonly day?: number;
  readonly year?: string;
  readonly month?: string;
  /** The stack or the outfall. */
  readonly point?: string;
  /** The one pollutant, or the flow, that the table is of. */
  readonly subject?: string;
  readonly unit?: string;
  /** Set if it says that its concentrations are 折算. */
  readonly isConverted?: boolean;
}

const only = <T>(items: readonly T[]): T | undefined => (new Set(items).size === 1 ? items[0] : undefined);

const PRINTED = /(打印|导出|制表|报告|生成)[^\d\n]*[\d\-/.年月日: ]+/g;
const MEASURED = /(监[测控]|数据|统计)(日期|时间)[: ]*\d[\d\-/.年月日: 至~]+/g;
const DATES =
  /(?:19|20)\d\d(?:[-/.年 ]+\d\d?[-/.月 ]+\d\d?日?(?:\s*\d\d?[:时][\d:分秒]*)?|[-/.年]\d\d?月?|年度?)|\d\d?月份?|第?[一二三四1-4]季度|[上下]半年|全年/g;

function datesIn(text: string): Pick<Titles, 'day' | 'year' | 'month'> {
  const stated = text.match(MEASURED)?.join('\n') ?? text.replace(PRINTED, ' ');
  const days = [...stated.matchAll(/(?:19|20)\d\d[-/.年 ]+\d\d?[-/.月 ]+\d\d?/g)].flatMap(([date]) => {
    const split = splitDate(date);
    return split && !(split instanceof Refusal) ? split.day : [];
  });
  const months = [...stated.matchAll(/(?<!\d)((?:19|20)\d\d)(?:[-/.年] ?(\d\d?)(?!\d)|年)/g)];
  return {
    day: only(days),
    year: only(months.map(([, year]) => year)),
    month: only(months.flatMap(([, , month]) => (month ? String(Number(month)) : []))),
  };
}

const LABELLED_POINT = new RegExp(`(?:${POINT_LABEL.source})(?: ?: ?| )(?<name>[^ :]+)(?![^ ]*:)`, 'gi');
const GENERIC =
  /(烟气|废气|废水)?(排放)?(连续|在线|自动)监[测控]|小时|平?均值|历史|数据|[日月季年]?报表|统计表?|查询|导出|副本|至|实测|折算|浓度|\(\d+\)|\.[a-z]{2,4}(?=$|\[)|[~_-]/gi;

/** The words of a title or a name that may say what was measured, and where. */
function wordsIn(text: string): { readonly of?: string; readonly rest: string }[] {
  const words = text
    .replace(/nh3-n/gi, '氨氮')
    .replace(DATES, ' ')
    .replace(GENERIC, ' ')
    .split(/[ ,、()[\]]+/);
  return words.map((word) => {
    const place = /^(.*?)(?:标[干态]|瞬时)?流量$/.exec(word)?.[1];
    const of = place === undefined ? subjectNamed(word) : FLOW;
    return of ? { of, rest: place ?? '' } : (splitPlace(word) ?? { rest: word });
  });
}

/** The one thing measured. 合成氨厂 names none. */
const subjectIn = (text: string): string | undefined => only(wordsIn(text).flatMap(({ of }) => of ?? []));

function pointIn(lines: readonly string[], name: string): string | undefined {
  const labelled = lines.flatMap((line) =>
    [...line.matchAll(LABELLED_POINT)].flatMap((each) => each.groups?.name ?? []),
  );
  const titled = lines
    .flatMap((line) => (/:(?!\d)/.test(line) ? [] : wordsIn(line)))
    .flatMap(({ rest }) => (isPlace(rest) || isPlant(rest) ? rest : []));
  const stated = [...new Set([...titled, ...labelled])].join(' ');
  // A title may name only the plant, and the file its stack.
  const named = wordsIn(name).flatMap(({ rest }) => (isPlace(rest) && !fold(stated).includes(fold(rest)) ? rest : []));
  return [stated, ...new Set(named)].join(' ').trim() || undefined;
}

/** `tableName` has its sheet's name in brackets. A date in the file's own name may be that of the export. */
export function readTitles(titles: readonly Line[], tableName: string): Titles {
  const lines = titles.map(({ cells }) => [...new Set(cells)].filter(Boolean).join(' ').normalize('NFKC'));
  const [text, name] = [lines.join('\n'), tableName.normalize('NFKC')];
  const dates = datesIn(text);
  return {
    ...(dates.year ? dates : datesIn(/\[.*/.exec(name)?.[0] ?? '')),
    point: pointIn(lines, name),
    subject: subjectIn(lines.join(' ')) ?? subjectIn(name),
    unit: unitIn([lines.join(' ')]),
    isConverted: CONVERTED.test(text + name) && !/实测/.test(text + name),
  };
}
