import { describe, expect, test } from 'vitest';
import { readLines, stored } from './testing';

const ITEMS =
  '常住户数|常住人口|有水冲式厕所户数|无水冲式厕所户数|综合利用或填埋的户数|采用贮粪池抽吸后集中处理的户数|直排入水体的户数|直排入户用污水处理设备的户数|经化粪池后排入下水管道的户数|其他|直排入农田的户数|直排入水体的户数|排入户用污水处理设备的户数|进入农村集中式处理设施的户数|进入市政管网的户数|其他';
const NUMBERS = Array.from({ length: 16 }, (_, at) => String(at + 1).padStart(2, '0')).join('|');
const HEAD = `行政区划代码|行政村名称|${ITEMS}`;
const FIGURES = '100|300|60|40|11|12|13|14|15|35|1|2|3|4|5|85';
const times = (factor) => FIGURES.replace(/\d+/g, (each) => String(each * factor));
const A = `330782100200|甲村|${FIGURES}`;
const B = `330782100201|乙村|${times(2)}`;
const C = `330782101200|丙村|${times(4)}`;
const D = `330782101201|丁村|${times(5)}`;

const read = (lines, options?, more?) => readLines('census.village', lines, options, more);
const content = ({ records }) => records.map(({ subject, input, cellProblems }) => ({ subject, input, cellProblems }));
const EXPECTED = content(read([HEAD, A, B]));
const withCell = (line, at, text) => line.split('|').with(at, text).join('|');
const reversed = (line) => line.split('|').reverse().join('|');
const GROUPS = '行政区划代码|行政村名称|人口||厕所||人粪尿处理情况||||||生活污水排放去向|||||';

test('columns of the same name are told apart by their neighbours', () => {
  expect(EXPECTED[0].input).toMatchObject({
    excreta: { toWater: '13', other: '35' },
    drainage: { water: '2', other: '85' },
  });
});

test.each(
  Object.entries({
    'numbers alone': [`代码|村名|${NUMBERS}`, A, B],
    'numbers under 甲 and 乙': [`甲|乙|${NUMBERS}`, A, B],
    'numbers above the names': [`||${NUMBERS}`, HEAD, A, B],
    'numbers below, in reverse': [HEAD, `甲|乙|${NUMBERS}`, A, B].map(reversed),
    'numbers that only count the columns': [HEAD, `${NUMBERS}|17|18`, A, B],
    'numbers after the names': [
      HEAD.split('|')
        .map((name, at) => (at < 2 ? name : `${name}（${at - 1}）`))
        .join('|'),
      A,
      B,
    ],
    'groups over blanks': ['汇总表', GROUPS, `||${ITEMS}`, A, B],
    'a row of records': [HEAD, `||户|人${'|户'.repeat(14)}`, A, B],
    'units, spaces and line breaks': [
      HEAD.replace('常住人口', '常 住\n人 口\n(人)').replace('常住户数', '*常住户数/户'),
      A,
      B,
    ],
    'radicals and 其它': [HEAD.replaceAll('水', '⽔').replaceAll('户', '⼾').replaceAll('其他', '其它'), A, B],
    'short names': [HEAD.replaceAll('的户数', ''), A, B],
    'extra columns': [`序号|${HEAD}|联系电话|耕地面积|备注`, `1|${A}|13800000000|12|合计有误`, `2|${B}|||`, '3'],
    'a qualified twin': [`${HEAD}|常住人口（男）`, `${A}|150`, `${B}|290`],
    'parts under a whole': [`${HEAD}|常住人口`, `${'|'.repeat(3)}合计${'|'.repeat(15)}男`, `${A}|150`, `${B}|290`],
    'a second page in another order': [
      HEAD,
      A,
      '第 1 页',
      '续表',
      reversed(HEAD),
      reversed(`||${NUMBERS}`),
      reversed(B),
    ],
    'full-width digits and guards': [HEAD, A.replace(/\d/g, (each) => '０１２３４５６７８９'[each]), `'${B}`],
    'codes with separators and decimals': [
      HEAD,
      A.replace('330782100200', '330,782,100,200.00'),
      B.replace('330782100201', '3.30782100201E+11'),
    ],
    'figures with records and decimals': [HEAD, withCell(withCell(A, 2, '100 户'), 3, '300.00'), B],
    'people in 万人': [HEAD.replace('常住人口', '常住人口（万人）'), withCell(A, 3, '0.03'), withCell(B, 3, '0.06')],
    '万人 above the table': ['单位：户、万人', HEAD, withCell(A, 3, '0.03'), withCell(B, 3, '0.06')],
    '万人 in a row of records': [HEAD, `||户|万人${'|户'.repeat(14)}`, withCell(A, 3, '0.03'), withCell(B, 3, '0.06')],
    'a total with spaces, first': [HEAD, `|合　计|${times(3)}`, A, B],
    'a total in the code column': [HEAD, A, B, `总计||${times(3)}`],
    'an unlabelled total': [HEAD, A, B, `||${times(3)}`],
    'an unlabelled total, first': [HEAD, `||${times(3)}`, A, B],
    "the county's row": [HEAD, `330782000000|义乌市|${times(3)}`, A, B, `|义乌市|${times(3)}`],
    'signatures and notes': [
      HEAD,
      A,
      B,
      '填表人：|普查员甲|电话：|13800000000',
      '单位负责人（签字）|普查员乙',
      '说明：1.本表按年填报。',
      '2.单位为户',
      '|2018年9月3日',
      '|||||2018-09-03',
    ],
    'a reporting office beside the name': [`单位名称|${HEAD}`, `东镇|${A}`, `东镇|${B}`],
    'prepared rows': [HEAD, A, B, `330782||${times(0)}`, '330782'],
    'a farm that sums its teams': [HEAD, `330782100000|示例农场|${times(3)}`, A, B],
    'another table below': [HEAD, A, B, '', '|填表说明', '|本表由各村填报，乡镇汇总。'],
  }),
)('%s', (_, lines) => {
  expect(content(read(lines))).toEqual(EXPECTED);
});

