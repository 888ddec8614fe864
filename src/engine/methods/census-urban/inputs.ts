import { byKey, choice, flag, group, list, number, type NumberField, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { isList, getOwn, textOf } from '../../calc/raw';
import { TONNE, unit } from '../../calc/unit';
import { regionField } from '../../reference/regions';
import { substance } from '../../reference/substances';
import { areaFields, districtField, typeField } from './area-inputs';
import { CONCENTRATION, POLLUTANT_KEYS, TOWN_TYPES, WATER_UNIT } from './terms';

function byPollutant(label: string, suffix: string, spec: Omit<NumberField, 'kind' | 'label'>) {
  const fields = byKey(POLLUTANT_KEYS, (key) =>
    number({ ...spec, label: substance(key).label + suffix, optional: true }),
  );
  return group({ label, help: spec.help, optional: true, fields });
}

function readingFields(volume: NumberField, label: string, help: string) {
  return {
    name: text({ label: '名称', optional: true }),
    type: typeField('服务区域', '按所收污水来源的城镇类型选择，与厂址无关。'),
    volume,
    concentrations: byPollutant(label, '', { unit: CONCENTRATION, help }),
  };
}

export type ReadingRow = Values<ReturnType<typeof readingFields>>;

function districtNames(row: Scope) {
  const rows = row.root.stored('areas');
  const names = new Set((isList(rows) ? rows : []).map((area) => textOf(getOwn(area, 'district')).trim()));
  return [...names].filter(Boolean).map((value) => ({ value }));
}

const districtFields = {
  name: districtField({ help: '与第一步所填的区县名称一致。', suggestions: districtNames }),
  removed: byPollutant('去除量', '去除量', {
    unit: TONNE,
    default: 0,
    help: '各类污水处理厂全年从生活污水中去除的量，取自集中式污染治理设施的普查结果。',
  }),
  plantEffluent: byPollutant('污水处理厂生活部分排放量', '出水排放量', {
    unit: TONNE,
    default: 0,
    help: '处理的生活污水量乘以排口浓度：1 万立方米、1 毫克/升合 0.01 吨。区县的排放量不得低于它。',
  }),
};

export type DistrictRow = Values<typeof districtFields>;

export const urbanFields = {
  region: regionField({
    help: '选择核算的地区。手册以地市为单元核算，更小地区的结果为地方估算。分区和是否属于较发达城市由地区决定。',
  }),
  ...areaFields,
  plants: list({
    label: '城镇污水处理厂',
    help: '每厂一行，取自集中式污染治理设施的普查结果。填进口浓度的最大月均值，不是年均值；没有监测的污染物留空。',
    rowLabel: '污水处理厂',
    layout: 'grid',
    optional: true,
    step: 'concentration',
    fields: readingFields(
      number({ label: '处理水量', help: '全年处理的水量，用作权重。', unit: WATER_UNIT, plausible: [0.01, 150_000] }),
      '进口浓度',
      '各月平均进口浓度中最大的一个。',
    ),
  }),
  outfalls: list({
    label: '入河（海）排污口',
    help: '每个排污口一行，取自 S105 表的已有监测和补充监测。只填枯水期的监测值；没有监测的污染物留空。',
    rowLabel: '排污口',
    layout: 'grid',
    optional: true,
    step: 'concentration',
    fields: readingFields(
      number({
        label: '排放流量',
        item: 'S105 表',
        help: '只用作权重，各排污口的单位一致即可。',
        unit: unit('立方米/小时'),
      }),
      '枯水期浓度',
      '枯水期的监测值。',
    ),
  }),
  hasMeans: choice({
    label: '是否已有加权平均浓度',
    formerLabel: '有没有已算好的平均浓度',
    options: ['没有', '有'],
    hints: { 有: '监测值已经逐个校核，并按水量加权平均' },
    default: (scope) => (scope.has('means') ? '有' : '没有'),
    isModeSwitch: true,
    step: 'concentration',
  }),
  means: group({
    label: '已算好的平均浓度',
    help: '填了的直接使用，不再校核，并取代上面同一类城镇、同一污染物的监测值。',
    optional: true,
    when: (scope) => scope.choice('hasMeans') === '有',
    step: 'concentration',
    fields: byKey(TOWN_TYPES, (type) =>
      group({
        label: type,
        optional: true,
        fields: {
          plants: byPollutant('污水处理厂进口浓度平均值', '', { unit: CONCENTRATION }),
          outfalls: byPollutant('排污口排污浓度平均值', '', { unit: CONCENTRATION }),
        },
      }),
    ),
  }),
  districts: list({
    label: '各区县污水处理厂的去除量和排放量',
    help: '每个区县一行，也可以每厂一行，同一区县的自动相加。只计生活污水的部分；留空按 0 计。',
    rowLabel: '区县',
    layout: 'grid',
    optional: true,
    step: 'discharge',
    fields: districtFields,
  }),
  noPlants: flag({
    label: '未填去除量的确认无去除',
    formerLabel: '没有填去除量的，确实没有去除',
    isOfTheYear: true,
    help: '上面没有填去除量的区县或污染物，确实没有污水处理厂去除的，才选“是”：其排放量就等于产生量。',
    default: false,
    step: 'discharge',
  }),
};

export type CityInput = Values<typeof urbanFields>;
