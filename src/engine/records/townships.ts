import { memoize } from '../calc/memoize';
import { fold } from '../calc/text';

const TOWNSHIP_SUFFIX = /(镇|乡|街道|苏木)$/;

/** A township's name without its number, its county, its office or a remark: 一、义乌市佛堂镇人民政府（盖章）. */
export const normalizeTownship = memoize((typed) =>
  fold(typed)
    .replace(/^(\([\d一二三四五六七八九十]+\)|[\d一二三四五六七八九十]+[.、)])(?=.)/, '')
    .replace(/(.)\(.*\)$/, '$1')
    .replace(/(镇|乡|街道|苏木)((人民)?政府|办事处|办)$/, '$1')
    .replace(/^[\u4E00-\u9FFF]{2,}[市县区旗](?=.{2,}(镇|乡|街道|苏木)$)/, ''),
);

export function isTownshipName(typed: string): boolean {
  const name = normalizeTownship(typed);
  return TOWNSHIP_SUFFIX.test(name) || /(办事处|开发区|管理区)$/.test(name);
}

/** 佛堂 for 佛堂镇. */
export const townshipStem = (plain: string): string => plain.replace(TOWNSHIP_SUFFIX, '');

/** Takes normalized names. 佛堂 may be 佛堂镇, but many counties have both a 城关镇 and a 城关乡. */
export const mayBeOneTownship = (one: string, other: string): boolean =>
  !one || !other || one === other || townshipStem(one) === other || townshipStem(other) === one;

/** One key for a village and its committee: 王村, 王村村委会, 王村委会 and 王村村民委员会. Other names are only folded. */
export function normalizeSubjectName(typed: string): string {
  const name = fold(typed);
  const stem = name.replace(/(村民委员会|居民委员会|村委会?|居委会?)$/, '').replace(/(行政村|社区|村)+$/, '');
  return stem || name;
}
