import { replacementOf } from '../../calc/describe';
import type { EmissionRow } from '../../calc/emission-row';
import { unknownFact } from '../../calc/fact';
import { type Finding, finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { type Flow, FLOWS } from '../../calc/node';
import { constant, named, type Quantity, sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, GRAM, KILOGRAM, NORMAL_CUBIC_METRE, TONNE, type Unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { isVolume, isWaterVolume } from '../../reference/substances';

interface SubstanceRows {
  readonly substance: Substance;
  readonly rows: readonly EmissionRow[];
}

const PARTS = [
  { key: 'stack', label: '有组织' },
  { key: 'fugitive', label: '无组织' },
] as const;

type Figure = Flow | (typeof PARTS)[number]['key'];

const amountsOf = ({ substance, rows }: SubstanceRows, figure: Figure): Quantity[] =>
  rows.flatMap((row) => row[figure] ?? []).map((each) => (isWaterVolume(substance) ? each.asWater() : each));

function isMassUnder(limit: Quantity, group: SubstanceRows): boolean {
  if (isVolume(group.substance)) return false;
  const mass = sum(amountsOf(group, 'generated'), TONNE);
  return mass.below(limit).holds && !mass.isZero().holds;
}

function rowInUnit(row: EmissionRow, unit: Unit): EmissionRow {
  function convert(line: Quantity): Quantity {
    if (!line.name || line.unit.label === unit.label) return line;
    return named(line.name, isWaterVolume(row.substance) ? line.asWater() : line.to(unit));
  }
  const [removed, discharged, stack, fugitive] = [row.removed, row.discharged, row.stack, row.fugitive].map(
    (line) => line && convert(line),
  );
  return { ...row, generated: convert(row.generated), removed, discharged, stack, fugitive };
}

/** 有组织 and 无组织. An overridden discharge has none, since nothing says which of them it changes. */
function writeParts(section: Section, { substance, rows }: SubstanceRows, totalOf: (figure: Figure) => Quantity): void {
  const { work } = section;
  const whole = work.results.get(`discharged.${substance.key}`);
  const contradict = (parts: readonly Quantity[]) => whole && sum(parts, whole.unit).differs(whole).holds;
  const isOverridden = [whole, ...rows.map(({ discharged }) => discharged)].some((each) => each && replacementOf(each));
  if (isOverridden && contradict(PARTS.map(({ key }) => totalOf(key)))) {
    work.report(finding('note', `${substance.label}的排放量是改用的数值，合计不再分有组织和无组织。`));
    return;
  }
  const parts = PARTS.map((part) => section.result('discharged', substance, totalOf(part.key), { part }));
  if (!contradict(parts)) return;
  const message = `${substance.label}的有组织、无组织排放量改用后，相加不等于排放量，排放量未随之变化。请撤销改用，改填收集效率或去除效率。`;
  work.report(finding('inconsistent', message, { level: 'warning', id: whole?.name?.id }));
}

/**
 * 3.4 计算企业污染物排放量: E_排 = Σ (G_产i − R_减i). G_产 and R_减 are likewise summed over the stages.
 * Returns the rows, each in the unit of its total.
 */
export function writeTotals(
  section: Section,
  all: readonly EmissionRow[],
  blockers: readonly Finding[],
): EmissionRow[] {
  const groups = [...groupBy(all, ({ substance }) => substance.key).values()].map((rows) => {
    const { substance } = rows.reduce((first, next) => (first.substance.medium ? first : next));
    return { substance, rows };
  });
  // Masses are shown in tonnes, or all in kilograms if one is small, so that no column mixes the two.
  const massUnit = groups.some((group) => isMassUnder(constant(0.1, TONNE), group)) ? KILOGRAM : TONNE;
  function displayUnit(group: SubstanceRows): Unit {
    if (isVolume(group.substance)) return isWaterVolume(group.substance) ? CUBIC_METRE : NORMAL_CUBIC_METRE;
    return isMassUnder(constant(10, GRAM), group) ? GRAM : massUnit;
  }
  const units = new Map(groups.map((group) => [group.substance.key, displayUnit(group)]));
  const unitOf = ({ key }: Substance) => units.get(key) ?? massUnit;
  function total(group: SubstanceRows, figure: Figure): Quantity {
    const added = sum(amountsOf(group, figure), unitOf(group.substance));
    return blockers.length > 0 ? added.needs(unknownFact(...blockers)) : added;
  }

  for (const flow of FLOWS) {
    for (const group of groups) {
      if (flow === 'generated' || group.substance.medium !== '固废')
        section.result(flow, group.substance, total(group, flow));
    }
  }
  for (const group of groups) {
    // A row's own split may be in error, though its substance has no total of the parts.
    section.work.report(...amountsOf(group, 'stack').flatMap(({ findings }) => findings));
    if (group.rows.every(({ stack }) => stack)) writeParts(section, group, (figure) => total(group, figure));
  }
  section.work.report(...blockers);
  return all.map((row) => rowInUnit(row, unitOf(row.substance)));
}
