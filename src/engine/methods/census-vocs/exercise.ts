import type { ExerciseSeries } from '../definition/exercise';
import { drawCity } from '../shared/exercise';

export const householdVocsExercise: ExerciseSeries = {
  letter: 'H',
  draw(random) {
    const population = random.tenths(120, 900);
    const urbanRoadsLastYear = random.int(400, 2500);
    const input = {
      region: drawCity(random),
      population,
      completedFloorArea: random.share(population, 150, 350),
      floorAreaPerCapita: random.tenths(28, 45),
      newHighway: random.int(40, 300),
      rebuiltHighway: random.int(20, 200),
      urbanRoads: urbanRoadsLastYear + random.int(15, 120),
      urbanRoadsLastYear,
      urbanPopulation: random.share(population, 45, 70),
    };
    const target = `discharged.vocs.${random.pick('coatings', 'asphalt', 'cooking', 'dryCleaning')}`;
    return { story: '某市从统计年鉴里摘出了人口、房屋和道路的数据，要估算日常活动散发的废气。', input, target };
  },
};
