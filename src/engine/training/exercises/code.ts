import { toHalfWidth } from '../../calc/number-text';
import { quote, ValidationError } from '../../calc/text';
import { TOPICS } from '../../methods';
import type { ExerciseSeries } from '../../methods/definition/exercise';
import type { Method, Topic } from '../../methods/definition/method';
import { SeededRandom } from '../../methods/definition/seeded-random';
import type { Exercise } from './exercise';

/** Without 0, O, 1, I and L, which look alike on a board. There are 31, a prime, as the check character needs. */
const ALPHABET = '23456789ABCDEFGHJKMNPQRSTUVWXYZ';
const BASE = ALPHABET.length;
const SEED_LENGTH = 4;
const LENGTH = SEED_LENGTH + 2;

export const SEED_COUNT = BASE ** SEED_LENGTH;

export interface Series extends ExerciseSeries {
  readonly method: Method;
  readonly topic: Topic;
}

export const SERIES: readonly Series[] = TOPICS.flatMap(({ method, topic }) =>
  topic.exercise ? { ...topic.exercise, method, topic } : [],
).sort((a, b) => ALPHABET.indexOf(a.letter) - ALPHABET.indexOf(b.letter));

const valuesOf = (characters: string): number[] => Array.from(characters, (each) => ALPHABET.indexOf(each));

/** Catches any one wrong character, and any two that are swapped. */
const checkCharacter = (body: string): string =>
  ALPHABET.charAt(valuesOf(body).reduce((sum, value, index) => sum + value * (index + 1), 0) % BASE);

/** The series' letter, the seed and a check character: `K7M-4QX`. */
export function formatExerciseCode({ letter }: Series, seed: number): string {
  const digits = Array.from({ length: SEED_LENGTH }, (_, index) =>
    ALPHABET.charAt(Math.floor(seed / BASE ** index) % BASE),
  );
  const body = letter + digits.join('');
  return `${body.slice(0, 3)}-${body.slice(3)}${checkCharacter(body)}`;
}

/** The exercise that a code stands for, however the code is spaced or cased. */
export function parseExerciseCode(typed: string): Exercise | ValidationError {
  const plain = toHalfWidth(typed).replace(/[\s-]/g, '').toUpperCase();
  if (!plain) return new ValidationError('尚未填写题号。请按黑板或试卷上的 6 位题号填写。');
  const invalid = Array.from(plain).find((each) => !ALPHABET.includes(each));
  if (invalid)
    return new ValidationError(`题号里不会有${quote(invalid)}。题号只用数字和字母，且不用 0、1、I、L、O，请核对。`);
  if (plain.length !== LENGTH) return new ValidationError(`题号应有 ${LENGTH} 位，现在是 ${plain.length} 位。请核对。`);
  const body = plain.slice(0, -1);
  if (!plain.endsWith(checkCharacter(body)))
    return new ValidationError('没有这个题号，可能是抄错了一位或抄反了两位。请核对。');

  const series = SERIES.find(({ letter }) => body.startsWith(letter));
  if (!series) return new ValidationError('本版本没有这一类题。请核对题号，或改用较新的版本。');
  const seed = valuesOf(body.slice(1)).reduceRight((sum, value) => sum * BASE + value, 0);
  const { story, input, target } = series.draw(new SeededRandom(seed + SEED_COUNT * ALPHABET.indexOf(series.letter)));
  const code = formatExerciseCode(series, seed);
  return { id: code, name: code, story, target, record: { method: series.method.id, input } };
}
