import type { ExerciseSeries } from '../definition/exercise';
import { drawCity } from '../shared/exercise';

export const urbanExercise: ExerciseSeries = {
  letter: 'F',
  draw(random) {
    const { key, usual } = random.pick(
      { key: 'cod', usual: 400 },
      { key: 'nh3n', usual: 42 },
      { key: 'tn', usual: 55 },
    );
    const type = random.pick('市区', '县城', '镇区');
    const population = type === '市区' ? random.int(40, 160) : random.int(8, 30);
    const waterUsers = random.share(population, 85, 100);
    const district = type === '市区' ? '市辖区' : '甲县';
    const plant = (name: string) => ({
      name,
      type,
      volume: random.share(population * 15, 70, 130),
      concentrations: { [key]: random.share(usual, 75, 125) },
    });
    const input = {
      region: drawCity(random),
      areas: [{ district, type, waterUse: random.share(waterUsers * 50, 60, 140), waterUsers, population }],
      plants: [plant('第一污水处理厂'), plant('第二污水处理厂')],
    };
    const story = `某市要算一片${type}的居民和服务业排出的污染物，供水和污水处理厂的数据已经收齐。`;
    return { story, input, target: `generated.${key}` };
  },
};
