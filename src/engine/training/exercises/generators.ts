import type { Raw } from '../../calc/raw';
import type { Dice } from './dice';

// A code stands for a generator and a seed, and trainers keep codes. So no generator may change what it draws, or in
// which order, and none takes its options from a table or a form, which may grow. To improve one, add another.

export interface Drawn {
  /** Who is being accounted for, short of naming the method. */
  readonly story: string;
  readonly input: Raw;
  /** The key of the result that is asked for. */
  readonly target: string;
}

export type Generator = (dice: Dice) => Drawn;

const CITIES = [
  ['130400', '140400', '150400', '210200', '220200', '230600', '320300', '330700', '340200', '350500', '360700'],
  ['370700', '410500', '420600', '430400', '441400', '450300', '510700', '520300', '530300', '610300', '620500'],
].flat();

const city = (dice: Dice): string => dice.pick('632800', ...CITIES);
const discharge = (dice: Dice, ...keys: [string, ...string[]]): string => `discharged.${dice.pick(...keys)}`;

/** A year's waste, as a total or by the day. */
function waste(dice: Dice, low: number, high: number): { readonly input: Raw; readonly total: number } {
  const [dailyWaste, days] = [dice.int(low, high), dice.int(290, 360)];
  const total = dailyWaste * days;
  return { total, input: dice.toss() ? { amountBy: '日均量×天数', dailyWaste, days } : { waste: total } };
}

function waterPlant(dice: Dice, row: Raw, capacity: number): Raw {
  const productionTime = dice.int(330, 365);
  const stage = {
    ...row,
    capacity,
    output: dice.share(capacity / 100, 55, 90) * 100 * 330,
    ...(row.treatment !== '直排' && { facilityTime: dice.share(productionTime, 70, 95), productionTime }),
    ...(dice.toss() && { reuseBy: '按回用率', reuseRate: dice.int(2, 12) * 5 }),
  };
  return { stages: [stage] };
}

export const waterworks: Generator = (dice) => {
  const row = dice.pick(
    { material: '地表水', process: '混凝沉淀（或澄清）过滤消毒工艺' },
    { material: '地表水', process: '气浮（或沉淀）过滤消毒工艺' },
    { material: '地下水', process: '曝气沉淀过滤消毒工艺' },
  );
  const capacity = dice.pick(2, 3, 4, 5, 8, 10, 15, 20, 30, 40) * 10_000;
  return {
    story: '某供水公司的一个厂取水净化后送入城市管网，排泥水经处理后外排。',
    input: waterPlant(dice, { industry: '4610', ...row, treatment: '沉淀分离' }, capacity),
    target: discharge(dice, 'cod', 'nh3n', 'tn', 'tp'),
  };
};

export const desalination: Generator = (dice) => ({
  story: '某海岛上的一家企业以海水为原料制取淡水，浓水直接外排。',
  input: {
    stages: [
      {
        industry: '4630',
        material: '海水',
        process: dice.pick('低温多效蒸馏（MED）', '反渗透法（RO）'),
        output: dice.int(40, 900) * 10_000,
        ...(dice.toss() && { reuseBy: '按回用率', reuseRate: dice.int(1, 6) * 5 }),
      },
    ],
  },
  target: discharge(dice, 'wastewater', 'tn', 'tp'),
});

export const brackishWater: Generator = (dice) => {
  const capacity = dice.pick(60, 80, 300, 500, 800, 1200, 1500, 2000, 5000);
  const stage = {
    industry: '4690',
    material: '微咸水',
    process: '过滤膜分离消毒工艺',
    capacity,
    output: dice.share(capacity, 55, 90) * 330,
    ...(dice.toss() && { reuseBy: '按回用率', reuseRate: dice.int(1, 6) * 5 }),
  };
  const story = '某企业抽取含盐量偏高的地下水，脱盐后供作生活用水。';
  return { story, input: { stages: [stage] }, target: discharge(dice, 'wastewater', 'cod') };
};

