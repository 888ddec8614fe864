import type { EmissionRow } from '../../calc/emission-row';
import { unknownFact } from '../../calc/fact';
import type { Finding } from '../../calc/finding';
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
    const isSplit = group.rows.every(({ stack }) => stack);
    // A row's own split may be in error, though its substance has no total of the parts.
    if (!isSplit) section.work.report(...amountsOf(group, 'stack').flatMap(({ findings }) => findings));
    else for (const part of PARTS) section.result('discharged', group.substance, total(group, part.key), { part });
  }
  section.work.report(...blockers);
  return all.map((row) => rowInUnit(row, unitOf(row.substance)));
}
