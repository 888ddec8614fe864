import { choice, flag, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { CUBIC_METRE } from '../../calc/unit';
import { CHECK_STEP } from '../shared/facility';
import { rainZoneFields } from '../shared/rain-zones';
import { daysField } from '../shared/yearly';
import { DAYS_ITEM, hazardousWasteFields } from './common';

export const NO_TREATMENT = '无处理';

/** Each treatment's row in table 1. */
export const TREATMENT_ROWS = {
  物理化学: '物理化学方法',
  '物理化学+生物': '物理化学+生物方法',
  '物理化学+生物+深度处理': '物理化学+生物+深度处理',
} as const;

/** Form J503, for a landfill. */
export const landfillFields = {
  region: { ...rainZoneFields.region, item: '4' },
  ...hazardousWasteFields('T_1', '14'),
  covered: flag({
    label: '填埋区有遮雨篷',
    help: '指遮盖篷等挡雨的装置。只有覆盖层的不算，手册的系数已经考虑了覆盖层。',
    default: false,
  }),
  treatment: choice({
    label: '渗滤液处理工艺',
    help: '只计本场自己的处理设施。原液直接排入管网或运到其他处理厂的，选“无处理”，仍算作排放。',
    options: [NO_TREATMENT, '物理化学', '物理化学+生物', '物理化学+生物+深度处理'],
    hints: {
      物理化学: '絮凝或化学沉淀、砂滤、吸附、氧化还原、超滤、反渗透等',
      '物理化学+生物': '其后再加活性污泥、接触氧化、生物滤池或厌氧等处理',
      '物理化学+生物+深度处理': '其后再加以脱氮除磷为主的深度处理',
    },
    aliases: {
      无: NO_TREATMENT,
      直排: NO_TREATMENT,
      物理化学法: '物理化学',
      物理化学方法: '物理化学',
      '物理化学+生物方法': '物理化学+生物',
    },
    default: NO_TREATMENT,
  }),
  leachateReused: number({
    label: '渗滤液全年回用量',
    symbol: 'W_3',
    help: '原液或处理后回用的都算，须经核实。没有回用的留空。',
    unit: CUBIC_METRE,
    optional: true,
    plausible: [1, 200_000],
  }),
  rainZone: { ...rainZoneFields.rainZone, step: 'coefficients' },
  leachateDays: daysField({
    item: DAYS_ITEM,
    label: '渗滤液按日填报时的运行天数',
    help: '渗滤液产生量的填报值是每日水量的（如手册示例中的每日 2.5 立方米），在此处填年运行天数，乘成全年的量再校核。填的已是全年水量的，留空。',
    optional: true,
    positive: true,
    when: undefined,
    step: CHECK_STEP.id,
  }),
};

export type Landfill = Values<typeof landfillFields>;
