import { choice, list, number, text } from '../../calc/inputs/fields';
import type { Pack } from '../../calc/inputs/pack';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { memoizeWeakly } from '../../calc/memoize';
import { type Quantity, zero } from '../../calc/quantity';
import { getOwn, hasContent } from '../../calc/raw';
import type { Substance } from '../../calc/substance';
import { type RowTerms, sumRows } from '../../calc/sum-rows';
import { countingUnit, GRAM, TONNE, unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod, type PackForm } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { coefficientArea, wholeArea } from '../shared/area-level';
import { cityField, TOPIC_2021 } from '../shared/manual-2021';
import { PollutantMaps, reportNoPollutant } from '../shared/pollutant-maps';
import { rowNumber, rowScope } from '../shared/row-scope';
import { coefficient, OWN_COEFFICIENTS_NOTE, packRows, requireSource, sourceField } from '../shared/user-coefficients';

const VEHICLE = countingUnit('辆');
const PER_VEHICLE = GRAM.over(VEHICLE).labelled('克/(辆·年)');
const PER_KILOMETRE = unit('克/公里');
const MILEAGE = unit('公里').over(VEHICLE).labelled('公里');

/** Only suggestions: a type is whatever the user's table of coefficients calls it. */
const TYPES = [
  ['微型客车', '小型客车', '中型客车', '大型客车'],
  ['微型货车', '轻型货车', '中型货车', '重型货车'],
  ['低速汽车', '摩托车'],
].flat();

const BY_COEFFICIENT = '排放系数';
const BY_FACTOR = '排放因子×里程';
const BY_EITHER = '两种都有';

const pollutants = new PollutantMaps({
  usual: ['nox', 'pm', 'vocs'],
  medium: '废气',
  paths: ['fleet.*.coefficients', 'fleet.*.factors'],
});

// In a pack, a coefficient per year stands under the bare type.
const factorItem = (type: string): string => `${type}（排放因子）`;
const mileageItem = (type: string): string => `${type}（年均行驶里程）`;

const packForm: PackForm = {
  kind: 'vehicles',
  title: '机动车排放系数',
  manual: SOURCE_MANUALS.vehicles,
  printedTitle: /机动车|车型/,
  facets: [{ label: '车型', terms: {} }],
  openItem: (type, per) => (per === PER_VEHICLE ? type : per === MILEAGE ? mileageItem(type) : factorItem(type)),
  rows: [
    ...packRows(TYPES, pollutants.usual, PER_VEHICLE),
    ...TYPES.flatMap((type) => [
      ...packRows([factorItem(type)], pollutants.usual, PER_KILOMETRE),
      { item: mileageItem(type), unit: MILEAGE },
    ]),
  ],
};

const typesIn = memoizeWeakly(({ kind, rows }: Pack) => [
  ...new Set(
    kind === packForm.kind ? rows.map(([, item = '']) => item.replace(/（(排放因子|年均行驶里程)）$/, '')) : [],
  ),
]);

/** A pack fills a row only if its type is written as the pack has it. */
function suggestTypes({ packs }: Scope) {
  const packed = new Set(packs.flatMap((pack) => typesIn(pack)));
  return (packed.size > 0 ? [...packed] : TYPES).map((value) => ({ value }));
}

const vehicleType = (row: Scope | undefined): string => row?.text('type') ?? '';
const isByEither = (scope: Scope): boolean => scope.root.choice('coefficientsBy') === BY_EITHER;
const unlessBy = (mode: string) => (row: Scope) => row.root.choice('coefficientsBy') !== mode;

function impliedMode(scope: Scope) {
  const hasAny = (key: string) => scope.storedRows('fleet').some((row) => hasContent(getOwn(row, key)));
  if (!hasAny('factors') && !hasAny('mileage')) return BY_COEFFICIENT;
  return hasAny('coefficients') ? BY_EITHER : BY_FACTOR;
}

const rowFields = {
  type: text({
    label: '车型',
    help: '按所用系数表的分类填；表中还分燃料、排放阶段的，一并写上。',
    suggestions: suggestTypes,
  }),
  count: number({
    label: '保有量',
    help: '以“万辆”计的，在数字后加“万”。',
    unit: VEHICLE,
    whole: true,
    plausible: [1, 10_000_000],
  }),
  coefficients: pollutants.field({ label: '排放系数', when: unlessBy(BY_FACTOR) }, (label, key) =>
    coefficient((scope) => vehicleType(scope.parent), key, {
      label: `${label}系数`,
      unit: PER_VEHICLE,
      optional: isByEither,
    }),
  ),
  factors: pollutants.field({ label: '综合排放因子', when: unlessBy(BY_COEFFICIENT) }, (label, key) =>
    coefficient((scope) => vehicleType(scope.parent) && factorItem(vehicleType(scope.parent)), key, {
      label: `${label}因子`,
      unit: PER_KILOMETRE,
    }),
  ),
  mileage: number({
    label: '年均行驶里程',
    help: '一辆车一年平均行驶的里程。',
    slot: (row) => (vehicleType(row) ? { item: mileageItem(vehicleType(row)) } : undefined),
    unit: MILEAGE,
    plausible: [100, 300_000],
    when: unlessBy(BY_COEFFICIENT),
  }),
};

