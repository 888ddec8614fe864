import { rowTitle, type Scope } from '../../calc/inputs/scope';
import { INDUSTRY_COLUMNS, industryCellsOf, industryRowOf, NOT_APPLICABLE } from '../../reference/industry-row';
import { substanceNamed } from '../../reference/substances';
import { AS_ABOVE, lineAmountName, lineUnit, usesStageAmount } from './line-facts';
import { industryCodeOf } from './pack-facts';
import { STAGE_LIST } from './stage-facts';

/** A pack's combination has one amount, so each amount of a stage's lines makes a process of its own. */
function processOf(lines: readonly Scope[], index: number): string {
  const line = lines[index];
  if (!line || usesStageAmount(line)) return NOT_APPLICABLE;
  if (line.choice('amountFrom') === AS_ABOVE) return processOf(lines, index - 1);
  return `按${lineAmountName(line)}${lines.length > 1 ? `（第 ${index + 1} 行）` : ''}`;
}

/** A record's own lines in the industry manuals' layout, to keep as a pack. Each stage is a 工段. */
export function linesAsTable(root: Scope): string[][] {
  const stages = root.rows('stages');
  const rows = stages.flatMap((stage, index) => {
    const section =
      stages.length > 1 || stage.has('name') ? rowTitle(STAGE_LIST, root.storedRows('stages'), index) : NOT_APPLICABLE;
    const combination = industryRowOf([industryCodeOf(stage), section, ...Array<string>(4).fill(NOT_APPLICABLE)]);
    const lines = stage.rows('lines');
    return lines.flatMap((line, position) => {
      if (!line.text('substance') || !line.text('coefficient')) return [];
      // A pack has one efficiency for a treatment. Those in series are left blank, to be supplied where it is used.
      const efficiency = line.has('laterEfficiencies') ? '' : line.text('efficiency');
      const discharge = line.text('dischargeCoefficient');
      const cells = industryCellsOf({
        ...combination,
        process: processOf(lines, position),
        medium: line.choice('medium') ?? NOT_APPLICABLE,
        pollutant: substanceNamed(line.text('substance')).label,
        unit: (line.text('unit') || NOT_APPLICABLE) + (lineUnit(line)?.of === '' ? '-原料' : ''),
        coefficient: line.text('coefficient'),
        treatment:
          line.text('efficiency') || discharge ? line.text('technology') || '与原记录相同的治理技术' : NOT_APPLICABLE,
        efficiency: discharge ? '' : efficiency,
        discharge,
        note:
          (line.text('source') || stage.text('source')) +
          (line.flag('isCollectionIncluded') ? '。去除效率已含收集效率' : ''),
      });
      return [cells];
    });
  });
  return rows.length > 0 ? [INDUSTRY_COLUMNS.map(({ header }) => header), ...rows] : [];
}
