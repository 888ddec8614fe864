import { group, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { unit } from '../../calc/unit';

export const HOUSEHOLDS = unit('户');

/** Within the form's three groups a blank is 0, as on paper. */
const households = (item: string, label: string, symbol?: string) =>
  number({ item, label, symbol, unit: HOUSEHOLDS, whole: true, default: 0 });

/** Form S102, 行政村生活污染基本信息. */
export const villageFields = {
  households: number({
    item: '01',
    label: '常住户数',
    unit: HOUSEHOLDS,
    whole: true,
    plausible: [1, 50_000],
    step: 'generation',
  }),
  population: number({ item: '02', label: '常住人口', unit: unit('人'), whole: true, step: 'generation' }),
  toilets: group({
    label: '住房厕所类型',
    help: '不参与计算，只用于核对下面的户数。',
    optional: true,
    step: 'generation',
    fields: {
      flush: households('03', '有水冲式厕所户数'),
      dry: households('04', '无水冲式厕所户数'),
    },
  }),
  excreta: group({
    label: '人粪尿处理情况',
    help: '07、08、09 项按有水冲式厕所的系数计，其余按无水冲式厕所的计。没有的项留空。',
    step: 'generation',
    fields: {
      reused: households('05', '综合利用或填埋的户数', 'm_1'),
      pumped: households('06', '采用贮粪池抽吸后集中处理的户数', 'm_2'),
      toWater: households('07', '直排入水体的户数', 'm_3'),
      toHouseholdUnit: households('08', '直排入户用污水处理设备的户数', 'm_4'),
      septicTank: households('09', '经化粪池后排入下水管道的户数', 'm_5'),
      other: households('10', '其他', 'm_6'),
    },
  }),
  drainage: group({
    label: '生活污水排放去向',
    help: '“其他”指地渗、蒸发等去向。没有的项留空。',
    step: 'destinations',
    fields: {
      farmland: households('11', '直排入农田的户数', 'n_1'),
      water: households('12', '直排入水体的户数', 'n_2'),
      householdUnit: households('13', '排入户用污水处理设备的户数', 'n_3'),
      villagePlant: households('14', '进入农村集中式处理设施的户数', 'n_4'),
      sewer: households('15', '进入市政管网的户数', 'n_5'),
      other: households('16', '其他', 'n_6'),
    },
  }),
};

export type Village = Values<typeof villageFields>;

/** Where a village's sewage goes, with the numbers of the formulas for its volume and for its pollutants. */
export const DESTINATION = {
  farmland: { key: 'farmland', label: '直排入农田', volume: '4-3', pollutant: '4-4' },
  water: { key: 'water', label: '直排入水体', volume: '4-5', pollutant: '4-6' },
  householdUnit: { key: 'householdUnit', label: '排入户用污水处理设备', volume: '4-7', pollutant: '4-8' },
  villagePlant: { key: 'villagePlant', label: '进入农村集中式处理设施', volume: '4-9', pollutant: '4-10' },
  sewer: { key: 'sewer', label: '进入市政管网', volume: '4-11', pollutant: '4-12' },
  other: { key: 'other', label: '其他去向', volume: '4-13', pollutant: '4-14' },
} as const;

export const DESTINATIONS = Object.values(DESTINATION);
export const DESTINATION_KEYS = DESTINATIONS.map(({ key }) => key);
