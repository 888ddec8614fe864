import { describe, expect, test } from 'vitest';
import { formEntriesOf, formScope, leavesOf } from '../../../../engine/calc';
import { findMethod } from '../../../../engine/methods';
import { PACK_KINDS } from '../kinds';
import { splitByTitle, tablesOfSheets } from './grid';
import { reuseMapping } from './mapping';
import { fish, printed, read } from './testing';

// The figures in this file are made up.

const withColumn = (at, changed) => (mapping) => ({
  ...mapping,
  columns: mapping.columns.map((column, index) => (index === at ? { ...column, ...changed } : column)),
});
const withWhole = (whole) => (mapping) => ({ ...mapping, whole: { ...mapping.whole, ...whole } });

describe('layouts', () => {
  test('items and pollutants across, under two rows of headings', () => {
    const { questions, fill } = read(
      printed('表 1 种植业氮磷排放（流失）系数', [
        '序号|地区|农作物播种过程排放（流失）系数（千克/公顷）|<|园地排放（流失）系数（kg/hm²）|<',
        '^|^|氨氮|总氮|NH3-N|T-N',
        '1|吉林|0.1|1.2|0.3|1.58×10⁻²',
        '2|广西|0.5|6|0.7|8',
      ]),
    );
    expect(questions).toEqual([]);
    expect(fill('220000').coefficients).toEqual({
      nh3n: { crop: '0.1', orchard: '0.3' },
      tn: { crop: '1.2', orchard: '0.0158' },
    });
  });

  const herds = ['地区|畜禽种类|化学需氧量|总氮', '北京市|生猪（千克/头）|49|3', '^|蛋鸡（克/羽）|900|50'];

  test('an item from the title and a key, with its unit in that key', () => {
    expect(read(printed('表 2 畜禽规模化养殖产污系数', herds)).lines).toEqual([
      '110000|生猪（规模化）产污系数|化学需氧量|千克/头（羽）|49',
      '110000|生猪（规模化）产污系数|总氮|千克/头（羽）|3',
      '110000|蛋鸡（规模化）产污系数|化学需氧量|千克/头（羽）|0.9',
      '110000|蛋鸡（规模化）产污系数|总氮|千克/头（羽）|0.05',
    ]);
  });

  test('a mapping is offered again, but not what its title said', () => {
    const first = read(printed('表 2 畜禽规模化养殖产污系数', herds), { change: withColumn(3, { role: 'ignored' }) });
    const next = (title) =>
      read(printed(title, herds), { change: () => reuseMapping(printed(title, herds), first.mapping) });
    expect(next('表 5 畜禽养殖户排污系数').rows.map((row) => row[1])).toEqual([
      '生猪（养殖户）排放系数',
      '蛋鸡（养殖户）排放系数',
    ]);
    expect(next('表 6 畜禽产排污系数').questions).toEqual([expect.stringContaining('养殖方式、系数种类')]);
  });

  test('pollutants and other items down, with a column of units', () => {
    const { lines, questions } = read(
      printed('表 1-1 城镇生活源水污染物产生系数', [
        '地区分类|指标名称|单位|产生系数',
        '一区|人均综合生活用水量|升/（人·天）|150',
        '^|折污系数|无量纲|0.80',
        '^|化学需氧量|mg/L|350',
        '^|五日生化需氧量|^|140',
      ]),
      { zones: { 一区: '辽宁' } },
    );
    expect(questions).toEqual([]);
    expect(lines).toEqual([
      '210000|人均综合生活用水量系数||升/(人·天)|150',
      '210000|折污系数|||0.8',
      '210000|产污浓度系数|化学需氧量|毫克/升|350',
    ]);
  });

  test.each(PACK_KINDS.filter(({ form }) => form))('the template of $kind, pasted from Word', ({ kind, template }) => {
    const [heading, ...rows] = template;
    const lines = rows.map(([, ...rest], at) => ['330000', ...rest.slice(0, -1), (at + 1) / 128].join('|'));
    // A blank column for the basis is not stored.
    const stored = heading.includes('统计口径') ? lines.map((line) => line.replace('||', '|')) : lines;
    expect(
      read(printed('', [heading.join('|'), ...lines.map((line) => line.replace('330000', '浙江'))]), { kind }),
    ).toMatchObject({ questions: [], lines: stored });
  });

  test('a 续表 with a title of its own is another table', () => {
    const rowTitles = ['表 2 规模化产污系数', '续表 2', '续表 2 养殖户产污系数'];
    const parts = splitByTitle({ ...printed(rowTitles[0], ['地区|总氮', '北京|1', '天津|2', '北京|3']), rowTitles });
    expect(parts.map(({ title, rows }) => [title, rows.length])).toEqual([
      [rowTitles[0], 2],
      [rowTitles[2], 1],
    ]);
  });

  test('regions across', () => {
    const { lines } = read(fish('污染物|辽宁|吉林|全国', '总氮|1|2|-3'));
    expect(lines.map((line) => line.replace(/\|.*\|/, ' '))).toEqual(['210000 1', '220000 2', '全国 -3']);
  });

  test('two halves side by side, of which the second ends early', () => {
    const { lines } = read(fish('省|市|总氮|市|总氮', '浙江|杭州|1|温州|3', '^|宁波|2||'));
    expect(lines.map((line) => line.replace(/\|.*\|/, ' '))).toEqual(['330100 1', '330300 3', '330200 2']);
  });

  test('subheadings across the table', () => {
    const { lines } = read(
      printed('污水处理厂浓度参考值', [
        '地区|COD|<',
        '^|进口|排口',
        '城镇污水处理厂|<|<',
        '浙江|200|20',
        '工业污水处理厂|<|<',
        '浙江|500|—',
        '单位：mg/L|<|<',
      ]),
    );
    expect(lines).toEqual([
      '330000|城镇污水处理厂进口|化学需氧量|毫克/升|200',
      '330000|城镇污水处理厂排口|化学需氧量|毫克/升|20',
      '330000|工业污水处理厂进口|化学需氧量|毫克/升|500',
    ]);
  });

  test('a table without regions is nationwide only if the user says so', () => {
    const table = printed('生活及其他大气污染物排放系数', [
      '类型|污染物指标|排放系数|单位',
      '生活及其他燃煤|二氧化硫|8|千克/吨-煤',
      '生活及其他天然气|氮氧化物|1.2|克/立方米',
      '餐饮油烟|VOCs|230|克/（人·年）',
    ]);
    expect(read(table)).toMatchObject({ lines: [], questions: [expect.stringContaining('全国')] });
    expect(read(table, { change: withWhole({ 地区: '全国' }) }).lines).toEqual([
      '全国|煤炭|二氧化硫|千克/吨|8',
      '全国|天然气|氮氧化物|千克/万立方米|12',
      '全国|餐饮|挥发性有机物|千克/人（辆）|0.23',
    ]);
  });

  test("a vehicle's type is its keys joined, its unit says which coefficient it is, and the title names the city", () => {
    const { lines, questions } = read(
      printed('表 3 浙江省杭州市机动车排放系数', [
        '车型|<|NOx（克/（辆·年））|PM（g/km）|CO（g/km）|年均行驶里程（万公里）',
        '小型客车|汽油|300|0.003|1|1.2',
      ]),
    );
    expect(questions).toEqual([]);
    expect(lines).toEqual([
      '330100|小型客车汽油|氮氧化物|克/(辆·年)|300',
      '330100|小型客车汽油（排放因子）|颗粒物|克/公里|0.003',
      '330100|小型客车汽油（年均行驶里程）||公里|12000',
    ]);
  });

  test("the form suggests a pack's vehicle types, and is filled for them", () => {
    const { rows, fill } = read(printed('全国机动车排放因子', ['车型|燃料|NOx（g/km）', '轻型货车|柴油|1.5']));
    const packs = [{ name: '', version: '', source: '', kind: 'vehicles', rows }];
    const leaves = leavesOf(formEntriesOf(formScope(findMethod('mobile.vehicles').fields, { fleet: [{}] }, packs)));
    expect(leaves.find(({ name }) => name === 'fleet.0.type').options).toEqual([{ value: '轻型货车柴油' }]);
    const input = { coefficientsBy: '排放因子×里程', fleet: [{ type: '轻型货车 柴油' }] };
    expect(fill('330100', input).fleet[0].factors).toEqual({ nox: '1.5' });
  });

  test('a workbook is split at its titles, and its blanks repeat the key or the heading before them', () => {
    const lines = [
      '表 2-1 农村生活污水排放系数及污染物产污强度||||',
      '省|市|污水排放系数（升/人·天）|产污强度（克/人·天）|',
      '|||COD|氨氮',
      '吉林|长春|20|21|0.2',
      '续表||||',
      '省|市|污水排放系数（升/人·天）|产污强度（克/人·天）|',
      '|||COD|氨氮',
      '|吉林|25|26|0.3',
      '注：自编。||||',
      '||||',
      '表 2-2 农村生活污水污染物综合去除率||||',
      '省份|COD|氨氮||',
      '吉林省|60%|50%||',
    ];
    const [first, second] = tablesOfSheets([{ name: '', rows: lines.map((line) => line.split('|')) }]);
    expect(read(first).fill('220200')).toMatchObject({ perCapitaSewage: '25', intensity: { cod: '26', nh3n: '0.3' } });
    expect(read(second).fill('220200').removal).toEqual({ cod: '60', nh3n: '50' });
  });
});

