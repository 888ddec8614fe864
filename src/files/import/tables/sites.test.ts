import { describe, expect, test } from 'vitest';
import { calculate } from '../../../engine';
import { formatQuantity, formulaOf } from '../../../engine/calc';
import { evaluate } from '../../../engine/methods/evaluate';
import { findTableForm, recordToRows, buildTemplate } from '../../spreadsheet/columns';
import { readIndustryPack } from '../packs/read-industry';
import { findingAddress } from '.';
import { readLines, rowsIn, stored } from './testing';

const region = '330782';
const FACTORY = 'industry.coefficient';
const read = (id, lines, options?) => readLines(id, lines, { region, ...options });
const resultOf = (id, unit, key) => calculate(stored(id, unit).resolved).results[key];

const outcomeOf = (id, unit) => ({ cellProblems: unit.cellProblems, state: stored(id, unit).state });
const draft = (cell, cause) => ({
  cellProblems: [{ cell, message: expect.stringMatching(cause) }],
  state: 'incomplete',
});

describe("a factory's stages", () => {
  const HEAD = '单位名称|行业代码|原料|工艺|设计生产能力|产品产量（吨）|末端治理技术|k';
  const RIVER = '4610|地表水|混凝沉淀（或澄清）过滤消毒工艺|100000|30000000|沉淀分离|0.9';
  const WELL = '4610.0|地下水|消毒工艺|20000|5000000||';
  const stagesOf = (lines) => read(FACTORY, lines).records.map(({ input }) => input.stages.length);

  test('are gathered by name, or by a blank for it', () => {
    expect(stagesOf([HEAD, `甲厂|${RIVER}`, `乙厂|${RIVER}`, `甲厂|${WELL}`])).toEqual([2, 1]);
    expect(stagesOf([HEAD, `甲厂|${RIVER}`, `|${WELL}`, `乙厂|${RIVER}`])).toEqual([2, 1]);
  });

  test('of same-named plants with other codes or outlets stay apart', () => {
    expect(stagesOf([`${HEAD}|区划代码`, `甲厂|${RIVER}|330782`, `甲厂|${WELL}|330783`])).toEqual([1, 1]);
    expect(stagesOf([`${HEAD}|排放口`, `甲厂|${RIVER}|DW001`, `甲厂|${WELL}|DW002`])).toEqual([1, 1]);
  });

  test('exclude total rows', () => {
    const totals = ['甲厂|小计||||35000000||', '|||||35000000||', '合计|||||35000000||'];
    for (const total of totals) expect(stagesOf([HEAD, `甲厂|${RIVER}`, `甲厂|${WELL}`, total])).toEqual([2]);
  });

  test('each have their cells', () => {
    const { unit } = read(FACTORY, [HEAD, `甲厂|${RIVER}`, `乙厂|${RIVER}`, `甲厂|${WELL}`]);
    expect(stored(FACTORY, unit).state).toBe('complete');
    expect(['stages.0.k', 'stages.1.output', 'stages.1'].map((path) => findingAddress(unit, path))).toEqual([
      'H2',
      'F4',
      'B4',
    ]);
  });

  test('do not count a repeated row twice', () => {
    expect(outcomeOf(FACTORY, read(FACTORY, [HEAD, `甲厂|${RIVER}`, `甲厂|${RIVER}`]).unit)).toMatchObject(
      draft('E3', /重复计算/),
    );
  });

  test('do not drop a rate when the treatment is missing', () => {
    const { unit } = read(FACTORY, [HEAD, `甲厂|${RIVER.replace('沉淀分离', '')}`]);
    expect(outcomeOf(FACTORY, unit)).toMatchObject(draft('H2', /末端治理技术/));
  });

  test('do not divide days by hours', () => {
    const head = HEAD.replace('|k', '|治理设施运行时间（天）|企业正常生产时间（小时）');
    expect(outcomeOf(FACTORY, read(FACTORY, [head, `甲厂|${RIVER.replace('0.9', '300|7200')}`]).unit)).toMatchObject(
      draft('I2', /同一种单位/),
    );
  });

  test.each([
    ['（小时或天）', '300|330', '天'],
    ['（小时或天）', '3000|3300', '小时'],
    ['（小时或天）', '300小时|330小时', '小时'],
    ['（小时或天）', '300|330天', '天'],
    ['', '300|330', '天'],
    ['（天）', '300|330', '天'],
    ['（小时）', '300|330', '小时'],
    ['（小时）', '300 天|330 天', '天'],
  ])('read times under %s, given as %s, in %s', (header, times, expected) => {
    const head = HEAD.replace('|k', `|治理设施运行时间${header}|企业正常生产时间${header}`);
    const { unit, sheet } = read(FACTORY, [head, `甲厂|${RIVER.replace('0.9', times)}`]);
    expect(sheet.columns.slice(-2).map(({ note }) => note)).toEqual([undefined, undefined]);
    expect(outcomeOf(FACTORY, unit)).toEqual({ cellProblems: [], state: 'complete' });
    const [, k] = [...evaluate(stored(FACTORY, unit).resolved).work.named].find(([, { name }]) => name.symbol === 'k');
    expect(formatQuantity(k)).toMatch(/^0\.909/);
    expect(formulaOf(k)[0].quantity.unit.label).toBe(expected);
  });

  test('do not take days for the hours of a k by power use', () => {
    const head = HEAD.replace('|k', '|治理设施运行时间（小时或天）|治理设施年耗电量|治理设施额定功率');
    const outcome = (time) =>
      outcomeOf(FACTORY, read(FACTORY, [head, `甲厂|${RIVER.replace('0.9', `${time}|2000|10`)}`]).unit);
    expect(outcome('300')).toMatchObject(draft('H2', /未写明单位/));
    expect(outcome('300天')).toMatchObject(draft('H2', /应以“小时”计/));
    expect([outcome('300小时').state, outcome('2400').state]).toEqual(['complete', 'complete']);
  });

  test('do not mistake a rounded code for a city code', () => {
    const { unit } = read(FACTORY, [`${HEAD}|区划代码`, `甲厂|${RIVER}|331000000000`]);
    expect(outcomeOf(FACTORY, unit)).toMatchObject(draft('I2', /舍入/));
  });
});

