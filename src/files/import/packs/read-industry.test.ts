import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ValidationError } from '../../../engine/calc/text';
import { parsePackCopy } from '../../../engine/methods/industry-coefficient/pack-copy';
import { COMBINATION_KEYS, industryRowOf, printedSubstanceOf } from '../../../engine/reference/industry-row';
import { manualsFor, INDUSTRY_MANUALS } from '../../../engine/reference/manual-index';
import { readPackFile, writePackFile } from './pack-file';
import { readIndustryPack } from './read-industry';

// The figures in this file are made up.
const HEAD =
  '产品名称|原料名称|工艺名称|规模等级|污染物指标|污染物指标|单位|产污系数|末端治理技术|末端治理技术平均去除效率（%）';
const sheetOf = (...lines) => [{ name: '', rows: lines.map((line) => line.split('|')) }];
const read = (...lines) => readIndustryPack(sheetOf(HEAD, ...lines), '1513');
const picked = ({ rows }, ...keys) => rows.map(industryRowOf).map((row) => keys.map((key) => row[key]).join(' '));
const causes = ({ remarks }) => remarks.map(({ place, kind, cause }) => `${place} ${kind} ${cause}`);
const COD = '啤酒|麦芽|酿造|所有规模|废水|化学需氧量|克/吨-产品';

