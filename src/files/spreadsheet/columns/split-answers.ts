import { fold } from '../../../engine/calc/text';

const SEPARATOR = /[、,，;；\n]/;

/** Splits a cell that lists several answers. An option may itself hold a separator, as A/O、A²/O类工艺 does. */
export function splitAnswers(text: string, options: readonly string[]): string[] {
  const spelling = (parts: readonly string[]) => fold(parts.join('、'));
  const known = new Map(options.map((option) => [spelling(option.split(SEPARATOR)), option]));
  const parts = text.split(SEPARATOR).flatMap((part) => part.trim() || []);
  const answers: string[] = [];
  while (parts.length > 0) {
    let length = Math.min(parts.length, 8);
    while (length > 1 && !known.has(spelling(parts.slice(0, length)))) length -= 1;
    const taken = parts.splice(0, length);
    answers.push(known.get(spelling(taken)) ?? taken.join(''));
  }
  return answers;
}