describe("a stage's own lines", () => {
  const HEAD = '单位名称|全年产品产量（吨）|污染物|产污系数|系数单位|系数来源';
  const line = (substance, per = '吨') => `${substance}|2|千克/${per}-产品|示例`;

  test('share the stage, whether its cells are repeated or left blank', () => {
    for (const again of ['甲厂|1000', '|']) {
      const { unit } = read(FACTORY, [HEAD, `甲厂|1000|${line('COD')}`, `${again}|${line('氨氮')}`]);
      expect(unit.input.stages).toMatchObject([{ output: '1000', lines: [{}, { substance: '氨氮' }] }]);
      expect(findingAddress(unit, 'stages.0.lines.1.coefficient')).toBe('D3');
    }
  });

  test('decide the unit of its output', () => {
    const generated = (head, row) => resultOf(FACTORY, read(FACTORY, [head, row]).unit, 'generated.cod');
    expect(generated(HEAD.replace('（吨）', '（万吨）'), `甲厂|0.1|${line('COD')}`)).toBe(2);
    expect(generated(HEAD, `甲厂|10000000|${line('COD', '万吨')}`)).toBe(2);
    expect(generated(HEAD, `甲厂|1000 件|${line('COD', '件')}`)).toBe(2);
    expect(outcomeOf(FACTORY, read(FACTORY, [HEAD, `甲厂|1000|${line('COD', '件')}`]).unit)).toMatchObject(
      draft('B2', /件/),
    );
    const unstated = read(FACTORY, [HEAD.replace('（吨）', ''), `甲厂|1000|${line('COD', '万吨')}`]);
    expect(outcomeOf(FACTORY, unstated.unit)).toMatchObject(draft('B2', /万吨/));
  });
});

describe('a pack', () => {
  // Its figures are made up.
  const table = rowsIn([
    '行业代码|工艺|规模|污染物类别|污染物指标|单位|产污系数|治理技术|去除效率',
    '1513|酿造|大|废水|化学需氧量|克/吨-产品|8000|厌氧|95',
    '1513|酿造|大|废气|颗粒物|克/吨-产品|1000|袋式除尘|99',
    '1513|酿造|小|废水|化学需氧量|克/吨-产品|9000|厌氧|90',
  ]);
  const { rows } = readIndustryPack([{ name: '', rows: table }], '');
  const packs = [{ name: '啤酒', version: '1', source: '示例', kind: 'industry', rows }];
  const HEAD = '单位名称|行业代码|产品名称|工艺|规模|产量（吨）|治理技术|k';
  const unitOf = (cells, options = { packs }) => read(FACTORY, [HEAD, `甲厂|1513|啤酒|${cells}`], options).unit;

  test('is copied into the stage that names its combination', () => {
    const unit = unitOf('酿造|大|1000|厌氧、袋式除尘|1');
    expect(unit).toMatchObject({ cellProblems: [], notes: [] });
    expect(['cod', 'pm'].map((key) => resultOf(FACTORY, unit, `discharged.${key}`))).toEqual([0.4, 0.01]);
  });

  test('that lacks the combination or the technology leaves a draft', () => {
    expect(outcomeOf(FACTORY, unitOf('酿造|中|1000|厌氧|1'))).toMatchObject(draft('E2', /没有“中”.*大、小/));
    expect(outcomeOf(FACTORY, unitOf('灌装|大|1000|厌氧|1'))).toMatchObject(draft('D2', /没有“灌装”/));
    expect(outcomeOf(FACTORY, unitOf('酿造|大|1000|好氧|1'))).toMatchObject(draft('G2', /没有“好氧”/));
    expect(outcomeOf(FACTORY, unitOf('酿造||1000|厌氧|1'))).toMatchObject(draft('G2', /尚未填齐/));
    expect(stored(FACTORY, unitOf('酿造|大|1000|厌氧|1', { packs: [] })).state).toBe('incomplete');
  });
});

