import { button, input, paste } from './support/actions';
import { enterAndPrint, type Example } from './support/examples';

// One of the manuals' examples for each method, entered as a user would, with figures that its sheet must print.
const EXAMPLES: Example[] = [
  {
    topic: '海水淡化厂',
    region: '330900',
    steps: [{ 'stages.0.process': '反渗透法（RO）', 'stages.0.capacity': '10万', 'stages.0.output': '20,860,215' }],
    printed: ['56,739,784.8', '总氮 吨 64.667 0 64.667'],
  },
  {
    topic: '工业企业',
    region: '330100',
    steps: [
      {
        'stages.0.lines.0.substance': '二氧化硫',
        'stages.0.lines.0.coefficient': '16S',
        'stages.0.lines.0.unit': '千克/吨-原料',
        'stages.0.source': '锅炉手册表 1',
        'stages.0.lines.0.efficiency': 90,
        'stages.0.parameters.S': 0.5,
        'stages.0.lines.0.amount': 1000,
        'stages.0.kBy': '直接填 k',
        'stages.0.k': 1,
      },
    ],
    printed: ['16 × 0.5', '锅炉手册表 1', '二氧化硫 8 7.2 0.8'],
  },
  {
    topic: '区县农村汇总',
    region: '632802',
    steps: [
      { source: '直接填各去向的合计' },
      async (page) => {
        await input(page, 'totals.wastewater.farmland').focus();
        await paste(page, [
          [16.47, 4.36, 0.85, 2.38, 4.18, 2],
          [105.374, 32.687, 5.295, 20.555, 40.65, 18.795],
        ]);
      },
      { 'villagePlantRemoval.cod': 55.74, 'townPlant.influent.cod': 258.35, 'townPlant.effluent.cod': 45.392 },
    ],
    printed: ['生活污水 万立方米 30.24 — 30.24', '化学需氧量 吨 223.356 46.607 176.749'],
  },
  {
    topic: '城镇生活污水（普查）',
    region: '130400',
    steps: [
      async (page) => {
        await input(page, 'areas.0.district').focus();
        await paste(page, [
          ['市辖区', '市区', 4400, 120, 130],
          ['市辖区', '镇区', 2600, 95, 95],
          ['甲县', '县城', 470, 30, 32],
          ['甲县', '镇区', 210, 15, 16],
        ]);
      },
      {
        noPlants: '是',
        hasMeans: '有',
        'means.市区.plants.cod': 426,
        'means.市区.outfalls.cod': 395,
        'means.县城.plants.cod': 393,
        'means.县城.outfalls.cod': 356,
        'means.镇区.plants.cod': 352,
        'means.镇区.outfalls.cod': 485,
      },
    ],
    printed: ['3,813.715 15,655.299', '1,074.56 4,024.227'],
  },
  {
    topic: '居民生活燃料',
    region: '410500',
    steps: [{ 'coal.total': 75_000, 'coal.clean': 30_000 }],
    printed: ['细颗粒物 836.7', '二氧化硫 590.7', '氮氧化物 72.3'],
  },
  {
    topic: '生活和第三产业挥发性有机物',
    region: '440100',
    steps: [
      {
        population: 870.5,
        completedFloorArea: 2805.16,
        floorAreaPerCapita: 33.9,
        newHighway: 2,
        rebuiltHighway: 31,
        urbanRoads: 659.78,
        urbanRoadsLastYear: 649.67,
        urbanPopulation: 749.2,
      },
    ],
    printed: ['3,287.078', '1,198.228', '1,288.34', '126.615', '1,636.54', '7,536.801'],
  },
  {
    topic: '污水处理厂的污泥',
    region: '440100',
    steps: [
      {
        plantType: '城镇污水处理厂',
        level: '二级处理',
        processes: ['SBR类工艺'],
        treated: 8050,
        codIn: 31_441,
        codOut: 5345,
        inorganicFlocculant: 864,
        'reported.generated.sludge': 69_858,
      },
    ],
    printed: ['69,858 在范围内 取填报值'],
  },
  {
    topic: '垃圾填埋场',
    region: '441400',
    steps: [{ type: '简易填埋', waste: '6万' }],
    printed: ['强降雨区', '渗滤液产生量 立方米 9,000 75,000 45,000', '化学需氧量 吨 292.5 292.5'],
  },
  {
    topic: '垃圾焚烧厂',
    region: '120000',
    steps: [
      {
        furnace: '炉排炉',
        waste: 399_800,
        leachateReinjected: 20_000,
        leachateDischarged: 0,
        'reported.generated.leachate': 20_000,
        'reported.generated.flueGas': 162_960,
        'reported.generated.pm': 14_207,
      },
    ],
    printed: ['299,850', '162,960 在范围内', '15,992', '14,207 在范围内'],
  },
  {
    topic: '垃圾堆肥厂',
    region: '110000',
    steps: [{ type: '室内', waste: 10_000 }],
    printed: ['渗滤液产生量 立方米 300 1,500 500', '可回收固废 = 10,000 × 0.15 = 1,500 吨'],
  },
  {
    topic: '危险废物填埋场',
    region: '440300',
    steps: [{ waste: 15_000, 'reported.generated.leachate': 750 }],
    printed: ['750 在范围内', '化学需氧量 千克 375', '氨氮 千克 187.5'],
  },
  {
    topic: '危险废物焚烧厂',
    region: '440300',
    steps: [
      { furnace: '回转窑', waste: 8930, dustControl: '布袋除尘', so2Control: '湿法脱硫/石灰石石膏法' },
      (page) => button(page, '添加助燃剂').click(),
      {
        'fuels.0.type': '混煤',
        'fuels.0.amount': 1000,
        'fuels.0.sulfur': 5.1,
        'fuels.0.ash': 15.6,
        'fuels.0.dustControl': '布袋/静电+布袋',
        'fuels.0.so2Control': '湿式除尘脱硫',
      },
    ],
    printed: ['109.693', '83.922', '1.058', '24.676'],
  },
];

enterAndPrint(EXAMPLES);
