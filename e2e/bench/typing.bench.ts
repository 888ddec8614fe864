import type { Locator, Page } from '@playwright/test';
import { button, enterVillage, fill, form, goToStep, input, paste, saved, start, working } from '../support/actions';
import { expect, test } from '../support/app';

// Prints timings, and asserts none.

const SLOWDOWN = Number(process.env.CPU_SLOWDOWN ?? 4);
const STROKES = 100;
/** Five keys a second, as a practised hand types figures. */
const PAUSE_MS = 200;

/**
 * Starts a stopwatch in the page. It runs from a key's own time stamp, so that waiting behind other work
 * counts, until the frame in which `watched` first reads differently has been laid out and painted.
 */
const watch = (watched: Locator) =>
  watched.evaluateHandle((element) => {
    const laps: { ms: number; shown: string | null }[] = [];
    let onLap = () => {};
    const time = ({ timeStamp }: Event) => {
      const before = element.textContent;
      const observer = new MutationObserver(() => {
        if (element.textContent === before) return;
        observer.disconnect();
        requestAnimationFrame(() => {
          const shown = element.textContent;
          const stop = () => {
            laps.push({ ms: performance.now() - timeStamp, shown });
            onLap();
          };
          // It runs once this frame's rendering is done, and ahead of the tasks that were left for after it.
          void scheduler.postTask(stop, { priority: 'user-blocking' });
        });
      });
      observer.observe(element, { subtree: true, childList: true, characterData: true });
    };
    document.addEventListener('keydown', time, true);
    return {
      /** A stroke's time, and whether what it showed was still there after the pause. */
      async lap(index: number, pause: number) {
        if (!laps[index]) await new Promise<void>((done) => (onLap = done));
        await new Promise((done) => setTimeout(done, pause - laps[index].ms));
        return { ms: laps[index].ms, wasFinal: laps[index].shown === element.textContent };
      },
    };
  });

/** Types a digit and takes it back, over and over, with real key events. Each stroke changes `watched`. */
async function timeTyping(page: Page, name: string, watched: Locator, title: string) {
  await saved(page);
  await input(page, name).focus();
  await page.keyboard.press('End');
  const stopwatch = await watch(watched);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });

  const times: number[] = [];
  for (let stroke = 0; stroke < STROKES; stroke++) {
    await page.keyboard.press(stroke % 2 === 0 ? String(1 + (stroke % 9)) : 'Backspace');
    const { ms, wasFinal } = await stopwatch.evaluate((own, [at, pause]) => own.lap(at, pause), [stroke, PAUSE_MS]);
    expect(wasFinal).toBe(true);
    times.push(Math.round(ms));
  }
  times.sort((a, b) => a - b);
  const at = (share: number) => times[Math.ceil(share * STROKES) - 1];
  console.log(
    `key to updated working, CPU ÷ ${SLOWDOWN}, ${title}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, slowest ${at(1)} ms`,
  );
}

const resultOf = (page: Page, substance = '化学需氧量') =>
  working(page)
    .getByRole('row', { name: new RegExp(`^${substance}`) })
    .first();

const twoHundred = (rowAt: (row: number) => (string | number)[]) => Array.from({ length: 200 }, (_, row) => rowAt(row));

async function enterCity(page: Page) {
  await start(page, '城镇生活污水（普查）', '邯郸市', '130400');
  await fill(page, { 'areas.0.district': '市辖区', 'areas.0.type': '市区', 'areas.0.population': 130 });
  await fill(page, { 'areas.0.waterUse': 7000, 'areas.0.waterUsers': 130 });
  await input(page, 'plants.0.name').focus();
  await paste(
    page,
    twoHundred((row) => [`厂 ${row + 1}`, '市区', 500 + row, 400 + row, 200, 40, 50, 5, 5]),
  );
}

test('typing into a village', async ({ page }) => {
  await enterVillage(page, '东升村');
  await timeTyping(page, 'population', resultOf(page), 'a village');
});

test('typing into a grid of 200 rows, on one page', async ({ page }) => {
  await enterCity(page);
  await timeTyping(page, 'plants.3.volume', resultOf(page), '200 plants of the census, on one page');
});

test('typing into a grid of 200 rows, step by step', async ({ page }) => {
  await enterCity(page);
  await page.getByRole('link', { name: '分步填写' }).click();
  await goToStep(page, '平均浓度');
  const mean = working(page).locator('.line-head', { hasText: '化学需氧量平均浓度' });
  await timeTyping(page, 'plants.3.volume', mean, '200 plants of the census, step by step');
});

