import type { Page } from '@playwright/test';
import { fill, form, start } from './actions';

export const dialog = (page: Page) => page.getByRole('dialog', { name: /小时数据的读法/ });
export const chooseFiles = (page: Page, files) => form(page).locator('input[type=file]').setInputFiles(files);
export const csv = (name: string, lines: string[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(lines.join('\r\n')),
});

export async function startIn2023(page: Page, topic: string, layout?: 'steps') {
  await start(page, topic, '示例热电厂', '330100', layout);
  await fill(page, { '@project.year': 2023 });
}
