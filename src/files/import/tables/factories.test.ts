import { describe, expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { buildTemplate, findTableForm, recordToRows } from '../../spreadsheet/columns';
import { readIndustryPack } from '../packs/read-industry';
import { detectForm } from '.';
import { readLines, rowsIn, stored } from './testing';

// The typed coefficients are made up.

const FACTORY = 'industry.coefficient';
const read = (lines, options?, sheet?) => readLines(FACTORY, lines, { region: '330782', ...options }, sheet);

/** The results of a sheet's only record, which must be complete and raise no question. */
function resultsOf(lines, options?, sheet?) {
  const { records, unit } = read(lines, options, sheet);
  const { resolved, findings } = stored(FACTORY, unit);
  const errors = findings.filter(({ level }) => level === 'error').map(({ message }) => message);
  expect([records.length, unit.cellProblems, unit.doubt, errors]).toEqual([1, [], undefined, []]);
  return calculate(resolved).results;
}

function faultsOf(lines) {
  const { unit } = read(lines);
  const faults = unit.cellProblems.map(({ cell, message }) => `${cell} ${message}`).join('\n');
  return stored(FACTORY, unit).state === 'incomplete' ? faults : 'complete';
}

describe("an office's own sheet", () => {
  const head = (amount = '用量') =>
    `单位名称|工段|污染物|${amount}|单位|产污系数|系数单位|治理技术|收集效率|去除效率|k|排放口|系数来源|排放量（吨）`;
  const SHOP = [
    '甲厂|机加工|颗粒物|600|吨|2|千克/吨-原料|袋式除尘|90%|95%|1|DA001|示例|0.174',
    '甲厂|机加工|颗粒物|5000|千克|9|千克/吨-原料|无|/|无||无组织|示例|0.045',
    '甲厂|机加工|VOCs|4|t|400|kg/t-原料|活性炭吸附|80|50|0.5|DA002|示例|1.28',
  ];
  const boiler = (amount, stage = '锅炉') => [
    '甲厂|锅炉|二氧化硫|50|万立方米|2|千克/万立方米-天然气|||||DA003|示例',
    `同上|${stage}|氮氧化物|${amount}|15|千克/万立方米-天然气|||||同上|示例`,
  ];

  test.each(['核算量', '原料用量', '用量'])('keeps the %s, the k and the outlet of each row', (amount) => {
    const lines = [head(amount), ...SHOP];
    expect(detectForm([{ name: '', rows: rowsIn(lines) }]).id).toBe(FACTORY);
    expect(resultsOf(lines)).toMatchObject({
      'generated.vocs': 1.6,
      'discharged.vocs.stack': 0.96,
      'discharged.vocs.fugitive': 0.32,
      'discharged.pm': 0.219,
    });
    expect(read(lines).unit).toMatchObject({
      outlet: '',
      input: { stages: [{ name: '机加工', lines: [{ outlet: 'DA001' }, { outlet: '无组织' }, { outlet: 'DA002' }] }] },
    });
  });

  test('keeps the amounts of rows that share a number', () => {
    const lines = [
      head('全年原料用量').replace('工段', '核算环节序号'),
      ...SHOP.map((row) => row.replace('机加工', '1')),
    ];
    expect(resultsOf(lines.map((row) => row.replace('|0.5|', '|1|')))['generated.vocs']).toBe(1.6);
  });

  test('reads the units beside the amounts, whatever else is called 单位', () => {
    const lines = [head().replace('单位名称', '企业名称').replace('系数单位', '单位'), ...SHOP];
    expect(resultsOf(lines)['generated.pm']).toBe(1.245);
    const pieces = '甲厂|打磨|颗粒物|1000|件|1|千克/件-产品||||||示例';
    expect(resultsOf([head(), pieces, ...SHOP])['generated.pm']).toBe(2.245);
  });

  test('applies a distant column of units to its only amounts, and asks if it has two', () => {
    const lines = ['单位名称|用量|污染物|产污系数|系数单位|系数来源|单位', '甲厂|4000|VOCs|400|千克/吨-原料|示例|千克'];
    expect(resultsOf(lines)['generated.vocs']).toBe(1.6);
    expect(read(lines.map((row, at) => `${at ? 9 : '产量'}|${row}`)).unit.doubt).toMatch(/H 列.*计量单位/);
  });

  describe.each(['核算量', '原料用量'])('shares a %s', (amount) => {
    const merged = { mergedFigures: [{ top: 1, bottom: 2, left: 3, right: 3 }] };

    test.each([
      ['同上', '同上|', undefined],
      ['merged', '50|万立方米', merged],
    ])('that is %s', (_, cells, sheet) => {
      const lines = [head(amount), ...boiler(cells)];
      expect(resultsOf(lines, {}, sheet)['generated.nox']).toBe(0.75);
      expect(read(lines, {}, sheet).unit.input.stages[0].lines[1]).toMatchObject({
        amountFrom: '同上一行',
        outlet: 'DA003',
      });
      expect(resultsOf([head(amount), ...boiler(cells, '烘干')], {}, sheet)['generated.nox']).toBe(0.75);
    });

    test('only if it says so, and never with another unit', () => {
      expect(faultsOf([head(amount), ...boiler('|')])).toMatch(/^D3 .*没有核算量.*同上/);
      const other = boiler('同上|')[1].replace('同上', '乙厂');
      expect(read([head(amount), boiler('')[0], other]).records[1].cellProblems).toMatchObject([{ cell: 'D3' }]);
    });
  });

  test('gathers a stage whose rows are sorted by pollutant', () => {
    const [first, second] = boiler('50|万立方米');
    expect(read([head(), first, SHOP[0], second]).unit.input.stages.map(({ lines }) => lines.length)).toEqual([2, 1]);
  });

  test('reads treatments in series from one cell or from two columns, but not from two of one name', () => {
    const sheet = (columns, cells) => [
      `单位名称|污染物|核算量|产污系数|系数单位|系数来源|k|${columns}`,
      `甲厂|VOCs|100|10|千克/吨|示例|1|${cells}`,
    ];
    for (const [columns, cells] of [
      ['去除效率', '50%+60%'],
      ['去除效率（%）', '50 ＋ 60'],
      ['一级去除效率|二级去除效率', '50|60%'],
      ['处理效率1|处理效率2', '50|60'],
    ])
      expect(resultsOf(sheet(columns, cells))['discharged.vocs']).toBe(0.2);
    expect(faultsOf(sheet('去除效率|去除效率', '50|50'))).toMatch(/^I2 .*第 2 级去除效率/);
    expect(faultsOf(sheet('去除效率', '50%/60%'))).toMatch(/^H2 /);
  });

  test('does not ignore an amount beside another source of it', () => {
    const head2 = '单位名称|污染物|全年原料用量|核算量|核算量的来源|产污系数|系数单位|系数来源';
    expect(faultsOf([head2, '甲厂|VOCs|600|4|同本环节|400|千克/吨-原料|示例'])).toMatch(/^E2 .*又填了核算量/);
  });
});

describe('a plastics works', () => {
  const HEAD = '单位名称|工段|行业代码|产品|产量|污染物|治理技术|收集效率|k|排放口';
  const WATER = '厌氧生物处理法+好氧生物处理法';

  test.each(['治理技术', '末端治理技术'])('takes the built-in manual, with its %s', (title) => {
    const lines = [
      `单位名称|工段|行业代码|产品|产量|${title}|收集效率|k|排放口`,
      '甲厂|吹膜|2921|塑料薄膜|2000|活性炭吸附|80|1|DA001',
      '甲厂|流延|2921|塑料薄膜|1000|活性炭吸附|80|1|DA002',
    ];
    expect(resultsOf(lines)).toMatchObject({ 'discharged.vocs': 5.925, 'discharged.vocs.fugitive': 1.5 });
    expect(read(lines).unit.input.stages[1]).toMatchObject({
      name: '流延',
      manual: '292',
      outlets: { 挥发性有机物: 'DA002' },
    });
  });

  test('may give a row to each pollutant, and counts the table once', () => {
    const lines = [
      HEAD,
      '甲厂|湿法线|2925|聚氨酯合成革|700万米|VOCs|活性炭吸附|80|1|DA001',
      '甲厂|吹膜|2921|塑料薄膜|100|||||',
      `甲厂|湿法线|2925|聚氨酯合成革|700万米|COD|${WATER}||0.5|DW001`,
      ...['氨氮', '总氮'].map((name) => `|||||${name}|||0.5|`),
    ];
    expect(resultsOf(lines)).toMatchObject({ 'removed.vocs': 16.91676, 'removed.cod': 12.16971, 'removed.DMF': 0 });
    expect(read(lines).unit.input.stages).toMatchObject([{ outputUnit: '万米', output: '700' }, {}]);
  });

  test.each([
    ['959 万平方米', 80.556],
    ['700 万米', 80.556],
    ['7000000米', 80.556],
  ])('gives its leather as %s', (output, vocs) => {
    expect(resultsOf([HEAD, `甲厂||2925|聚氨酯合成革|${output}`])['generated.vocs']).toBe(vocs);
  });

  test.each([
    ['甲厂||2925|聚氨酯合成革|700', /^E2 .*万平方米/],
    ['甲厂||2921|塑料薄膜|100|二氧化硫', /^F2 .*挥发性有机物.*补填产污系数/],
    ['甲厂||2921|塑料薄膜|100|VOCs|水喷淋||1', /^G2 .*活性炭吸附/],
    ['甲厂||2921|塑料桶|100', /^D2 .*塑料薄膜/],
    ['甲厂||2925|聚氨酯合成革|700万米|||||总排口', /^J2 .*每种污染物填一行/],
  ])('names the fault in %s', (row, fault) => {
    expect(faultsOf([HEAD, row])).toMatch(fault);
  });

  test('does not take a material for PVC paste unless it is told', () => {
    const head = '单位名称|行业代码|产品|原料用量|产量的计量单位';
    expect(faultsOf([head, '甲厂|2925|PVC人造革|1000'])).toMatch(/^D2 .*浆料/);
    expect(resultsOf([head, '甲厂|2925|PVC人造革|1000|按 PVC 浆料用量'])['generated.vocs']).toBe(0.59);
  });

  test('adds a typed line to the manual only where the sheet is clear', () => {
    const head = '单位名称|核算环节序号|行业代码|产品|全年产品产量|污染物|核算量|产污系数|系数单位|系数来源';
    const [film, ink] = ['甲厂|1|2921|塑料薄膜|3000', 'VOCs|3|650|千克/吨-原料|示例'];
    expect(resultsOf([head, film, `甲厂|1||||${ink}`])['generated.vocs']).toBe(9.45);
    expect(faultsOf([head, `${film}|${ink}`])).toMatch(/^E2 .*内置手册/);
    expect(resultsOf([head, `${film}|VOCs||9|千克/吨-产品|示例`])).not.toHaveProperty(['generated.flueGas']);
  });

  test("reads 用量 beside a pack's material as its use, unless the row is a typed line", () => {
    const table = rowsIn(['行业代码|原料|污染物指标|单位|产污系数', '4430|烟煤|二氧化硫|千克/吨-原料|9']);
    const { rows } = readIndustryPack([{ name: '', rows: table }], '');
    const packs = [{ name: '锅炉', version: '1', source: '示例', kind: 'industry', rows }];
    const head = '单位名称|工段|行业代码|原料|污染物|用量|产污系数';
    expect(resultsOf([head, '甲厂|锅炉|4430|烟煤||2000|'], { packs })['generated.so2']).toBe(18);
    expect(faultsOf([head, '甲厂|锅炉|4430|烟煤||2000|9'])).not.toBe('complete');
  });

  test("takes the only pack in the first release's template, whose 排放口 tells records apart", () => {
    const table = rowsIn([
      '行业代码|产品|污染物类别|污染物指标|单位|产污系数',
      '2921|塑料薄膜|废气|VOCs|千克/吨-产品|9',
    ]);
    const { rows } = readIndustryPack([{ name: '', rows: table }], '');
    const packs = [{ name: '塑料', version: '1', source: '示例', kind: 'industry', rows }];
    const lines = [
      '单位名称|排放口|核算环节序号|行业代码|系数包|产品|全年产品产量（吨）',
      '甲厂|DA001|1|2921||塑料薄膜|100',
    ];
    expect(resultsOf(lines, { packs })['generated.vocs']).toBe(0.9);
    expect(read(lines, { packs }).unit.outlet).toBe('DA001');
    expect(resultsOf([HEAD, '甲厂||2921|塑料薄膜|100'], { packs })['generated.vocs']).toBe(0.25);
  });
});

test("a factory's names, outlets and rates come back from its table as they were", () => {
  const form = findTableForm(FACTORY);
  const line = { substance: '二氧化硫', coefficient: '2', unit: '千克/万立方米-天然气' };
  const stages = [
    {
      name: '吹膜',
      industry: '2921',
      manual: '292',
      output: '3000',
      k: '1',
      treatments: { 挥发性有机物: '活性炭吸附' },
      collections: { 挥发性有机物: '80' },
      outlets: { 挥发性有机物: 'DA001' },
    },
    {
      industry: '4610',
      material: '地下水',
      process: '消毒工艺',
      output: '1000',
      outlets: { 化学需氧量: 'DW001' },
    },
    {
      name: '锅炉',
      source: '示例',
      k: '1',
      lines: [
        { ...line, amountFrom: '本行另填', amountName: '燃气量', amount: '50', outlet: 'DA002' },
        { ...line, amountFrom: '同上一行', technology: '两级', efficiency: '50', laterEfficiencies: ['60', '70'] },
      ],
    },
  ];
  const subject = { name: '甲厂', region: '330782', censusCode: '', creditCode: '' };
  const record = { method: FACTORY, outlet: '东厂区', overrides: {}, input: { stages } };
  const { unit } = read(
    [...buildTemplate(form).header, ...recordToRows(form, { subject, record })].map((row) => row.join('|')),
  );
  expect(unit).toMatchObject({ outlet: '东厂区', input: { stages }, cellProblems: [], notes: [] });
});
