import { describe, expect, test } from 'vitest';
import { industryRowOf, UNREAD_ROWS } from '../../../../engine/reference/industry-row';
import { INDUSTRY_MANUALS } from '../../../../engine/reference/manual-index';
import { statesCollectionIsIncluded } from '../../../../engine/reference/row-note';
import { correctionsOf, originOf } from '../../../../engine/reference/row-origin';
import { printPages } from '../printed/testing';
import { checkManual } from './check-manual';
import { codesInTitle, identify } from './identify';
import { readManual } from './read-manual';

const TITLE = '2921 塑料薄膜制造行业系数表';
const HEAD = '产品名称|污染物指标|<|单位|产污系数|末端治理技术名称|平均去除效率（%）';
const DUST = '薄膜|废气|颗粒物|千克/吨-产品|6.00|袋式除尘|99';
const MORE = '^|^|^|^|^|旋风除尘|85';

const read = (...pages) => readManual(printPages(...pages), '手册.pdf');
const check = (reading, corrections = []) => checkManual(reading, new Map(corrections), '');
const rowsOf = (...pages) => check(read(...pages)).rows.map(industryRowOf);
const brief = (rows) => rows.map((row) => [row.pollutant, row.coefficient, row.treatment, row.efficiency].join());

describe('columns', () => {
  test('the manuals’ own headings are known, and a row has its formula, its footnotes and its origin', () => {
    const head =
      '核算环节|产品名称|原料名称|工艺名称|规模名称|污染物类别|污染物指标项|系数单位|产污系数|末端治理技术|末端治理技术运行效率|参考 k 值计算公式*1';
    const row = '/|薄膜|树脂|挤出|≥5 万吨|废气|颗粒物{①}|kg/t-产品|1.2× 10{-2}|袋式除尘|99|k=运行时间/生产时间';
    expect(check(read(['292 塑料制品行业系数手册'], [TITLE, head, row, '① 以粉尘计', '1：仅供参考。'])).rows).toEqual([
      [
        ...'2921,/,薄膜,树脂,挤出,≥5万吨,废气,颗粒物,千克/吨-产品,1.2×10⁻²,袋式除尘,99,'.split(','),
        'k=运行时间/生产时间。原表注① 以粉尘计。原表注1：仅供参考。',
        '292 塑料制品行业系数手册',
        TITLE,
        '2',
        '2',
        '',
      ],
    ]);
  });

  test('solid waste may span both columns, or have “/” for its name', () => {
    const rows = rowsOf([TITLE, HEAD, DUST, '^|一般固废|<|千克/吨-产品|3.0|/|/', '^|危废|/|^|150|/|/']);
    expect(rows.slice(1).map(({ medium, pollutant }) => medium + pollutant)).toEqual(['固废一般固废', '固废危废']);
  });

  test('an unknown column tells combinations apart, and the unit may be in a heading', () => {
    const head = '序号|工艺名称|炉型|污染物|产污系数（千克/吨-原料）|排污系数';
    const rows = rowsOf([TITLE, head, '1|燃煤|层燃炉|二氧化硫|16S|3.2S', '2|^|煤粉炉|二氧化硫|17S|3.4S']);
    expect(rows.map((row) => [row.process, row.medium, row.unit, row.discharge].join())).toEqual([
      '燃煤（层燃炉）,废气,千克/吨-原料,3.2S',
      '燃煤（煤粉炉）,废气,千克/吨-原料,3.4S',
    ]);
  });

  test('an empty cell repeats the one above only while nothing to its left has changed', () => {
    const rows = rowsOf([TITLE, HEAD, DUST, '|||||旋风除尘|', '||二氧化硫|千克/吨-产品||双碱法|80']);
    expect(brief(rows)).toEqual(['颗粒物,6.00,袋式除尘,99', '颗粒物,6.00,旋风除尘,', '二氧化硫,,双碱法,80']);
  });

  test('a figure across several columns is in doubt', () => {
    const { rows, lines } = check(read([TITLE, HEAD, DUST, '^|^|氨|千克/吨-产品|5|<|<']));
    expect([rows[1][9], lines[1].problem]).toEqual(['', expect.stringContaining('横跨几列')]);
  });

  test.each(['2-5', '2~5', '物料衡算', '≤3', '3a', '2¦5'])('%s is a gap', (figure) => {
    const { rows, lines } = check(read([TITLE, HEAD, DUST.replace('6.00', figure)]));
    expect([rows[0][9], lines[0].problemKey]).toEqual(['', 'coefficient']);
  });
});

