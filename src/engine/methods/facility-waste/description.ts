import { MANUALS } from '../../reference/manuals';
import type { Step } from '../definition/method';
import { PARTS } from '../definition/parts';
import { CHECK_STEP } from '../shared/facility';
import { rainZoneFields } from '../shared/rain-zones';

// What the pages of the landfill, the incinerator and the compost plant have in common.

const STEPS: readonly Step[] = [
  { id: 'data', title: '获取数据', intro: '获取 J502 表（垃圾处理场基本情况表）的数据。' },
  {
    id: 'treatment',
    title: '治理情况',
    intro: '核实污染物的处理方式和排放去向。单位填报的渗滤液产生量（第 51 项）留到“校核”一步再填。',
  },
  {
    id: 'coefficients',
    title: '查找系数',
    intro: '由前面的回答查出核算系数和校核系数。本步通常无须填写。',
    shows: 'coefficients',
  },
  { id: 'calculation', title: '计算产排量', intro: '本步无须填写。单位已填报的数据，在下一步校核。' },
  CHECK_STEP,
];

export const WASTE_METHOD = {
  part: PARTS.waste,
  edition: 'census',
  precedence: 'census',
  form: 'J502 表',
  resultForm: 'J502-1 表',
  steps: STEPS,
} as const;

export const WASTE_PART = {
  manual: MANUALS.facilities,
  part: '第二分册 城镇生活垃圾集中式处理设施污染物产生、排放系数',
  volume: 2,
};

export const regionItem = { ...rainZoneFields.region, item: '4' };
export const rainZoneChoice = { ...rainZoneFields.rainZone, step: 'coefficients' };

export const COMMON_NOTES = [
  '渗滤液排入市政管网或用车运到污水处理厂，也算排放；厂内没有处理过的，按产生浓度计算。',
  '一个单位有几套独立的垃圾处理工艺或污染治理工艺的，每套各建一条记录，再相加。',
];
