import { finding, type Finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { map, number } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { parametersOf, parseLinear } from '../../calc/linear';
import { ValidationError } from '../../calc/text';
import { NUMBER } from '../../calc/unit';
import type { CoefficientUnit } from '../../reference/coefficient-unit';
import { footnotesOnParameter } from '../../reference/row-note';
import { lineUnit } from './line-facts';
import { countedEntries, treatmentRow, usesPack } from './pack-facts';

// The letters in a stage's coefficients, such as the S of 19S.

type Fuel = 'gas' | 'solid or liquid';

/** The fuel that a row's words point to, if they do. */
function fuelOf(unit: CoefficientUnit | undefined, material: string): Fuel | undefined {
  const words = `${unit?.of} ${material}`;
  // Bricks and boards are counted in cubic metres too, whatever their kilns burn.
  const isByVolume = unit?.basis === 'materialUsed' && unit.per.includes('立方米');
  if (isByVolume || /(天然|煤|石油|燃|沼|液化)气/.test(words)) return 'gas';
  return /煤|焦|油|生物质/.test(words) ? 'solid or liquid' : undefined;
}

/** Each parameter, with the fuels of the rows that use it. */
function parameterFuels(stage: Scope): [name: string, fuels: ReadonlySet<Fuel>][] {
  const printed = countedEntries(stage).map((entry) => {
    const row = treatmentRow(stage, entry);
    const fuel = fuelOf(entry.unit, entry.first.material);
    return { fuel, texts: [entry.first.coefficient, row?.efficiency ?? '', row?.discharge ?? ''] };
  });
  const typed = stage.rows('lines').map((line) => ({
    fuel: fuelOf(lineUnit(line), line.text('amountName')),
    texts: ['coefficient', 'efficiency', 'dischargeCoefficient'].map((key) => line.text(key)),
  }));
  const uses = [...printed, ...typed].flatMap(({ fuel, texts }) =>
    texts.flatMap((each) => {
      const linear = parseLinear(each);
      return linear instanceof ValidationError ? [] : parametersOf(linear).map((name) => ({ name, fuel }));
    }),
  );
  return [...groupBy(uses, ({ name }) => name)].map(([name, own]) => [
    name,
    new Set(own.flatMap(({ fuel }) => fuel ?? [])),
  ]);
}

const AS_PERCENT = '填百分数的数字：0.5% 填 0.5';

/** The ranges are this app's own, and wide. They catch a fraction given for a percentage, and one fuel's unit for another's. */
function parameterHint(name: string, fuels: ReadonlySet<Fuel>): { help: string; plausible?: [number, number] } {
  if (name.startsWith('A')) return { help: '收到基灰分，填百分数的数字：15% 填 15。', plausible: [1, 100] };
  if (!name.startsWith('S')) return { help: '按手册的说明取值。' };
  if (fuels.has('gas')) return { help: '燃气的含硫量，按毫克/立方米填：100 毫克/立方米填 100。', plausible: [1, 2e4] };
  if (fuels.size > 0) return { help: `收到基含硫量，${AS_PERCENT}。`, plausible: [0.03, 15] };
  return { help: `含硫量。煤、油、生物质${AS_PERCENT}；燃气按毫克/立方米填。`, plausible: [0.03, 1000] };
}

/** What the footnotes of the stage's rows say of a parameter. */
function printedDefinition(stage: Scope, name: string): string {
  const rows = usesPack(stage)
    ? countedEntries(stage).flatMap((entry) => [entry.first, treatmentRow(stage, entry) ?? entry.first])
    : [];
  return [...new Set(rows.flatMap(({ note }) => footnotesOnParameter(note, name)))].join('；');
}

/** The manual's own definition comes first. The usual ranges hold only if it is of ash or of sulphur. */
function describeParameter(stage: Scope, name: string, fuels: ReadonlySet<Fuel>): ReturnType<typeof parameterHint> {
  const [hint, printed] = [parameterHint(name, fuels), printedDefinition(stage, name)];
  if (!printed) return hint;
  return { ...(/灰分|硫/.test(printed) && hint), help: `系数表注：${printed}。` };
}

export const parametersField = map({
  label: '系数中的参数',
  entries: (stage) =>
    Object.fromEntries(
      parameterFuels(stage).map(([name, fuels]) => [
        name,
        number({ label: `参数 ${name}`, symbol: name, unit: NUMBER, ...describeParameter(stage, name, fuels) }),
      ]),
    ),
});

/** One S cannot be both a percentage of coal and a concentration in gas. */
export function parameterConflicts(stage: Scope): Finding[] {
  return parameterFuels(stage).flatMap(([name, fuels]) => {
    if (fuels.size < 2 || !name.startsWith('S')) return [];
    const message = `${stage.where}燃气和其他燃料的系数都用到参数 ${name}，其含硫量不是同一个数。请按燃料分成两个核算环节。`;
    return finding('inconsistent', message, { path: [...stage.path, 'parameters', name] });
  });
}
