import { TOPIC_2021 } from '../shared/manual-2021';

/** What the three topics of agriculture have in common. */
export const AGRICULTURE = {
  ...TOPIC_2021,
  part: '农业源产排污核算方法和系数手册',
} as const;

export const BY_PROVINCE_NOTE =
  '手册以省为单元核算；市、县参照核算的，采用所在省份的系数，结果为地方估算。农业源的总量是种植业、畜禽养殖业和水产养殖业之和。';
