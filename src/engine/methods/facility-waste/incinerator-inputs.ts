import { choice, flag, group, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { wasteFields } from '../shared/facility';
import { coalFields } from './coal';
import { rainZoneChoice, regionItem } from './description';
import { INCINERATOR_TREATMENTS, LEACHATE_VOLUME, leachateFields, treatmentField } from './leachate-inputs';
import { furnaceTable } from './tables';

export const NO_COAL = '不掺烧煤';
const WITH_COAL = '掺烧煤';

/** The flue gas treatment behind which table 4 gives a furnace's discharges. */
export const tableTreatment = (furnace: string): string =>
  furnaceTable.options('treatment', { furnace, substance: 'flueGas' }).join('、');

function flueQuestion(scope: Scope): string {
  const furnace = scope.choice('furnace');
  return furnace ? `烟气净化方法是否为“${tableTreatment(furnace)}”` : '烟气净化方法是否与手册所列的相同';
}

export const incineratorFields = {
  region: regionItem,
  furnace: choice({
    label: '焚烧炉炉型',
    item: '23',
    help: '同一炉型的几台炉合在一起算；炉型不同的，各建一条记录。手册只有这五种，均不匹配的请先向上级请示。',
    options: ['炉排炉', '流化床', '热解气化炉', '改进立式炉', '回转窑'],
    hints: {
      流化床: '常掺烧煤，煤要另填',
      热解气化炉: '带有二燃室',
      改进立式炉: '炉体不动、炉床转动，日处理能力不超过 100 吨',
    },
    aliases: { 机械炉排炉: '炉排炉', 流化床焚烧炉: '流化床', 循环流化床: '流化床', 旋转窑: '回转窑', 回转炉: '回转窑' },
  }),
  ...wasteFields('垃圾', 'T_f1', '25'),
  compacted: flag({
    label: '垃圾进厂前是否经中转站压缩',
    help: '压缩时已挤出一部分水，渗滤液量改用较小的核算系数，校核范围不变。',
    default: false,
  }),
  auxiliaryFuel: choice({
    label: '辅助燃料',
    help: '表 4 的系数只核算垃圾，掺烧的煤要另算。点火、助燃用的油和气，手册不计。',
    options: [NO_COAL, WITH_COAL],
    default: (scope) => (scope.has('coal') ? WITH_COAL : NO_COAL),
  }),
  coal: group({ label: '掺烧的煤', fields: coalFields, when: (scope) => scope.choice('auxiliaryFuel') !== NO_COAL }),
  flueTreatmentAsTable: flag({
    label: flueQuestion,
    item: '29',
    step: 'treatment',
    help:
      '手册对每种炉型只给了一种净化方法的排污系数。炉外石灰半干脱硫就是半干法，活性炭吸附就是活性炭，过滤式除尘就是布袋除尘。' +
      '选“否”的，烟尘和二氧化硫的排放量不能按手册核算，要用单位的填报值，或填入有依据的系数。',
    default: true,
  }),
  treatment: treatmentField(
    INCINERATOR_TREATMENTS,
    '只有调节池，或只是外排、外运的，选“未经处理”。全部回喷焚烧炉的也选“未经处理”，再填回喷量，并把排放量填 0。',
  ),
  leachateReinjected: number({
    ...LEACHATE_VOLUME,
    label: '全年渗滤液回喷量',
    symbol: 'W_回喷',
    help: '不经处理、直接喷回焚烧炉烧掉的水量。它不算排放，也不算处理量。没有回喷的无须填写。',
  }),
  ...leachateFields('f'),
  rainZone: rainZoneChoice,
};

export type Incinerator = Values<typeof incineratorFields>;
