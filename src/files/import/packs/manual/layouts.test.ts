import { describe, expect, test } from 'vitest';
import { packRowOf } from '../../../../engine/reference/industry-row';
import { parseNote } from '../../../../engine/reference/row-note';
import { printPages } from '../printed/testing';
import { checkManual } from './check-manual';
import { readManual } from './read-manual';

// Layouts after the manuals for machinery, electronics, boilers and cement. The figures are made up.

const TITLE = '3011 水泥制造行业系数表';
const HEAD = '产品名称|污染物指标|<|单位|产污系数|末端治理技术名称|去除效率（%）';
const dust = (coefficient = '1', product = '熟料') => `${product}|废气|颗粒物|千克/吨-产品|${coefficient}|袋式除尘|95`;

function read(...pages) {
  const reading = readManual(printPages(...pages), 'a.pdf');
  const { rows } = checkManual(reading, new Map(), '');
  const losses = reading.skipped.filter(({ isLoss }) => isLoss).map(({ place, cause }) => `${place.page} ${cause}`);
  return { indexed: reading.indexed, rows: rows.map(packRowOf), losses };
}
const columns = ({ rows }, ...keys) => rows.map((row) => keys.map((key) => row[key]).join('|'));

describe('a manual for several divisions', () => {
  test('has its codes from its cover, and its stages from its tables’ numbered titles', () => {
    const cover = [
      '33 金属制品业、34 通用设备制造业、35 专用设备制造业、36 汽车制造业、',
      '37 运输设备制造业、431 金属制品修理、432 通用设备修理、433 专用设备修理、',
      '434 运输设备修理（不包括电镀工艺）行业系数手册',
    ];
    const titles = ['01 铸造', '14 涂装', '14 涂装', '13 涂装作业'];
    const reading = read(cover, ...titles.map((title, at) => [title, HEAD, dust('1', `件${at}`)]));
    expect(reading.indexed.title).toBe('机械行业系数手册');
    expect(new Set(columns(reading, 'codes'))).toEqual(new Set(['33、34、35、36、37、431、432、433、434']));
    expect(reading.rows.map(({ origin }) => origin.table)).toEqual(titles);
    expect(columns(reading, 'section').slice(0, 3)).toEqual(['铸造', '涂装', '涂装']);
  });

  test('is not for the industries that its cover leaves out', () => {
    const cover = [
      '38 电气机械和器材制造业（不包括 3825 光伏设备及元器件制造、384 电池制造）、',
      '39 电子设备制造业、40 仪器仪表制造业、435 电气设备修理行业系数手册',
    ];
    const reading = read(cover, ['5.系数表', '5.1 焊接工段', HEAD, dust('1'), '5.2 注塑工段', HEAD, dust('2')]);
    expect(reading.indexed.codes).toBe('38-40');
    expect(columns(reading, 'codes', 'section', 'coefficient')).toEqual([
      '38、39、40、435|焊接|1',
      '38、39、40、435|注塑|2',
    ]);
  });
});

