import type { Page } from '@playwright/test';
import { fill, lacking, print, saved, start } from './actions';
import { expect, test } from './app';

export interface Example {
  topic: string;
  region: string;
  /** A function stands for what is not a plain answer. */
  steps: (Parameters<typeof fill>[1] | ((page: Page) => Promise<void>))[];
  /** What its sheet must print. */
  printed: string[];
}

/** Declares a test for each example, which enters it as a user would and reads its PDF. */
export function enterAndPrint(examples: Example[]) {
  for (const { topic, region, steps, printed } of examples) {
    test(`${topic} is entered and printed @slow`, async ({ page }, info) => {
      await start(page, topic, '示例单位', region);
      for (const step of steps) await (typeof step === 'function' ? step(page) : fill(page, step));
      await saved(page);
      const sheet = await print(page, info.outputPath('sheet.pdf'));
      expect(lacking(sheet, printed)).toEqual([]);
      expect(sheet.text).not.toMatch(/草稿|待填|undefined|nan/);
    });
  }
}
