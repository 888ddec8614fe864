import { expect, test } from 'vitest';
import { parseCoefficientUnit } from '../reference/coefficient-unit';
import { findSubstance, usualName } from '../reference/substances';
import { ValidationError } from './text';
import { normalizeUnitText } from './unit-spelling';
import { shiftBetween } from './written-units';

test.each([
  ['cod', 'CODCr ＣＯＤ 化学需氧量（COD） COD(化学需氧量) 化学需氧量CODcr'],
  ['nh3n', '氨氮（NH3-N） NH₃-N NH₄⁺-N 氨氮(以N计)'],
  ['cr', '铬 Cr 总铬(Cr) 铬及其化合物'],
  ['cyanide', '总氰 总氰化物 氰化物（以CN⁻计）'],
  ['hg', '汞及其化合物 汞及其化合物（以Hg计） Hg'],
  ['so2', '二氧化硫(SO₂) SO2二氧化硫'],
  ['nox', 'NOx（以NO2计） 氮氧化物(NOₓ)'],
  ['pm', '粉尘 烟粉尘 烟（粉）尘 颗粒物（烟尘）'],
  ['pm25', '细颗粒物（PM2.5）'],
  [
    undefined,
    '六价铬 铬（六价） Cr6+ 铬(Cr⁶⁺) CODMn COD(Mn) NO2 NMHC 颗粒物（PM10） 二氧化硫（以S计） 烷基汞 氰化氢 __proto__',
  ],
])('%s goes by %s', (key, names) => {
  for (const name of names.split(' ')) expect([name, findSubstance(name)?.key]).toEqual([name, key]);
});

test.each([
  ['悬浮物', 'SS ss 悬浮物（SS）'],
  ['一氧化碳', 'CO 一氧化碳(CO)'],
  ['氯化氢', 'HCl HCL'],
  ['非甲烷总烃', 'NMHC 非甲烷总烃（以碳计）'],
  ['六价铬', 'Cr6+ Cr⁶⁺ Cr(Ⅵ) 铬（六价） 铬(Cr6+) 六价铬（Cr6+）'],
  ['总铬', 'cr 铬'],
  ['甲苯', '甲苯'],
  ['总钴', 'Co 钴'],
])('%s is the usual name of %s', (usual, names) => {
  for (const name of names.split(' ')) expect([name, usualName(name)]).toEqual([name, usual]);
});

test.each([
  ['毫克/升', ['mg/L', 'MG/L', 'mg·L-1', 'mg•L⁻¹', 'mg L-1', '毫克每升', '㎎／Ｌ']],
  ['毫克/立方米', ['mg/m³', 'mg/m^3', 'mg·m-3', 'mg/m 3', '毫克/立方', 'mg/立方米']],
  ['微克/标立方米', ['µg/Nm³', 'ug/N.m3', 'μg·Nm-3', '微克/标准立方米', '微克/标方', 'μg/标m3']],
  ['万立方米/小时', ['×10^4 m3/h', '10⁴m³/h', 'x104m3/hr', '万方/时', '万m3·h-1']],
  ['千立方米/天', ['10³m³/d', '千立方米每日']],
  ['千瓦时', ['kWh', 'kW·h', '千瓦·时', '度']],
  ['SO2浓度(毫克/立方米)', ['SO2 浓度（mg/m3）']],
  ['100立方米', ['100m3']],
  ['PM10监测时间', ['PM10监测时间']],
])('%s is the spelling of %j', (spelt, spellings) => {
  expect([spelt, ...spellings].map(normalizeUnitText)).toEqual([spelt, ...spellings].map(() => spelt));
});

test.each([
  ['kg/t-原料', '千克/吨-原料'],
  ['Kg/T 产品', '千克/吨-产品'],
  ['kg/(t·原料)', '千克/吨-原料'],
  ['kg·t⁻¹-原料', '千克/吨-原料'],
  ['公斤/吨（产品）', '千克/吨-产品'],
  ['Nm³/t-产品', '标立方米/吨-产品'],
  ['g/m²-产品', '克/平方米-产品'],
  ['kg/万m3-原料', '千克/万立方米-原料'],
  ['kg/10⁴m³－原料', '千克/万立方米-原料'],
  ['g/kg-焊料', '克/千克-焊料'],
  ['g/t-PVC-A', '克/吨-PVC-A'],
  ['克/吨(折100%)-产品', '克/吨(折100%)-产品'],
  ['kg/GJ-产品', '千克/GJ-产品'],
])("a coefficient's %s is %s", (typed, label) => expect(parseCoefficientUnit(typed).label).toBe(label));

test.each(['kg/t', 'kg·t-1', 'lb/t-产品', 'Mt/t-产品', 'kg/t/d-产品', '-产品'])(
  "a coefficient's %s is refused",
  (typed) => expect(parseCoefficientUnit(typed)).toBeInstanceOf(ValidationError),
);

test("a column's unit converts from any spelling", () => {
  const pairs = [
    ['×10⁴ t/a', '吨'],
    ['mg·L-1', '毫克/升'],
    ['万Nm3', '标立方米'],
    ['m3', '标立方米'],
  ];
  expect(pairs.map(([from, to]) => shiftBetween(from, to))).toEqual([4, 0, 4, undefined]);
});

test.each(['kg/Mg-原料', 'Mg/t-产品'])('%s is not taken for milligrams', (typed) => {
  expect(parseCoefficientUnit(typed)).toMatchObject({ message: expect.stringContaining('兆克') });
});
