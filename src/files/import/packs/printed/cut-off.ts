import { groupBy } from '../../../../engine/calc/group-by';
import { quote } from '../../../../engine/calc/text';
import { isKnownName } from '../../../../engine/reference/substances';
import { readMarks } from './marks';
import { distinct, isFigure, type Part } from './part';

// LibreOffice never prints the last lines of a merged cell if its rows at the foot of a page are too low for them.

export interface Completion {
  /** The whole text, if the manual leaves no doubt of it. */
  readonly text?: string;
  readonly remark?: string;
  readonly doubt?: string;
}

/** Words whose start is no word. */
const ENDINGS = [
  '-产品',
  '-原料',
  '所有规模',
  '工业废水量',
  '工业废气量',
  '化学需氧量',
  '挥发性有机物',
  '二氧化硫',
  '氮氧化物',
  '颗粒物',
];

function completeEnding(text: string): string[] {
  if (isKnownName(text)) return [];
  return ENDINGS.flatMap((word) => {
    const shortest = word.startsWith('-') || word.length < 5 ? 2 : 3;
    const length = Array.from(word).findIndex((_, at) => at >= shortest && text.endsWith(word.slice(0, at)));
    const isInPlace = word.startsWith('-') ? text.includes('/') : word !== '颗粒物' || length === text.length - 1;
    return length > 0 && isInPlace ? text + word.slice(length) : [];
  });
}

/** Whether a cell has no room for another line under its last. */
export function isFilled({ box, lineBoxes = [] }: Part): boolean {
  const [first, last] = [lineBoxes[0], lineBoxes[lineBoxes.length - 1]];
  return (
    first !== undefined &&
    last !== undefined &&
    first.top - box.top + box.bottom - last.bottom < 1.9 * (last.bottom - last.top)
  );
}

const firstLines = ({ lines }: Part, count: number): string =>
  lines
    .slice(0, count)
    .map((line) => readMarks([line]).text)
    .join('\n');

/** `whole` has the manual's cells that no break touches. Returns what a cell's `parts` lack, if they may lack anything. */
export function createCompleter(whole: readonly Part[]): (parts: readonly Part[]) => Completion {
  const texts = new Set(whole.map(({ text }) => text));
  let byFirstLine: Map<string, Part[]> | undefined;
  return ([first, ...rest]) => {
    if (!first?.text || rest.length === 0 || rest.some(({ text }) => text) || !isFilled(first) || texts.has(first.text))
      return {};
    const { text, lines } = first;
    const doubt = '该单元格在页末可能被截断了。请对照原文核对，补全。';
    byFirstLine ??= groupBy(
      whole.filter((part) => part.lines.length > 1),
      (part) => firstLines(part, 1),
    );
    if (isFigure(text)) {
      const isAlike = (part: Part) =>
        Math.abs(part.box.left - first.box.left) < 2 &&
        isFigure(firstLines(part, 1)) &&
        firstLines(part, 1).length <= text.length;
      const wraps = lines.length === 1 && !text.includes('×') && [...byFirstLine.values()].flat().some(isAlike);
      return wraps ? { doubt } : {};
    }
    // Another cell's unit says nothing of what this one is counted by.
    const isUnit = /^[^=＝]{0,5}[克吨米]\//.test(text) && !/^[<>≤≥＜＞\d(（]/.test(text);
    const alike = (isUnit ? [] : (byFirstLine.get(firstLines(first, 1)) ?? [])).filter(
      (part) => firstLines(part, lines.length) === firstLines(first, lines.length),
    );
    const [only, ...others] = distinct(alike.length > 0 ? alike.map((part) => part.text) : completeEnding(text));
    if (!only) return {};
    return others.length > 0 ? { doubt } : { text: only, remark: `${quote(text)}在页末被截断，已补全为${quote(only)}` };
  };
}
