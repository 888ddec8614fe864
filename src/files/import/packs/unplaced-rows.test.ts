import { expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { NOT_COUNTED } from '../../../engine/methods/industry-coefficient/pack-facts';
import { COMBINATION_KEYS, industryRowOf, UNREAD_ROWS } from '../../../engine/reference/industry-row';
import { readIndustryPack } from './read-industry';

// The figures in this file are made up.
const HEAD = '产品名称|原料名称|工艺名称|规模等级|污染物类别|污染物指标|单位|产污系数|末端治理技术|去除率';
const BREWING = '啤酒|麦芽|酿造|所有规模|废水|化学需氧量|克/吨-产品|5000||';
const OTHER = '白酒|高粱|发酵|所有规模|废水|化学需氧量|克/吨-产品|9000||';

/** The outcome for 1,000 t of a product, by the pack that these lines give. */
function outcome(lines, product, more = {}) {
  const all = readIndustryPack([{ name: '', rows: lines.map((line) => line.split('|')) }], '1513').rows;
  const rows = all.filter((cells) => industryRowOf(cells).product === product);
  const keys = Object.fromEntries(COMBINATION_KEYS.map((key) => [key, industryRowOf(rows[0])[key]]));
  const copied = { name: '酒', version: '1', source: '示例', rows };
  const stage = { industry: '1513', pack: '酒（1）', ...keys, copied, output: 1000, ...more };
  const { results, findings } = calculate({ method: 'industry.coefficient', input: { stages: [stage] } });
  return { cod: results['generated.cod'], codes: findings.map(({ code }) => code) };
}

test.each([
  ['cells that have moved left', ['总氮|克/吨-产品|2|沉淀|60']],
  ['a treatment under the wrong heading', ['||||沉淀||||60']],
  ['a pollutant and nothing else', ['|||||总氮']],
  ['no pollutant', ['||||废气||克/吨-产品|2||']],
  ['blank keys under another title', ['另一张表', HEAD, '|||||总氮|克/吨-产品|2||']],
  ['a heading that lacks a column', [HEAD.replace('产污系数', '数'), '|||||总氮|克/吨-产品|2||']],
  ['what may be the end of a name', [HEAD, '||工艺|||总氮|克/吨-产品|2||']],
  ['a blank scale after the same names', [OTHER, '啤酒|麦芽|酿造||废水|总氮|克/吨-产品|2||']],
])('a row with %s is a gap in its combination, and in no other', (_, lines) => {
  const table = [HEAD, BREWING, ...lines, HEAD, OTHER];
  expect(outcome(table, '啤酒')).toEqual({ cod: 5, codes: ['no-coefficient'] });
  expect(outcome(table, '白酒')).toEqual({ cod: 9, codes: [] });
});

test('a row with a corrupt code is a gap in the combination of its names', () => {
  const table = [`行业代码|${HEAD}`, `1513|${BREWING}`, `15l3|${BREWING.replace('化学需氧量', '总氮')}`];
  expect(outcome(table, '啤酒').codes).toEqual(['no-coefficient']);
});

test('the user may set the gap aside, and the record says so', () => {
  const treatments = { [UNREAD_ROWS]: NOT_COUNTED };
  expect(outcome([HEAD, BREWING, '||||沉淀||||60'], '啤酒', { treatments })).toEqual({ cod: 5, codes: ['note'] });
});

test.each([
  ['污染物|单位|产污系数|单位|排污系数', 'COD|kg/t-产品|5|g/t-产品|3'],
  ['污染物|排污系数|单位|产污系数|单位', 'COD|3|g/t-产品|5|kg/t-产品'],
  ['污染物|单位|产污系数|产污系数', 'COD|kg/t-产品|5|6'],
  ['污染物|单位|2017年|2021年', '||产污系数|产污系数', 'COD|kg/t-产品|5|6'],
])('of two columns that differ under %s, neither is taken', (...lines) => {
  const reading = readIndustryPack([{ name: '', rows: lines.map((line) => line.split('|')) }], '1513');
  expect(reading).toMatchObject({ message: expect.stringContaining('请只保留一列') });
});

test.each([
  ['a second unit that is the same', '产品|污染物|单位|产污系数|单位|排污系数', '啤酒|COD|kg/t-产品|5|kg/t-产品|3'],
  ['a remark beside it', '产品|污染物|单位|产污系数', '啤酒|COD|kg/t-产品|5|已核对'],
  ['a heading in two rows', '产品|污染物指标||单位|产污系数', '|类别|名称||', '啤酒|废水|COD|kg/t-产品|5'],
  ['ditto marks', '产品|污染物|单位|产污系数', '啤酒|总氮|kg/t-产品|1', '同上|COD|〃|5'],
])('a coefficient is read in a table with %s', (_, ...lines) => {
  expect(outcome(lines, '啤酒')).toEqual({ cod: 5, codes: [] });
});

test('a treatment may be headed 处理工艺, and its efficiency 净化效率', () => {
  const rows = ['污染物|单位|产污系数|处理工艺|净化效率', 'COD|kg/t-产品|5|沉淀|50'].map((line) => line.split('|'));
  const [cells] = readIndustryPack([{ name: '', rows }], '1513').rows;
  expect(industryRowOf(cells)).toMatchObject({ treatment: '沉淀', efficiency: '50' });
});

test('an unknown column is rejected only where it alone tells two combinations apart', () => {
  const read = (second) => {
    const lines = [
      '序号|产品|燃料|污染物|单位|产污系数',
      '1|砖|煤|SO2|kg/t-产品|5',
      `2|${second}|天然气|NOx|kg/t-产品|1`,
    ];
    return readIndustryPack([{ name: '', rows: lines.map((line) => line.split('|')) }], '3031');
  };
  expect([read('砖').message, read('瓦').usable]).toEqual([expect.stringContaining('“燃料”'), 2]);
});
