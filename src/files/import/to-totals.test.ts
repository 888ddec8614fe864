import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { factory, ledgerFor, readTotal } from '../../engine/aggregate/testing';
import { assess } from '../../engine/records/assess';
import { InputsCsv } from '../export/csv';
import { findTableForm } from '../spreadsheet/columns';
import { readSheets } from '../spreadsheet/read/read-sheets';
import { readDropped } from './dropped';
import { planImport } from './plan/plan';
import { rowsIn } from './tables/testing';

// Tables as offices lay them out, followed from their rows to the project's totals.

const project = { name: '', year: '2017', region: '', overrides: {} };
let ids = 1000;

function imported(lines, { region = '330782', existing = [], form = '', sheets = null } = {}) {
  const forms = form ? [{ file: 'a', sheet: sheets?.[0].name ?? '', form }] : [];
  const file = { name: 'a', sheets: sheets ?? [{ name: '', rows: rowsIn(lines) }] };
  const { rows, sheets: readings } = readDropped([file], { forms, columns: [], region }, []);
  const plan = planImport(rows, { projectId: 'p', project, existing, newId: () => String(ids++) });
  const stored = plan.filter(({ outcome }) => ['new', 'changed', 'waiting'].includes(outcome));
  const all = [...new Map([...existing, ...stored].map((each) => [each.id, each])).values()];
  const records = all.map(({ id, context }) => assess(id, context));
  return {
    rows,
    all,
    reading: readings[0].reading,
    outcomes: plan.map(({ outcome }) => outcome),
    drafts: records.filter(({ state }) => state === 'incomplete').map(({ context }) => context.subject.name),
    total: (key = 'generated.cod') => readTotal(ledgerFor(records), key),
  };
}

const HEAD = '行政村名称|常住户数|常住人口|综合利用或填埋的户数|直排入农田的户数';
const CODED = `行政区划代码|${HEAD}`;
const village = (name, households) => `${name}|${households}|${households * 3}|${households}|${households}`;
/** Three people to a household, with dry toilets: 22.6 g of COD each a day. */
const codOf = (households) => expect.closeTo((households * 3 * 22.6 * 365) / 1e6, 9);
const TWO = [village('甲村', 100), village('乙村', 200)];
const column = ({ rows }, key) => rows.map(({ subject }) => subject[key]);

describe('a total row is never one more village', () => {
  test.each(['合计数', '总数', '全街道', '2个村', '佛堂镇（2个村）', '佛堂镇人民政府', '经济开发区', '义乌市'])(
    '%s',
    (label) => {
      for (const lines of [
        [...TWO, village(label, 300)],
        [village(label, 300), ...TWO],
      ]) {
        expect(imported([HEAD, ...lines]).total()).toMatchObject({ value: codOf(300), isPartial: false });
      }
    },
  );

  test('under a label that we do not know, it is a draft', () => {
    for (const lines of [
      [...TWO, village('以上', 300)],
      [village('以上', 300), ...TWO],
    ]) {
      const result = imported([HEAD, ...lines]);
      expect(result.drafts).toEqual(['以上']);
      expect(result.total()).toMatchObject({ value: codOf(300), isPartial: true });
    }
  });

  test('but a village whose figures happen to be a sum counts', () => {
    expect(imported([HEAD, ...TWO, village('丙村', 300)]).total().value).toEqual(codOf(600));
  });

  test('with its label in the column of townships', () => {
    const lines = [`乡镇|${HEAD}`, ...TWO.map((each) => `佛堂镇|${each}`), `佛堂镇小计|${village('两村', 301)}`];
    expect(imported(lines).total().value).toEqual(codOf(300));
  });

  test('that has gone stale in one figure, which is pointed out', () => {
    const result = imported([CODED, '330782|义乌市|300|901|300|300', ...TWO.map((each) => `330782|${each}`)]);
    expect(result.total()).toMatchObject({ value: codOf(300), isPartial: false });
    expect(result.reading.notes).toEqual([expect.stringMatching(/^D2 的合计/)]);
  });

  test('of a county, above or below those of its townships', () => {
    const county = (code, name, households) => [
      `${code}|${village(name, 6 * households)}`,
      `${code}100|${village('东镇', 3 * households)}`,
      `${code}100200|${village('甲村', households)}`,
      `${code}100201|${village('乙村', 2 * households)}`,
      `${code}101|${village('西镇', 3 * households)}`,
      `${code}101200|${village('丙村', 3 * households)}`,
    ];
    const lines = [...county('330782', '义乌市', 100), ...county('330783', '东阳市', 70)];
    for (const each of [lines, lines.toReversed()]) {
      expect(imported([CODED, ...each]).total()).toMatchObject({ value: codOf(1020), isPartial: false });
    }
  });

  test('and a village that is named like a township is not dropped', () => {
    const result = imported([CODED, ...[...TWO, village('古镇', 70)].map((each) => `330782|${each}`)]);
    expect(result.drafts).toEqual(['古镇']);
    expect(result.total().isPartial).toBe(true);
  });
});

