import { choice, group, number } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { regionField } from '../../reference/regions';
import { COEFFICIENTS } from '../definition/keys';
import type { PackForm } from '../definition/method';
import { MAIN_WATER_POLLUTANTS, PollutantMaps } from '../shared/pollutant-maps';
import { MILLIGRAMS_PER_LITRE, plantVolume } from '../shared/sewage';
import { coefficient, packRows, sourceField } from '../shared/user-coefficients';

export const POINTS = { influent: '进口', effluent: '排口' } as const;
export type Point = keyof typeof POINTS;

const PLANT_TYPES = ['城镇污水处理厂', '工业污水处理厂'] as const;

export const pollutants = new PollutantMaps({
  usual: MAIN_WATER_POLLUTANTS,
  medium: '废水',
  paths: ['influent', 'effluent', 'reference.influent', 'reference.effluent'],
});

const itemOf = (plantType: string, point: string): string => `${plantType}${point}`;

export const packForm: PackForm = {
  kind: 'sewage-plant',
  title: '污水处理厂进口和排口浓度参考值',
  rows: packRows(
    PLANT_TYPES.flatMap((type) => Object.values(POINTS).map((point) => itemOf(type, point))),
    pollutants.usual,
    MILLIGRAMS_PER_LITRE,
  ),
};

const measured = (point: Point) =>
  pollutants.field(
    { label: `${POINTS[point]}浓度`, help: '全年的平均浓度。没有监测的留空，不要填 0。', step: 'concentrations' },
    (label) => number({ label, unit: MILLIGRAMS_PER_LITRE, optional: true }),
  );

function reference(point: Point) {
  const item = (at: Scope) => {
    const type = at.root.choice('plantType');
    return type && itemOf(type, POINTS[point]);
  };
  return pollutants.field({ label: `${POINTS[point]}浓度参考值` }, (label, key) =>
    coefficient(item, key, { label, unit: MILLIGRAMS_PER_LITRE, when: (at) => !key || !at.root.group(point).has(key) }),
  );
}

export const fields = {
  region: regionField({ help: '选到污水处理厂所在的区县。', optional: true }),
  treated: plantVolume({ label: '污水实际处理量', help: '全年进厂处理的水量。1 吨水按 1 立方米计。' }),
  discharged: plantVolume({
    label: '污水排放量',
    help: '全年从排口排出的水量，不含再生利用的。留空按处理量计。',
    optional: true,
  }),
  influent: measured('influent'),
  effluent: measured('effluent'),
  plantType: choice({
    label: '污水处理厂类型',
    help: '两类厂的参考值不同。要从系数包填入的，请先选好。',
    options: PLANT_TYPES,
    hints: { 城镇污水处理厂: '含其他类型的污水处理设施' },
    optional: true,
    step: COEFFICIENTS,
  }),
  reference: group({
    label: '缺测污染物',
    help: '不需要核算的污染物留空。',
    optional: true,
    step: COEFFICIENTS,
    fields: { influent: reference('influent'), effluent: reference('effluent') },
  }),
  source: sourceField,
};
