import { toHalfWidth } from '../../../../engine/calc/number-text';
import { fold, quote } from '../../../../engine/calc/text';
import type { TextLine, TextRun } from '../../../pdf/page';

// Tells powers from footnote marks, which are printed alike.

export interface MarkedText {
  /** With powers as superscript characters. */
  readonly text: string;
  readonly marks: readonly string[];
  readonly doubt?: string;
}

const PLAIN = '0123456789-+';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const raise = (text: string): string => text.replace(/./g, (each) => RAISED[PLAIN.indexOf(each)] ?? each);
const lower = (text: string): string => text.replace(/./g, (each) => PLAIN[RAISED.indexOf(each)] ?? each);

/** One spelling for a mark: `注1`, `[1]` and `*1` are all `1`, but `①` is not. */
export const markKey = (mark: string): string => toHalfWidth(mark).replace(/[注()[\]\s]|\*(?=\d)/g, '');

const RAISED_MARK = /[①-⑳]|\*+(?!\d)|[*注([]*\d{1,2}[)\]]?|[([]?[a-z][)\]]?|[注#△▲※†]/g;
/** Marks that need not be raised. An asterisk between digits multiplies. */
const LEVEL_MARK = /[①-⑳]|\[注?\d\]|[(（]注\s?\d?[)）]|注\s?\d$|(?<![\d\s])\s?[*＊]\d$|^[*＊]+|(?<![*＊])[*＊]+$/g;
/** Most cells have none of these, and need no closer reading. */
const UNUSUAL = /[①-⑳*＊注[⁰¹²³⁴-⁹⁻⁺\u2E80-\u2FDF]/;
const MAX_EXPONENT = 12;

/** Joins the lines' runs, so that raised and level text alternate. */
function mergeRuns(lines: readonly TextLine[]): TextRun[] {
  const merged: TextRun[] = [];
  for (const run of lines.flat()) {
    for (const [at, piece] of run.text.split(/([⁰¹²³⁴-⁹⁻⁺]+)/).entries()) {
      const isRaised = at % 2 === 1 || run.isRaised === true;
      const text = at % 2 === 1 ? lower(piece) : piece;
      const last = merged[merged.length - 1];
      if (last && (last.isRaised === isRaised || !text.trim()))
        merged[merged.length - 1] = { ...last, text: last.text + text };
      else if (text.trim()) merged.push({ text, isRaised });
    }
  }
  return merged;
}

/** The start of a raised run that is a power of the text `before` it, or an ion's charge. */
function leadingPower(before: string, raised: string, after: string, hasFootnote: (mark: string) => boolean) {
  const exponent = /^[+-]?\d+|^-$/.exec(raised)?.[0] ?? '';
  const unclear = `无法判断上标${quote(exponent)}是乘方还是脚注号。请对照原文核对。`;
  if (/[×xX*＊✕·]\s?10$/.test(before)) {
    const isJoined = /\d\d/.test(exponent) && hasFootnote(exponent.slice(-1));
    const isLarge = Math.abs(Number(exponent)) > MAX_EXPONENT;
    return {
      power: isJoined && isLarge ? exponent.slice(0, -1) : exponent,
      doubt: isJoined || isLarge ? unclear : undefined,
    };
  }
  if (/(?<![\d.])10$/.test(before) && exponent && exponent !== '1') {
    return hasFootnote(exponent) ? { power: '', doubt: unclear } : { power: exponent };
  }
  // m³, and the process A²/O.
  const isSquared = /[m米]$/i.test(before) || (/(?<![\d.])[A-Z]$/.test(before) && /^[/A-Z]/.test(after));
  const ofUnit = isSquared ? /^[23]/.exec(raised) : undefined;
  const ofLetter = /[A-Za-z)][\d₀-₉]?$/.test(before) ? /^\d?\+|^\d?-\d?/.exec(raised) : undefined;
  return { power: (ofUnit ?? ofLetter)?.[0] ?? '' };
}

/** Joins a cell's or a title's lines, and takes out its footnote marks. */
export function readMarks(
  lines: readonly TextLine[],
  hasFootnote: (mark: string) => boolean = () => false,
): MarkedText {
  const level = lines.map((line) => line.map(({ text, isRaised }) => (isRaised ? '*' : text)).join('')).join('');
  if (!UNUSUAL.test(level)) return { text: level.trim(), marks: [] };
  const marks: string[] = [];
  const take = (mark: string): string => {
    marks.push(markKey(mark));
    return '';
  };
  let text = '';
  let doubt: string | undefined;
  const runs = mergeRuns(lines);
  for (const [at, run] of runs.entries()) {
    if (!run.isRaised) {
      if (at > 0 && /[\d⁰¹²³⁴-⁹]$/.test(text) && /^[\d.]/.test(run.text)) doubt = '上标夹在数字中间。请对照原文核对。';
      // An exponent that wraps after its sign is alone on its line, where nothing shows that it is raised.
      text += text.endsWith('10⁻') ? run.text.replace(/^\d+/, raise) : run.text;
      continue;
    }
    const raised = toHalfWidth(run.text).replace(/[‐‑]/g, '-').replace(/^- /, '-');
    const { power, doubt: unclear } = leadingPower(text.trimEnd(), raised, runs[at + 1]?.text ?? '', hasFootnote);
    const rest = raised.slice(power.length);
    const isMarks = /^[,、\s]*$/.test(rest.replace(RAISED_MARK, ''));
    if (isMarks && /^\d/.test(rest)) text = text.replace(/[*＊]$/, '');
    if (isMarks) rest.replace(RAISED_MARK, take);
    else if (/\d/.test(rest) && /\d$/.test(text)) doubt = `无法识别上标${quote(run.text)}。请对照原文核对。`;
    text = (power ? text.trimEnd() : text) + raise(power) + (isMarks ? '' : rest);
    doubt ??= unclear;
  }
  if (/\d[①-⑳]\d/.test(text)) doubt = '脚注号夹在数字中间。请对照原文核对。';
  text = text.trim().replace(LEVEL_MARK, take);
  return { text: text.replace(/[\u2E80-\u2FDF]/g, fold).trim(), marks: [...new Set(marks)], doubt };
}

/** A line of prose, with its raised digits as superscript characters. */
export const lineText = (runs: TextLine): string =>
  runs
    .map(({ text, isRaised }, at) =>
      isRaised && at > 0 ? raise(text.replace(/[−–]/g, '-')) : text + (isRaised ? ' ' : ''),
    )
    .join('')
    .replace(/[\u2E80-\u2FDF]/g, fold)
    .trim();
