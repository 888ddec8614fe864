import type { Raw } from '../../calc/raw';

/** A record, and the result to calculate from it. The questions are derived from its working. */
export interface Exercise {
  /** Its code, or for one from a file, a hash of its contents. */
  readonly id: string;
  /** Its code, or the title that the trainer gave it. */
  readonly name: string;
  readonly story: string;
  readonly record: { readonly method: string; readonly input: Raw; readonly overrides?: Raw; readonly linked?: Raw };
  /** The key of a result. */
  readonly target: string;
}
