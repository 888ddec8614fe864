import fc from 'fast-check';

/** Every choice in one input. The same seed gives the same choices. */
export class Chance {
  private readonly draw: fc.GeneratorValue;

  constructor(seed: number) {
    [this.draw] = fc.sample(fc.gen(), { seed, numRuns: 1, unbiased: true });
  }

  below(count: number): number {
    return this.draw(fc.nat, 2 ** 30) % Math.max(1, count);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(among: readonly T[]): T {
    return among[this.below(among.length)];
  }

  /** Does one of these. */
  either<T>(...ways: (() => T)[]): T {
    return this.pick(ways)();
  }

  /** Changes a value up to `most` times. Few changes are likelier, since they get further into a parser. */
  repeat<T>(most: number, value: T, change: (value: T) => T): T {
    let changed = value;
    for (let left = this.below(1 + this.below(most)); left >= 0; left -= 1) changed = change(changed);
    return changed;
  }

  text(): string {
    return this.draw(fc.string, { unit: this.oneIn(2) ? 'binary' : 'grapheme-ascii' });
  }

  json(): unknown {
    return this.draw(fc.jsonValue, { maxDepth: 3 });
  }
}