export const village: Generator = (dice) => {
  const households = dice.int(80, 900);
  const flush = dice.share(households, 35, 85);
  const [septicTank, sewer] = [dice.share(flush, 50, 85), dice.share(flush, 30, 70)];
  const dry = households - flush;
  const input = {
    region: city(dice),
    households,
    population: dice.share(households, 270, 420),
    toilets: { flush, dry },
    excreta: { reused: dry, toWater: flush - septicTank, septicTank },
    drainage: { farmland: households - sewer, sewer },
  };
  const target = `generated.${dice.pick('wastewater', 'cod', 'nh3n', 'tn', 'tp')}${dice.pick('', '.farmland', '.sewer')}`;
  return { story: '普查员到一个村委会，问到了全村住户的厕所和排水情况。', input, target };
};

export const county: Generator = (dice) => {
  const { key, scale, influent } = dice.pick(
    { key: 'cod', scale: 100, influent: 280 },
    { key: 'bod5', scale: 45, influent: 130 },
    { key: 'tn', scale: 9, influent: 40 },
  );
  const load = (low: number, high: number) => dice.share(scale * 10, low, high) / 10;
  const loads = { farmland: load(80, 300), water: load(20, 90), householdUnit: load(10, 50) };
  const input = {
    region: city(dice),
    source: '直接填各去向的合计',
    totals: { [key]: { ...loads, villagePlant: load(20, 90), sewer: load(30, 120), other: load(5, 30) } },
    villagePlantRemoval: { [key]: dice.int(40, 75) },
    townPlant: {
      influent: { [key]: dice.share(influent, 80, 120) },
      effluent: { [key]: dice.share(influent, 10, 25) },
    },
  };
  return { story: '某县已把各村的生活污染物按排水去向加总，现在要上报全县的数。', input, target: `discharged.${key}` };
};

export const urban: Generator = (dice) => {
  const { key, usual } = dice.pick({ key: 'cod', usual: 400 }, { key: 'nh3n', usual: 42 }, { key: 'tn', usual: 55 });
  const type = dice.pick('市区', '县城', '镇区');
  const population = type === '市区' ? dice.int(40, 160) : dice.int(8, 30);
  const waterUsers = dice.share(population, 85, 100);
  const district = type === '市区' ? '市辖区' : '甲县';
  const plant = (name: string) => ({
    name,
    type,
    volume: dice.share(population * 15, 70, 130),
    concentrations: { [key]: dice.share(usual, 75, 125) },
  });
  const input = {
    region: city(dice),
    areas: [{ district, type, waterUse: dice.share(waterUsers * 50, 60, 140), waterUsers, population }],
    plants: [plant('第一污水处理厂'), plant('第二污水处理厂')],
  };
  const story = `某市要算一片${type}的居民和服务业排出的污染物，供水和污水处理厂的数据已经收齐。`;
  return { story, input, target: `generated.${key}` };
};

export const householdFuel: Generator = (dice) => ({
  story: '某市统计了城乡居民一年里在家做饭、取暖烧掉的东西。',
  input: {
    region: city(dice),
    fuels: {
      briquette: dice.int(50, 600) * 100,
      lumpCoal: dice.int(100, 900) * 100,
      ...(dice.toss() ? { straw: dice.int(20, 500) * 100 } : { naturalGas: dice.int(800, 9000) }),
    },
  },
  target: discharge(dice, 'so2', 'nox', 'vocs'),
});

export const householdVocs: Generator = (dice) => {
  const population = dice.tenths(120, 900);
  const urbanRoadsLastYear = dice.int(400, 2500);
  const input = {
    region: city(dice),
    population,
    completedFloorArea: dice.share(population, 150, 350),
    floorAreaPerCapita: dice.tenths(28, 45),
    newHighway: dice.int(40, 300),
    rebuiltHighway: dice.int(20, 200),
    urbanRoads: urbanRoadsLastYear + dice.int(15, 120),
    urbanRoadsLastYear,
    urbanPopulation: dice.share(population, 45, 70),
  };
  const target = `discharged.vocs.${dice.pick('coatings', 'asphalt', 'cooking', 'dryCleaning')}`;
  return { story: '某市从统计年鉴里摘出了人口、房屋和道路的数据，要估算日常活动散发的废气。', input, target };
};

