import csv from '../../../coefficients/industry-index/manuals.csv?raw';
import { rankByCodeMatch } from './industry-codes';
import { parseTableFile } from './table-file';

/** One of the industry manuals that the 2021 manual points to, or one of its two annexes. */
export interface IndexedManual {
  /** Its number in the list. */
  readonly number: string;
  /** Empty for an annex, which serves every industry. */
  readonly codes: string;
  readonly title: string;
  readonly divisions: string;
}

/** The divisions of GB/T 4754 under the two manuals whose titles name none of them. */
const DIVISIONS: Readonly<Record<string, string>> = {
  机械行业系数手册: '金属制品、通用设备、专用设备、汽车、铁路、船舶、航空航天和其他运输设备的制造，机械和设备修理',
  电子电气行业系数手册: '电气机械和器材、计算机、通信和其他电子设备、仪器仪表的制造',
};

export const INDUSTRY_MANUALS: readonly IndexedManual[] = parseTableFile(csv).rows.map((row) => {
  const [number = '', codes = '', title = ''] = row.map(({ text }) => text);
  return { number, codes, title, divisions: DIVISIONS[title] ?? '' };
});

/** The manuals that cover a code, the most specific first. */
export const manualsFor = (code: string): IndexedManual[] =>
  rankByCodeMatch(INDUSTRY_MANUALS, ({ codes }) => codes, code);
