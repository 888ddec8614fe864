import { expect, type Page } from '@playwright/test';
import { button, field, fill, form, input, link, saved, showOnePage } from '../support/actions';
import { BASE_FERTILISER, COEFFICIENTS as C, type County, MADE_UP } from './county';
import type { Typist } from './typist';

// Each part of the checklist. In the first year it is started; in the second only its amounts are typed.

const { entries } = Object;
const WASTE = '垃圾和危险废物处理厂';

export const checklistRow = (page: Page, part: string) => page.getByRole('row', { name: part, exact: true });
const under = (parent: string, figures: Record<string, number>) =>
  Object.fromEntries(entries(figures).map(([key, figure]) => [`${parent}.${key}`, figure]));

export function formsOf(page: Page, county: County, typist: Typist) {
  const isFirst = county.year === 2023;
  const home = () => link(page, '首页').click();

  async function type(figures: Record<string, number>) {
    for (const [name, figure] of entries(figures)) await typist.type(input(page, name), figure);
  }
  async function openArea(part: string) {
    await home();
    await link(page, `${isFirst ? '开始填报' : '继续填报'}：${part}`).click();
  }
  async function openUnit(part: string, topic: string, name: string) {
    await home();
    if (isFirst) {
      await link(page, `新增：${topic}`).click();
      await showOnePage(page);
      await fill(page, { '@subject.name': name });
    } else {
      await checklistRow(page, part).getByRole('link', { name: /^共/ }).click();
      // A part's only record opens at once.
      if (part !== WASTE) await page.getByRole('row', { name: topic }).getByRole('link', { name }).first().click();
    }
  }
  /** Coefficients come from the hand-out, and stay for the next year. */
  async function finish() {
    if (isFirst) await page.getByRole('button', { name: /^从“.*填入$/ }).click();
    await saved(page);
  }
  async function typeHerds(counts: Record<string, number>) {
    for (const [kind, count] of entries(counts)) {
      await typist.type(page.getByLabel(kind.replace(/（(.*)）/, ' $1')).first(), count);
    }
  }
  const counted = (name: string) => form(page).getByRole('row', { name });

  return {
    openArea,
    async plantWater({ name, treated, reclaimed, domestic, influent, effluent }: County['plants'][number]) {
      await openUnit('污水处理厂', '污水处理厂的水污染物', name);
      if (isFirst) await fill(page, { plantType: '城镇污水处理厂' });
      await type({ treated, reclaimed, domesticTreated: domestic });
      await type({ ...under('influent', influent), ...under('effluent', effluent) });
      await saved(page);
    },
    async plantSludge({ process }: County['plants'][number]) {
      await fill(page, { level: '二级处理', processes: [process] });
      await saved(page);
      for (const drawn of ['treated', 'discharged', 'codIn', 'codOut']) await expect(field(page, drawn)).toHaveCount(0);
    },
    async wastePlant() {
      const line = 'stages.0.lines.0';
      await openUnit(WASTE, '生活垃圾处理厂', '城北垃圾焚烧厂');
      if (isFirst) {
        await fill(page, { [`${line}.substance`]: '氮氧化物', [`${line}.unit`]: '克/吨-垃圾' });
        await button(page, '第 1 行 更多').click();
        const { generated, discharged } = C.incinerator;
        await type(under(line, { coefficient: generated, dischargeCoefficient: discharged }));
        await fill(page, { 'stages.0.source': MADE_UP });
      }
      await type({ [`${line}.amount`]: county.waste });
      await saved(page);
    },
    async nonKey() {
      await type(under('discharged', county.nonKey));
      if (isFirst) await fill(page, { source: '虚构' });
      await saved(page);
    },
    async crops() {
      const { sown, orchards, nitrogen, phosphorus } = county.crops;
      await openArea('种植业');
      await type({ sownArea: sown, orchardArea: orchards });
      await type({ 'nitrogen.current': nitrogen, 'phosphorus.current': phosphorus });
      if (isFirst) await type({ 'nitrogen.base': BASE_FERTILISER.nitrogen });
      if (isFirst) await type({ 'phosphorus.base': BASE_FERTILISER.phosphorus });
      await finish();
    },
    async urbanSewage() {
      await openArea('城镇生活污水');
      await type({ waterUse: county.waterUse });
      await finish();
      for (const { name } of county.plants) await expect(counted(name)).toContainText('已计入');
      await expect(field(page, 'plants.0.treated')).toHaveCount(0);
    },
    async ruralSewage() {
      const { population, villages, treated } = county.rural;
      await openArea('农村生活污水');
      await type({ population, villages, villagesTreated: treated });
      await finish();
    },
    async householdAir() {
      const { coal, gas, population, cars } = county.air;
      await openArea('生活及其他废气');
      await type({ 'coal.total': coal, 'gas.total': gas, population });
      if (isFirst) await button(page, '添加手册所列的 5 项活动').click();
      await type({ 'activities.4.amount': cars });
      await finish();
      for (const fuel of ['coal', 'gas']) await expect(input(page, `${fuel}.keyIndustry`)).toHaveValue('');
      for (const name of ['南山啤酒厂', '北辰印染厂']) await expect(counted(name)).toContainText('已计入');
    },
    async vehicles() {
      await openArea('机动车');
      for (const [at, [name, count]] of entries(county.vehicles).entries()) {
        if (isFirst) await fill(page, { [`fleet.${at}.type`]: name });
        await type({ [`fleet.${at}.count`]: count });
      }
      await finish();
    },
    async livestock() {
      const none = [
        '奶牛（养殖户）',
        '肉牛（规模化）',
        '肉牛（养殖户）',
        '蛋鸡（养殖户）',
        '肉鸡（规模化）',
        '肉鸡（养殖户）',
      ];
      await openArea('畜禽养殖业');
      await typeHerds({ ...county.herds, ...Object.fromEntries(none.map((kind) => [kind, 0])) });
      await expect(page.getByRole('table', { name: '养殖量' }).getByRole('row')).toContainText(['出栏量', '存栏量']);
      await saved(page);
    },
    async farm() {
      if (isFirst) {
        await showOnePage(page);
        await fill(page, { '@subject.name': '丰禾养殖场' });
      } else await openUnit('畜禽养殖业', '畜禽养殖场', '丰禾养殖场');
      await typeHerds(county.farm);
      await saved(page);
    },
  };
}
