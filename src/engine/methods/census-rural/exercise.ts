import type { ExerciseSeries } from '../definition/exercise';
import { drawCity } from '../shared/exercise';

export const villageExercise: ExerciseSeries = {
  letter: 'D',
  draw(random) {
    const households = random.int(80, 900);
    const flush = random.share(households, 35, 85);
    const [septicTank, sewer] = [random.share(flush, 50, 85), random.share(flush, 30, 70)];
    const dry = households - flush;
    const input = {
      region: drawCity(random),
      households,
      population: random.share(households, 270, 420),
      toilets: { flush, dry },
      excreta: { reused: dry, toWater: flush - septicTank, septicTank },
      drainage: { farmland: households - sewer, sewer },
    };
    const target = `generated.${random.pick('wastewater', 'cod', 'nh3n', 'tn', 'tp')}${random.pick('', '.farmland', '.sewer')}`;
    return { story: '普查员到一个村委会，问到了全村住户的厕所和排水情况。', input, target };
  },
};

export const countyExercise: ExerciseSeries = {
  letter: 'E',
  draw(random) {
    const { key, scale, influent } = random.pick(
      { key: 'cod', scale: 100, influent: 280 },
      { key: 'bod5', scale: 45, influent: 130 },
      { key: 'tn', scale: 9, influent: 40 },
    );
    const load = (low: number, high: number) => random.share(scale * 10, low, high) / 10;
    const loads = { farmland: load(80, 300), water: load(20, 90), householdUnit: load(10, 50) };
    const input = {
      region: drawCity(random),
      source: '直接填各去向的合计',
      totals: { [key]: { ...loads, villagePlant: load(20, 90), sewer: load(30, 120), other: load(5, 30) } },
      villagePlantRemoval: { [key]: random.int(40, 75) },
      townPlant: {
        influent: { [key]: random.share(influent, 80, 120) },
        effluent: { [key]: random.share(influent, 10, 25) },
      },
    };
    return {
      story: '某县已把各村的生活污染物按排水去向加总，现在要上报全县的数。',
      input,
      target: `discharged.${key}`,
    };
  },
};
