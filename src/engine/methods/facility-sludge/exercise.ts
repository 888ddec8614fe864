import type { ExerciseSeries } from '../definition/exercise';

export const sludgeExercise: ExerciseSeries = {
  letter: 'J',
  draw(random) {
    const treated = random.int(60, 700) * 10;
    const codIn = random.share(treated, 220, 400);
    const primaryClarifier = random.toss();
    const input = {
      plantType: '城镇污水处理厂',
      level: '二级处理',
      processes: [random.pick('普通活性污泥法', 'A/O、A²/O类工艺', 'SBR类工艺', '氧化沟工艺')],
      primaryClarifier,
      digestion: random.pick('无污泥消化', '厌氧污泥消化', '好氧污泥消化'),
      treated,
      discharged: random.toss() ? treated : random.share(treated, 75, 95),
      codIn,
      codOut: random.share(codIn, 8, 16),
      suspendedSolids: random.pick(80, 120, 150, 180, 220, 260),
      inorganicFlocculant: random.share(treated, 2, 10),
    };
    return { story: '某县城的生活污水集中处理后排放，脱水后的泥饼外运处置。', input, target: 'generated.sludge' };
  },
};
