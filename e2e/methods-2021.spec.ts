import type { Page } from '@playwright/test';
import { button, input, paste } from './support/actions';
import { enterAndPrint, type Example } from './support/examples';

const pasteAt = (name: string, rows: (string | number)[][]) => async (page: Page) => {
  await input(page, name).focus();
  await paste(page, rows);
};

/** The answers for a map's or a row's fields. */
const under = (parent: string, answers: Record<string, string | number>) =>
  Object.fromEntries(Object.entries(answers).map(([key, value]) => [`${parent}.${key}`, value]));

const source = '测试用的虚构系数';

// A case of each method. The 2021 manual has no examples and no coefficients, so every figure here is made up.
const EXAMPLES: Example[] = [
  {
    topic: '生活垃圾处理厂',
    region: '330100',
    steps: [
      {
        'stages.0.lines.0.substance': '氮氧化物',
        'stages.0.lines.0.coefficient': 963.6,
        'stages.0.lines.0.unit': '克/吨-垃圾',
        'stages.0.lines.0.amount': 27_941.28,
        'stages.0.source': '编造的示例',
      },
      (page) => button(page, '第 1 行 更多').click(),
      { 'stages.0.lines.0.dischargeCoefficient': 621.19 },
    ],
    printed: ['氮氧化物 26.924 9.567 17.357'],
  },
  {
    topic: '工业企业物料衡算',
    region: '330102',
    steps: [
      { substance: '二氧化硫' },
      pasteAt('inputs.0.name', [['原煤', 41_706.23, 1.79]]),
      pasteAt('outputs.0.name', [['炉渣', 1154.95, 0.53]]),
      { conversion: 2, efficiency: 92, k: 0.98 },
    ],
    printed: ['二氧化硫 1,480.841 1,335.126 145.715'],
  },
  {
    topic: '非重点调查单位',
    region: '330100',
    steps: [{ ...under('discharged', { cod: 36.55, nh3n: 362.35 }), source: '市局核算说明' }],
    printed: ['化学需氧量 36.55', '氨氮 362.35', '市局核算说明'],
  },
  {
    topic: '污水处理厂的水污染物',
    region: '330102',
    steps: [
      { treated: 928.91, 'influent.cod': 216.78, ...under('effluent', { cod: 5.71, tn: 17.29 }) },
      { 'reference.influent.tn': 156.99, source },
    ],
    printed: ['化学需氧量 吨 2,013.691 53.041', '总氮 吨 1,458.296 160.609', '已改用参考值', source],
  },
  {
    topic: '种植业',
    region: '330000',
    steps: [
      { sownArea: 2_900_146, orchardArea: 830_596 },
      under('nitrogen', { current: 161.29, base: 208.07 }),
      under('phosphorus', { current: 59.65, base: 57.63 }),
      pasteAt('coefficients.nh3n.crop', [
        [6.72, 6.1],
        [4.98, 0.55],
        [7.46, 4.26],
        [1.88, 8.24],
      ]),
      { source },
    ],
    printed: ['氨氮 19,034.822', '总氮 11,549.715', '总磷 26,055.787', '氨 9,531.812', source],
  },
  {
    topic: '畜禽养殖业',
    region: '410000',
    steps: [
      ...[
        ['蛋鸡', '规模化', 8_845_553, 43.6, 4.16, 2.76],
        ['蛋鸡', '养殖户', 7_794_962, 50.98, 5.34, 3.26],
        ['肉牛', '规模化', 2_299_219, 39.62, 7.05, 7.04],
        ['肉牛', '养殖户', 4_153_535, 48.08, 3.94, 1.43],
      ].flatMap(([animal, scale, count, generated, cod, nh3], row) => [
        (page: Page) => page.getByLabel(`${animal} ${scale}`).fill(String(count)),
        under(`herds.${row}.generation`, { cod: generated }),
        under(`herds.${row}.discharge`, { cod, nh3 }),
      ]),
      { source },
    ],
    printed: ['化学需氧量 1,073,850.293 110,997.019', '71,951.359', '蛋鸡 78,422.598 49,825.302', source],
  },
  {
    topic: '水产养殖业',
    region: '370000',
    steps: [
      { marine: 815_958.06, freshwater: 131_266.33, ...under('coefficients', { cod: 17.99, tn: -0.19 }), source },
    ],
    printed: ['化学需氧量 17,040.567', '总氮 -179.973', source],
  },
  {
    topic: '城镇生活污水',
    region: '330100',
    steps: [
      { waterUse: 20_711.74, sewageRatio: 0.85, 'concentrations.cod': 303.83, source, plantsFrom: '逐厂填报' },
      pasteAt('plants.0.name', [
        ['城东厂', 9000, 7200, 1500, 234.59, '', '', '', 22.5],
        ['城西厂', 4000, 3200, 0, 259.88, '', '', '', 22.4],
      ]),
    ],
    printed: ['17,604.979', '16,404.979', '化学需氧量 吨 49,843.248 23,139.84 26,703.408', '3,645.96', source],
  },
  {
    topic: '农村生活污水',
    region: '330100',
    steps: [
      { population: 93.74, villages: 1200, villagesTreated: 128, perCapitaSewage: 45.48, source },
      under('intensity', { cod: 20.96, nh3n: 17.41, tn: 18.93, tp: 27.96 }),
      under('removal', { cod: 45.88, nh3n: 40.76, tn: 37.1, tp: 47.07 }),
    ],
    printed: ['1,556.103', '化学需氧量 吨 7,171.485 350.963 6,820.522', '总磷 吨 9,566.542 480.317 9,086.225', source],
  },
  {
    topic: '生活及其他废气',
    region: '130100',
    steps: [
      under('coal', { total: 980.25, keyIndustry: 836.16 }),
      under('gas', { by: '由上年推算', lastYear: 23_007.66, change: -441.53 }),
      pasteAt('coefficients.coal.so2', [
        [8.05, 9.04, 12.06, 1.49],
        [0.24, 12.17, 3.9, 8.24],
      ]),
      pasteAt('activities.0.name', [['干洗', '240万', 0.02]]),
      { noOtherActivities: '是', source },
    ],
    printed: [
      '二氧化硫 11,604.661 11,604.661',
      '氮氧化物 13,300.366',
      '颗粒物 17,465.262',
      '挥发性有机物 2,380.886',
      source,
    ],
  },
  {
    topic: '机动车',
    region: '440300',
    steps: [
      { coefficientsBy: '两种都有' },
      pasteAt('fleet.0.type', [
        ['小型客车', 178_527, 504.75, '', 174.75, '', '', '', ''],
        ['重型货车', 43_989, '', '', '', 5.3, '', 6.53, 44_024],
      ]),
      { source },
    ],
    printed: ['氮氧化物 10,353.942', '挥发性有机物 12,677.011', source],
  },
];

enterAndPrint(EXAMPLES);