describe('a footnote on collection', () => {
  const NOTE = '① 已考虑行业废气平均收集效率';
  const OTHER = '^|^|二氧化硫|^|2|双碱法|80';
  const includes = (...lines) => rowsOf(lines).map(({ note }) => statesCollectionIsIncluded(note));

  test.each([
    ['颗粒物', [true, true, false]],
    ['袋式除尘', [true, false, false]],
    ['85', [false, true, false]],
    ['（%）', [true, true, true]],
    ['系数表', [true, true, true]],
    ['nothing', [false, false, false]],
  ])('holds for the rows that point to it from %s', (marked, expected) => {
    const table = [TITLE, HEAD, DUST, MORE, OTHER].map((line) => line.replace(marked, `${marked}{①}`));
    expect(includes(...table, NOTE)).toEqual(expected);
    expect(includes(...table, NOTE.replace('已', '未'))).toEqual([false, false, false]);
  });

  test('without a mark holds for the table, or for the pollutants that it names', () => {
    expect(includes(TITLE, HEAD, DUST, OTHER, '注：去除效率已考虑收集效率。')).toEqual([true, true]);
    expect(includes(TITLE, HEAD, DUST, OTHER, '注：颗粒物的去除效率已考虑收集效率。')).toEqual([true, false]);
  });

  test('stays with a gap', () => {
    expect(includes(TITLE, HEAD, DUST.replace('99', '90~99{①}'), NOTE)).toEqual([true]);
  });
});

describe('what is not read', () => {
  const losses = ({ skipped }) => skipped.map(({ place, isLoss }) => [place.page, isLoss]);

  test('the contents and the worked examples are no loss, even with a manual’s columns', () => {
    const reading = read(
      ['目录', `${TITLE}……3`, '名称|页码', '系数表|3'],
      [
        '4.污染物排放量核算案例',
        '查得系数如下：',
        HEAD,
        DUST,
        '表 2 核算结果',
        '污染物|单位|产污系数|产生量',
        '颗粒物|克/吨-产品|1|2',
      ],
      ['5.系数表', TITLE, HEAD, DUST],
    );
    expect([reading.lines.length, losses(reading)]).toEqual([
      1,
      [
        [1, false],
        [2, false],
        [2, false],
      ],
    ]);
  });

  test('another layout of coefficients is a loss, as is a title without a ruled table', () => {
    const reading = read(
      [TITLE, HEAD, DUST],
      ['表 2 堆场系数', '物料|风蚀系数', '煤|31.1'],
      ['2922 塑料板制造行业系数表'],
    );
    expect(losses(reading)).toEqual([
      [2, true],
      [3, true],
    ]);
  });

  test('a picture amid a table leaves a gap in its combination, and the rows after it belong to none', () => {
    const reading = read([TITLE, HEAD, DUST, MORE], ['[图]'], [HEAD, '||氮氧化物|千克/吨-产品|2|/|/']);
    const { rows, lines } = check(reading);
    expect(rows.map((row) => row[2] + row[7])).toEqual(['薄膜颗粒物', '薄膜颗粒物', `薄膜${UNREAD_ROWS}`]);
    expect([losses(reading), lines[2].problemKey]).toEqual([[[2, true]], 'product']);
  });

  test('a garbled text layer is refused', () => {
    expect(read([TITLE, HEAD, '薄\uFFFD|废气|颗\uFFFD物|千克/吨-产品|6|\uFFFD式除尘|99']).message).toContain('乱码');
  });

  test('a file without coefficients is refused, and told from one by region', () => {
    expect(read(['通知', '姓名|电话', '甲|1']).message).toContain('未找到系数表');
    expect(read(['表 1 流失系数', '省份|总氮', '北京|1']).message).toContain('按地区');
  });
});

