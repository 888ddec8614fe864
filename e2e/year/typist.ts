import type { Locator } from '@playwright/test';

/** Every figure of the county goes through here, into a form or a spreadsheet, and none may come twice. */
export class Typist {
  private readonly seen = new Set<number>();

  /** A zero says "none", and is no figure. */
  once(figure: number): number {
    if (this.seen.has(figure)) throw new Error(`${figure} would be typed twice`);
    if (figure !== 0) this.seen.add(figure);
    return figure;
  }

  type(control: Locator, figure: number): Promise<void> {
    return control.fill(String(this.once(figure)));
  }
}
