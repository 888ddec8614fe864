import { read, utils } from '@e965/xlsx';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { assessed, CASES, edited, exported, recalculated, valuesIn } from '../../../e2e/support/workbooks';
import { toNumber } from '../../engine/calc/exact';
import { findMethod, METHODS } from '../../engine/methods';
import { assess } from '../../engine/records/assess';
import { createFinal } from '../../engine/records/final';
import { computeChecksum } from '../../engine/records/final-checksum';
import { ResultsCsv } from './csv';
import { sheetTitle } from './titles';

const villageSample = (index, population = 300 + index) => ({
  method: 'census.village',
  input: {
    region: '632802',
    households: 75,
    population,
    excreta: { reused: 25, septicTank: 50 },
    drainage: { farmland: 75 },
  },
});
const village = (index, population?) =>
  assessed(`第${index}村`, villageSample(index, population), [], { township: index % 2 ? '甲镇' : '乙乡' });
const county = (villages) =>
  assessed('德令哈市', { method: 'census.county', input: { region: '632802', source: LINKED } }, villages);
const LINKED = findMethod('census.county').topics[0].start.source;

const waterworks = CASES.find(
  ({ record }) =>
    record.input.stages?.[0]?.industry === '4610' &&
    record.input.stages[0].capacity &&
    assessed('厂', record).state !== 'incomplete',
).record;

const rowsIn = (bytes, name) => utils.sheet_to_json(read(bytes).Sheets[name], { range: 2 });
const resultValue = (record, key) => toNumber(record.work.results.get(key).value);
const codTotal = (bytes) => rowsIn(bytes, '汇总').find((row) => row.污染物 === '化学需氧量').产生量;
const allCells = ({ sheets }) => sheets.flatMap(({ rows }) => rows.flat());
const allFormulas = (book) => allCells(book).flatMap((cell) => cell?.formula ?? []);
const cellUnder = ({ sheets }, name, header, row = 4) => {
  const { rows } = sheets.find((sheet) => sheet.name === name);
  return { sheet: name, row, column: rows[2].findIndex(({ value }) => value.includes(header)) };
};

// Every third village is unfinished, so that no range covers those that count.
const villages = Array.from({ length: 420 }, (_, index) => village(index, index % 3 === 2 ? '' : undefined));
const few = villages.slice(0, 6);
const boiler = (amount) => ({ substance: '二氧化硫', coefficient: '2', unit: '千克/吨-煤', amount, source: '示例' });
const factory = (name, input) =>
  assessed(name, { method: 'industry.coefficient', input: { region: '632802', ...input } });
const keyUnits = [
  factory('甲厂', { stages: [{ lines: [boiler(500)] }] }),
  factory('乙厂', { stages: [{ lines: [boiler(100)] }], coalUsed: 1500 }),
  factory('丙厂', { stages: [{ lines: [boiler(1000)] }] }),
];
const AIR = {
  region: '632802',
  coal: { total: 1 },
  gas: { by: '不核算' },
  coefficients: { coal: { so2: 1 } },
  source: '示例',
};
const plant = assessed('城东厂', {
  method: 'central.sewage-plant',
  input: {
    region: '632802',
    plantType: '其他污水处理设施',
    treated: 1000,
    reclaimed: 200,
    domesticTreated: 800,
    influent: { cod: 300 },
    effluent: { cod: 40 },
  },
});
const sludge = assess(
  '污泥',
  {
    ...plant.context,
    record: {
      ...plant.context.record,
      method: 'facility.sludge',
      input: findMethod('facility.sludge').topics[0].start,
    },
  },
  [plant],
);
const URBAN = {
  ...findMethod('domestic.urban').topics[0].start,
  region: '632802',
  waterUse: 2500,
  sewageRatio: 0.8,
  concentrations: { cod: 350 },
  source: '示例',
};
const books = {};
const saved = {};

