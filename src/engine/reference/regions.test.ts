import { expect, test } from 'vitest';
import { ValidationError } from '../calc/text';
import { searchRegions } from './region-search';
import { fullRegionName, parseRegion } from './regions';

test.each([
  ['海西', '632800'],
  ['海西州', '632800'],
  ['⻘海', '630000'],
  ['青海德令哈', '632802'],
  ['lvliang', '141100'],
  ['luliangshi', '141100'],
  ['hhht', '150100'],
  ['６３２８０２１０１２０１', '632802'],
  ['那曲地区', '542400'],
])('%s finds %s first', (query, code) => {
  expect(searchRegions(query)[0].code).toBe(code);
});

test.each(['雄安', '133100'])('%s offers its three counties', (query) => {
  expect(searchRegions(query).map(({ name }) => name)).toEqual(['容城县', '安新县', '雄县']);
});

test('codes of 2017 and of today both work', () => {
  expect(['371202', '370116', '110101'].map((code) => fullRegionName(parseRegion(code)))).toEqual([
    '山东省莱芜市莱城区',
    '山东省济南市莱芜区',
    '北京市东城区',
  ]);
});

test('an unlisted county follows its prefecture, but not in Chongqing', () => {
  expect(parseRegion('632899').parent.code).toBe('632800');
  expect(
    ['500199', '990100', '710000', '810000', '6328'].map((code) => parseRegion(code) instanceof ValidationError),
  ).not.toContain(false);
});