describe('a unit that the table states is never passed over', () => {
  const CROPS =
    '省份名称|农作物总播种面积|园地面积|含氮化肥单位面积使用量：调查年度（千克/公顷）|含氮化肥单位面积使用量：2017 年度（千克/公顷）|氨氮：农作物（千克/公顷）|氨氮：园地（千克/公顷）|系数来源';
  const crops = (line) => imported([line, CROPS, '义乌市|45|9|200|200|1|1|示例']);
  const LANDFILL = ['单位名称|填埋方式|全年垃圾处理量', '甲填埋场|简易填埋|6'];
  const form = 'facility.landfill';

  test.each([
    ['单位：|万公顷', '450000'],
    ['种植业情况表（千公顷）', '45000'],
  ])('%s is converted', (line, sownArea) => {
    expect(crops(line).rows[0].input.sownArea).toBe(sownArea);
  });

  test('one that does not convert is a fault', () => {
    expect(crops('单位：亩').rows[0].cellProblems).toMatchObject([{ cell: 'B3' }, { cell: 'C3' }]);
    expect(imported(['单位：吨/日', ...LANDFILL], { form }).drafts).toEqual(['甲填埋场']);
  });

  test("one for another column's sake is none", () => {
    expect(imported(['单位：户、亩', `${HEAD}|耕地合计`, `${TWO[0]}|12`]).drafts).toEqual([]);
  });

  test.each([
    ['产品产量|单位', '800000|千克'],
    ['计量单位|产品产量', '万吨|0.08'],
  ])('%s', (head, cells) => {
    const lines = [
      `单位名称|${head}|污染物|产污系数|系数单位|系数来源`,
      `甲厂|${cells}|化学需氧量|2|千克/吨-产品|示例`,
    ];
    expect(imported(lines).total().value).toBe(1.6);
  });

  test.each([
    ['0.0"万吨"', '60000'],
    ['0"吨"', '6'],
    ['0!.0,"万吨"', '6'],
  ])('in the format %s', (format, waste) => {
    const sheet = utils.aoa_to_sheet(rowsIn(LANDFILL));
    sheet.C2 = { t: 'n', v: 6, z: format };
    const bytes = write({ SheetNames: ['表'], Sheets: { 表: sheet } }, { type: 'buffer', bookType: 'xlsx' });
    expect(imported([], { form, sheets: readSheets(new Uint8Array(bytes)) }).rows[0].input.waste).toBe(waste);
  });
});

describe('a township', () => {
  test.each(['佛堂镇政府', '义乌市佛堂镇人民政府（盖章）'])('is the same one as %s', (office) => {
    const { all } = imported(['填报单位：佛堂镇', HEAD, ...TWO]);
    expect(imported([`填报单位：${office}`, HEAD, ...TWO], { existing: all }).outcomes).toEqual(['same', 'same']);
  });

  test("does not update another's village of the same name", () => {
    const { all } = imported(['填报单位：佛堂镇人民政府', HEAD, village('新村', 200)]);
    const second = imported(['填报单位：赤岸镇人民政府', HEAD, village('新村', 100)], { existing: all });
    expect(second.total().value).toEqual(codOf(300));
  });

  test('ends where another office or heading begins, or the codes change', () => {
    const pages = ['佛堂镇', '赤岸镇人民政府', '示例农场'].flatMap((office) => [`填报单位：${office}`, HEAD, TWO[0]]);
    expect(column(imported(pages), 'township')).toEqual(['佛堂镇', '赤岸镇', undefined]);
    const headed = [
      '|1.佛堂镇',
      `330782100200|${TWO[0]}`,
      '|赤岸镇（2个村）',
      `330782101200|${TWO[1]}`,
      `330782400200|${TWO[1]}`,
    ];
    expect(column(imported([CODED, ...headed]), 'township')).toEqual(['佛堂镇', '赤岸镇', undefined]);
  });

  test('keeps its factory apart from a namesake', () => {
    const head = '单位名称|所在乡镇|行业代码|原料|工艺|设计生产能力|产品产量（吨）';
    const lines = ['佛堂镇', '赤岸镇'].map((each, at) => `自来水厂|${each}|4610|地下水|消毒工艺|20000|${at + 1}000000`);
    expect(column(imported([head, ...lines]), 'township')).toEqual(['佛堂镇', '赤岸镇']);
  });

  test("whose code stands for each of its villages' makes none of them another", () => {
    const first = imported([CODED, ...TWO.map((each) => `330782100000|${each}`)]);
    const lines = [CODED, `330782100000|${village('丙村', 7)}`, `330782101000|${village('甲村', 5)}`];
    expect(imported(lines, { existing: first.all }).total()).toMatchObject({ value: codOf(312), isPartial: false });
  });
});