export const sludge: Generator = (dice) => {
  const treated = dice.int(60, 700) * 10;
  const codIn = dice.share(treated, 220, 400);
  const primaryClarifier = dice.toss();
  const input = {
    plantType: '城镇污水处理厂',
    level: '二级处理',
    processes: [dice.pick('普通活性污泥法', 'A/O、A²/O类工艺', 'SBR类工艺', '氧化沟工艺')],
    primaryClarifier,
    digestion: dice.pick('无污泥消化', '厌氧污泥消化', '好氧污泥消化'),
    treated,
    discharged: dice.toss() ? treated : dice.share(treated, 75, 95),
    codIn,
    codOut: dice.share(codIn, 8, 16),
    suspendedSolids: dice.pick(80, 120, 150, 180, 220, 260),
    inorganicFlocculant: dice.share(treated, 2, 10),
  };
  return { story: '某县城的生活污水集中处理后排放，脱水后的泥饼外运处置。', input, target: 'generated.sludge' };
};

/** A plant that treats all its leachate, and may reuse some of it afterwards. */
const treatedLeachate = (dice: Dice, total: number, low: number, high: number): Raw => ({
  treatment: dice.pick('生化', '生化+物化', '生化+物化+反渗透'),
  ...(dice.toss() && { leachateDischarged: dice.share(total, low, high), reuse: '处理后回用' }),
});

export const landfill: Generator = (dice) => {
  const { input, total } = waste(dice, 80, 900);
  const works = dice.int(0, 3) > 0 ? { type: '卫生填埋', ...treatedLeachate(dice, total, 2, 4) } : { type: '简易填埋' };
  return {
    story: '某市环卫部门把收来的生活垃圾运到郊外的场地埋掉。',
    input: { region: city(dice), ...input, ...works },
    target: discharge(dice, 'cod', 'nh3n'),
  };
};

export const incinerator: Generator = (dice) => {
  const { input, total } = waste(dice, 300, 1500);
  const furnace = dice.pick('炉排炉', '炉排炉', '流化床', '热解气化炉');
  return {
    story: '某市把生活垃圾送进一座厂里烧掉，余热用来发电。',
    input: { region: city(dice), furnace, ...input, ...treatedLeachate(dice, total, 2, 4) },
    target: discharge(dice, 'cod', 'nh3n', 'so2', 'nox'),
  };
};

export const compost: Generator = (dice) => {
  const { input, total } = waste(dice, 50, 400);
  return {
    story: '某市环卫部门的一座厂把生活垃圾发酵后制成肥料。',
    input: { region: city(dice), type: dice.pick('室内', '露天'), ...input, ...treatedLeachate(dice, total, 1, 2) },
    target: discharge(dice, 'cod', 'nh3n'),
  };
};

export const hazardousLandfill: Generator = (dice) => {
  const { input, total } = waste(dice, 20, 120);
  const treatment = dice.pick('物理化学', '物理化学+生物', '物理化学+生物+深度处理');
  const reuse = dice.toss() && { leachateReused: Math.round(dice.share(total, 2, 6) / 10) };
  return {
    story: '某处置中心接收各企业的电镀污泥等废物，固化后分区埋入防渗的库区。',
    input: { region: dice.pick('330700', '350500', '360700', '430400', '441400'), ...input, treatment, ...reuse },
    target: discharge(dice, 'cod', 'nh3n'),
  };
};

function furnace(dice: Dice, wasteType: string, story: string): Drawn {
  const oil = { type: '轻油', amount: dice.int(10, 90) * 5, sulfur: dice.tenths(0.1, 0.5), so2Control: '直排' };
  const input = {
    wasteType,
    furnace: dice.pick('回转窑', '热解气化炉'),
    ...waste(dice, 5, 40).input,
    dustControl: dice.pick('布袋除尘', '静电除尘', '湿法除尘'),
    so2Control: dice.pick('湿法脱硫/石灰石石膏法', '半干法/旋转喷雾干燥法'),
    ...(dice.toss() && { fuels: [oil] }),
  };
  return { story, input, target: discharge(dice, 'so2', 'nox') };
}

export const hazardousIncinerator: Generator = (dice) =>
  furnace(dice, '危险废物', '某处置中心接收各化工企业的废溶剂和蒸馏残渣，集中烧掉。');

export const medicalIncinerator: Generator = (dice) =>
  furnace(dice, '医疗废物', '某处置中心收运全市各医院的感染性废物，集中烧掉。');