describe("a table in the manuals' layout", () => {
  test('continues its blank cells, and reads its figures as printed', () => {
    const reading = read(
      `${COD}|1.58×10⁻²①|/|0`,
      '||||||||沉淀分离|40%',
      '|||||氨氮|克/吨-产品|2.5×10-3|直排|/',
      '||||废气|二氧化硫|千克/吨-原料|19S|双碱法|92.5',
      '||糖化|≤10万吨|废气|颗粒物|千克/吨-原料|１，２００||',
    );
    expect(
      picked(reading, 'material', 'process', 'medium', 'pollutant', 'coefficient', 'treatment', 'efficiency'),
    ).toEqual([
      '麦芽 酿造 废水 化学需氧量 1.58×10⁻² / ',
      '麦芽 酿造 废水 化学需氧量 1.58×10⁻² 沉淀分离 40%',
      '麦芽 酿造 废水 氨氮 2.5×10^-3 / ',
      '麦芽 酿造 废气 二氧化硫 19S 双碱法 92.5',
      '麦芽 糖化 废气 颗粒物 １，２００ / ',
    ]);
    expect(reading).toMatchObject({ usable: 5, remarks: [], ignored: [] });
    expect(picked(reading, 'note')[0]).toContain('脚注①');
  });

  test('never gives a pollutant the unit or the coefficient of the one above', () => {
    const reading = read(`${COD}|5||`, '|||||氨氮|克/吨-产品|||', '|||||总氮||3||');
    expect(picked(reading, 'pollutant', 'coefficient')).toEqual(['化学需氧量 5', '氨氮 ', '总氮 ']);
    expect(causes(reading)).toEqual([
      expect.stringMatching(/^第 3 行 unreadable 没有产污系数/),
      expect.stringMatching(/^第 4 行.*单位为空/),
    ]);
  });

  test('continues nothing into another table, or past a cell that has changed', () => {
    const sheets = sheetOf(HEAD, `${COD}|5||`, '||糖化|||汞|克/吨-产品|1||', '另一张表', '|||||氨氮|克/吨-产品|1||');
    const reading = readIndustryPack(sheets, '1513');
    expect([reading.usable, picked(reading, 'process', 'pollutant')]).toEqual([1, ['酿造 化学需氧量']]);
    expect(causes(read(`${COD}|5||`, '||糖化|所有规模||汞|克/吨-产品|1||'))).toEqual([
      expect.stringContaining('污染物类别'),
    ]);
  });

  test.each([
    [[HEAD]],
    [['续表', HEAD]],
    [['注：略', '- 12 -', '1513 啤酒制造行业系数表（续 1）', HEAD]],
    [['1513 啤酒制造行业系数表', HEAD]],
  ])('continues a combination after %j', (between) => {
    const lines = [
      '1513 啤酒制造行业系数表',
      HEAD,
      `${COD}|5||`,
      ...between,
      '||||||||沉淀|40',
      '|||||总氮|g/t-产品|2||',
    ];
    expect(picked(readIndustryPack(sheetOf(...lines), ''), 'codes', 'process', 'pollutant', 'treatment')).toEqual([
      '1513 酿造 化学需氧量 /',
      '1513 酿造 化学需氧量 沉淀',
      '1513 酿造 总氮 /',
    ]);
  });

  test.each([
    ['污染物指标||单位', '废水|化学需氧量'],
    ['污染物指标|单位', '废水|化学需氧量'],
    ['|污染物指标|单位', '废水|化学需氧量'],
    ['污染物指标|污染物指标|单位', '化学需氧量|化学需氧量'],
  ])('finds the pollutant under %s', (heading, cells) => {
    const reading = readIndustryPack(sheetOf(`产品|${heading}|产污系数`, `啤酒|${cells}|克/吨-产品|50`), '1513');
    expect(picked(reading, 'medium', 'pollutant', 'coefficient')).toEqual(['废水 化学需氧量 50']);
    expect(reading.ignored).toEqual([]);
  });

  test('never takes a medium for a pollutant, and names a column that has no heading', () => {
    const reading = readIndustryPack(sheetOf('污染物|单位|产污系数', '废水|克/吨-产品|50|COD'), '1513');
    expect(reading).toMatchObject({ usable: 0, ignored: ['没有表头的第 4 列'] });
  });

  test('takes no figure that a decimal comma elsewhere makes ambiguous', () => {
    const table = (other) => read(`${COD}|${other}||`, '|||||氨氮|克/吨-产品|10.290||', '|||||总氮|克/吨-产品|1,234||');
    expect(picked(table('8000,5'), 'coefficient')).toEqual(['', '', '']);
    expect(table('8000.5').usable).toBe(3);
  });

  test.each([
    ['污染物|单位|产污系数（千克）', '带有单位'],
    ['污染物|单位|数值', '没有“产污系数”一列'],
  ])('is rejected under %s, with the cause', (heading, cause) => {
    expect(readIndustryPack(sheetOf(heading, '氨氮|克/吨-产品|5'), '1513').message).toContain(cause);
  });

  test('has a row of units under its heading', () => {
    expect(read('|||||||-||%', `${COD}|5|沉淀|40`)).toMatchObject({ usable: 1, remarks: [], ignored: [] });
  });

  test('reads units in Latin letters', () => {
    const rows = ['甲工艺|颗粒物|kg/t-原料|250', '甲工艺|废气量|m³/t-原料|40000', '乙工艺|颗粒物|g/kg-焊料|0.4'];
    const reading = readIndustryPack(sheetOf('工艺|污染物|单位|产污系数', ...rows), '3311');
    expect([reading.usable, picked(reading, 'unit')]).toEqual([3, ['千克/吨-原料', '立方米/吨-原料', '克/千克-焊料']]);
  });

  test('mentions its titles, notes and unknown columns, and skips repeated headings', () => {
    const reading = readIndustryPack(
      sheetOf('啤酒制造行业系数表', `${HEAD}|页码`, `${COD}|5|||3`, `${HEAD}|页码`, '注：略'),
      '1513',
    );
    expect(reading).toMatchObject({
      usable: 1,
      ignored: ['“页码”一列'],
      remarks: [{ place: '第 1 行' }, { place: '第 5 行' }],
    });
  });

  test.each([
    ['1.58×100||', '产污系数'],
    ['0.5~0.8||', '产污系数'],
    ['1.5a||', '大写参数'],
    ['-1||', '负数'],
    ['5|沉淀|120', '100%'],
    ['5|/|40', '没有治理技术'],
    ['5|沉淀|0.85', '写成了小数'],
  ])('lists %s with its cause', (rest, cause) => {
    expect(read(`${COD}|${rest}`)).toMatchObject({
      usable: 0,
      remarks: [{ kind: 'unreadable', cause: expect.stringContaining(cause) }],
    });
  });

  test('shows rows that conflict, and takes neither, in whatever order they stand', () => {
    const lines = [`${COD}|5|沉淀|40`, `${COD}|6|气浮|50`];
    for (const reading of [read(...lines), read(...[...lines].reverse())]) {
      expect(picked(reading, 'coefficient')).toEqual(['', '']);
      expect(reading.remarks.map(({ kind }) => kind)).toEqual(['conflict', 'conflict']);
    }
    expect(picked(read(`${COD}|5|沉淀|40`, `${COD}|5.0|沉淀|45`), 'coefficient', 'efficiency')).toEqual(['5 ']);
    expect(read(`${COD}|5|沉淀|40`, `${COD}|5.0|沉淀|40%`)).toMatchObject({ usable: 1, remarks: [{ kind: 'repeat' }] });
  });

  test('is rejected without a heading, and listed without an industry or with a corrupt code', () => {
    expect(readIndustryPack(sheetOf(`${COD}|5||`), '1513')).toBeInstanceOf(ValidationError);
    expect(causes(readIndustryPack(sheetOf(HEAD, `${COD}|5||`), ''))[0]).toContain('没有行业代码');
    expect(causes(readIndustryPack(sheetOf(`行业代码|${HEAD}`, `610|${COD}|5||`), ''))[0]).toContain('0610');
  });

  test('accounts for every row, and gives only combinations that a record can copy', () => {
    const cell = (...texts) => fc.constantFrom('', '/', ...texts);
    const row = fc.tuple(
      cell('啤酒', '__proto__'),
      cell('麦芽'),
      cell('酿造'),
      cell('所有规模'),
      cell('废水', '废气', '噪声'),
      fc.constantFrom('化学需氧量', '工业废气量', '氟化物', '<b>'),
      fc.constantFrom('克/吨-产品', '标立方米/吨-产品', '斤'),
      cell('1', '2', '19S', '1e999999999'),
      cell('沉淀', '直排'),
      cell('0', '40', '0.5S+90', 'x'),
    );
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 12 }), (rows) => {
        const reading = read(...rows.map((cells) => cells.join('|')));
        expect(reading.usable + reading.remarks.length).toBe(rows.length);
        for (const first of reading.rows.map(industryRowOf)) {
          const own = reading.rows.filter((cells) =>
            COMBINATION_KEYS.every((key) => industryRowOf(cells)[key] === first[key]),
          );
          expect(parsePackCopy({ name: '', version: '', source: '', rows: own }).table.contents.rows).toHaveLength(
            own.length,
          );
        }
      }),
      { seed: 2021, numRuns: 200 },
    );
  });
});