test('a dash is a blank', () => {
  for (const dash of ['—', '-', '／', '--', '无']) {
    expect(read([HEAD, withCell(A, 4, dash)]).unit).toMatchObject({
      input: { toilets: { dry: '40' } },
      cellProblems: [],
    });
  }
});

describe('townships', () => {
  const townships = (lines) => read(lines).records.map(({ subject }) => subject.township);
  const BOTH = ['东镇', '东镇', '西乡', '西乡'];

  test('are written once, and continue downwards', () => {
    const lines = [`乡镇|${HEAD}`, `东镇|${A}`, `|${B}`, `小计|||${times(3)}`, `西乡|${C}`, `同上|${D}`];
    expect(townships(lines)).toEqual(BOTH);
    expect(read(lines).skipped).toEqual(['4 subtotal']);
  });

  test('do not continue into the codes of another', () => {
    expect(townships([`乡镇|${HEAD}`, `东镇|${A}`, `|${C}`])).toEqual(['东镇', undefined]);
  });

  test('have rows of their own, with or without figures', () => {
    expect(townships([HEAD, `330782100000|东镇|${times(3)}`, A, B, `|西乡|${times(9)}`, C, D])).toEqual(BOTH);
    expect(townships([HEAD, '东镇', A, B, '西乡', C, D])).toEqual(BOTH);
  });

  test('whose rows come after their villages are not assigned to any village', () => {
    expect(townships([HEAD, A, B, `|东镇|${times(3)}`, C])).toEqual([undefined, undefined, undefined]);
  });

  test('are stated above each page', () => {
    expect(townships(['填报单位：东镇（盖章）', HEAD, A, B, '乡镇：|西乡', HEAD, C, D])).toEqual(BOTH);
  });

  test('have unlabelled subtotals', () => {
    const { records, skipped } = read([HEAD, A, B, `||${times(3)}`, C, D, `||${times(9)}`, `||${times(12)}`]);
    expect(records).toHaveLength(4);
    expect(skipped.map((each) => each.replace('sub', ''))).toEqual(['4 total', '7 total', '8 total']);
  });
});

