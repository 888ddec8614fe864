import type { Locator, Page } from '@playwright/test';
import { fill, input, paste, saved, start } from './actions';

export const AREAS = [
  ['甲县', '县城', 470, 30, 32],
  ['乙县', '县城', 210, 15, 16],
  ['丙县', '镇区', 120, 8, 9],
];

export async function pasteAt(page: Page, name: string, rows: (string | number)[][]) {
  await input(page, name).focus();
  await paste(page, rows);
}

export async function enterCity(page: Page) {
  await start(page, '城镇生活污水（普查）', '邯郸市', '130400');
  await pasteAt(page, 'areas.0.district', AREAS);
  await fill(page, { noPlants: '是' });
  await saved(page);
}

/** The second click comes once the first has had its effect, as a hand's does. */
export async function doubleClick(control: Locator, effect: () => Promise<void>) {
  const { mouse } = control.page();
  await control.click();
  await effect();
  await mouse.down({ clickCount: 2 });
  await mouse.up({ clickCount: 2 });
}
