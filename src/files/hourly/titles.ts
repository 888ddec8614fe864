import { splitDate } from '../../engine/core/calendar';
import { fold, Refusal } from '../../engine/core/text';
import type { Line } from '../../engine/headers/rows';
import { subjectNamed } from './headings';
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
}

const only = <T>(items: readonly T[]): T | undefined => (new Set(items).size === 1 ? items[0] : undefined);

const PRINTED = /(打印|导出|制表|报告|生成)[^\d\n]*[\d\-/.年月日: ]+/g;
const MEASURED = /(监[测控]|数据|统计)(日期|时间)[: ]*\d[\d\-/.年月日: 至~]+/g;
const DATES =
  /(?:19|20)\d\d(?:[-/.年 ]+\d\d?[-/.月 ]+\d\d?日?(?:\s*\d\d?[:时][\d:分秒]*)?|[-/.年]\d\d?月?|年度?)|\d\d?月份?/g;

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

export const POINT_LABEL = /(排放源|污染源|排放?口|监[测控]点位?|点位|站点|企业|单位(?=名))(名称|编号|编码)?|mn号?/;
const LABELLED_POINT = new RegExp(`(?:${POINT_LABEL.source})(?: ?: ?| )(?<name>[^ :]+)(?![^ ]*:)`, 'gi');
const POINT_WORD = /烟囱|排放?口|[进入出]水?口|机组|炉|窑|厂|公司|d[aw]\d|\d[#号]/i;
export const OUTLET_CODE = /d[aw]\d{3}/i;
const NUMBERED_POINT = /[\d一二三四五六][#号][^_ .-]{0,2}?(烟囱|炉|机组|窑|排放?口)|[进入出]口/;
const GENERIC =
  /(烟气|废气|废水)?(排放)?(连续|在线|自动)监[测控]|小时|平?均值|历史|数据|[日月季年]?报表|统计表?|查询|至|浓度|[~_-]/g;

const words = (text: string): string[] =>
  text
    .replace(DATES, ' ')
    .replace(GENERIC, ' ')
    .split(/[ ,、]+/)
    .filter(Boolean);

/** The one thing measured that a title or a name has as a word of its own. 合成氨厂 has none. */
function subjectIn(text: string): string | undefined {
  const parts = words(text.replace(/nh3-n/gi, '氨氮').replace(/[().［］[\]]|(?<=[\u4E00-\u9FFF])(?=[a-z])/gi, ' '));
  return only(parts.flatMap((word) => subjectNamed(word) ?? []));
}

function pointIn(lines: readonly string[], name: string): string | undefined {
  const labelled = lines.flatMap((line) =>
    [...line.matchAll(LABELLED_POINT)].flatMap((each) => each.groups?.name ?? []),
  );
  const titled = lines.flatMap((line) =>
    /:(?!\d)/.test(line) ? [] : words(line).filter((word) => POINT_WORD.test(word)),
  );
  const stated = [...new Set([...titled, ...labelled])].join(' ');
  const named = [OUTLET_CODE, NUMBERED_POINT].flatMap((pattern) => pattern.exec(name)?.[0] ?? []);
  // A title may name only the plant, and the file its stack.
  return [stated, ...named.filter((each) => !fold(stated).includes(fold(each)))].join(' ').trim() || undefined;
}

export function readTitles(titles: readonly Line[], tableName: string): Titles {
  const lines = titles.map(({ cells }) => [...new Set(cells)].filter(Boolean).join(' ').normalize('NFKC'));
  const [text, name] = [lines.join('\n'), tableName.normalize('NFKC')];
  return {
    ...datesIn(text),
    point: pointIn(lines, name),
    subject: subjectIn(lines.join(' ')) ?? subjectIn(name),
    unit: unitIn([lines.join(' ')]),
  };
}
