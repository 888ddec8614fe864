import type { Page } from '@playwright/test';
import { button, input, lacking, link, printed } from '../support/actions';
import { expect } from '../support/app';
import { test } from '../support/backups';
import { expectSoundPage, OLD_LAPTOP } from '../support/sound-page';

// The day follows the guide's page 培训讲师.

const PROJECTOR = { width: 1024, height: 768 };

const stage = (page: Page) => page.getByRole('complementary', { name: '讲解' });
const view = (page: Page, name: string) => page.getByRole('navigation', { name: '视图' }).getByRole('link', { name });

async function open(page: Page, title: string, name: string) {
  await page.getByRole('listitem').filter({ hasText: title }).getByRole('link', { name }).click();
}

/** Turns every page with a presenter's key, and checks those named and the last. */
async function present(page: Page, name: string, checked: number[]) {
  const beat = page.getByTestId('beat');
  await expect(beat).toHaveText(/^1 \//);
  const count = Number((await beat.innerText()).split('/')[1]);
  for (let at = 1; at <= count; at++) {
    await expect(beat).toHaveText(`${at} / ${count}`);
    if (checked.includes(at) || at === count) await expectSoundPage(page, `${name} ${at}`);
    await expect(stage(page).locator('footer')).toBeInViewport({ ratio: 0.99 });
    if (at < count) await page.keyboard.press('PageDown');
  }
}

async function paper(page: Page, name: string) {
  await expect(page.getByRole('article')).toBeVisible();
  await expectSoundPage(page, name);
  return printed(page, test.info().outputPath(`${name}.pdf`));
}

test.describe('on the projector', () => {
  test.use({ viewport: PROJECTOR });

  test('a trainer presents two examples, one with a misprint @slow', async ({ page }) => {
    test.setTimeout(600_000);
    await link(page, '培训').click();
    await expect(link(page, '开始学习：例 1')).toBeVisible();
    await expectSoundPage(page, '培训');
    await open(page, '自来水厂的氨氮', '逐步讲解');
    await page.getByRole('switch', { name: '投影' }).click();
    await present(page, '自来水厂', [1, 2, 5, 7, 12]);
    await expect(stage(page)).toContainText('1,735.89 克');

    await view(page, '改数试算').click();
    await input(page, 'stages.0.output').fill('160000');
    await expect(page.getByRole('complementary', { name: '变化' })).toContainText(/1,735\.89.*3,471\.78/);
    await expectSoundPage(page, '改数试算');
    await button(page, '恢复原例').click();

    await link(page, '‹ 目录').click();
    await open(page, '例 6　一个行政村', '逐步讲解');
    await expect(page.getByRole('switch', { name: '投影' })).toBeChecked();
    await present(page, '行政村', [4, 8, 16]);
    await expect(stage(page)).toContainText('2,824.248');
    await view(page, '对照手册').click();
    await expect(page.locator('[data-line]').filter({ hasText: '手册印错' }).first()).toBeVisible();
    await expectSoundPage(page, '对照手册');
    await page.getByRole('switch', { name: '按手册取值' }).click();
    await expect(page.getByRole('region', { name: '不相符的步骤' })).toContainText(/2,820\.017.*手册印作 2294\.198/);
    await expectSoundPage(page, '按手册取值');
  });
});

test.describe('on laptops', () => {
  test.use({ viewport: OLD_LAPTOP });

  test('a trainer prints a handout and a set, and a learner works its code @slow', async ({ page, other: learner }) => {
    test.setTimeout(600_000);
    await link(page, '培训').click();
    await open(page, '一个行政村', '讲义');
    expect(lacking(await paper(page, '讲义'), ['培训讲义', '2,824.248', '2294.198', '手册印错'])).toEqual([]);

    await link(page, '‹ 目录').click();
    await link(page, '练习题').click();
    await button(page, '加入题组：自来水厂').click();
    const code = await page.locator('.board-code').innerText();
    await expect(page.locator('.board-code')).toBeInViewport();
    await expectSoundPage(page, '题组');
    await link(page, '打印试卷').click();
    expect(lacking(await paper(page, '试卷'), [code, '得数', '='])).toEqual(['=']);
    await page.getByRole('radio', { name: '答案' }).click();
    await expect(page.getByRole('heading', { name: '产排污核算练习题答案' })).toBeVisible();
    expect(lacking(await paper(page, '答案'), [code, '='])).toEqual([]);

    // The set's code is drawn by chance, so the learner gets one whose answers are known.
    await learner.setViewportSize(OLD_LAPTOP);
    await link(learner, '培训').click();
    await link(learner, '练习题').click();
    await learner.getByLabel('题号').fill('A4U-62C');
    await button(learner, '开始做题').click();
    await expect(learner.getByRole('region', { name: '题目' })).toBeVisible();
    await expectSoundPage(learner, '做题');
    for (const name of ['自来水厂', '≤5万吨/日', /≤5万吨\/日”：0\.330/, /曝气.*>5万吨\/日，沉淀分离/]) {
      await learner.getByRole('radio', { name, exact: true }).check();
      await button(learner, '提交答案').click();
    }
    // 0.330 克/吨 × 7,821,000 吨 is first given in 千克, by mistake.
    for (const figure of ['2581', '0.79', '1020', '1561', '1.56']) {
      await expect(learner.locator('.question-figure input')).toBeFocused();
      if (figure === '0.79') await expectSoundPage(learner, '答错');
      await learner.keyboard.type(`${figure}\n`);
    }
    await expect(learner.getByRole('region', { name: '成绩' })).toContainText('得 8 分，满分 9 分');
    await expectSoundPage(learner, '成绩');
    await link(learner, '成绩单').click();
    await learner.getByLabel('姓名').fill('学员甲');
    expect(lacking(await paper(learner, '成绩单'), ['学员甲', '2,580,930', '小了 1000 倍'])).toEqual([]);
  });
});
