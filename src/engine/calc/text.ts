import { memoize } from './memoize';

// Text copied from a PDF has radicals that look like characters. NFKC converts the Kangxi block (⽔) but not these from
// the supplement, and it converts the last three to forms that China does not use.
const RADICALS = '⺠⻄⻅⻆⻉⻋⻓⻔⻘⻙⻚⻛⻜⻝⻢⻣⻤⻥⻦⻧⻨⻩⻫⻬⻮⻰⻳戶黃靑';
const CHARACTERS = '民西见角贝车长门青韦页风飞食马骨鬼鱼鸟卤麦黄斉齐齿龙龟户黄青';

/** Normalizes a name for comparison: half width, lower case, no spaces, no look-alike characters. */
export function fold(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u2E80-\u2EFF戶黃靑]/g, (radical) => CHARACTERS[RADICALS.indexOf(radical)] ?? radical)
    .replace(/[\s\u200B-\u200F]/g, '')
    .toLowerCase();
}

/** `fold`, memoized for names that are compared many times. */
export const memoizedFold = memoize(fold);

/** A user's text in quotation marks, cut to a length that a message can hold. */
export function quote(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** Why a text could not be read, and what to type instead. */
export class ValidationError {
  constructor(readonly message: string) {}
}

/** Whether a row's name says that it sums or averages the rows above it. */
export const isTotalName = (name: string): boolean =>
  /^(全[市县省厂区]|其中)?(合计|总计|小计|共计|总和|汇总|平均值?):?$/.test(fold(name));
