import { type Advice, checked } from '../../calc/checking';
import { formatWithUnit, labelOf } from '../../calc/describe';
import { type Fact, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { all, constant, convert, type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, NUMBER, unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { RECORDS_TEST } from '../shared/facility';
import { LEACHATE, TRACE_POLLUTANTS } from '../shared/leachate-pollutants';
import { type Landfill, TREATMENT_ROWS, UNTREATED } from './landfill-inputs';
import { landfillTable as table } from './tables';

const CONCENTRATION = unit('克/立方米');

const VOLUME_ADVICE: readonly Advice[] = [
  RECORDS_TEST,
  { text: '填报值是全年的还是每日的？与调节池或流量计的记录对得上吗？', fromManual: false },
  { text: '有没有混入雨水、冲洗水或别的车间的废水？“遮雨篷”一项选对了吗？', fromManual: false },
];

/** A filed volume this many times below the estimate may be a day's. The threshold is ours. */
const FAR_BELOW = constant(30);

/** F₁. A cover scales the volume, and so every load, once. */
export function volumeCoefficient(section: Section, zone: Fact<string>, { covered }: Landfill): Quantity {
  const open = lookUp(section, {
    table,
    column: 'generation',
    keys: { zone },
    substance: LEACHATE,
    label: '产污系数',
    symbol: covered.value ? undefined : 'F_1',
    unit: unit('立方米/吨'),
  });
  if (!covered.value) return open.needs(covered);
  const note = '有遮雨篷的，水量的系数及其校核范围乘 0.3；各污染物的浓度不变。';
  return section.name(
    { id: 'coveredCoefficient', substance: LEACHATE, label: '产污系数（有遮雨篷）', symbol: 'F_1', note },
    open.times(constant(0.3)),
  );
}

/** C₁ and C₂. Without treatment they are the same. */
export function concentrations(section: Section, zone: Fact<string>, { treatment }: Landfill, substance: Substance) {
  const common = { table, substance, unit: CONCENTRATION };
  const generated = lookUp(section, {
    ...common,
    column: 'generation',
    keys: { zone },
    label: '产污系数',
    symbol: 'C_1',
  });
  const chosen = treatment.value;
  if (chosen === UNTREATED) return { substance, generated, discharged: generated };

  // Cyanide and the metals have one row each, which serves for every treatment.
  const [onlyRow] = TRACE_POLLUTANTS.includes(substance)
    ? table.options('treatment', { substance: substance.key })
    : [];
  const row = mapFact({ value: chosen, findings: treatment.findings }, (each) => onlyRow ?? TREATMENT_ROWS[each]);
  const discharged = lookUp(section, {
    ...common,
    column: 'discharge',
    keys: { zone, treatment: row },
    label: '排污系数',
    symbol: 'C_2',
  });
  return { substance, generated, discharged: warnIfAbove(discharged, generated) };
}

/** W₁, by formula 1, or as filed. */
export function leachateGenerated(section: Section, { leachateDays }: Landfill, estimate: Quantity): Quantity {
  const adopted = checked(section, 'generated', LEACHATE, estimate, {
    formula: '1',
    symbol: 'W_1',
    item: 'J503 表第 61 项',
    normalise: (filed) => (leachateDays.given ? filed.times(convert(leachateDays, 0, NUMBER)) : filed),
    advice: VOLUME_ADVICE,
  });
  // The range starts at 0, so a day's volume taken for the year's would pass the check.
  const filed = section.work.checks.get('generated.leachate')?.filing.figure;
  if (filed && !leachateDays.given) {
    section.work.reportIf(all(filed.above(zero(CUBIC_METRE)), filed.times(FAR_BELOW).below(estimate)), () => {
      const message = `渗滤液产生量填报值 ${formatWithUnit(filed)}，远小于核算值 ${formatWithUnit(estimate)}。是不是每日的水量？是的，请填“${labelOf(leachateDays)}”。`;
      return finding('possible-slip', message, { path: filed.path });
    });
  }
  return adopted;
}

/** W₂, by formula 3-1 or 3-2. */
export function leachateDischarged(section: Section, { leachateReused: reused }: Landfill, generated: Quantity) {
  const naming = { symbol: 'W_2', item: 'J503 表第 62 项' };
  if (!reused.given) return section.result('discharged', LEACHATE, generated, { ...naming, formula: '3-1' });
  const message = `渗滤液回用量 ${formatWithUnit(reused)}，大于产生量 ${formatWithUnit(generated)}。请核对回用量；单位已填报产生量的，请在“校核”一步填入。`;
  const excess = finding('inconsistent', message, { path: reused.path });
  const rest = generated.minus(reused).unless(reused.above(generated), excess);
  return section.result('discharged', LEACHATE, rest, { ...naming, formula: '3-2' });
}