describe('regions', () => {
  const regionOf = (head, cells, options?) => read([`${head}|村名|${ITEMS}`, `${cells}|甲村|${FIGURES}`], options).unit;

  test.each([
    ['省|市|县', '浙江省|金华市|义乌市', '330782'],
    ['省|市|县', '重庆市|重庆市|江津区', '500116'],
    ['省|市|县', '湖北|省直辖县级行政区划|仙桃', '429004'],
    ['所在地区', '青海省海西州德令哈市', '632802'],
    ['区县', '义乌', '330782'],
    ['行政区划代码', '浙江省义乌市', '330782'],
  ])('%s: %s', (head, cells, region) => {
    expect(regionOf(head, cells)).toMatchObject({ subject: { region }, cellProblems: [] });
  });

  test('of the same name are not guessed, unless the project decides', () => {
    expect(regionOf('区县', '朝阳区').cellProblems).toMatchObject([
      { cell: 'A2', message: expect.stringMatching(/可能是.*也可能是/) },
    ]);
    expect(regionOf('区县', '朝阳区', { region: '220000' }).subject.region).toBe('220104');
  });

  test('come from the project, or from above the table, where a row has none', () => {
    expect(regionOf('备注', '', { region: '330782' }).subject.region).toBe('330782');
    expect(read(['区县：义乌市', `村名|${ITEMS}`, `甲村|${FIGURES}`]).unit.subject.region).toBe('330782');
  });
});

