import { loadsPer, type SizeMeasure } from '../definition/size';
import { byDay } from '../shared/yearly';

const OUTPUT = { key: 'output', daily: byDay('dailyOutput'), label: '全年产品产量' };

export const PER_OUTPUT: SizeMeasure = {
  ...loadsPer(OUTPUT, '单位产品的', ['industry', 'section', 'product']),
  isByStage: true,
};
