/** How many of how many are done. */
export interface Extent {
  readonly done: number;
  readonly total: number;
}

/** Told how far long work has got. */
export type Progress = (done: number, total: number) => void;
