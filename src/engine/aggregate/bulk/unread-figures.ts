/** Figures in a file that were not read, and so are in no county's sum. */
export interface UnreadFigures {
  readonly message: string;
  /** The codes of the regions that the figures may belong to. Unset if they may belong to any. */
  readonly regions?: readonly string[];
}
