import { TOPIC_2021 } from '../shared/manual-2021';

/** What the three topics of households have in common. */
export const DOMESTIC = {
  ...TOPIC_2021,
  part: '生活源产排污核算方法和系数手册',
} as const;

export const SEWAGE_TOTAL_NOTE =
  '手册以地市为单元核算；区县参照核算的，采用所在地市的系数，结果为地方估算。生活污水及其污染物的总量是城镇与农村之和。';

/** Tells the user when to pick the census manual's topics for the same sources instead. */
export const editionNote = (...titles: readonly string[]): string =>
  `年度排放源统计选用本项；核算或复核第二次污染源普查数据的，选${titles.map((title) => `“${title}”`).join('和')}。两种方法的范围重叠，结果不得相加。`;
