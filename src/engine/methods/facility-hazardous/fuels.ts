import type { Fact } from '../../calc/fact';
import { choice, list, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { constant, type Quantity, unknown, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, PERCENT, TONNE, unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { controlField, proposeControls } from './fuel-controls';
import { controlFor, FLUE_POLLUTANTS, RESIDUES } from './furnace';
import { UNCONTROLLED } from './furnace-inputs';
import { boilerTable } from './tables';

const COAL = '混煤';
const GAS = '天然气';

const isCoal = (row: Scope) => row.choice('type') === COAL;
const isGas = (row: Scope) => row.choice('type') === GAS;

function plausibleSulfur(row: Scope): readonly [number, number] {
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
    plausible: plausibleSulfur,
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

/** A fuel's terms of formulas 5-2, 6-2 and 7-2, for one substance: its amount B times a coefficient. */
type FuelTerms = { readonly substance: Substance } & Partial<Record<'BF2' | 'BF3' | 'BF4', Quantity>>;

/** The table's S and A are contents without their unit: 3 for 3 %. */
function fuelParameters(section: Section, { type, sulfur, ash }: Fuel): Record<string, Quantity> {
  const figure = (id: string, label: string, symbol: string, content: Quantity) =>
    section.name({ id, label, symbol }, content.over(constant(1, content.unit)));
  const S = figure('sulfur', '含硫量的数值', 'S', sulfur);
  return type.value === COAL ? { S, A: figure('ash', '灰分的数值', 'A', ash) } : { S };
}

function lookUpTerms(section: Section, fuel: Fuel, type: string): FuelTerms[] {
  const { amount: B, $: scope } = fuel;
  const common = { table: boilerTable, unit: KILOGRAM.over(B.unit), parameters: fuelParameters(section, fuel) };
  const generation = { ...common, column: 'generation', label: '产污系数' } as const;

  /** A fuel of which none was burnt needs no analysis and no coefficient. */
  function timesB(F: Quantity): Quantity {
    const BF = B.times(F);
    return BF.except(B.isZero(), zero(BF.unit));
  }

  const inTable = boilerTable.options('substance', { fuel: type });
  const gases = FLUE_POLLUTANTS.filter(({ key }) => inTable.includes(key)).map((substance) => {
    const control = controlFor(substance, fuel);
    const F2 = lookUp(section, { ...generation, keys: { fuel: type }, substance, symbol: 'F_2' });
    const F4 = lookUp(section, {
      ...common,
      column: 'discharge',
      keys: { fuel: type, control: control ?? UNCONTROLLED },
      substance,
      label: '排污系数',
      symbol: 'F_4',
      path: control?.path,
      ifAbsent: `${scope.where}附表没有${type}采用“${control?.value}”时${substance.label}的排污系数。请改选表中有的方法，或点击“缺系数”，填入有依据的数值。`,
    });
    return { substance, BF2: timesB(F2), BF4: timesB(warnIfAbove(F4, F2)) };
  });
  if (type !== COAL) return gases;

  const residues = RESIDUES.map((substance) => {
    const keys = { fuel: '燃煤', substance: substance.key === 'flyAsh' ? '粉煤灰' : substance.key };
    const F3 = lookUp(section, { ...generation, keys, substance, symbol: 'F_3' });
    return { substance, BF3: timesB(F3) };
  });
  return [...gases, ...residues];
}

/** A fuel of unknown type may add to any substance. */
function unknownTerms(cause: Fact<unknown>): FuelTerms[] {
  const BF = unknown(KILOGRAM, cause.findings);
  return [...FLUE_POLLUTANTS, ...RESIDUES].map((substance) => ({ substance, BF2: BF, BF3: BF, BF4: BF }));
}

export function fuelTerms(work: Working, fuels: Fact<readonly Fuel[]>): FuelTerms[] {
  if (!fuels.value) return unknownTerms(fuels);
  return fuels.value.flatMap((fuel, index) => {
    const type = fuel.type.value;
    if (!type) return unknownTerms(fuel.type);
    work.report(...proposeControls(fuel.$));
    const label = `助燃剂 ${index + 1}（${type}）`;
    return lookUpTerms(work.section('coefficients', `${label}的系数`, { id: `fuels.${index}`, label }), fuel, type);
  });
}