describe('figures', () => {
  test('a coefficient’s condition makes a variant of its pollutant', () => {
    const reading = read([TITLE, HEAD, dust('16S¦（无炉内脱硫）'), '^|^|^|^|11.2S(炉内脱硫)|袋式除尘|95']);
    expect(columns(reading, 'pollutant', 'coefficient')).toEqual([
      '颗粒物（无炉内脱硫）|16S',
      '颗粒物（炉内脱硫）|11.2S',
    ]);
  });

  test.each(['2（0.8）', '2（单位为克）', '2（万标立方米）', '2~3（干法）', '2（干法）3（湿法）'])(
    '%s is a gap',
    (text) => {
      expect(columns(read([TITLE, HEAD, dust(text)]), 'pollutant', 'coefficient')).toEqual(['颗粒物|']);
    },
  );

  test.each([
    ['产污系数', '产污系数（×10{-3}）', '|95'],
    ['产污系数', '产污系数（克/吨-产品）', '|95'],
    ['产污系数', '产污系数（千克/吨）', '1|95'],
    ['产污系数', '产污系数（kg/t-产品）', '1|95'],
    ['（%）', '（‰）', '1|'],
  ])('%s headed %s gives %s', (from, to, figures) => {
    expect(columns(read([TITLE, HEAD.replace(from, to), dust()]), 'coefficient', 'efficiency')).toEqual([figures]);
  });

  test.each([
    ['千克/吨-熟料', '千克/吨-产品'],
    ['千克/吨熟料', '千克/吨-产品'],
    ['千克/吨石灰石', '千克/吨-石灰石'],
    ['千克/吨-燃料', '千克/吨-燃料'],
    ['千克/万块标砖', '千克/万块标砖-产品'],
    ['千克/吨燃料', ''],
  ])('%s, for clinker from limestone, is %s', (printed, unit) => {
    const row = `水泥熟料|石灰石、黏土|颗粒物|${printed}|1`;
    expect(columns(read([TITLE, '产品名称|原料名称|污染物指标|单位|产污系数', row]), 'unit')).toEqual([unit]);
  });

  test('a pollutant is named first, whichever column has its outlet', () => {
    const rows = ['废气|窑尾|颗粒物|克/吨-产品|1', '^|颗粒物|窑头|克/吨-产品|2'];
    const reading = read([TITLE, '污染物指标|<|<|单位|产污系数', ...rows]);
    expect(columns(reading, 'pollutant')).toEqual(['颗粒物（窑尾）', '颗粒物（窑头）']);
  });

  test.each(['||', '||<'])('the empty cells %s at a table’s end take nothing from its 续表', (end) => {
    const first = [TITLE, HEAD, dust(), `^|固废|一般固废|千克/吨-产品|2${end}`];
    const reading = read(first, [`${TITLE}（续 1）`, HEAD, dust('3', '水泥')]);
    expect(columns(reading, 'treatment', 'efficiency')).toEqual(['袋式除尘|95', '/|', '袋式除尘|95']);
  });
});

describe('the user is told of', () => {
  const EXAMPLES = ['4.污染物排放量核算案例', '某企业生产水泥。'];

  test('a table of adjustments, on import and with each row', () => {
    const { losses, rows } = read(
      EXAMPLES,
      ['3391 铸造', HEAD, dust()],
      ['表 2 产污系数调整表', '产品|调整系数', '白水泥|1.2'],
    );
    expect(losses).toEqual([expect.stringMatching(/^3 这是调整系数表/)]);
    expect(parseNote(rows[0].note).footnotes).toEqual([expect.stringContaining('调整系数表（PDF 第 3 页）')]);
  });

  test('a column of coefficients that a pack has no place for', () => {
    const { losses } = read([TITLE, `${HEAD}|无组织系数`, `${dust()}|2`]);
    expect(losses).toEqual([expect.stringContaining('“无组织系数”一列')]);
  });

  test('a sentence on the figures under a table, though it has no 注：', () => {
    const { rows } = read([TITLE, HEAD, dust(), '干法生产的，产污系数乘以 0.8。', '6.附则', '系数由编制组解释。']);
    expect(parseNote(rows[0].note).footnotes).toEqual(['干法生产的，产污系数乘以 0.8']);
  });

  test('a long table of coefficients whose title is like an example’s', () => {
    const rows = Array.from({ length: 13 }, (_, at) => dust('1', `件${at}`));
    expect(read([TITLE, HEAD, dust()], ['表 2 某些特种水泥', HEAD, ...rows]).losses).toHaveLength(1);
  });

  test('a table among the worked examples whose figures are printed nowhere else', () => {
    const pages = (heading) => [EXAMPLES, [heading, '窑尾', HEAD, dust('7', '水泥')], [TITLE, HEAD, dust()]];
    expect(read(...pages('5.各环节数据')).losses).toEqual([expect.stringMatching(/^2 该表疑似核算案例的/)]);
    expect(columns(read(...pages('5.产污系数及污染治理效率表')), 'coefficient')).toEqual(['7', '1']);
  });
});

test('a table goes on under a repeated header whose last character is clipped', () => {
  const reading = read(
    [TITLE, HEAD, dust()],
    [HEAD.replace('产品名称', '产品名'), '|废气|氮氧化物|千克/吨-产品|2|/|/'],
  );
  expect(columns(reading, 'product', 'pollutant', 'coefficient')).toEqual(['熟料|颗粒物|1', '熟料|氮氧化物|2']);
});
