import { read } from '@e965/xlsx';
import { test as base, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { routes } from '../src/ui/routes';
import { lacking } from './support/actions';
import { canInstall, install } from './support/browser';
import { VILLAGE_COD, villageFigures, VILLAGES } from './support/enumerator-day';
import { builtPage, sampleHandout, saveHandout, withoutData } from './support/handouts';
import { hasChromium87, startChromium87 } from './support/old-browsers/chromium-87';
import { hasFirefox, startFirefox } from './support/old-browsers/firefox';
import { Laptop } from './support/old-browsers/laptop';

const BROWSERS = [
  {
    name: 'Chromium 87',
    agent: /Chrome\/87\./,
    debian: 'python3-pyqt5.qtwebengine',
    has: hasChromium87,
    launch: startChromium87,
  },
  { name: 'Firefox ESR', agent: /Firefox\//, debian: 'firefox-esr', has: hasFirefox, launch: startFirefox },
];

const RESULTS = '.working-body .results';

/** The list of recent records comes a moment after the rest. */
async function goHome(laptop: Laptop) {
  await laptop.click('首页');
  await laptop.sees('最近的记录');
}

async function openTopic(laptop: Laptop, topic: string, layout: string) {
  await goHome(laptop);
  await laptop.click('普查复核表单');
  await laptop.click(topic, '.topic-start');
  const current = '.record-bar [aria-current]';
  await laptop.sees('填写', current);
  if (!(await laptop.text(current)).includes(layout)) await laptop.click(layout);
  await laptop.sees(layout, current);
}

async function startRecord(laptop: Laptop, topic: string, name: string | undefined, region: string) {
  await openTopic(laptop, topic, '单页填写');
  await laptop.isAt(name ? '@subject.name' : '@subject.region');
  await laptop.answer(...(name ? [name] : []), region);
}

/** The first is given Haidong for its region, by mistake, and the second puts that right for those after it. */
async function enterVillages(laptop: Laptop) {
  for (const [index, name] of VILLAGES.entries()) {
    if (index < 2) await startRecord(laptop, '行政村', name, index === 0 ? 'haidong' : 'delingha');
    else {
      await laptop.click('保存并录入下一个');
      await laptop.isAt('@subject.name');
      await laptop.answer(name);
    }
    await laptop.isAt('households');
    await laptop.answer(...villageFigures(index));
    await laptop.sees('已完成', '.record-bar');
    if (index > 0) await laptop.sees(VILLAGE_COD[index], RESULTS);
    else expect(await laptop.text(RESULTS)).not.toContain(VILLAGE_COD[0]);
    await laptop.saved();
  }
  await laptop.shoot('village');
}

async function enterWaterworks(laptop: Laptop) {
  await openTopic(laptop, '自来水厂', '分步填写');
  await laptop.isAt('@subject.name');
  await laptop.answer('城北水厂');
  await laptop.browser.type('hangzhou');
  await laptop.sees('浙江省杭州市', '.region-option');
  await laptop.shoot('region');
  await laptop.browser.pressEnter();
  await laptop.click('下一步：查找系数');
  await laptop.click('地表水');
  await laptop.click('混凝沉淀（或澄清）过滤消毒工艺');
  await laptop.fill('stages.0.capacity', '10万');
  await laptop.sees('(5~30)万吨/日');
  await laptop.shoot('coefficients');
  await laptop.click('下一步：计算产生量');
  await laptop.fill('stages.0.output', 80_000);
  await laptop.click('下一步：计算去除量');
  await laptop.click('沉淀分离');
  await laptop.fill('stages.0.facilityTime', 300);
  await laptop.fill('stages.0.productionTime', 365);
  await laptop.click('下一步：计算排放量');
  await laptop.click('下一步：填报');
  await laptop.sees('氨氮 千克 2.304 0.5681 1.736', '.frame-form');
  await laptop.click('1.736', '.frame-form .figure');
  await laptop.sees('1,735.89 克', '[role=dialog]');
  await laptop.shoot('trace');
  await laptop.click('关闭', '[role=dialog] button');
}

async function enterLandfill(laptop: Laptop) {
  await startRecord(laptop, '垃圾填埋场', '龙丰填埋场', '441400');
  await laptop.click('简易填埋');
  await laptop.fill('waste', '6万');
  await laptop.fill('reported.generated.leachate', 90_000);
  await laptop.sees('高于上限', '.check');
  await laptop.sees('核算值 585 吨', '.check');
  await laptop.click('改用核算值 45,000');
  await laptop.sees('核算值 292.5 吨', '.check');
  await laptop.shoot('landfill');
  await laptop.saved();
}

async function openRecord(laptop: Laptop, name: string, view: string) {
  await laptop.click('记录', '.top-bar a');
  await laptop.click(name, '.record-table a');
  await laptop.sees(name, 'h1');
  await laptop.click(view, '.record-bar a');
}

/** Firefox's PDFs show Chinese but do not hold it as text, so words are read on the screen, and figures on paper. */
async function printSheet(laptop: Laptop, name: string, words: string, figure: string) {
  await openRecord(laptop, name, '核算表');
  await laptop.sees(words, 'article');
  expect(lacking(await laptop.print(name), [figure])).toEqual([]);
}

/** The worker reads the database for the backup, and writes it for the merge. */
async function backUpAndRestore(laptop: Laptop) {
  await laptop.click('备份', '.top-bar nav a');
  await laptop.click('备份全部');
  await laptop.sees('共 7 条记录');
  const backup = await laptop.downloaded(/^产排污核算全部/);
  await laptop.shoot('backup');

  await laptop.startAfresh();
  await laptop.sees('尚无记录');
  await laptop.click('备份', '.top-bar nav a');
  await laptop.sees('选择备份文件');
  await laptop.chooseFile(backup);
  await laptop.sees('文件完好');
  await laptop.shoot('merge');
  await laptop.click('确认合并');
  await laptop.sees('所有修改都已备份');
  await openRecord(laptop, VILLAGES[0], '单页填写');
  await laptop.sees(VILLAGE_COD[0], RESULTS);
}

for (const { name, agent, debian, has, launch } of BROWSERS) {
  const test = base.extend<{ laptop: Laptop }>({
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads from it which fixtures are needed
    laptop: async ({}, run, info) => {
      info.setTimeout(600_000);
      if (!has()) {
        info.skip(!canInstall(), `It needs Debian's ${debian}.`);
        install(debian);
      }
      const laptop = new Laptop(launch, info);
      try {
        await laptop.start();
        expect(await laptop.browser.evaluate('navigator.userAgent')).toMatch(agent);
        await run(laptop);
        await laptop.shoot('last');
      } finally {
        await laptop.quit();
      }
      expect(laptop.faults).toEqual([]);
    },
  });

  test(`an enumerator's day in ${name} @slow`, async ({ laptop }) => {
    await enterVillages(laptop);
    await enterWaterworks(laptop);
    await enterLandfill(laptop);

    await laptop.quit();
    await laptop.start();
    await openRecord(laptop, VILLAGES[0], '单页填写');
    await laptop.fill('@subject.region', 'delingha');
    await laptop.browser.pressEnter();
    await laptop.sees(VILLAGE_COD[0], RESULTS);
    await laptop.saved();

    await printSheet(laptop, VILLAGES[0], '德令哈市', VILLAGE_COD[0]);
    for (const at of [1, 2, 3, 4]) await printSheet(laptop, VILLAGES[at], VILLAGES[at], VILLAGE_COD[at]);
    await printSheet(laptop, '城北水厂', '浙江省杭州市', '1.736');
    await printSheet(laptop, '龙丰填埋场', '高于上限', '292.5');
    await laptop.shoot('sheet');
    await backUpAndRestore(laptop);
  });

  test(`a hand-out opens in ${name}, and makes another @slow`, async ({ laptop }, info) => {
    const file = saveHandout(info, sampleHandout());
    await laptop.browser.open(file);
    await laptop.sees('已放入 2 个系数包，放入项目“p”，放入名录', '.banner');
    await laptop.sees(name.includes('Firefox') ? '用本文件覆盖原来的' : '从备份恢复', '.banner');
    await laptop.shoot('handout');
    await laptop.browser.evaluate(`location.hash = '${routes.handout}'`);
    await laptop.click('生成分发版', 'main button');
    const made = readFileSync(await laptop.downloaded(/\.html$/), 'utf8');
    expect(withoutData(made) === builtPage()).toBe(true);

    await laptop.browser.evaluate(`location.hash = '${routes.start('factory', { layout: 'form', trade: '1513' })}'`);
    await laptop.isAt('@subject.name');
    await laptop.answer('青山啤酒厂', '330100');
    await laptop.sees('系数包', '[data-field="stages.0.pack"]');
    await laptop.browser.evaluate(`{
      const packs = document.querySelector('[data-field="stages.0.pack"] select');
      packs.value = '啤酒（第 1 版）';
      packs.dispatchEvent(new Event('change', { bubbles: true }));
    }`);
    await laptop.fill('stages.0.output', 4321);
    await laptop.sees('化学需氧量 34.568 0 34.568', '.factory-totals');
    await laptop.saved();
  });

  test(`a grid's columns stay put under the pointer and the cursor in ${name} @slow`, async ({ laptop }) => {
    const edges = `Array.from(document.querySelectorAll('[data-group=plants] thead th'), (each) => each.offsetLeft).join()`;
    await startRecord(laptop, '城镇生活污水', undefined, '130400');
    await laptop.fill('plants.0.volume', 1234.56);
    await laptop.saved();
    const whileTyping = await laptop.browser.evaluate(edges);
    await laptop.fill('areas.0.population', 130);
    await laptop.shoot('grid');
    expect(await laptop.browser.evaluate(edges)).toBe(whileTyping);
  });

  test(`every page opens in ${name}, and files go in and out @slow`, async ({ laptop }) => {
    await startRecord(laptop, '废气自动监测', '示例热电厂', '330100');
    await laptop.fill('@project.year', 2023);
    await laptop.chooseFile('src/files/hourly/fixtures/stack-hourly-2023.csv');
    await laptop.sees('8751 个小时', '[role=dialog]');
    await laptop.shoot('hourly-import');
    await laptop.click('导入', '[role=dialog] button');
    await laptop.sees('31.156', RESULTS);
    await laptop.saved();
    await laptop.shoot('hourly');

    await laptop.click('导入', '.top-bar nav a');
    await laptop.sees('导入', 'h1');
    await laptop.chooseFile('src/files/import/tables/fixtures/villages-merged-header.xlsx');
    await laptop.sees('30 条为新增');
    await laptop.shoot('import');
    await laptop.click('导入 30 条到', 'main button');
    await laptop.sees('审核记录');

    await laptop.browser.evaluate(`location.hash = '${routes.export}'`);
    await laptop.click('导出 ', 'main button');
    const workbook = readFileSync(await laptop.downloaded(/\.xlsx$/));
    expect(read(workbook).SheetNames.length).toBeGreaterThan(1);

    await laptop.browser.evaluate(`location.hash = ${JSON.stringify(routes.newPack())}`);
    await laptop.sees('导入系数包', 'h1');
    await laptop.chooseFile('e2e/replicas/pdf/292-writer.pdf');
    await laptop.sees('1.20×10⁵', '[role=grid]');
    await laptop.sees('PDF 第', '.pdf-view[aria-busy=false]');
    expect(await laptop.text('.pdf-view [role=alert]')).toBe('');
    await laptop.shoot('pdf');
    await laptop.click('保存系数包', 'main button');
    await laptop.sees('塑料制品业', 'table[aria-label=系数包]');

    const addresses = [...Object.values(routes).filter((each) => typeof each === 'string'), routes.newPack()];
    // A page that crashes is logged as an error, which fails the test.
    for (const address of addresses) {
      await laptop.browser.evaluate(`location.hash = ${JSON.stringify(address)}`);
      await laptop.shoot(`page${address.replaceAll('/', '-')}`);
    }
  });
}
