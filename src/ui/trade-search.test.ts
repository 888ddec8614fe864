import { expect, test } from 'vitest';
import { TOPICS } from '../engine/methods';
import { INDUSTRY_KIND } from '../engine/reference';
import { matcher } from './search';
import { searchTrades } from './trade-search';

const NO_PACKS = [];
const codesFound = (query, packs = NO_PACKS) => searchTrades(query, packs).map(({ code }) => code);

const packOf = (codes, product) => ({
  name: '示例',
  version: '1',
  source: '编造的示例',
  kind: INDUSTRY_KIND,
  rows: [[codes, '/', product, '/', '/', '/', '废气', '颗粒物', '千克/吨-产品', '1', '/', '', '', '']],
});

test.each(
  Object.entries({
    2929: [
      '2929',
      '２９２９',
      'C2929',
      'C2929 塑料零件',
      '塑料零件',
      'sllj',
      'suliaolingjian',
      "su'liao",
      '塑料',
      '塑料厂',
      'suliaochang',
      '注塑',
    ],
    2922: ['塑料管', '塑料 型材'],
    3484: ['机加工', '机械厂', 'jjg'],
    3399: ['五金', '五金厂'],
    4430: ['锅炉', 'guolu', '工业锅炉'],
    3031: ['砖厂'],
    2110: ['家具', '家具厂'],
    1351: ['屠宰', '屠宰场'],
    3360: ['电镀', '电镀厂', 'diandu'],
    3021: ['搅拌站'],
    2319: ['印刷', '印刷厂'],
    2911: ['轮胎'],
    3982: ['pcb'],
    '0810': ['0810', '铁矿'],
  }).flatMap(([code, queries]) => queries.map((query) => [query, code])),
)('%s finds %s first', (query, code) => {
  expect(codesFound(query)[0]).toBe(code);
});

test('a short code lists its classes, those with a table first', () => {
  expect(codesFound('46')).toEqual(['4610', '4630', '4690', '4620']);
});

test('a table at hand does not lift a trade that matches only by its division', () => {
  const found = codesFound('橡胶');
  expect(found.indexOf('2921')).toBeGreaterThan(found.indexOf('2913'));
  expect(found).toContain('2913');
});

test.each(['', ' ', '7820', '29299', '青山塑料厂', '.*'])('"%s" finds nothing', (query) => {
  expect(codesFound(query)).toEqual([]);
});

test('a pack’s product finds its trade, and the pack lifts it', () => {
  const packs = [packOf('1515', '冰酒')];
  expect(codesFound('冰酒')).toEqual([]);
  expect(searchTrades('冰酒', packs)).toMatchObject([{ code: '1515', word: '冰酒', coefficients: '系数包' }]);
  expect([codesFound('酒')[0], codesFound('酒', packs)[0]]).toEqual(['1511', '1515']);
});

test.each([
  ['3360', '自填', '《电镀行业系数手册》', '/new/factory?trade=3360'],
  ['4413', '自填', '手册目录中没有该行业', '/new/factory?trade=4413'],
  ['2929', '内置', '《塑料制品业系数手册》', '/new/factory?trade=2929'],
  ['4610', '内置', '《自来水生产和供应行业系数手册》', '/new/waterworks'],
  ['污水厂', '自填', '按“污水处理厂的水污染物”核算', '/new/sewage-plant'],
])('%s says where its coefficients are, and where it starts', (query, coefficients, note, address) => {
  expect(searchTrades(query, NO_PACKS)[0]).toMatchObject({ coefficients, note, address });
});

test.each([
  ['养猪', 'livestock'],
  ['养鸡', 'livestock'],
  ['鱼塘', 'aquaculture'],
  ['种地', 'crops'],
  ['汽车', 'vehicles'],
  ['垃圾场', 'landfill'],
])('%s finds the card %s', (query, id) => {
  const found = TOPICS.filter(({ topic }) => matcher(query)([topic.title, topic.summary, ...topic.keywords]));
  expect(found.map(({ topic }) => topic.id)).toContain(id);
});
