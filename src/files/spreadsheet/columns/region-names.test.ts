import { expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { ValidationError } from '../../../engine/calc/text';
import { findCanonicalRegion } from '../../../engine/records/places';
import { findRegion } from '../../../engine/reference/regions';
import { findPlaceByName, findRegionByName, townshipIn } from './region-names';

function read(text: string, near = ''): string {
  const place = findPlaceByName(text, findRegion(near));
  return place instanceof ValidationError ? place.message : `${place.region.code} ${townshipIn(place)}`.trim();
}

test.each([
  ['河北省雄安新区容城县', '130629'],
  ['雄安雄县', '130638'],
  ['河北省保定市雄安新区安新县三台镇', '130632 三台镇'],
  ['新疆生产建设兵团第一师阿拉尔市', '659002'],
  ['新疆维吾尔自治区兵团第八师147团', '659001 147团'],
  ['兵团第八师沙湾市', '654203'],
  ['新疆兵团第十二师头屯河区', '650106'],
  ['第6师第六师五家渠市', '659004'],
  ['新疆生产建设兵团石河子市石河子市', '659001'],
  ['广东省东莞市东莞市', '441900'],
  ['东莞石碣镇', '441900 石碣镇'],
  ['东莞市松山湖', '441900 松山湖'],
  ['中山市古镇镇', '442000 古镇镇'],
  ['海南省儋州市儋州市那大镇', '460400 那大镇'],
  ['甘肃省嘉峪关市市辖区', '620200'],
  ['湖北省仙桃市仙桃市', '429004'],
  ['湖北省省直辖县级行政区划神农架林区', '429021'],
  ['河南省省直管济源市', '419001'],
  ['山东省德州市德州天衢新区', '371471'],
  ['德州经济技术开发区', '371471'],
  ['江苏省苏州市工业园区', '320576'],
  ['合肥高新区', '340176'],
  ['郑州市经开区', '410171'],
  ['浙江省金华市金华经济技术开发区', '330700 金华经济技术开发区'],
  ['义乌市经济技术开发区', '330782 经济技术开发区'],
  ['贵州省贵安新区平坝区', '520403'],
  ['陕西省杨凌示范区杨陵区', '610403'],
  ['上海市浦东新区', '310115'],
  ['义乌市佛堂镇新村', '330782 佛堂镇'],
])('%s is %s', (text, expected) => {
  expect(read(text)).toBe(expected);
});

test('each division of 兵团 has its city, and those without a city raise a question', () => {
  const codes = Array.from({ length: 14 }, (_, at) => read(`兵团第${at + 1}师`).replace(/^兵团的单位请填.*/, '?'));
  expect(codes.join(' ')).toBe(
    '659002 659006 659003 659008 659007 659004 659010 659001 659012 659005 ? ? 659011 659009',
  );
});

test('a bare township or zone is placed in the table’s region, and is not found without one', () => {
  expect([read('石碣镇', '441900'), read('高新区', '340100'), read('高新区', '330700')]).toEqual([
    '441900 石碣镇',
    '340176',
    '330700 高新区',
  ]);
  for (const text of ['石碣镇', '高新区', '金山工业园区', '金华市西湖区']) expect(read(text)).toMatch(/^未找到/);
});

test('a zone without a code is not read as its city', () => {
  expect(findRegionByName('金华市开发区')).toBeInstanceOf(ValidationError);
});

test('雄安 asks which of its three counties', () => {
  const input = { region: '133100', households: 1, population: 3, excreta: { reused: 1 }, drainage: { farmland: 1 } };
  const { findings } = calculate({ method: 'census.village', input });
  expect(findings).toMatchObject([
    { level: 'error', path: 'region', message: expect.stringMatching(/容城县.*安新县.*雄县/) },
  ]);
  expect(read('河北省雄安新区雄安新区')).toMatch(/容城县.*安新县.*雄县/);
});

test.each([
  ['320571', '320576'],
  ['130223', '130284'],
  ['620201', '620200'],
])('%s joins %s', (code, standing) => {
  expect(findCanonicalRegion(code).code).toBe(standing);
});
