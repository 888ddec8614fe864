import type { ExerciseSeries } from '../definition/exercise';
import { drawCity, drawDischargeKey } from '../shared/exercise';

export const householdFuelExercise: ExerciseSeries = {
  letter: 'G',
  draw: (random) => ({
    story: '某市统计了城乡居民一年里在家做饭、取暖烧掉的东西。',
    input: {
      region: drawCity(random),
      fuels: {
        briquette: random.int(50, 600) * 100,
        lumpCoal: random.int(100, 900) * 100,
        ...(random.toss() ? { straw: random.int(20, 500) * 100 } : { naturalGas: random.int(800, 9000) }),
      },
    },
    target: drawDischargeKey(random, 'so2', 'nox', 'vocs'),
  }),
};