test.each([
  ['氮氧化物（低氮燃烧法）', 'nox'],
  ['有组织颗粒物', 'pm'],
  ['石油类a', 'petroleum'],
  ['铅及其化合物', 'pb'],
  ['细颗粒物', 'pm25'],
  ['颗粒物（PM10）', '颗粒物（PM10）'],
  ['六价铬', '六价铬'],
  ['铬', 'cr'],
  ['铬（六价）', '铬（六价）'],
  ['铬（三价）', '铬（三价）'],
  ['汞及其化合物（有组织）', 'hg'],
])('%s counts towards %s', (printed, key) => expect(printedSubstanceOf(printed).key).toBe(key));

describe("a pack's file", () => {
  const pack = { name: '啤酒', version: '1', source: '示例', kind: 'industry', rows: read(`${COD}|5||`).rows };

  test('reads back whole', () => expect(readPackFile(writePackFile(pack))).toEqual(pack));

  test.each([
    [writePackFile(pack).slice(0, -20), '损坏'],
    [writePackFile(pack).replace('"rowCount":1', '"rowCount":2'), '不完整'],
    [writePackFile(pack).replace('"formatVersion":1', '"formatVersion":2'), '较新'],
    ['{"method":"census.village"}', '不是系数包'],
  ])('is rejected with its cause', (text, cause) => expect(readPackFile(text).message).toContain(cause));
});

test('the index has 230 manuals and two annexes, and gives the most specific first', () => {
  const numbers = (code) => manualsFor(code).map(({ number }) => number);
  expect(INDUSTRY_MANUALS).toHaveLength(232);
  expect(['3360', '3611', '4330', '3841', '1712', '2461', '4690', '4420'].map(numbers)).toEqual([
    ['219', '218'],
    ['218'],
    ['218'],
    ['222', '220'],
    ['74', '86'],
    ['108'],
    ['230'],
    [],
  ]);
});
