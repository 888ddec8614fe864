// A made-up county. Its coefficients are made up too, but for those of the built-in tables.

export const REGION = '330782';
export const MADE_UP = '测试用的虚构系数';

export const WATER = { cod: '化学需氧量', nh3n: '氨氮', tn: '总氮', tp: '总磷' };
export const AIR = { so2: '二氧化硫', nox: '氮氧化物', pm: '颗粒物', vocs: '挥发性有机物' };
export const NAMES = { ...WATER, ...AIR, nh3: '氨' };

export const COEFFICIENTS = {
  /** g for a kilolitre, and the percentage removed. */
  beer: { cod: [8000, 95], nh3n: [600, 80] },
  /** kg for a tonne of coal, and the percentage removed. */
  coalBoiler: { so2: [9.6, 90], nox: [2.9, 40], pm: [12.5, 99] },
  /** kg for a tonne of cloth, and the percentage removed. */
  dyeing: { cod: [85, 92], nh3n: [1.4, 70] },
  /** kg for 10,000 m³. */
  gasBoiler: { so2: 0.4, nox: 15.9 },
  /** g of NOx for a tonne of waste. */
  incinerator: { generated: 1130, discharged: 590 },
  /** kg for a hectare. */
  crops: {
    农作物: { nh3n: 0.9, tn: 7.1, tp: 0.8, nh3: 21 },
    园地: { nh3n: 0.4, tn: 5.2, tp: 0.3, nh3: 14 },
  },
  /** kg for a head. */
  herds: {
    '生猪（规模化）': { cod: 5.1, nh3n: 0.11, tn: 0.42, tp: 0.08, nh3: 1.3 },
    '生猪（养殖户）': { cod: 3.7, nh3n: 0.06, tn: 0.27, tp: 0.04, nh3: 1.6 },
    '奶牛（规模化）': { cod: 140, nh3n: 0.9, tn: 7.5, tp: 1.2, nh3: 22 },
    '蛋鸡（规模化）': { cod: 0.8, nh3n: 0.004, tn: 0.05, tp: 0.01, nh3: 0.2 },
  },
  urban: { ratio: 0.85, concentrations: { cod: 340, nh3n: 32, tn: 44, tp: 4.3 } },
  rural: {
    litres: 46,
    grams: { cod: 27, nh3n: 1.9, tn: 3.3, tp: 0.24 },
    removal: { cod: 62, nh3n: 51, tn: 45, tp: 47 },
  },
  /** kg for a tonne of coal, and for 10,000 m³ of gas. */
  fuels: {
    煤炭: { so2: 7.2, nox: 1.6, pm: 9.5, vocs: 3.1 },
    天然气: { so2: 0.05, nox: 12, pm: 1.1, vocs: 0.9 },
  },
  /** kg of VOCs for a person, or for a car in 汽车修补. */
  activities: { 建筑: 0.31, 餐饮: 0.17, 家庭日化用品: 0.09, 干洗: 0.02, 汽车修补: 0.14 },
  /** g for a vehicle. */
  vehicles: { 小型客车: { nox: 480, pm: 12, vocs: 1650 }, 重型货车: { nox: 210_000, pm: 2300, vocs: 9100 } },
};

const TRADES = [
  ['film', '塑料薄膜厂'],
  ['pipe', '管业有限公司'],
  ['beer', '啤酒厂'],
  ['dyeing', '印染厂'],
] as const;
const BRANDS = '东升 西岭 南山 北辰 金桥 银河 青松 白云 红星 蓝天 宏达 永盛 华丰 瑞祥 恒通 兴隆 长风 远航 新叶 嘉禾';
const TOWNSHIPS = ['佛堂镇', '上溪镇', '苏溪镇'];
const OUTPUTS = { film: 2100, pipe: 3300, beer: 41_000, dyeing: 5200 };

/** The factory whose second year truly is much larger, and the one whose second year is mistyped. */
export const EXPANDED = '东升塑料薄膜厂';
export const MISTYPED = '西岭管业有限公司';

/** What the county reports in 2023 or 2024. No two figures are equal, so one that comes again is typed twice. */
export function countyIn(year: number) {
  const of = (figure: number, places = 0) => Number((figure * (year === 2023 ? 1 : 1.04)).toFixed(places));
  const water = (cod: number, nh3n: number, tn: number, tp: number) => ({
    cod: of(cod, 1),
    nh3n: of(nh3n, 2),
    tn: of(tn, 2),
    tp: of(tp, 3),
  });
  const factories = BRANDS.split(' ').map((brand, at) => {
    const [trade, kind] = TRADES[at % TRADES.length];
    const name = brand + kind;
    const growth = name === EXPANDED && year > 2023 ? 1.5 : 1;
    return {
      name,
      trade,
      township: TOWNSHIPS[at % TOWNSHIPS.length],
      output: of((OUTPUTS[trade] + 37 * at) * growth),
      k: at % 3 === 0 ? 0.9 : 1,
      coal: trade === 'beer' ? of(1500 + 23 * at) : 0,
      gas: trade === 'dyeing' ? of(60.3 + 1.7 * at, 1) : 0,
    };
  });
  return {
    year,
    factories,
    nonKey: water(96.4, 5.37, 11.83, 0.764),
    plants: [
      {
        name: '城东污水处理厂',
        process: 'SBR类工艺',
        treated: of(1460),
        reclaimed: of(120),
        domestic: of(1170),
        influent: water(286.3, 27.41, 37.62, 3.713),
        effluent: water(24.6, 0.83, 9.14, 0.187),
      },
      {
        name: '江南污水处理厂',
        process: '氧化沟工艺',
        treated: of(830),
        reclaimed: of(55),
        domestic: of(705),
        influent: water(251.7, 25.19, 34.27, 3.291),
        effluent: water(28.9, 1.12, 10.46, 0.223),
      },
    ],
    waste: of(273_000),
    crops: { sown: of(24_300), orchards: of(6150), nitrogen: of(187.4, 1), phosphorus: of(52.7, 1) },
    /** The county's record leaves 蛋鸡（规模化） to the farm, and has none of the other kinds. */
    herds: { '生猪（规模化）': of(86_000), '生猪（养殖户）': of(12_400), '奶牛（规模化）': of(640) },
    farm: { '生猪（规模化）': of(9200), '蛋鸡（规模化）': of(118_000) },
    waterUse: of(3080),
    rural: { population: of(31.6, 2), villages: of(412), treated: of(318) },
    air: { coal: of(4.35, 3), gas: of(7420), population: of(938_000), cars: of(301_500) },
    vehicles: { 小型客车: of(287_000), 重型货车: of(4630) },
  };
}

export type County = ReturnType<typeof countyIn>;

/** Fertiliser in 2017, in kg for a hectare. It is typed in the first year only. */
export const BASE_FERTILISER = { nitrogen: 214.6, phosphorus: 61.3 };
