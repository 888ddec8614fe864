import type { Fact } from '../../calc/fact';
import { choice, list, number } from '../../calc/inputs/fields';
import type { Answer, Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { constant, type Quantity, unknown, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, PERCENT, TONNE, unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { controlFor, type Emission, FLUE_POLLUTANTS, FLY_ASH, SOLIDS } from './emissions';
import { controlField, proposeControls } from './fuel-controls';
import { UNCONTROLLED } from './furnace-inputs';
import { boilerTable } from './tables';

const COAL = '混煤';
const GAS = '天然气';

const isCoal = (row: Scope) => row.choice('type') === COAL;
const isGas = (row: Scope) => row.choice('type') === GAS;

function usualSulfur(row: Scope): readonly [number, number] {
  if (isGas(row)) return [0.1, 500];
  return isCoal(row) ? [0.1, 8] : [0.0001, 5];
}

const fuelFields = {
  type: choice({
    label: '种类',
    options: [COAL, '轻油', '重油', GAS],
    hints: { [COAL]: '各种燃煤', 轻油: '轻柴油' },
    aliases: { 煤: COAL, 燃煤: COAL, 煤炭: COAL, 柴油: '轻油', 轻柴油: '轻油' },
  }),
  amount: number({
    item: (row) => (isCoal(row) ? '32' : undefined),
    label: '全年用量',
    symbol: 'B',
    unit: (row) => (isGas(row) ? unit('万立方米') : TONNE),
    plausible: (row) => (isGas(row) ? [0.01, 3000] : [0.1, 50_000]),
  }),
  sulfur: number({
    label: '含硫量',
    help: (row) => (isGas(row) ? '按气质报告填总硫的浓度。' : '按化验单填收到基硫分。含硫 0.8% 的，填 0.8。'),
    unit: (row) => (isGas(row) ? unit('毫克/立方米') : PERCENT),
    plausible: usualSulfur,
  }),
  ash: number({
    label: '灰分',
    help: '按化验单填收到基灰分。灰分 15% 的，填 15。',
    unit: PERCENT,
    plausible: [2, 60],
    when: isCoal,
  }),
  dustControl: controlField('dustControl', (row) => !isGas(row)),
  so2Control: controlField('so2Control'),
};

export const fuelsField = list({
  label: '助燃剂',
  help: '焚烧时加入的煤、油或天然气，每种一项。没有用的不必添加。',
  rowLabel: '助燃剂',
  layout: 'cards',
  optional: true,
  step: 'fuels',
  fields: fuelFields,
});

type Fuel = Values<typeof fuelFields>;

/** The table's S and A are a content's bare figure: 3 for 3 %. */
function parametersOf(section: Section, { type, sulfur, ash }: Fuel): Record<string, Quantity> {
  const figure = (id: string, label: string, symbol: string, content: Quantity) =>
    section.name({ id, label, symbol }, content.over(constant(1, content.unit)));
  const S = figure('sulfur', '含硫量的数值', 'S', sulfur);
  return type.value === COAL ? { S, A: figure('ash', '灰分的数值', 'A', ash) } : { S };
}

function emissionsOf(section: Section, fuel: Fuel, type: string): Emission[] {
  const { amount, $: at } = fuel;
  const common = { table: boilerTable, unit: KILOGRAM.over(amount.unit), parameters: parametersOf(section, fuel) };
  const generation = (substance: Substance, symbol: string, keys: { fuel: string; substance?: string }) =>
    lookUp(section, { ...common, column: 'generation', keys, substance, label: '产污系数', symbol });

  /** A fuel of which none was burnt needs no analysis and no coefficient. */
  function share(factor: Quantity): Quantity {
    const emitted = amount.times(factor);
    return emitted.except(amount.isZero(), zero(emitted.unit));
  }

  const tabled = boilerTable.options('substance', { fuel: type });
  const flue = FLUE_POLLUTANTS.filter(({ key }) => tabled.includes(key)).map((substance) => {
    const control = controlFor(substance, fuel);
    const f2 = generation(substance, 'F_2', { fuel: type });
    const f4 = lookUp(section, {
      ...common,
      column: 'discharge',
      keys: { fuel: type, control: control ?? UNCONTROLLED },
      substance,
      label: '排污系数',
      symbol: 'F_4',
      path: control?.path,
      ifAbsent: `${at.where}附表没有${type}采用“${control?.value}”时${substance.label}的排污系数。请改选表中有的方法，或点击“缺系数”，填入有依据的数值。`,
    });
    return { substance, generated: share(f2), discharged: share(warnIfAbove(f4, f2)) };
  });
  if (type !== COAL) return flue;

  const solids = SOLIDS.map((substance) => {
    const keys = { fuel: '燃煤', substance: substance === FLY_ASH ? '粉煤灰' : substance.key };
    return { substance, generated: share(generation(substance, 'F_3', keys)) };
  });
  return [...flue, ...solids];
}

/** A fuel that cannot be told may add to anything. */
function unknownEmissions(cause: Fact<unknown>): Emission[] {
  const amount = unknown(KILOGRAM, cause.findings);
  return [...FLUE_POLLUTANTS, ...SOLIDS].map((substance) => ({ substance, generated: amount, discharged: amount }));
}

/** B × F for each fuel and substance: the second terms of formulas 5-2, 6-2 and 7-2. */
export function fuelEmissions(work: Working, fuels: Answer<readonly Fuel[]>): Emission[] {
  if (!fuels.value) return unknownEmissions(fuels);
  return fuels.value.flatMap((fuel, index) => {
    const type = fuel.type.value;
    if (!type) return unknownEmissions(fuel.type);
    work.report(...proposeControls(fuel.$));
    const label = `助燃剂 ${index + 1}（${type}）`;
    return emissionsOf(work.section('coefficients', `${label}的系数`, { id: `fuels.${index}`, label }), fuel, type);
  });
}
