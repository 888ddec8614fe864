import { type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { sumRows, type RowTerms } from '../../calc/sum-rows';
import { TONNE } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { MANUALS } from '../../reference/manuals';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { reportNoPollutant } from '../shared/pollutant-maps';
import { rowNumber, rowScope } from '../shared/row-scope';
import { OWN_COEFFICIENTS_NOTE, requireSource } from '../shared/user-coefficients';
import { fields, packForm, PER_VEHICLE, pollutants, type Row } from './inputs';

function isByFactor({ coefficients, factors, mileage, $: at }: Row, substance: Substance): boolean {
  if (pollutants.figure(coefficients, substance).given) return false;
  return !at.applies('coefficients') || mileage.given || [...factors.values()].some(({ given }) => given);
}

function coefficientOf(section: Section, row: Row, substance: Substance): Quantity {
  const { work } = section;
  const label = '排放系数';
  if (!isByFactor(row, substance)) return pollutants.term(work, row.coefficients, substance, { label });
  const factor = pollutants.term(work, row.factors, substance, { label: '综合排放因子' });
  return section.name(
    { id: `coefficient.${substance.key}`, label, substance },
    factor.times(row.mileage).to(PER_VEHICLE),
  );
}

/** What the vehicles of one type discharge, by substance. */
function dischargesOf(work: Working, row: Row, substances: readonly Substance[]): RowTerms {
  const section = work.section(COEFFICIENTS, '计算排放量', rowScope(row, row.type.value ?? `车型 ${rowNumber(row)}`));
  const dischargeOf = (each: Substance) =>
    section.result('discharged', each, row.count.times(coefficientOf(section, row, each)).to(TONNE));
  return new Map(substances.map((each) => [each.key, dischargeOf(each)]));
}

export const vehicles = defineMethod({
  id: 'mobile.vehicles',
  part: PARTS.vehicles,
  edition: '2021',
  size: NO_SIZE,
  examples: { 'cars-and-lorries': 34 },
  topics: [
    {
      id: 'vehicles',
      title: '机动车',
      nameLabel: '城市名称',
      summary: '全市机动车，按车型和保有量',
      tables: [],
      exercise: undefined,
      keywords: ['汽车', '客车', '货车', '摩托车', '尾气', '保有量', '排放因子'],
      manual: MANUALS.methods2021,
      part: '移动源产排污核算方法和系数手册',
      covers: ['一个地市的机动车全年排放的大气污染物。'],
      excludes: ['工程机械、农业机械、船舶、火车和飞机：手册的移动源只核算机动车。'],
      notes: ['以地市为单元核算。车型怎么分，以所用的系数表为准，保有量也按同样的分类统计。', OWN_COEFFICIENTS_NOTE],
    },
  ],
  steps: [
    {
      id: 'way',
      title: '系数的形式',
      intro: '先看手头的系数表按什么单位给出。排放系数是排放因子与年均行驶里程的乘积。',
    },
    {
      id: COEFFICIENTS,
      title: '保有量和系数',
      intro: '获取全市调查年度的保有量，并照机动车排放系数手册填本市的系数。',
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

    const sums = sumRows(work, fleet, dischargesOf, substances);
    const total = work.section(COEFFICIENTS, '全市合计');
    for (const each of substances) {
      total.result('discharged', each, (sums.get(each.key) ?? zero(TONNE)).needs(input.coefficientsBy));
    }
    requireSource(work, input);
  },
});