test('any jumble of cells is read without an exception, and gives only figures that it has', () => {
  const texts =
    '|^|<|—|1.5|20|浙江|吉林|杭州|一区|全国|同上|总氮|生猪|排放|（|千克/吨|克/头|%|注：除|合计|省|兵团'.split('|');
  let seed = 16;
  const next = (count) => (seed = (seed * 48_271) % 2_147_483_647) % count;
  let figures = 0;
  for (let round = 0; round < 400; round += 1) {
    const width = 1 + next(5);
    const line = () =>
      Array.from({ length: width }, (_, at) => (at > 1 && next(2) ? '1.5' : texts[next(texts.length)]));
    const cells = Array.from({ length: 1 + next(7) }, line);
    const table = printed(
      '总氮（千克/吨）',
      cells.map((row) => row.join('|')),
    );
    for (const each of [table, ...tablesOfSheets([{ name: '', rows: cells }])]) {
      const { rows } = read(each, { kind: 'aquaculture' });
      expect(rows.filter((row) => !['', '1.5', '20'].includes(row[4]))).toEqual([]);
      figures += rows.length;
    }
  }
  expect(figures).toBeGreaterThan(0);
});

describe('nothing ambiguous is taken', () => {
  test.each(['总氮上限值', '氨氮（淡水）', 'CODMn/总氮', ''])('a column headed “%s” is asked about', (heading) => {
    expect(read(fish(`地区|${heading}`, '浙江|1'))).toMatchObject({
      lines: [],
      questions: [expect.stringContaining('第 2 列')],
    });
  });

  test.each(['保育猪', '奶牛、肉牛', '羊'])('%s is no known animal until the user says so', (animal) => {
    const table = printed('畜禽规模化养殖产污系数（千克/头）', ['地区|种类|总氮', `浙江|${animal}|1`]);
    expect(read(table)).toMatchObject({ lines: [], questions: [expect.stringContaining(animal)] });
    const change = (mapping) => ({ ...mapping, keys: new Map([[animal, { 畜禽种类: '生猪' }]]) });
    expect(read(table, { change }).rows[0][1]).toBe('生猪（规模化）产污系数');
  });

  test.each([
    [printed('水产养殖业产污系数（千克/吨）', ['地区|总氮', '浙江|1']), {}],
    [printed('城镇生活污水系数（mg/L）', ['地区|COD 排放系数', '浙江|1']), {}],
    [printed('农村生活污水', ['地区|COD 排放强度（克/人·天）', '浙江|1']), { 项目: '人均产污强度' }],
    [printed('奶牛养殖户排污系数（千克/头）', ['地区|总氮', '浙江|1']), { 系数种类: '产污系数' }],
  ])('产生 is never taken for 排放, whatever is chosen (%#)', (table, whole) => {
    expect(read(table, { change: withWhole(whole) })).toMatchObject({
      lines: [],
      questions: [expect.stringContaining('不能混用')],
    });
  });

  test('a column may not contradict its table', () => {
    const change = withWhole({ 污染物: '总磷' });
    expect(read(fish('地区|总氮', '浙江|1'), { change }).questions).toEqual([expect.stringContaining('既是')]);
  });

  test.each(['克/（头·天）', '千克/吨', 'Mg/头', '×10⁻³ 千克/头', '千克/头、克/羽'])(
    '%s is refused, even if another unit is chosen',
    (unit) => {
      const table = printed('生猪规模化产污系数', [`地区|总氮（${unit}）`, '浙江|1']);
      const change = withColumn(1, { role: 'value', meaning: { 污染物: '总氮', 单位: '千克/头（羽）' } });
      expect(read(table, { change })).toMatchObject({ lines: [], doubts: [expect.stringContaining('不能换算')] });
    },
  );

  test('a unit that is printed nowhere is asked for', () => {
    const table = printed('种植业氨排放系数', ['地区|园地', '浙江|1']);
    expect(read(table).questions).toEqual([expect.stringContaining('单位')]);
    expect(read(table, { change: withWhole({ 单位: '千克/公顷' }) }).lines).toEqual(['330000|园地|氨|千克/公顷|1']);
  });
});