type Row = Values<typeof rowFields>;

const fields = {
  region: cityField,
  coefficientsBy: choice({
    label: '系数形式',
    formerLabel: '系数表给的是',
    options: [BY_COEFFICIENT, BY_FACTOR, BY_EITHER],
    hints: {
      [BY_COEFFICIENT]: '每辆车每年的排放克数',
      [BY_FACTOR]: '每公里的排放克数，另有年均行驶里程',
      [BY_EITHER]: '各车型不同；两种均已填写的，采用排放系数',
    },
    default: impliedMode,
  }),
  fleet: list({
    label: '机动车',
    help: '每种车型一行。需要核算的污染物，每行均须填写；不核算的整列留空。',
    rowLabel: '车型',
    layout: 'grid',
    step: COEFFICIENTS,
    fields: rowFields,
  }),
  source: sourceField,
};

function isByFactor({ coefficients, factors, mileage, $: scope }: Row, substance: Substance): boolean {
  if (pollutants.figure(coefficients, substance).given) return false;
  return !scope.applies('coefficients') || mileage.given || [...factors.values()].some(({ given }) => given);
}

function emissionCoefficient(section: Section, row: Row, substance: Substance): Quantity {
  const label = '排放系数';
  if (!isByFactor(row, substance)) return pollutants.term(section.work, row.coefficients, substance, { label });
  // 排放系数 = 综合排放因子 × 年均行驶里程
  const factor = pollutants.term(section.work, row.factors, substance, { label: '综合排放因子' });
  const perVehicle = factor.times(row.mileage).to(PER_VEHICLE);
  return section.name({ id: `coefficient.${substance.key}`, label, substance }, perVehicle);
}

/** 机动车污染物排放量核算方法, for the vehicles of one type. */
function dischargesOfType(work: Working, row: Row, substances: readonly Substance[]): RowTerms {
  const section = work.section(COEFFICIENTS, '计算排放量', rowScope(row, row.type.value ?? `车型 ${rowNumber(row)}`));
  const discharges = new Map<string, Quantity>();
  for (const each of substances) {
    // 机动车污染物排放量 = 机动车保有量 × 排放系数
    const discharged = row.count.times(emissionCoefficient(section, row, each)).to(TONNE);
    discharges.set(each.key, section.result('discharged', each, discharged));
  }
  return discharges;
}

export const vehicles = defineMethod({
  id: 'mobile.vehicles',
  part: PARTS.vehicles,
  edition: '2021',
  manualLevel: 'city',
  size: NO_SIZE,
  examples: { 'cars-and-lorries': 36 },
  topics: [
    {
      ...TOPIC_2021,
      id: 'vehicles',
      title: '机动车',
      summary: '按车型和保有量核算',
      keywords: ['汽车', '车辆', '客车', '货车', '摩托车', '尾气', '保有量', '排放因子'],
      part: '移动源产排污核算方法和系数手册',
      covers: ['本地区的机动车全年排放的大气污染物。'],
      excludes: ['工程机械、农业机械、船舶、火车和飞机：手册的移动源只核算机动车。'],
      notes: ['手册以地市为单元核算。车型分类以所用的系数表为准，保有量也按同样的分类统计。', OWN_COEFFICIENTS_NOTE],
    },
  ],
  steps: [
    {
      id: 'way',
      title: '系数的形式',
      intro: '请先查明所用系数表的计量单位。排放系数是排放因子与年均行驶里程的乘积。',
    },
    {
      id: COEFFICIENTS,
      title: '保有量和系数',
      intro: (at) =>
        `获取${wholeArea(at)}调查年度的保有量，并按机动车排放系数手册填${coefficientArea(at, 'city')}的系数。`,
    },
  ],
  packForm,
  fields,
  calculate(input, work) {
    const fleet = input.fleet.value ?? [];
    work.report(...input.fleet.findings);
    const figures = [...fleet.map(({ coefficients }) => coefficients), ...fleet.map(({ factors }) => factors)];
    const substances = pollutants.givenIn(work, figures);
    if (fleet.length > 0 && substances.length === 0) {
      reportNoPollutant(work, '排放系数或排放因子', ['fleet'], ...fleet.map(({ count }) => count));
    }

    const sums = sumRows(work, fleet, dischargesOfType, substances);
    const total = work.section(COEFFICIENTS, `${wholeArea(input.$)}合计`);
    for (const each of substances) {
      total.result('discharged', each, (sums.get(each.key) ?? zero(TONNE)).needs(input.coefficientsBy));
    }
    requireSource(work, input);
  },
});
