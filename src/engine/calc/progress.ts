export interface ProgressCount {
  readonly done: number;
  readonly total: number;
}

/** A callback that reports the progress of long work. */
export type Progress = (done: number, total: number) => void;
