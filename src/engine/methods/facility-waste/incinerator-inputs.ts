import { choice, flag, group, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { PERCENT, TONNE } from '../../calc/unit';
import { wasteFields } from '../shared/facility';
import { rainZoneChoice, regionItem } from './description';
import { INCINERATOR_TREATMENTS, LEACHATE_VOLUME, leachateFields, treatmentField } from './leachate-inputs';
import { furnaceTable } from './tables';

export const NO_COAL = '不掺烧煤';
const WITH_COAL = '掺烧煤';
export const BAG_FILTER = '静电+过滤/过滤';
export const UNCONTROLLED = '直排';
const WET_DUST_CONTROL = '机械+湿法除尘法/湿式除尘脱硫';

/** The flue gas treatment behind which table 4 gives a furnace's discharges. */
export const tableTreatment = (furnace: string): string =>
  furnaceTable.options('treatment', { furnace, substance: 'flueGas' }).join('、');

function flueQuestion(at: Scope): string {
  const furnace = at.choice('furnace');
  return furnace ? `烟气净化方法是否为“${tableTreatment(furnace)}”` : '烟气净化方法是否与手册所列的相同';
}

const coalFields = {
  amount: number({ label: '全年耗煤量', symbol: 'T_F', unit: TONNE, plausible: [5, 2_000_000] }),
  type: choice({
    label: '煤种',
    help: '手册只有这两种。其他煤种按煤质化验单选较接近的一种。',
    options: ['烟煤', '无烟煤'],
    hints: { 无烟煤: '手册没有它的二氧化硫系数，需另行填入' },
  }),
  ash: number({ label: '收到基灰分', help: '见煤质化验单，取全年的平均值。', unit: PERCENT, plausible: [3, 70] }),
  sulfur: number({
    label: '收到基硫分',
    help: '见煤质化验单，取全年的平均值。含硫 0.8% 就填 0.8。',
    unit: PERCENT,
    plausible: [0.1, 10],
  }),
  desulfurizer: flag({ label: '炉内是否添加脱硫剂', help: '如随煤加入石灰石粉。', default: false }),
  dustControl: choice({
    label: '除尘方式',
    help: `布袋除尘属于“过滤”。不选的，按“${BAG_FILTER}”核算。`,
    options: [WET_DUST_CONTROL, '卧式电除尘法', BAG_FILTER],
    hints: { [BAG_FILTER]: '布袋除尘，或静电加布袋' },
    aliases: {
      布袋除尘: BAG_FILTER,
      过滤式除尘: BAG_FILTER,
      过滤: BAG_FILTER,
      '静电+过滤': BAG_FILTER,
      '机械+湿法除尘法': WET_DUST_CONTROL,
      湿式除尘脱硫: WET_DUST_CONTROL,
    },
    optional: true,
  }),
  so2Control: choice({
    label: '烟气脱硫方式',
    help: '燃煤的系数表里没有半干法。只有半干法的选“直排”，煤产生的二氧化硫按全部排放计；有实测依据的，可点击燃煤的排污系数改填。',
    options: [UNCONTROLLED, '湿法除尘法', '湿式除尘脱硫'],
    default: UNCONTROLLED,
    hints: (at) => ({
      [UNCONTROLLED]: '没有下面两种湿法设施',
      湿法除尘法: at.flag('desulfurizer') ? '手册没有炉内添加脱硫剂时的系数，需另行填入' : '只用水洗，不加脱硫剂',
      湿式除尘脱硫: '用钙法、镁法或其他脱硫剂',
    }),
    aliases: { '湿式除尘脱硫(钙法/镁法/其他脱硫剂)': '湿式除尘脱硫' },
  }),
};

export const incineratorFields = {
  region: regionItem,
  furnace: choice({
    label: '焚烧炉炉型',
    item: '23',
    help: '同一炉型的几台炉合在一起算；炉型不同的，各建一条记录。手册只有这五种，都不像的请先向上级请示。',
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
    help: '表 4 的系数只算垃圾，掺烧的煤要另算。点火、助燃用的油和气，手册不计。',
    options: [NO_COAL, WITH_COAL],
    default: (at) => (at.has('coal') ? WITH_COAL : NO_COAL),
  }),
  coal: group({ label: '掺烧的煤', fields: coalFields, when: (at) => at.choice('auxiliaryFuel') !== NO_COAL }),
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
    help: '不经处理、直接喷回焚烧炉烧掉的水量。它不算排放，也不算处理量。没有回喷的不用填。',
  }),
  ...leachateFields('f'),
  rainZone: rainZoneChoice,
};

export type Incinerator = Values<typeof incineratorFields>;