beforeAll(async () => {
  books.county = await exported([...villages, county(villages)]);
  books.few = await exported(few);
  books.partial = await exported([few[0], county(few)]);
  books.works = await exported([assessed('厂', waterworks)]);
  books.air = await exported([
    ...keyUnits.slice(0, 2),
    assessed('德令哈市', { method: 'domestic.air', input: AIR }, keyUnits),
  ]);
  books.plant = await exported([
    plant,
    sludge,
    assessed('德令哈市', { method: 'domestic.urban', input: URBAN }, [plant]),
  ]);
  const population = (book, index) => book.placed[index].inputs.get('population').address;
  const input = (header, row?) => cellUnder(books.few, '输入·行政村', header, row);
  const capacity = books.works.placed[0].inputs.get('stages.0.capacity').address;
  const files = {
    county: edited(books.county, [[population(books.county, 400), 5000]]),
    partial: edited(books.partial, [[population(books.partial, 0), 5000]]),
    few: edited(books.few, [
      [population(books.few, 0), undefined],
      [input('行政区划代码', 5), '331023'],
      [input('常住人口', 6), 300],
      [input('记录编号', 7), 5],
      [input('11 ', 8), undefined],
    ]),
    air: edited(books.air, [
      [books.air.placed[0].inputs.get('stages.0.lines.0.amount').address, 1500],
      [books.air.placed[1].inputs.get('coalUsed').address, 3500],
    ]),
    plant: edited(books.plant, [[books.plant.placed[0].inputs.get('influent.cod').address, 320]]),
    coefficient: edited(books.few, [[cellUnder(books.few, '系数', '取值'), undefined]]),
    sameClass: edited(books.works, [[capacity, valuesIn(books.works.bytes)(capacity) * 0.999]]),
    otherClass: edited(books.works, [[capacity, 1000]]),
  };
  const all = await recalculated(Object.values(files));
  for (const [index, name] of Object.keys(files).entries()) saved[name] = all[index];
}, 600_000);

test('a county and the totals follow a village’s cell, and count no village twice', () => {
  expect(codTotal(books.county.bytes)).toBeCloseTo(resultValue(county(villages), 'generated.cod'), 8);
  const wanted = resultValue(
    county(villages.map((each, index) => (index === 400 ? village(index, 5000) : each))),
    'generated.cod',
  );
  const { address } = books.county.placed[420].results.get('generated.cod');
  expect(valuesIn(saved.county)(address)).toBeCloseTo(wanted, 8);
  expect(codTotal(saved.county)).toBeCloseTo(wanted, 8);
  expect(rowsIn(books.county.bytes, '汇总')[0].说明).toContain('140 条记录未完成');
});

test('a county takes the villages that are not in the workbook as values', () => {
  const { address } = books.partial.placed[1].results.get('generated.cod');
  expect(valuesIn(saved.partial)(address)).toBeCloseTo(
    resultValue(county([village(0, 5000), ...few.slice(1)]), 'generated.cod'),
    8,
  );
  expect(rowsIn(saved.partial, '引用的记录').map((row) => row.记录)).toEqual(['第1村', '第3村', '第4村']);
});

test('生活及其他废气 follows its key units’ cells, and takes the one that is not exported as a value', () => {
  const { address } = books.air.placed[2].results.get('discharged.so2');
  expect(valuesIn(books.air.bytes)(address)).toBeCloseTo(7, 8);
  expect(valuesIn(saved.air)(address)).toBeCloseTo(4, 8);
});

test('sludge and urban sewage follow their plant’s cell', () => {
  const valueAt = (index, key) => valuesIn(saved.plant)(books.plant.placed[index].results.get(key).address);
  expect(valueAt(1, 'generated.sludge')).toBeCloseTo(1.3 * 1.1 * 2800, 8);
  expect(valueAt(2, 'discharged.cod')).toBeCloseTo(6440 - (800 * 3.2 - 640 * 0.4), 8);
});

test('a cleared input, another region, a filled blank and a moved row each stop that record’s figures, and the total', () => {
  const valueAt = valuesIn(saved.few);
  const shown = books.few.placed.map(({ results }) => valueAt(results.get('generated.cod').address));
  expect(shown).toEqual(['输入有误', '需重算', '需重算', '需重算', '输入有误', '待填']);
  expect(codTotal(saved.few)).toBe('无法计算');
});

test('a cleared coefficient does not count as 0', () => {
  expect(valuesIn(saved.coefficient)(books.few.placed[0].results.get('generated.wastewater').address)).toBe('输入有误');
});

test('a figure that picks a row says so, and stops the results only once it leaves that row', () => {
  const { address } = books.works.placed[0].results.get('generated.cod');
  expect(rowsIn(books.works.bytes, '输入·工业企业（系数法）')[0].改动须知).toMatch(/设计生产能力.*规模等级/);
  expect(valuesIn(saved.sameClass)(address)).toBeCloseTo(valuesIn(books.works.bytes)(address), 9);
  expect(valuesIn(saved.otherClass)(address)).toBe('需重算');
});