test.each([
  ['a corrupt code', [HEAD, withCell(A, 0, '3.31E+11')], 'A2', /3\.31E\+11.*丢失/],
  ['a corrupt code, saved again', [HEAD, withCell(A, 0, '331000000000')], 'A2', /舍入/],
  ['a code rounded to its county', [HEAD, withCell(A, 0, '330783000000')], 'A2', /舍入/],
  [
    'a corrupt code beside a sound region',
    [`${HEAD}|村代码`, `${withCell(A, 0, '330782')}|331000000000`],
    'S2',
    /舍入/,
  ],
  ['a code that lacks a digit', [HEAD, withCell(A, 0, '33078210020')], 'A2', /11 位/],
  ['a code of another county', [`${HEAD}|县`, `${A}|东阳市`], 'A2', /不符/],
  ['an error where a blank is 0', [HEAD, withCell(A, 17, '#REF!')], 'R2', /#REF!/],
  ['an error for a name', [HEAD, withCell(A, 1, '#N/A')], 'B2', /#N\/A/],
  ['a formula without its result', [HEAD, withCell(A, 8, '#未计算')], 'I2', /公式/],
  ['words', [HEAD, withCell(A, 8, '约13')], 'I2', /不是数字/],
  ['a negative count', [HEAD, withCell(A, 8, '-13')], 'I2', /负|小于/],
  ['a date', [HEAD, withCell(A, 8, '2018-01-13')], 'I2', /不是/],
  ['a point for thousands', [HEAD, withCell(A, 3, '1.219')], 'D2', /千位/],
  ['a unit that does not convert', [HEAD.replace('常住户数', '常住户数（人）'), A], 'C2', /单位是“人”/],
  ['shares for counts', [HEAD.replace('进入市政管网的户数', '进入市政管网（%）'), A], 'Q2', /单位是“%”/],
  ['two columns that disagree', [`${HEAD}|常住人口`, `${A}|290`], 'S2', /D2.*300.*290/],
  ['an unknown column', [HEAD.replace('进入市政管网的户数', '纳管'), A], '第 2 行', /进入市政管网/],
  ['figures without a name', [HEAD, `330782100200||${FIGURES}`], 'B2', /名称/],
  ['a comma that split a figure', [HEAD, A.replace('|300|', '|1|300|')], 'C2', /错了位/],
])('%s is named, and keeps the record incomplete', (_, lines, cell, cause) => {
  const { unit } = read(lines);
  expect(unit.cellProblems).toEqual([expect.objectContaining({ cell, message: expect.stringMatching(cause) })]);
  expect(stored('census.village', unit).state).toBe('incomplete');
});

test('a valid row is complete', () => {
  expect(stored('census.village', read([HEAD, A]).unit).state).toBe('complete');
});

test('same-named columns out of order are not guessed, and the user can assign them', () => {
  const lines = [HEAD, A].map(reversed);
  const { sheet, unit } = read(lines);
  expect(sheet.columns.filter(({ isDoubtful }) => isDoubtful).map(({ letter }) => letter)).toEqual([
    'A',
    'E',
    'G',
    'J',
  ]);
  expect(unit.cellProblems).toHaveLength(4);
  const keys = { 0: 'drainage.other', 4: 'drainage.water', 6: 'excreta.other', 9: 'excreta.toWater' };
  const choices = Object.entries(keys).map(([index, key]) => ({ file: 'a', sheet: '', index: Number(index), key }));
  expect(content(read(lines, { choices }))).toEqual([EXPECTED[0]]);
});

test('a column that is left out on purpose counts as 0', () => {
  const choices = [{ file: 'a', sheet: '', index: 16, key: null }];
  const { sheet, unit } = read([HEAD, A], { choices });
  expect(sheet.missing).toEqual([{ key: 'drainage.sewer', title: '进入市政管网的户数' }]);
  expect(unit.cellProblems).toEqual([]);
});

test('a figure merged over two villages counts once', () => {
  const mergedFigures = [{ top: 1, bottom: 2, left: 3, right: 3 }];
  const { records } = read([HEAD, A, withCell(B, 3, '300')], {}, { mergedFigures });
  expect(records.map(({ cellProblems }) => cellProblems.map(({ cell }) => cell))).toEqual([[], ['D3']]);
  expect(stored('census.village', records[1]).state).toBe('incomplete');
});

test('a village without figures is a draft', () => {
  expect(read([HEAD, A, '330782100201|乙村', '|丙村']).records.map(({ subject }) => subject.name)).toEqual([
    '甲村',
    '乙村',
    '丙村',
  ]);
});

test('a total that does not add up is pointed out', () => {
  expect(read([HEAD, A, B, `|合计|${times(4)}`]).sheet.notes).toEqual([expect.stringMatching(/^C4 的合计/)]);
});

test('hidden rows are read and hidden sheets are not, and both are reported', () => {
  expect(read([HEAD, A, B], {}, { hiddenRows: [3] }).sheet).toMatchObject({
    recordCount: 2,
    notes: [expect.stringMatching(/第 3 行.*隐藏/)],
  });
  expect(read([HEAD, A], {}, { isHidden: true }).sheet).toMatchObject({
    recordCount: 0,
    problem: expect.stringMatching(/隐藏/),
  });
});

test('text that stops within a row gives no records', () => {
  const { sheet, records } = read([HEAD, A, B.slice(0, 30)], {}, { isOpenEnded: true });
  expect(sheet.problem).toMatch(/第 3 行.*断了/);
  expect(records).toEqual([]);
  expect(read([HEAD, A, '3307'], {}, { isOpenEnded: true }).sheet.isCutShort).toBe(true);
  expect(read([HEAD, A, B, '填表人：普查员甲'], {}, { isOpenEnded: true }).records).toHaveLength(2);
});

test('a roster needs only names', () => {
  const lines = [
    '应报单位名录',
    '序号|乡镇（街道）|名称|区划代码',
    '1|东镇|甲村|330782100200',
    '2||示例水厂|330782100200',
    '合计|||',
  ];
  expect(readLines('roster', lines).records.map(({ subject }) => subject)).toEqual([
    { name: '甲村', township: '东镇', region: '330782', censusCode: '330782100200', creditCode: '' },
    { name: '示例水厂', township: '东镇', region: '330782', censusCode: '', creditCode: '' },
  ]);
  expect(readLines('roster', ['村名', '甲村', '乙村']).records).toHaveLength(2);
  expect(readLines('roster', ['名称|类别', '甲村|行政村', '示例水厂|企业', '乙村|行政村']).records).toHaveLength(3);
});

test('a table whose characters were lost in saving says so', () => {
  expect(read([HEAD, A].map((line) => line.replace(/[^\d|]/g, '?'))).sheet.problem).toMatch(/问号或乱码/);
});

test('a census code of another county is pointed out', () => {
  const { unit } = read([`${HEAD}|村代码`, `${withCell(A, 0, '330783')}|330782100200`]);
  expect(unit).toMatchObject({ subject: { region: '330783' }, notes: [{ cell: 'S2' }] });
});
