import { choice } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { hazardousWasteFields } from './common';
import { REMOVAL_TABLES } from './tables';

export const HAZARDOUS = '危险废物';
export const MEDICAL = '医疗废物';
export const ROTARY_KILN = '回转窑';
export const OTHER_FURNACE = '其他';
export const UNCONTROLLED = '直排';

const FURNACES = {
  [HAZARDOUS]: [ROTARY_KILN, '热解气化炉', OTHER_FURNACE],
  [MEDICAL]: ['热解气化炉', ROTARY_KILN, '炉排炉', '固定床焚烧炉'],
} as const;

const ALL_FURNACES = [...FURNACES[MEDICAL], OTHER_FURNACE] as const;

function furnacesFor(scope: Scope): readonly string[] {
  const wasteType = scope.choice('wasteType');
  return wasteType === HAZARDOUS || wasteType === MEDICAL ? FURNACES[wasteType] : ALL_FURNACES;
}

const removalHints = (pollutant: keyof typeof REMOVAL_TABLES) => () => {
  const table = REMOVAL_TABLES[pollutant];
  const printed = (control: string) => table.contents.cells.get(table.cellId('removal', { control }))?.printed;
  return Object.fromEntries(table.options('control').map((control) => [control, `约去除 ${printed(control)}%`]));
};

/** Form J503, for one furnace. */
export const furnaceFields = {
  wasteType: choice({
    label: '焚烧的废物',
    help: '两类废物各有系数表。两类均焚烧的，按各自的处理量分建两条记录。',
    options: [HAZARDOUS, MEDICAL],
  }),
  furnace: choice({
    item: '29',
    label: '焚烧炉型',
    help: (scope) =>
      `有几种炉型的，每种另建一条记录。${
        scope.choice('wasteType') === MEDICAL
          ? '医疗废物的系数只有这四种炉型；都不是的，请示上级后选最接近的一种。'
          : '危险废物的系数只有回转窑和热解气化炉；都不是的，选“其他”。'
      }`,
    options: ALL_FURNACES,
    offered: furnacesFor,
    hints: { [OTHER_FURNACE]: '按手册参照回转窑的系数' },
    aliases: {
      回转炉: ROTARY_KILN,
      旋转窑: ROTARY_KILN,
      热解炉: '热解气化炉',
      固定床: '固定床焚烧炉',
      其它: OTHER_FURNACE,
    },
  }),
  ...hazardousWasteFields('T_2', '31'),
  dustControl: choice({
    item: '34',
    label: '除尘方法',
    help: '几种方法串联的，手册没有叠加的系数，选去除率最高的一种。没有除尘设施的，选“直排”。',
    options: [
      UNCONTROLLED,
      '静电除尘',
      '布袋除尘',
      '湿法除尘',
      '重力沉降法/惯性除尘法',
      '单筒旋风除尘法',
      '多管旋风除尘法',
    ],
    hints: removalHints('pm'),
    aliases: {
      湿式除尘: '湿法除尘',
      袋式除尘: '布袋除尘',
      重力沉降法: '重力沉降法/惯性除尘法',
      惯性除尘法: '重力沉降法/惯性除尘法',
    },
    default: UNCONTROLLED,
  }),
  so2Control: choice({
    item: '34',
    label: '脱硫方法',
    help: '手册的示例把“石灰石-石膏法加碱液喷淋”归入湿法脱硫。没有脱硫设施的，选“直排”。氮氧化物一律按直排计。',
    options: [
      UNCONTROLLED,
      '炉内脱硫法',
      '干法/循环流化床锅炉',
      '半干法/炉内喷钙法',
      '湿法脱硫/石灰石石膏法',
      '半干法/旋转喷雾干燥法',
    ],
    hints: removalHints('so2'),
    aliases: {
      湿法脱硫: '湿法脱硫/石灰石石膏法',
      石灰石石膏法: '湿法脱硫/石灰石石膏法',
      '石灰石-石膏法': '湿法脱硫/石灰石石膏法',
      '湿法脱硫/石灰石膏法': '湿法脱硫/石灰石石膏法',
      炉内喷钙法: '半干法/炉内喷钙法',
      旋转喷雾干燥法: '半干法/旋转喷雾干燥法',
    },
    default: UNCONTROLLED,
  }),
};
