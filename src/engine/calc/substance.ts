export const MEDIA = ['废水', '废气', '固废'] as const;
export type Medium = (typeof MEDIA)[number];

export interface Substance {
  /** As in result keys. */
  readonly key: string;
  readonly label: string;
  /** Unknown only for a user's own substance. */
  readonly medium?: Medium;
}
