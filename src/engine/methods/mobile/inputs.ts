import { choice, list, number, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { hasContent, getOwn } from '../../calc/raw';
import { countingUnit, GRAM, unit } from '../../calc/unit';
import { COEFFICIENTS } from '../definition/keys';
import type { PackForm } from '../definition/method';
import { cityField } from '../shared/areas';
import { PollutantMaps } from '../shared/pollutant-maps';
import { coefficient, packRows, sourceField } from '../shared/user-coefficients';

const VEHICLE = countingUnit('辆');
export const PER_VEHICLE = GRAM.over(VEHICLE).labelled('克/(辆·年)');
const PER_KILOMETRE = unit('克/公里');
const MILEAGE = unit('公里').over(VEHICLE).labelled('公里');

/** Only suggestions: a type is whatever the user's table of coefficients calls it. */
const TYPES = [
  '微型客车',
  '小型客车',
  '中型客车',
  '大型客车',
  '微型货车',
  '轻型货车',
  '中型货车',
  '重型货车',
  '低速汽车',
  '摩托车',
];

const BY_COEFFICIENT = '排放系数';
const BY_FACTOR = '排放因子×里程';
const BY_EITHER = '两种都有';

export const pollutants = new PollutantMaps({
  usual: ['nox', 'pm', 'vocs'],
  medium: '废气',
  paths: ['fleet.*.coefficients', 'fleet.*.factors'],
});

// In a pack, a coefficient per year stands under the bare type.
const factorItem = (type: string): string => `${type}（排放因子）`;
const mileageItem = (type: string): string => `${type}（年均行驶里程）`;

export const packForm: PackForm = {
  kind: 'vehicles',
  title: '机动车排放系数',
  hasOpenItems: true,
  rows: [
    ...packRows(TYPES, pollutants.usual, PER_VEHICLE),
    ...TYPES.flatMap((type) => [
      ...packRows([factorItem(type)], pollutants.usual, PER_KILOMETRE),
      { item: mileageItem(type), unit: MILEAGE },
    ]),
  ],
};

const typeOf = (row: Scope | undefined): string => row?.text('type') ?? '';
const isByEither = (at: Scope): boolean => at.root.choice('coefficientsBy') === BY_EITHER;
const unlessBy = (way: string) => (row: Scope) => row.root.choice('coefficientsBy') !== way;

function wayOf(at: Scope) {
  const hasAny = (key: string) => at.storedRows('fleet').some((row) => hasContent(getOwn(row, key)));
  if (!hasAny('factors') && !hasAny('mileage')) return BY_COEFFICIENT;
  return hasAny('coefficients') ? BY_EITHER : BY_FACTOR;
}

const rowFields = {
  type: text({
    label: '车型',
    help: '照所用系数表的分类填；表中还分燃料、排放阶段的，一并写上。',
    suggestions: TYPES.map((value) => ({ value })),
  }),
  count: number({
    label: '保有量',
    help: '以“万辆”计的，在数字后加“万”。',
    unit: VEHICLE,
    whole: true,
    plausible: [1, 10_000_000],
  }),
  coefficients: pollutants.field({ label: '排放系数', when: unlessBy(BY_FACTOR) }, (label, key) =>
    coefficient((at) => typeOf(at.parent), key, { label: `${label}系数`, unit: PER_VEHICLE, optional: isByEither }),
  ),
  factors: pollutants.field({ label: '综合排放因子', when: unlessBy(BY_COEFFICIENT) }, (label, key) =>
    coefficient((at) => typeOf(at.parent) && factorItem(typeOf(at.parent)), key, {
      label: `${label}因子`,
      unit: PER_KILOMETRE,
    }),
  ),
  mileage: number({
    label: '年均行驶里程',
    help: '一辆车一年平均行驶的里程。',
    slot: (row) => (typeOf(row) ? { item: mileageItem(typeOf(row)) } : undefined),
    unit: MILEAGE,
    plausible: [100, 300_000],
    when: unlessBy(BY_COEFFICIENT),
  }),
};

export type Row = Values<typeof rowFields>;

export const fields = {
  region: cityField,
  coefficientsBy: choice({
    label: '系数表给的是',
    options: [BY_COEFFICIENT, BY_FACTOR, BY_EITHER],
    hints: {
      [BY_COEFFICIENT]: '每辆车一年排放多少克',
      [BY_FACTOR]: '每公里排放多少克，另有年均行驶里程',
      [BY_EITHER]: '各车型不一样；两种都填了的，用排放系数',
    },
    default: wayOf,
  }),
  fleet: list({
    label: '机动车',
    help: '每种车型一行。一种污染物要核算，就每行都填；不核算，就整列留空。',
    rowLabel: '车型',
    layout: 'grid',
    step: COEFFICIENTS,
    fields: rowFields,
  }),
  source: sourceField,
};