test('typing into 200 samples', async ({ page }) => {
  await start(page, '废水手工监测', '示例啤酒厂', '330100');
  await fill(page, { '@project.year': 2023, pollutants: ['化学需氧量', '氨氮', '总氮', '总磷'], volume: 769_070 });
  await input(page, 'samples.0.date').focus();
  await paste(
    page,
    twoHundred((row) => [`2023-${1 + (row % 12)}-${1 + Math.floor(row / 12)}`, 60 + row, 20 + row / 8, 1.2, 9.5, 0.31]),
  );
  await timeTyping(page, 'samples.3.flow', resultOf(page), '200 samples');
});

test('typing into 200 plants that each have a working', async ({ page }) => {
  await start(page, '城镇生活污水', '杭州市', '330100');
  const concentrations = {
    'concentrations.cod': 304,
    'concentrations.nh3n': 32,
    'concentrations.tn': 44,
    'concentrations.tp': 4,
  };
  const measured = [234.59, 25, 35, 3.1, 22.5, 1.2, 9.5, 0.31];
  await fill(page, {
    waterUse: 120_000,
    sewageRatio: 0.85,
    ...concentrations,
    source: '生活源系数手册',
    plantsFrom: '逐厂填报',
  });
  await input(page, 'plants.0.name').focus();
  await paste(
    page,
    twoHundred((row) => [`厂 ${row + 1}`, 5000 + row, 300 + row, row % 2 ? 40 : '', ...measured]),
  );
  await timeTyping(page, 'plants.3.domesticTreated', resultOf(page), '200 plants that each have a working');
});

test('typing into 200 types of vehicle', async ({ page }) => {
  await start(page, '机动车', '杭州市', '330100');
  await fill(page, { source: '移动源系数手册' });
  await input(page, 'fleet.0.type').focus();
  await paste(
    page,
    twoHundred((row) => [`车型 ${row + 1}`, 5000 + row, 234.59, 2.5, 350]),
  );
  await timeTyping(page, 'fleet.3.count', resultOf(page, '氮氧化物'), '200 types of vehicle');
});

test('typing into 200 towns', async ({ page }) => {
  await start(page, '城镇生活污水（普查）', '保定市', '130600');
  await input(page, 'areas.0.district').focus();
  await paste(
    page,
    twoHundred((row) => [`县 ${1 + Math.floor(row / 10)}`, row % 10 ? '镇区' : '县城', 40 + row / 10, 1.2, 1.3]),
  );
  await timeTyping(page, 'areas.3.population', resultOf(page), '200 towns in 20 counties');
});

test('typing into a factory of 8 stages', async ({ page }) => {
  await start(page, '海水淡化厂', '示例淡化厂', '330900');
  for (let stage = 0; stage < 8; stage++) {
    if (stage > 0) await button(page, '添加核算环节').click();
    const answers = { process: '反渗透法（RO）', capacity: '10万', output: 2_086_021 };
    for (const [name, value] of Object.entries(answers)) await fill(page, { [`stages.${stage}.${name}`]: value });
  }
  await timeTyping(page, 'stages.3.output', resultOf(page, '总氮'), 'a factory of 8 stages');
});

test("typing into a factory's grid of 24 rows", async ({ page }) => {
  await start(page, '工业企业', '示例机械厂', '330900');
  await input(page, 'stages.0.name').focus();
  const substances = ['颗粒物', '二氧化硫', '氮氧化物'];
  const rows = Array.from({ length: 24 }, (_, row) => [
    `工段 ${Math.floor(row / 3)}`,
    substances[row % 3] ?? '',
    2,
    'kg/t',
    '',
    600,
  ]);
  await paste(page, rows);
  const total = page.getByRole('region', { name: '全年合计' }).getByRole('row', { name: /^颗粒物/ });
  await timeTyping(page, 'stages.3.lines.0.amount', total, "a factory's grid of 24 rows");
});

test('typing beside a year of hourly data', async ({ page }) => {
  await start(page, '废气自动监测', '示例热电厂', '330100');
  await fill(page, { '@project.year': 2023 });
  await form(page).locator('input[type=file]').setInputFiles('src/files/hourly/fixtures/stack-hourly-2023.csv');
  await button(page, '导入').click();
  await input(page, 'bypass.0.hours').focus();
  await paste(page, [[12, 90_000, 800, 400, 900]]);
  await timeTyping(page, 'bypass.0.hours', resultOf(page, '二氧化硫'), 'a bypass beside 8,760 hours');
});

test('typing into a page with no app, which is the limit', async ({ page }) => {
  await page.setContent(`<p data-testid="save-status">已保存</p><h1>0</h1>
    <p data-field="bare"><input oninput="document.querySelector('h1').textContent = '0' + this.value"></p>`);
  await timeTyping(page, 'bare', page.getByRole('heading'), 'a bare input that copies its text');
});