describe('a landfill', () => {
  const ID = 'facility.landfill';
  const [type] = findTableForm(ID).columns.find(({ key }) => key === 'type').options;
  const unitOf = (head, cells) => read(ID, [`单位名称|填埋方式|${head}`, `甲场|${type}|${cells}`]).unit;
  const AMOUNTS = '全年垃圾处理量|日均垃圾处理量|全年运行天数';

  test('may give its amount either way, but not both', () => {
    const leachate = (cells) => resultOf(ID, unitOf(AMOUNTS, cells), 'generated.leachate');
    expect(leachate('|100|300')).toBe(leachate('30000||'));
    expect(outcomeOf(ID, unitOf(AMOUNTS, '30000|200|300'))).toMatchObject(draft('D2', /另一种填报方式/));
  });

  test('gets a note about an unused figure', () => {
    expect(unitOf(AMOUNTS, '30000||300')).toMatchObject({ cellProblems: [], notes: [{ cell: 'E2', path: 'days' }] });
    expect(unitOf(AMOUNTS, '30000||全年')).toMatchObject({ cellProblems: [], notes: [{ cell: 'E2', path: 'days' }] });
  });

  test('files its figures in any unit that fits', () => {
    const filed = (head, cell) => resultOf(ID, unitOf(`全年垃圾处理量|${head}`, `30000|${cell}`), 'generated.hg');
    expect(filed('汞产生量（吨）', '0.002')).toBe(0.002);
    expect(filed('汞产生量（克）', '2000')).toBe(filed('汞产生量（kg）', '2'));
    expect(outcomeOf(ID, unitOf('全年垃圾处理量|汞产生量（升）', '30000|2'))).toMatchObject(draft('D2', /单位是“升”/));
  });
});

test('gas is not read as tonnes', () => {
  const ID = 'facility.hazardous-incinerator';
  const unitOf = (amount) => read(ID, ['单位名称|种类|全年用量（吨）', `甲厂|天然气|${amount}`]).unit;
  expect(outcomeOf(ID, unitOf('12'))).toMatchObject(draft('C2', /万立方米/));
  expect(unitOf('120000 m³')).toMatchObject({ cellProblems: [], input: { fuels: [{ amount: '12' }] } });
});

test("a city's name gives its region, and a province's total is left out", () => {
  const lines = ['城市名称|常住人口（万人）|房屋竣工面积', '金华市|700|10', '台州市|600|20', '浙江省|1300|30'];
  const { records, skipped } = readLines('census.vocs', lines);
  expect(records.map(({ subject }) => subject.region)).toEqual(['330700', '331000']);
  expect(skipped).toEqual(['4 total']);
  expect(readLines('census.vocs', lines.with(3, '杭州市|1300|30')).records).toHaveLength(3);
});

test('a record goes out and comes back with its heading, and names that look like formulas', () => {
  const form = findTableForm('census.village');
  const subject = { name: '=1+1', region, censusCode: '330782100200', creditCode: '', township: '东镇' };
  const record = { method: form.id, outlet: '一组', overrides: {}, input: { households: '10', population: '约30' } };
  const lines = [...buildTemplate(form).header, ...recordToRows(form, { subject, record })].map((row) => row.join('|'));
  expect(readLines(form.id, lines).unit).toMatchObject({ subject, outlet: '一组', input: record.input });
  expect(recordToRows(form, { subject, record: { ...record, overrides: { id: { value: '1' } } } })).toBeUndefined();
});

test('two rows of a stage agree though their spaces differ', () => {
  const lines = [
    '单位名称|行政区划代码|核算环节序号|实际运行率 k 的算法|污染物',
    '甲厂|330782|1|直接填 k|氨氮',
    '甲厂|330782|1|直接填\u00A0k|总磷',
  ];
  expect(readLines('industry.coefficient', lines).unit.cellProblems).toEqual([]);
});
