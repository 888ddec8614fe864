/** Draws that follow from a seed by integer arithmetic alone, and so are the same in every browser. */
export class SeededRandom {
  constructor(private state: number) {}

  /** From `low` to `high`, both included. The stream is Mulberry32's. */
  int(low: number, high: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return low + (((mixed ^ (mixed >>> 14)) >>> 0) % (high - low + 1));
  }

  tenths(low: number, high: number): number {
    return this.int(Math.round(low * 10), Math.round(high * 10)) / 10;
  }

  /** A whole number that is between these percentages of `whole`. */
  share(whole: number, low: number, high: number): number {
    return Math.round((whole * this.int(low, high)) / 100);
  }

  toss(): boolean {
    return this.int(0, 1) === 1;
  }

  pick<T>(...options: readonly [T, ...T[]]): T {
    return options[this.int(0, options.length - 1)] ?? options[0];
  }
}
