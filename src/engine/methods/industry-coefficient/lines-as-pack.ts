import type { Scope } from '../../calc/inputs/scope';
import { INDUSTRY_COLUMNS, industryCellsOf, industryRowOf, NOT_APPLICABLE } from '../../reference/industry-row';
import { findSubstance } from '../../reference/substances';
import { industryCodeOf } from './pack-facts';

/** A record's own lines in the industry manuals' layout, to keep as a pack. Each stage is a 工段. */
export function linesAsTable(root: Scope): string[][] {
  const stages = root.rows('stages');
  const rows = stages.flatMap((stage, index) => {
    const section = stages.length > 1 ? `核算环节 ${index + 1}` : NOT_APPLICABLE;
    const combination = industryRowOf([industryCodeOf(stage), section, ...Array<string>(4).fill(NOT_APPLICABLE)]);
    const lines = stage.rows('lines').filter((line) => line.text('substance') && line.text('coefficient'));
    return lines.map((line) => {
      const efficiency = line.text('efficiency');
      const discharge = line.text('dischargeCoefficient');
      return industryCellsOf({
        ...combination,
        medium: line.choice('medium') ?? NOT_APPLICABLE,
        pollutant: findSubstance(line.text('substance'))?.label ?? line.text('substance'),
        unit: line.text('unit') || NOT_APPLICABLE,
        coefficient: line.text('coefficient'),
        treatment: efficiency || discharge ? '与原记录相同的治理技术' : NOT_APPLICABLE,
        efficiency: discharge ? '' : efficiency,
        discharge,
        note: line.text('source'),
      });
    });
  });
  return rows.length > 0 ? [INDUSTRY_COLUMNS.map(({ header }) => header), ...rows] : [];
}
