import type { Raw } from '../../calc/raw';
import type { ExerciseSeries } from '../definition/exercise';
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
