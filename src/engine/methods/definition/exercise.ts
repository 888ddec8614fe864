import type { Raw } from '../../calc/raw';
import type { SeededRandom } from './seeded-random';

// A code stands for a generator and a seed, and trainers keep codes. So no generator may change what it draws, or in
// which order, and none takes its options from a table or a form, which may grow. To improve one, add another.

export interface DrawnExercise {
  /** Describes the subject, without naming the method. */
  readonly story: string;
  readonly input: Raw;
  /** The key of the result that is asked for. */
  readonly target: string;
}

/** The exercises whose codes start with one letter. */
export interface ExerciseSeries {
  /** A digit from 2 to 9, or a capital other than I, L and O. It is never given to another series. */
  readonly letter: string;
  /** The release that added it, if not the first. Older series do not offer its topic, so their papers stay the same. */
  readonly release?: number;
  readonly draw: (random: SeededRandom) => DrawnExercise;
}