test('every formula is within the limits and the functions of Excel 2007', async () => {
  const plants = Array.from({ length: 300 }, (_, index) => ({
    type: '市区',
    volume: 100 + index,
    concentrations: { cod: 200 + index },
  }));
  const city = CASES.find(({ record }) => record.method === 'census.urban' && record.input.plants).record;
  const records = [
    ...CASES.map(({ name, record }) => assessed(name, record)),
    assessed('市', { ...city, input: { ...city.input, plants } }),
  ];
  const formulas = [books.county, await exported(records)]
    .flatMap(allFormulas)
    .map((each) => [each.length, each.replace(/"[^"]*"/g, '')]);
  expect(formulas.reduce((most, [length]) => Math.max(most, length), 0)).toBeLessThan(8192);
  const used = new Set(formulas.flatMap(([, text]) => text.match(/[A-Z]+(?=\()/g) ?? []));
  const OLD =
    'ABS AND COUNT COUNTA COUNTIF IF IFERROR ISBLANK ISNUMBER LEFT MAX MIN NA OR RIGHT ROUND SUBSTITUTE SUM TRUNC VALUE';
  expect([...used].filter((name) => !OLD.split(' ').includes(name))).toEqual([]);
  let [deepest, widest] = [0, 0];
  for (const [, text] of formulas) {
    const open = [];
    for (const sign of text.match(/[(),]/g) ?? []) {
      if (sign === '(') deepest = Math.max(deepest, open.push(1));
      else if (sign === ',') open[open.length - 1] += 1;
      else widest = Math.max(widest, open.pop());
    }
  }
  expect(deepest).toBeLessThanOrEqual(64);
  expect(widest).toBeLessThanOrEqual(255);
});

test('more than 2,000 records are exported as values, and the workbook says so', async () => {
  const book = await exported(few, 2001);
  expect(allFormulas(book)).toEqual([]);
  expect(JSON.stringify(book.sheets[0])).toContain('只导出数值');
  expect(codTotal(book.bytes)).toBeCloseTo(resultValue(county(few), 'generated.cod'), 8);
  expect(allFormulas(await exported(few, 2000)).length).toBeGreaterThan(0);
});

test('hourly data are exported as values, with their readings', async () => {
  const { record } = CASES.find(
    ({ record }) => record.method === 'monitoring.automatic' && record.input.readings?.length > 1,
  );
  const { bytes, placed, sheets } = await exported([assessed('厂', record)]);
  expect(placed[0].gate).toBeUndefined();
  expect(allFormulas({ sheets: sheets.filter(({ name }) => /结果|计算/.test(name)) })).toEqual([]);
  expect(rowsIn(bytes, '记录')[0].导出方式).toContain('小时数据');
  expect(rowsIn(bytes, '小时数据')).toHaveLength(record.input.readings.length);
});

test('a finalised record keeps its formulas, unless they no longer give its final results', async () => {
  const final = createFinal(few[0], '普查员甲', 0);
  const withFinal = (frozen) => {
    const { context } = few[0];
    return assess('定稿', {
      ...context,
      record: { ...context.record, final: { ...frozen, fingerprint: computeChecksum(context.record, frozen) } },
    });
  };
  expect((await exported([withFinal(final)])).placed[0].gate).toBeDefined();
  const results = final.results.map(([key, value, ...rest]) => [
    key,
    key === 'generated.cod' ? '1234' : value,
    ...rest,
  ]);
  const { bytes, placed } = await exported([withFinal({ ...final, results })]);
  expect(placed[0].gate).toBeUndefined();
  expect(valuesIn(bytes)(placed[0].results.get('generated.cod').address)).toBe(1234);
  expect(rowsIn(bytes, '记录')[0].导出方式).toContain('按定稿数');
});

test('the results’ CSV has a row for each record, in tonnes, with a word for an unknown', () => {
  const csv = new ResultsCsv();
  for (const record of [assessed('=1+1', villageSample(0)), few[2], assessed('厂', waterworks)]) csv.add(record);
  const { data, errors } = Papa.parse(csv.pieces.join('').trim(), { header: true });
  expect(errors).toEqual([]);
  expect(data.map((row) => [row.名称, row.状态])).toEqual([
    ["'=1+1", '已完成'],
    ['第2村', '未完成'],
    ['厂', expect.any(String)],
  ]);
  expect(Number(data[0]['化学需氧量产生量（吨）'])).toBeCloseTo(resultValue(few[0], 'generated.cod') / 1000, 12);
  expect(data[1]['化学需氧量产生量（吨）']).toBe('待填');
});

test('every method’s sheets have legal and distinct names', () => {
  const names = METHODS.map((method) => sheetTitle('输入', method));
  expect(new Set(names).size).toBe(METHODS.length);
  expect(names.filter((name) => name.length > 31)).toEqual([]);
});
