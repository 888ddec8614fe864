import { MANUALS } from '../../reference/manuals';
import { PARTS } from '../definition/parts';
import { wasteFields } from '../shared/facility';
import { daysField } from '../shared/yearly';

// What the landfill and the incinerator share: their part of the manual, and form J503.

export const HAZARDOUS_METHOD = {
  part: PARTS.waste,
  edition: 'census',
  precedence: 'census',
  form: 'J503 表',
  resultForm: 'J503-1 表',
} as const;

export const HAZARDOUS_PART = {
  manual: MANUALS.facilities,
  part: '第三分册 危险废物集中式处理设施污染物产生、排放系数',
  volume: 3,
};

export const EXCLUDES = ['只处置本单位自己产生的危险废物或医疗废物的设施。', '以危险废物为原料做综合利用的生产企业。'];

export const EDITION_NOTE =
  '这是第一次全国污染源普查的方法。按 2021 年手册统计的，危险废物集中处置厂只能用监测法，不能用此处的系数代替。';

export const DAYS_ITEM = '10';

export function hazardousWasteFields(symbol: string, item: string) {
  return { ...wasteFields('废物', symbol, item), days: daysField({ item: DAYS_ITEM }) };
}
