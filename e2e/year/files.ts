import { utils, write } from '@e965/xlsx';
import { csv } from '../support/tables';
import { COEFFICIENTS as C, type County, MISTYPED, NAMES } from './county';
import type { Typist } from './typist';

// The files that reach the county's office.

const { entries } = Object;

const rowsOf = (item: string, unit: string, figures: Record<string, number>) =>
  entries(figures).map(([key, figure]) => ['浙江省', item, NAMES[key], unit, figure]);
const regional = (name: string, rows: (string | number)[][]) =>
  csv(`${name}.csv`, [['地区', '项目', '污染物指标', '单位', '系数'], ...rows]);
const stageRows = (stage: string, unit: string, technology: string, figures: Record<string, number[]>) =>
  entries(figures).map(([key, [figure, removal]]) => [stage, NAMES[key], unit, figure, technology, removal]);

/** Each pack's table, by its kind. */
export const PACKS = {
  industry: csv('啤酒和锅炉.csv', [
    ['行业代码,工段,产品,原料,工艺,规模,污染物指标,单位,产污系数,末端治理技术,去除效率'],
    ...stageRows('1513,酿造,啤酒,麦芽,发酵,所有规模', '克/千升-产品', '厌氧+好氧', C.beer),
    ...stageRows('4430,锅炉,蒸汽,烟煤,层燃炉,所有规模', '千克/吨-原料', '烟气净化', C.coalBoiler),
  ]),
  crops: regional(
    '种植业',
    entries(C.crops).flatMap(([land, figures]) => rowsOf(land, '千克/公顷', figures)),
  ),
  livestock: regional('畜禽', [
    ...entries(C.herds).flatMap(([kind, figures]) => rowsOf(`${kind}排放系数`, '千克/头', figures)),
    ['注：生猪为出栏量；奶牛、蛋鸡为存栏量', '', '', '', ''],
  ]),
  'domestic-urban': regional('城镇生活', [
    ['浙江省', '折污系数', '', '', C.urban.ratio],
    ...rowsOf('产污浓度系数', '毫克/升', C.urban.concentrations),
  ]),
  'domestic-rural': regional('农村生活', [
    ['浙江省', '人均污水排放系数', '', '升/(人·天)', C.rural.litres],
    ...rowsOf('人均产污强度', '克/(人·天)', C.rural.grams),
    ...rowsOf('综合去除率', '%', C.rural.removal),
  ]),
  'domestic-air': regional('生活废气', [
    ...rowsOf('煤炭', '千克/吨', C.fuels.煤炭),
    ...rowsOf('天然气', '千克/万立方米', C.fuels.天然气),
    ...entries(C.activities).flatMap(([name, vocs]) =>
      rowsOf(name, name === '汽车修补' ? '千克/辆' : '千克/人', { vocs }),
    ),
  ]),
  vehicles: regional(
    '机动车',
    entries(C.vehicles).flatMap(([type, figures]) => rowsOf(type, '克/(辆·年)', figures)),
  ),
};

const HEAD =
  '序号 企业名称 乡镇 工段 行业代码 产品 原料 工艺 产量 污染物 用量 产污系数 系数单位 治理技术 去除效率 k 系数来源 联系电话'.split(
    ' ',
  );

function linesOf({ trade, k, coal, gas }: County['factories'][number], output: number, typist: Typist): object[] {
  const sameAfterFirst = (at: number, amount: () => string | number) => (at === 0 ? amount() : '同上');
  const own = { 系数来源: '虚构' };
  if (trade === 'film') {
    return [
      { 工段: '吹膜', 行业代码: 2921, 产品: '塑料薄膜', 产量: output, 污染物: 'VOCs', 治理技术: '活性炭吸附', k },
    ];
  }
  if (trade === 'pipe') {
    const stage = { 工段: '挤出', 行业代码: '2922', 产品: '塑料板、管、型材' };
    return [
      { ...stage, 产量: `${output.toLocaleString('en')} 吨`, 污染物: '颗粒物', 治理技术: '袋式除尘', k },
      { 工段: '同上', 污染物: '挥发性有机物', 治理技术: '活性炭吸附', k },
    ];
  }
  if (trade === 'beer') {
    return [
      { 工段: '酿造', 行业代码: 1513, 产品: '啤酒', 产量: `${output}千升`, 治理技术: '厌氧+好氧', k },
      { 工段: '锅炉', 行业代码: 4430, 产品: '蒸汽', 原料: '烟煤', 用量: typist.once(coal), 治理技术: '烟气净化', k },
    ];
  }
  return [
    ...entries(C.dyeing).map(([key, [产污系数, removal]], at) => ({
      ...own,
      工段: '染色',
      行业代码: 1713,
      污染物: key === 'cod' ? 'COD' : 'NH3-N',
      用量: sameAfterFirst(at, () => output),
      产污系数,
      系数单位: 'kg/t-产品',
      治理技术: '生化处理',
      去除效率: `${removal}%`,
      k,
    })),
    ...entries(C.gasBoiler).map(([key, 产污系数], at) => ({
      ...own,
      工段: '燃气锅炉',
      行业代码: 4430,
      污染物: key === 'so2' ? 'SO2' : 'NOx',
      用量: sameAfterFirst(at, () => `${typist.once(gas)}万立方米`),
      产污系数,
      系数单位: '千克/万立方米-天然气',
    })),
  ];
}

/** An office's own sheet: a title, merged names, 同上, units in cells and a signature. In 2024 it has a hundredfold slip. */
export function factorySheet({ year, factories }: County, typist: Typist) {
  const rows: unknown[][] = [[`义乌市${year}年重点调查单位基本情况表`], ['填报单位：义乌市生态环境分局'], HEAD];
  const merges = [utils.decode_range('A1:R1')];
  for (const [at, factory] of factories.entries()) {
    const output = typist.once(factory.output * (factory.name === MISTYPED && year > 2023 ? 100 : 1));
    const [first, ...rest] = linesOf(factory, output, typist);
    const unit = { 序号: at + 1, 企业名称: `${factory.name}${at % 5 === 0 ? ' ' : ''}`, 乡镇: factory.township };
    for (const c of rest.length > 0 ? [0, 1, 2] : []) {
      merges.push({ s: { r: rows.length, c }, e: { r: rows.length + rest.length, c } });
    }
    rows.push(...[{ ...unit, ...first }, ...rest].map((line) => HEAD.map((title) => line[title])));
  }
  rows.push([], ['填表人：', '', '', '审核人：']);
  const sheet = { ...utils.aoa_to_sheet(rows), '!merges': merges };
  const buffer = write({ SheetNames: ['Sheet1'], Sheets: { Sheet1: sheet } }, { type: 'buffer', bookType: 'xlsx' });
  return { name: '重点企业（最终版）.xlsx', mimeType: 'application/octet-stream', buffer };
}

/** Only the second is far from ours. */
export const declaredSheet = (typist: Typist) =>
  csv('企业填报.csv', [
    ['企业名称', 'COD排放量（吨）'],
    ['南山啤酒厂', typist.once(17.05)],
    ['白云印染厂', typist.once(12.35)],
  ]);
