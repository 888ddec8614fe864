import type { Raw } from '../../calc/raw';
import type { DrawnExercise, ExerciseSeries } from '../definition/exercise';
import type { SeededRandom } from '../definition/seeded-random';
import { drawDischargeKey } from '../shared/exercise';

function waterPlant(random: SeededRandom, row: Raw, capacity: number): Raw {
  const productionTime = random.int(330, 365);
  const stage = {
    ...row,
    capacity,
    output: random.share(capacity / 100, 55, 90) * 100 * 330,
    ...(row.treatment !== '直排' && { facilityTime: random.share(productionTime, 70, 95), productionTime }),
    ...(random.toss() && { reuseBy: '按回用率', reuseRate: random.int(2, 12) * 5 }),
  };
  return { stages: [stage] };
}

export const waterworksExercise: ExerciseSeries = {
  letter: 'A',
  draw(random) {
    const row = random.pick(
      { material: '地表水', process: '混凝沉淀（或澄清）过滤消毒工艺' },
      { material: '地表水', process: '气浮（或沉淀）过滤消毒工艺' },
      { material: '地下水', process: '曝气沉淀过滤消毒工艺' },
    );
    const capacity = random.pick(2, 3, 4, 5, 8, 10, 15, 20, 30, 40) * 10_000;
    return {
      story: '某供水公司的一个厂取水净化后送入城市管网，排泥水经处理后外排。',
      input: waterPlant(random, { industry: '4610', ...row, treatment: '沉淀分离' }, capacity),
      target: drawDischargeKey(random, 'cod', 'nh3n', 'tn', 'tp'),
    };
  },
};

export const desalinationExercise: ExerciseSeries = {
  letter: 'B',
  draw(random) {
    const stage = {
      industry: '4630',
      material: '海水',
      process: random.pick('低温多效蒸馏（MED）', '反渗透法（RO）'),
      output: random.int(40, 900) * 10_000,
      ...(random.toss() && { reuseBy: '按回用率', reuseRate: random.int(1, 6) * 5 }),
    };
    const story = '某海岛上的一家企业以海水为原料制取淡水，浓水直接外排。';
    return { story, input: { stages: [stage] }, target: drawDischargeKey(random, 'wastewater', 'tn', 'tp') };
  },
};

export const brackishWaterExercise: ExerciseSeries = {
  letter: 'C',
  draw(random) {
    const capacity = random.pick(60, 80, 300, 500, 800, 1200, 1500, 2000, 5000);
    const stage = {
      industry: '4690',
      material: '微咸水',
      process: '过滤膜分离消毒工艺',
      capacity,
      output: random.share(capacity, 55, 90) * 330,
      ...(random.toss() && { reuseBy: '按回用率', reuseRate: random.int(1, 6) * 5 }),
    };
    const story = '某企业抽取含盐量偏高的地下水，脱盐后供作生活用水。';
    return { story, input: { stages: [stage] }, target: drawDischargeKey(random, 'wastewater', 'cod') };
  },
};

const INJECTION = { material: '树脂、助剂', process: '配料-混合-挤出/注塑' };
const THERMOFORMING = { material: '塑料片材', process: '吸塑-裁切' };
const BOXES = { industry: '2926', product: '塑料包装箱及容器' };
const PARTS = { industry: '2929', product: '塑料零件' };

function plasticsStage(random: SeededRandom, row: Raw, output: Raw, treatments: Raw): Raw {
  const productionTime = random.int(24, 72) * 100;
  const facilityTime = random.share(productionTime, 70, 95);
  return { manual: '292', ...row, ...output, treatments, facilityTime, productionTime };
}

const drawVocsTreatment = (random: SeededRandom): Raw => ({
  挥发性有机物: random.pick('活性炭吸附', '低温等离子体', '蓄热式热力燃烧法', '光催化', '光催化+活性炭吸附'),
});

function plasticsWorks(random: SeededRandom): DrawnExercise {
  const row = random.pick<Raw>(
    { ...BOXES, material: '树脂、助剂', process: '配料-混合-挤出/注（吹）塑' },
    { ...BOXES, ...THERMOFORMING },
    { ...PARTS, ...INJECTION },
    { ...PARTS, ...THERMOFORMING },
    { industry: '2929', product: '改性粒料', material: '树脂、助剂', process: '造粒' },
    { industry: '2924', product: '泡沫塑料', material: '树脂、助剂', process: '挤出发泡' },
  );
  const stage = plasticsStage(random, row, { output: random.int(12, 480) * 10 }, drawVocsTreatment(random));
  const story = '某厂的车间把原料加热后成型，产生的有机废气经收集、处理后排放。';
  return { story, input: { stages: [stage] }, target: 'discharged.vocs' };
}

function leatherWorks(random: SeededRandom): DrawnExercise {
  const row = { industry: '2925', product: '聚氨酯合成革' };
  const output = { outputUnit: '万米', output: random.int(12, 90) * 10 };
  const target = drawDischargeKey(random, 'vocs', 'cod', 'nh3n', 'tn');
  const water = random.pick('厌氧生物处理法+好氧生物处理法+物理化学法', '厌氧生物处理法+好氧生物处理法');
  const isAir = target === 'discharged.vocs';
  const treatments = isAir ? drawVocsTreatment(random) : { 化学需氧量: water, 氨氮: water, 总氮: water };
  const stage = {
    ...plasticsStage(random, row, output, treatments),
    ...(!isAir && random.toss() && { reuseBy: '按回用率', reuseRate: random.int(2, 8) * 5 }),
  };
  const story = '某厂在基布上涂聚氨酯浆料，经湿法、干法和后处理制成合成革，产量按长度统计。';
  return { story, input: { stages: [stage] }, target };
}

export const plasticsExercise: ExerciseSeries = {
  letter: 'S',
  release: 2,
  draw: (random) => random.pick(plasticsWorks, plasticsWorks, leatherWorks)(random),
};
