import { expect, test } from 'vitest';
import { findRegion } from '../../../../engine/reference/regions';
import { buildRows } from './build-rows';
import { parseCoverage } from './coverage';
import { guessForm, guessMapping } from './mapping';
import { readTable } from './read-table';
import { filled, printed } from './testing';
import { checkZones, findDefinitions, zonesOf } from './zones';

const namesIn = (list) =>
  parseCoverage(list)
    .codes.map((code) => findRegion(code).name)
    .join(' ');

function reading(...lines) {
  const table = printed('水产养殖业排污系数（千克/吨）', lines);
  return readTable(table, guessMapping(table, guessForm(table)), new Map());
}

test.each([
  ['辽宁、吉林和黑龙江', '辽宁省 吉林省 黑龙江省', []],
  ['海南 广西 330100', '海南省 广西壮族自治区 杭州市', []],
  ['辽宁、内蒙古东部', '辽宁省', ['内蒙古东部']],
  ['内蒙古东部（赤峰、兴安盟）、吉林', '赤峰市 兴安盟 吉林省', []],
  ['安徽省安庆、黄山等二市，湖北省黄冈、鄂州两市，福建省', '安庆市 黄山市 黄冈市 鄂州市 福建省', []],
  ['辽宁省：沈阳市吉林省：吉林市、延边州 青海：海南', '沈阳市 吉林市 延边朝鲜族自治州 海南藏族自治州', []],
  ['宁夏（除银川、固原二市外）', '石嘴山市 吴忠市 中卫市', []],
  ['呼和浩特和和田', '呼和浩特市 和田地区', []],
  ['长春、吉林', '长春市', ['吉林']],
  ['新疆（含兵团）、浙江沿海', '', ['新疆(含兵团)', '浙江沿海']],
])('%s covers %s', (list, names, unread) => {
  expect([namesIn(list), parseCoverage(list).unread]).toEqual([names, unread]);
});

const defined = (key, sources) =>
  findDefinitions(zonesOf(reading('分区|总氮', `${key}|1`))[0], { tables: [], lines: [], ...sources }).map(({ list }) =>
    namesIn(list),
  );

test.each([
  ['一区（辽宁、吉林）', {}],
  ['辽宁、吉林', {}],
  ['一区', { lines: ['十一区：西藏', '一区：辽宁、', '吉林', '二区：北京', '3. 城镇分类'] }],
  ['一区', { lines: ['全国分两区。一区包括辽宁省、吉', '林省；二区包括北京市。'] }],
  ['东北', { tables: [printed('', ['a|b', '1|2'], ['注：东北指辽宁、吉林，华北指北京。'])] }],
  ['一区', { tables: [printed('分区表', ['分区|省份', '一区|辽宁', '^|吉林', '二区|北京'])] }],
  ['一区', { tables: [printed('分区表', ['序号|省份|分区', '1|辽宁、吉林|一区', '2|北京|二区'])] }],
])('the document says what %s covers (%#)', (key, sources) => {
  expect(defined(key, sources)).toEqual(['辽宁省 吉林省']);
});

test('a zone that the document does not define is not invented, and two definitions are both given', () => {
  expect(defined('华东', { lines: ['华东的系数较高。'] })).toEqual([]);
  expect(defined('一区', { lines: ['一区：辽宁。', '一区：北京。'] })).toEqual(['辽宁省', '北京市']);
});

test("an unconfirmed zone's provinces, and one in two zones, are gaps that the country's figure does not fill", () => {
  const read = reading('分区|总氮', '全国|9', '一区|1', '二区|2', '三区|3');
  const lists = { 一区: '辽宁、河北', 二区: '北京、河北、朝阳市', 三区: '陕西' };
  const answerOf = ({ name }) => ({ list: lists[name], state: name === '三区' ? 'open' : 'confirmed' });
  const { rows } = buildRows([{ reading: read, answerOf }], '');
  const figures = ['210100', '211300', '130100', '610100', '330100'].map(
    (code) => filled('aquaculture', rows, code).coefficients?.tn,
  );
  expect(figures).toEqual(['1', '2', undefined, undefined, '9']);
  expect(checkZones(read, answerOf)).toEqual([expect.stringContaining('河北省同时列在“一区”和“二区”')]);
});

test('what no zone covers is reported', () => {
  const answerOf = ({ name }) => ({ list: name === '一区' ? '辽宁' : '宁夏（除银川外）', state: 'confirmed' });
  const [report] = checkZones(reading('分区|总氮', '一区|1', '二区|2'), answerOf);
  expect(report).toMatch(/^未列入任何分区：北京市、.*、银川市、新疆维吾尔自治区。$/);
  expect(report).not.toContain('辽宁');
});
