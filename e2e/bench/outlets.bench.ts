import { chromium, test } from '@playwright/test';
import { statSync, writeFileSync } from 'node:fs';
import { hashOf } from '../../src/engine/calc/hash';
import { BLANK_SUBJECT } from '../../src/engine/records/entities';
import { type EntityBody, DATABASE_VERSION, type EntityKind, type Revision } from '../../src/engine/records/revision';
import { BackupWriter } from '../../src/files/backup/write';
import { button, link } from '../support/actions';
import { SINGLE_FILE } from '../support/app';
import { stopwatch } from '../support/stopwatch';

// Prints timings, and asserts none. The page and its workers crash if they outgrow the heap.

const OUTLETS = Number(process.env.OUTLETS ?? 120);
const HEAP_MB = Number(process.env.HEAP_MB ?? 512);
const TO_A_PLANT = Number(process.env.TO_A_PLANT ?? 4);

/** A year of made-up readings, different for each outlet. */
const yearOf = (outlet: number) =>
  Array.from({ length: 8760 }, (_, hour) => {
    const wave = (period: number) => Math.round(100 * Math.sin(hour / period + outlet)) / 10;
    return {
      time: new Date(Date.UTC(2023, 0, 1, hour)).toISOString().slice(0, 16).replace('T', ' '),
      flow: 90_000 + outlet + 1000 * wave(5),
      concentrations: { pm: 15 + wave(3), so2: 35 + wave(7), nox: 60 + wave(11) },
    };
  });

const first = (kind: EntityKind, entity: string, body: EntityBody): Revision => {
  return { id: `${entity}-1`, kind, entity, parents: [], author: '', time: 0, body };
};

function backupOfOutlets(): Uint8Array {
  const outlets = Array.from({ length: OUTLETS }, (_, outlet) => ({ outlet, hash: hashOf(yearOf(outlet)) }));
  const revisions = outlets.flatMap(({ outlet, hash }) => {
    const subjectId = `plant${Math.floor(outlet / TO_A_PLANT)}`;
    const record = first('record', `stack${outlet}`, {
      projectId: 'p',
      subjectId,
      outlet: `DA${outlet + 1}`,
      method: 'monitoring.automatic',
      input: { medium: '废气', unitClass: '工业企业' },
      overrides: {},
      hourly: { hash, medium: '废气', files: ['小时数据.csv'], account: [] },
    });
    const unit = first('subject', subjectId, { ...BLANK_SUBJECT, name: `热电厂${outlet}`, region: '330782' });
    return outlet % TO_A_PLANT === 0 ? [unit, record] : [record];
  });
  const project = first('project', 'p', { name: '', year: '2023', region: '330782', overrides: {} });
  const about = { author: '', time: 0, databaseVersion: DATABASE_VERSION, shown: [], lost: [], damaged: 0 };
  const writer = new BackupWriter({ about, revisions: [project, ...revisions] });
  for (const { outlet, hash } of outlets) writer.addReadings({ hash, rows: yearOf(outlet) });
  const bytes = writer.finish([]);
  if (!(bytes instanceof Uint8Array)) throw new Error(bytes.message);
  return bytes;
}

test('outlets with a year of hourly data each are restored, totalled, backed up and exported', async ({
  launchOptions,
}, info) => {
  test.setTimeout(1_800_000);
  const file = info.outputPath('排放口.cpwbak');
  writeFileSync(file, backupOfOutlets());
  console.log(`${OUTLETS} outlets in ${(statSync(file).size / 2 ** 20).toFixed(1)} MB, under a heap of ${HEAP_MB} MB`);
  const args = [`--js-flags=--max-old-space-size=${HEAP_MB}`, '--enable-precise-memory-info'];
  const context = await chromium.launchPersistentContext(info.outputPath('profile'), { ...launchOptions, args });
  context.setDefaultTimeout(900_000);
  const page = await context.newPage();
  await page.goto(SINGLE_FILE);
  const time = await stopwatch(page);

  await link(page, '备份').click();
  await time('file to preview', () => page.setInputFiles('.backup input[type=file]', file), { text: '合并前的预览' });
  await time('restoring', () => button(page, '确认合并').click(), { text: '已合并' });
  await time('the first totals', () => link(page, '汇总').click(), { text: '二氧化硫' });
  const heap = await page.evaluate<number[]>('[performance.memory.usedJSHeapSize, performance.memory.jsHeapSizeLimit]');
  console.log(`the page's heap, and its limit: ${heap.map((size) => (size / 2 ** 20).toFixed(0)).join(' and ')} MB`);
  await time('opening an outlet', () => page.goto(`${SINGLE_FILE}#/records/stack0/form`), {
    selector: '.record-bar',
    text: 'DA1',
  });
  await link(page, '备份').first().click();
  await time('backup', () => button(page, '备份全部').click(), { text: '交给浏览器下载' });

  await page.goto(`${SINGLE_FILE}#/export`);
  const start = performance.now();
  const downloading = page.waitForEvent('download');
  await button(page, `导出 ${OUTLETS} 条记录`).click();
  const { size } = statSync(await (await downloading).path());
  console.log(`the workbook: ${((performance.now() - start) / 1000).toFixed(2)} s, ${(size / 2 ** 20).toFixed(1)} MB`);
  await context.close();
});
