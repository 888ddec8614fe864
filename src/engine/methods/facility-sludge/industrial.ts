import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { choose, constant, DAYS_IN_YEAR, type Quantity, UNITY } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import { PERCENT, TONNE, unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { codRemoved } from './cod-removal';
import type { Plant } from './inputs';
import { industrialTable } from './tables';
import type { Terms } from './town';

const HALF = constant(50, PERCENT);
const COMBINED = '物理与生化污泥综合产生系数';

/** The loads between which no question is asked. They are ours. */
const USUAL_LOAD = { low: constant(2, PERCENT), high: constant(150, PERCENT) };

function removalRate(section: Section, plant: Plant): Quantity {
  const { mainPollutantRemoval, codIn } = plant;
  if (mainPollutantRemoval.given) return mainPollutantRemoval;
  const message = '化学需氧量进口总量为 0，算不出去除率。请核对，或改填主要污染物的去除率。';
  return section.name(
    { id: 'removalRate', label: '化学需氧量去除率' },
    codRemoved(section, plant)
      .over(codIn)
      .to(PERCENT)
      .unless(codIn.isZero(), finding('inconsistent', message, { path: codIn.path })),
  );
}

function loadRate(section: Section, { treated, designCapacity }: Plant): Quantity {
  const load = section.name(
    { id: 'loadRate', label: '运行负荷率' },
    treated.to(TONNE).over(designCapacity.times(DAYS_IN_YEAR)).to(PERCENT),
  );
  section.work.reportIf(load.outside(USUAL_LOAD.low, USUAL_LOAD.high), () => {
    const message = `全年处理量是设计能力的 ${formatWithUnit(load)}，不合常理。请核对单位：处理量是万吨/年，设计处理能力是吨/日。`;
    return (
      unitSlipWarning({ figure: designCapacity, measure: load, inverse: true, ...USUAL_LOAD }) ??
      finding('implausible', message, { path: designCapacity.path })
    );
  });
  return load;
}

/** The multiple of table 4's coefficient, by its note, or by the manual's note 1 without an admission standard. */
function multiple(section: Section, plant: Plant): Quantity {
  const naming = { id: 'combinedMultiple', label: '系数的倍数' };
  const { admissionStandard, lowRemovalFactor } = plant;
  if (!admissionStandard.value) {
    const note = '没有明确的入厂标准，按表 4 核算系数的 1.2 倍直接核算，不作校核。';
    return section.name({ ...naming, note }, constant(1.2)).needs(admissionStandard);
  }
  const removal = removalRate(section, plant);
  const load = loadRate(section, plant);
  return section.name(
    { ...naming, note: '去除率不足 50% 的取 0.4 至 0.7；否则，运行负荷率不足 50% 的取 0.8，其余取 1。' },
    choose(removal.below(HALF), lowRemovalFactor, choose(load.below(HALF), constant(0.8), UNITY)),
  );
}

/** Formula 4. */
export function industrialTerms(section: Section, plant: Plant): Terms {
  section.state('选用公式', '公式（4）', '工业废水集中处理设施');
  const tabled = lookUp(section, {
    table: industrialTable,
    column: 'coefficient',
    keys: { industry: plant.industry },
    label: '行业的综合产生系数',
    unit: unit('吨/万吨'),
  });
  const k4 = section.name(
    { id: 'combinedCoefficient', label: COMBINED, symbol: 'k_4' },
    tabled.times(multiple(section, plant)),
  );
  return { formula: '4', terms: [k4.times(plant.treated)] };
}
