import type { ExerciseSeries, DrawnExercise } from '../definition/exercise';
import type { SeededRandom } from '../definition/seeded-random';
import { drawDischargeKey, drawWaste } from '../shared/exercise';

export const hazardousLandfillExercise: ExerciseSeries = {
  letter: 'P',
  draw(random) {
    const { input, total } = drawWaste(random, 20, 120);
    const treatment = random.pick('物理化学', '物理化学+生物', '物理化学+生物+深度处理');
    const reuse = random.toss() && { leachateReused: Math.round(random.share(total, 2, 6) / 10) };
    return {
      story: '某处置中心接收各企业的电镀污泥等废物，固化后分区埋入防渗的库区。',
      input: { region: random.pick('330700', '350500', '360700', '430400', '441400'), ...input, treatment, ...reuse },
      target: drawDischargeKey(random, 'cod', 'nh3n'),
    };
  },
};

function furnace(random: SeededRandom, wasteType: string, story: string): DrawnExercise {
  const oil = { type: '轻油', amount: random.int(10, 90) * 5, sulfur: random.tenths(0.1, 0.5), so2Control: '直排' };
  const input = {
    wasteType,
    furnace: random.pick('回转窑', '热解气化炉'),
    ...drawWaste(random, 5, 40).input,
    dustControl: random.pick('布袋除尘', '静电除尘', '湿法除尘'),
    so2Control: random.pick('湿法脱硫/石灰石石膏法', '半干法/旋转喷雾干燥法'),
    ...(random.toss() && { fuels: [oil] }),
  };
  return { story, input, target: drawDischargeKey(random, 'so2', 'nox') };
}

export const hazardousIncineratorExercise: ExerciseSeries = {
  letter: 'Q',
  draw: (random) => furnace(random, '危险废物', '某处置中心接收各化工企业的废溶剂和蒸馏残渣，集中烧掉。'),
};

export const medicalIncineratorExercise: ExerciseSeries = {
  letter: 'R',
  draw: (random) => furnace(random, '医疗废物', '某处置中心收运全市各医院的感染性废物，集中烧掉。'),
};