describe("a row's county", () => {
  test("is its office's or its sheet's, before the project's", () => {
    const pages = ['东阳市横店镇', '佛堂镇'].flatMap((office) => [`填报单位：${office}`, HEAD, TWO[0]]);
    expect(column(imported(pages), 'region')).toEqual(['330783', '330782']);
    const sheets = ['东阳市', '金华市', '东区'].map((name) => ({ name, rows: rowsIn([HEAD, TWO[0]]) }));
    expect(column(imported([], { sheets }), 'region')).toEqual(['330783', '330782', '330782']);
  });

  test("is not the last page's where its own is ruined", () => {
    expect(imported(['地区：东阳市', HEAD, TWO[0], '行政区划代码：3.30784E+11', HEAD, TWO[1]]).drafts).toEqual([
      '乙村',
    ]);
  });
});

describe('a second import', () => {
  const [east, west] = ['330782100200|', '330782101200|'];
  const lists = [
    [east + TWO[0], `${west}乙村`],
    [`${east}甲村`, west + TWO[1]],
  ];

  test("of the county's list takes nothing from the rows that a township left blank", () => {
    const { all } = imported([CODED, ...lists[0]]);
    const whole = { value: codOf(300), isPartial: false };
    expect(imported([CODED, ...lists[1]], { existing: all }).total()).toMatchObject(whole);
    expect(imported([CODED, ...lists.flat()]).total()).toMatchObject(whole);
  });

  test('gives a record without a code to neither of two namesakes, unless one says the same', () => {
    const { all } = imported([HEAD, village('新村', 200)]);
    const again = (households) =>
      imported([CODED, east + village('新村', 100), west + village('新村', households)], { existing: all });
    expect(again(200).outcomes).toEqual(['new', 'changed']);
    expect(again(200).total()).toMatchObject({ value: codOf(300), isPartial: false });
    expect(again(210).drafts).toEqual(['新村', '新村']);
  });

  test("does not run a factory's two records together", () => {
    const records = [factory(100, { id: 'u' }), factory(100, { id: 'u' }, { substance: 'so2' })];
    const csv = new InputsCsv(findTableForm('industry.coefficient'));
    expect(records.map(({ context }) => csv.add(context))).toEqual([true, false]);
    const text = csv.pieces.join('').slice(1);
    const back = (content) => imported([], { sheets: readSheets(content), existing: records });
    expect(back(text).outcomes).toEqual(['same']);
    expect(back(text.replace(',100,', ',101,')).drafts).toHaveLength(1);
  });
});

describe('totals are partial', () => {
  const AREAS = [
    '城市名称|行政区划代码|废水污染物排放量：化学需氧量（吨）|数据来源',
    '义乌市|330782|500|示例',
    '东阳市|330783|400|示例',
  ];
  const withCity = (line) => imported([...AREAS, `${line}|示例`], { region: '330700' }).total('discharged.cod');

  test.each(['金华开发区|', '市本级|330700', '金华市区|330700'])('where %s would displace the counties', (name) => {
    expect(withCity(`${name}|30`)).toMatchObject({ value: 900, isPartial: true });
  });

  test('where a city has less than the counties that it would cover', () => {
    expect(withCity('金华市|330700|30')).toMatchObject({ value: 30, isPartial: true });
    expect(withCity('金华市|330700|930')).toMatchObject({ value: 930, isPartial: false });
  });

  test('where two that share a code differ in name and figures', () => {
    const lines = TWO.map((each) => `330782100200|${each}`);
    expect(imported([CODED, ...lines]).total()).toMatchObject({ value: codOf(100), isPartial: true });
  });
});