describe('corrections', () => {
  const reading = read([TITLE, HEAD, DUST.replace('6.00', '10{2}'), MORE, '2：仅供参考']);
  const cell = reading.lines[0].cells.coefficient;
  const figures = (corrections) => check(reading, corrections).rows.map((row) => [row[9], row[18]]);

  test('a doubtful figure is a gap on all its lines until it is confirmed or corrected', () => {
    expect(figures([])).toEqual([
      ['', ''],
      ['', ''],
    ]);
    expect(figures([[cell, '10']])).toEqual([
      ['10', ''],
      ['10', ''],
    ]);
    expect(figures([[cell, '100']])).toEqual([
      ['100', '产污系数原读作“10”'],
      ['100', '产污系数原读作“10”'],
    ]);
    expect(check(reading, [[cell, '一百']]).lines[1]).toMatchObject({
      corrected: ['coefficient'],
      problemKey: 'coefficient',
    });
  });

  test('each is cited with the figure that it bears on, whatever was read', () => {
    const odd = read([TITLE, HEAD, '膜，“甲”，乙|废气|颗粒物|千克/吨-产品|6|袋式，“丙”，丁|9']);
    const { product, coefficient, treatment, efficiency } = odd.lines[0].cells;
    const [row] = check(
      odd,
      [product, coefficient, treatment, efficiency].map((at) => [at, '7']),
    ).rows;
    expect(['generation', 'removal'].map((part) => correctionsOf(originOf(row, 14), part))).toEqual([
      ['产品名称原读作“膜，‘甲’，乙”', '产污系数原读作“6”'],
      ['末端治理技术原读作“袋式，‘丙’，丁”', '平均去除效率（%）原读作“9”'],
    ]);
  });

  test('a pasted table has no page, and takes the typed code', () => {
    const pasted = readManual(
      printPages([HEAD, DUST]).map((page) => ({ ...page, number: 0 })),
      '',
    );
    expect(check(pasted).lines[0].problemKey).toBe('codes');
    const [row] = checkManual(pasted, new Map(), '2922').rows;
    expect([row[0], ...row.slice(14)]).toEqual(['2922', '', '', '', '', '']);
  });
});

describe('industries and the index', () => {
  test.each([
    ['表 2-1 0610 烟煤和无烟煤开采洗选业系数表', '0610'],
    ['表12921塑料薄膜制造行业系数表（续表 12）', '2921'],
    ['5.1 3021 水泥制品（含 3022 砼结构构件、3029 其他）行业系数表', '3021、3022、3029'],
    ['33-37，431-434 机械行业系数表', '33-37、431-434'],
    ['4430 工业锅炉（热力供应）行业系数表-300MW 以下，2017 年', '4430'],
    ['2925 PU 合成革行业系数表（1200 立方米以下）（2021）', '2925'],
    ['463 海水淡化处理行业系数表', '463'],
    ['22 造纸和纸制品业系数表', '22'],
    ['2190 其他家具制造行业系数表（参照 2110）', '2190'],
    ['384 电池制造（3841 除外）行业系数表', '384'],
    ['06 预处理核算环节', ''],
    ['表 12 工业废气系数表', ''],
  ])('%s is for %s', (title, codes) => {
    expect(codesInTitle(title)).toBe(codes);
  });

  test('every manual of the index is known by its cover and by its file’s name', () => {
    const missed = INDUSTRY_MANUALS.filter((manual) => {
      const name = `${manual.codes}${manual.title}`;
      const found = [
        identify(name, '1.pdf', []),
        identify('', `手册/${name}.pdf`, []),
        identify('', `${manual.number}.${name}.pdf`, []),
      ];
      return found.some(({ indexed }) => indexed !== manual);
    });
    expect(missed).toEqual([]);
  });

  test.each([
    ['', '12.pdf', [], undefined, ''],
    ['', '292塑料制品业系数手册.pdf', ['1392', '1461'], undefined, ''],
    ['示例行业系数手册', 'a.pdf', ['2921', '2922'], '166', '292'],
    ['示例行业系数手册', 'a.pdf', ['1711'], undefined, ''],
    ['锅炉产排污量核算系数手册', 'a.pdf', ['4430'], '227', '4430'],
    ['生活垃圾焚烧处理系数手册', 'a.pdf', [], undefined, '7820'],
  ])('%s in %s with tables for %j is manual %s', (cover, file, tables, number, codes) => {
    const identity = identify(cover, file, tables);
    expect([identity.indexed?.number, identity.codes]).toEqual([number, codes]);
  });
});
