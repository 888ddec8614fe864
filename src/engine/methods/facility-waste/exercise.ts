import type { Raw } from '../../calc/raw';
import type { ExerciseSeries } from '../definition/exercise';
import type { SeededRandom } from '../definition/seeded-random';
import { drawCity, drawDischargeKey, drawWaste } from '../shared/exercise';

/** A plant that treats all its leachate, and may reuse some of it afterwards. */
const treatedLeachate = (random: SeededRandom, total: number, low: number, high: number): Raw => ({
  treatment: random.pick('生化', '生化+物化', '生化+物化+反渗透'),
  ...(random.toss() && { leachateDischarged: random.share(total, low, high), reuse: '处理后回用' }),
});

export const landfillExercise: ExerciseSeries = {
  letter: 'K',
  draw(random) {
    const { input, total } = drawWaste(random, 80, 900);
    const works =
      random.int(0, 3) > 0 ? { type: '卫生填埋', ...treatedLeachate(random, total, 2, 4) } : { type: '简易填埋' };
    return {
      story: '某市环卫部门把收来的生活垃圾运到郊外的场地埋掉。',
      input: { region: drawCity(random), ...input, ...works },
      target: drawDischargeKey(random, 'cod', 'nh3n'),
    };
  },
};

export const incineratorExercise: ExerciseSeries = {
  letter: 'M',
  draw(random) {
    const { input, total } = drawWaste(random, 300, 1500);
    const furnace = random.pick('炉排炉', '炉排炉', '流化床', '热解气化炉');
    return {
      story: '某市把生活垃圾送进一座厂里烧掉，余热用来发电。',
      input: { region: drawCity(random), furnace, ...input, ...treatedLeachate(random, total, 2, 4) },
      target: drawDischargeKey(random, 'cod', 'nh3n', 'so2', 'nox'),
    };
  },
};

export const compostExercise: ExerciseSeries = {
  letter: 'N',
  draw(random) {
    const { input, total } = drawWaste(random, 50, 400);
    return {
      story: '某市环卫部门的一座厂把生活垃圾发酵后制成肥料。',
      input: {
        region: drawCity(random),
        type: random.pick('室内', '露天'),
        ...input,
        ...treatedLeachate(random, total, 1, 2),
      },
      target: drawDischargeKey(random, 'cod', 'nh3n'),
    };
  },
};
