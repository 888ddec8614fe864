import { checked } from '../../calc/checking';
import { formatWithUnit, labelOf } from '../../calc/describe';
import { type Fact, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { all, constant, convert, type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, KILOGRAM, NUMBER, unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { CHECK_STEP, annualWaste, adviceWith } from '../shared/facility';
import { LEACHATE, LEACHATE_POLLUTANTS, TRACE_POLLUTANTS } from '../shared/leachate-pollutants';
import { joinedZoneOf } from '../shared/rain-zones';
import { type Landfill, NO_TREATMENT, TREATMENT_ROWS } from './landfill-inputs';
import { landfillTable as table } from './tables';

const VOLUME_ADVICE = adviceWith(
  '填报值是全年的还是每日的？与调节池或流量计的记录是否一致？',
  '是否混入雨水、冲洗水或其他车间的废水？“遮雨篷”一项选择是否正确？',
);
const LOAD_ADVICE = adviceWith(
  '监测报告（J503-2 表）的采样点在处理之前还是之后？浓度的单位是毫克/升还是微克/升？',
  '单位计算该数值所用的渗滤液量，与此处采用的是否一致？处理工艺选择是否正确？',
);

/** A filed volume this many times below the estimate may be one day's. The threshold is not the manual's. */
const FAR_BELOW = constant(30);

/** F₁. By table 1's note a cover takes 0.3 of it, which scales the volume, and so every load, once. */
function volumeCoefficient(section: Section, zone: Fact<string>, { covered }: Landfill): Quantity {
  const line = { substance: LEACHATE, label: '产污系数', symbol: covered.value ? undefined : 'F_1' };
  const uncovered = lookUp(section, { ...line, table, column: 'generation', keys: { zone }, unit: unit('立方米/吨') });
  if (!covered.value) return uncovered.needs(covered);
  const note = '有遮雨篷的，水量的系数及其校核范围乘 0.3；各污染物的浓度不变。';
  const naming = { id: 'coveredCoefficient', substance: LEACHATE, label: '产污系数（有遮雨篷）', symbol: 'F_1', note };
  return section.name(naming, uncovered.times(constant(0.3)));
}

/** C₁ and C₂. Without treatment they are the same. */
function concentrations(section: Section, zone: Fact<string>, { treatment }: Landfill, substance: Substance) {
  const common = { table, substance, unit: unit('克/立方米') };
  const C1 = lookUp(section, { ...common, column: 'generation', keys: { zone }, label: '产污系数', symbol: 'C_1' });
  const chosen = treatment.value;
  if (chosen === NO_TREATMENT) return { substance, C1, C2: C1 };

  // Cyanide and the metals have one row each, which serves for every treatment.
  const isTrace = TRACE_POLLUTANTS.includes(substance);
  const [onlyRow] = isTrace ? table.options('treatment', { substance: substance.key }) : [];
  const row = mapFact({ value: chosen, findings: treatment.findings }, (each) => onlyRow ?? TREATMENT_ROWS[each]);
  const keys = { zone, treatment: row };
  const C2 = lookUp(section, { ...common, column: 'discharge', keys, label: '排污系数', symbol: 'C_2' });
  return { substance, C1, C2: warnIfAbove(C2, C1) };
}

/** The check range starts at 0, so one day's volume filed as the year's would pass it. */
function reportDailyVolume(work: Working, { leachateDays }: Landfill, estimate: Quantity): void {
  const filed = work.checks.get('generated.leachate')?.filing.figure;
  if (!filed || leachateDays.given) return;
  work.reportIf(all(filed.above(zero(CUBIC_METRE)), filed.times(FAR_BELOW).below(estimate)), () => {
    const message = `渗滤液产生量填报值 ${formatWithUnit(filed)}，远小于核算值 ${formatWithUnit(estimate)}。是否为每日的水量？是的，请填“${labelOf(leachateDays)}”。`;
    return finding('possible-slip', message, { path: filed.path });
  });
}

/** The leachate and its pollutants. The manual's 10⁻⁶ gives tonnes; its example, and this, give kilograms. */
export function landfillLoads(input: Landfill, work: Working): void {
  const { leachateDays, leachateReused: W3 } = input;
  const T1 = annualWaste(work.section('data', '废物处理量'), input);
  const coefficients = work.section('coefficients', '系数取值');
  const zone = joinedZoneOf(coefficients, input);
  const F1 = volumeCoefficient(coefficients, zone, input);
  const pollutants = LEACHATE_POLLUTANTS.map((substance) => concentrations(coefficients, zone, input, substance));

  // Formula 1: W₁ = T₁ F₁. A filed volume may be adopted in its place.
  const estimate = T1.times(F1).to(CUBIC_METRE);
  const W1 = checked(work.section(CHECK_STEP.id, '渗滤液产生量'), 'generated', LEACHATE, estimate, {
    formula: '1',
    symbol: 'W_1',
    item: 'J503 表第 61 项',
    normalise: (filed) => (leachateDays.given ? filed.times(convert(leachateDays, 0, NUMBER)) : filed),
    advice: VOLUME_ADVICE,
  });
  reportDailyVolume(work, input, estimate);

  // Formula 2: L₁ = W₁ C₁ × 10⁻⁶
  const generation = work.section(CHECK_STEP.id, '渗滤液污染物产生量');
  for (const { substance, C1 } of pollutants) {
    const naming = { formula: '2', symbol: 'L_1', volume: W1, advice: LOAD_ADVICE };
    checked(generation, 'generated', substance, W1.times(C1).to(KILOGRAM), naming);
  }

  // Formula 3-1, without reuse: W₂ = W₁
  // Formula 3-2, with reuse: W₂ = W₁ − W₃
  const message = `渗滤液回用量 ${formatWithUnit(W3)}，大于产生量 ${formatWithUnit(W1)}。请核对回用量；单位已填报产生量的，请在“校核”一步填入。`;
  const volume = W3.given ? W1.minus(W3).unless(W3.above(W1), finding('inconsistent', message, { path: W3.path })) : W1;
  const volumeNaming = { formula: W3.given ? '3-2' : '3-1', symbol: 'W_2', item: 'J503 表第 62 项' };
  const W2 = work.section(CHECK_STEP.id, '渗滤液排放量').result('discharged', LEACHATE, volume, volumeNaming);

  // Formula 4: L₂ = W₂ C₂ × 10⁻⁶
  const discharge = work.section(CHECK_STEP.id, '渗滤液污染物排放量');
  for (const { substance, C2 } of pollutants) {
    const naming = { formula: '4', symbol: 'L_2', volume: W2, advice: LOAD_ADVICE };
    checked(discharge, 'discharged', substance, W2.times(C2).to(KILOGRAM), naming);
  }
}
