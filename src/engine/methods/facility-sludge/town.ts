import { atBound, BOUND_LABELS } from '../../calc/bounds';
import { type Fact, known } from '../../calc/fact';
import { finding } from '../../calc/finding';
import type { Bound } from '../../calc/node';
import { all, constant, interpolate, max, min, type Quantity, sum, unknown, zero } from '../../calc/quantity';
import { TONNE, unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import { codRemoved } from './cod-removal';
import { NO_DIGESTION, OXIDATION_DITCH, type Plant, PRIMARY, SECONDARY } from './inputs';
import { type Band, isInBand, milligramsPerLitre, type Solids, solidsCorrection, solidsOf } from './solids';
import { biologicalTable, physicalTable } from './tables';

/** One of formulas 1 to 4, less the chemical sludge that all of them end with. */
export interface Terms {
  readonly formula?: string;
  readonly terms: readonly Quantity[];
}

const PER_WATER = unit('吨/万吨');
const PER_COD = unit('吨/吨');
const PHYSICAL = '物理污泥产生系数';
const BIOLOGICAL = '生化污泥产生系数';

const TABLE_FROM = milligramsPerLitre(50);
const TABLE_TO = milligramsPerLitre(300);

function noteRow({ work }: Section, { band, concentration: figure }: Solids): void {
  if (!figure || !band.value) return;
  const [test, picked] =
    (
      [
        [figure.below(TABLE_FROM), '低于 50 毫克/升，不计'],
        [figure.above(TABLE_TO), '高于 300 毫克/升，外推'],
      ] as const
    ).find(([{ holds }]) => holds) ??
    ([
      all(isInBand(figure, band.value), figure.atLeast(TABLE_FROM), figure.atMost(TABLE_TO)),
      `“${band.value}”档`,
    ] as const);
  work.selections.push({ figure, test, picked: `${PHYSICAL}的取法（${picked}）` });
}

/** k₁: table 1, and its note on concentrations beyond its rows. */
function physicalCoefficient(section: Section, level: string, digestion: Fact<string>, solids: Solids): Quantity {
  const row = (band: Band | Fact<Band>, label: string, symbol?: string) =>
    lookUp(section, {
      table: physicalTable,
      column: 'coefficient',
      keys: { level, digestion, band },
      label,
      symbol,
      unit: PER_WATER,
    });
  const { band, concentration } = solids;
  const naming = { id: 'physicalCoefficient', label: PHYSICAL, symbol: 'k_1' };
  const rowOf = (each: Band) => row(each, `“${each}”档的${PHYSICAL}`);

  noteRow(section, solids);

  const isBelowTable = concentration?.below(TABLE_FROM);
  if (isBelowTable?.holds) {
    const note = '进水悬浮物低于 50 毫克/升，按表 1 的备注不计物理污泥。';
    return section.name({ ...naming, note }, rowOf('低').except(isBelowTable, zero(PER_WATER)));
  }
  const isAboveTable = concentration?.above(TABLE_TO);
  if (concentration && isAboveTable?.holds) {
    const middle = rowOf('中');
    const high = rowOf('高');
    const message =
      '进水悬浮物高于 300 毫克/升，超出表 1。手册允许外推但没有给出方法，现把“中”“高”两档看作 150 和 250 毫克/升时的值，按直线外推。请核对浓度。';
    const extended = interpolate(concentration, [milligramsPerLitre(150), middle], [milligramsPerLitre(250), high]);
    const flagged = extended.flag(finding('adjusted', message, { path: concentration.path }));
    return section.name(naming, high.except(isAboveTable, flagged));
  }
  return row(band, PHYSICAL, 'k_1');
}

/** k₂: table 2, and the manual's note 2 on parallel processes. */
function biologicalCoefficient(
  section: Section,
  processes: Fact<readonly string[]>,
  digestion: Fact<string>,
): Quantity {
  const row = (process: string | Fact<string>, label: string, symbol?: string) =>
    lookUp(section, {
      table: biologicalTable,
      column: 'coefficient',
      keys: { process, digestion },
      label,
      symbol,
      unit: PER_COD,
      path: ['digestion'],
      ifAbsent:
        '手册对生物膜法只给出了无污泥消化时的系数。消化设施没有正常运行的，请选“无污泥消化”；正常运行的，请点击“缺系数”，填入有依据的数值。',
    });
  const [first, ...others] = processes.value ?? [];
  if (!first || others.length === 0) return row({ value: first, findings: processes.findings }, BIOLOGICAL, 'k_2');

  const rowOf = (process: string) => row(process, `${process}的${BIOLOGICAL}`);
  const rows = [rowOf(first), ...others.map(rowOf)] as const;
  const widest = (bound: Bound, pick: typeof min) =>
    section.name(
      { id: `biologicalCoefficient.${bound}`, label: BIOLOGICAL + BOUND_LABELS[bound], symbol: 'k_2' },
      pick(atBound(rows[0], bound), ...rows.slice(1).map((each) => atBound(each, bound))),
    );
  return section.name(
    {
      id: 'biologicalCoefficient',
      label: BIOLOGICAL,
      symbol: 'k_2',
      note: '几种工艺并行：核算取平均值，校核取最小的下限和最大的上限。',
      bounds: { low: widest('low', min), high: widest('high', max) },
    },
    sum(rows, PER_COD).over(constant(rows.length)),
  );
}

function withoutClarifier(section: Section, plant: Plant, processes: Fact<readonly string[]>, digestion: Fact<string>) {
  const r = solidsCorrection(section, solidsOf(section, plant.suspendedSolids));
  const k2 = biologicalCoefficient(section, processes, digestion);
  return { formula: '2', terms: [r.times(k2).times(codRemoved(section, plant))] };
}

/** Formulas 1 to 3. */
export function townTerms(section: Section, plant: Plant): Terms {
  const { level, primaryClarifier, processes, digestion, treated } = plant;
  if (!level.value) return { terms: [unknown(TONNE, level.findings)] };
  if (primaryClarifier.value === undefined) return { terms: [unknown(TONNE, primaryClarifier.findings)] };
  const physical = (row: string) =>
    physicalCoefficient(section, row, digestion, solidsOf(section, plant.suspendedSolids)).times(treated);

  if (level.value !== SECONDARY) {
    section.state('选用公式', '公式（1）', `城镇污水处理厂，${level.value}`);
    return { formula: '1', terms: [physical(level.value)] };
  }
  if (!primaryClarifier.value) {
    section.state('选用公式', '公式（2）', '城镇污水处理厂，二级处理，没有初沉池');
    return withoutClarifier(section, plant, processes, digestion);
  }
  section.state('选用公式', '公式（3）', '城镇污水处理厂，二级处理，设有初沉池');
  const settled = physical(PRIMARY);
  const k2 = biologicalCoefficient(section, processes, digestion);
  return { formula: '3', terms: [settled, constant(0.7).times(k2).times(codRemoved(section, plant))] };
}

/** Any other plant counts as an oxidation ditch without digestion. */
export function otherTerms(section: Section, plant: Plant): Terms {
  section.state('选用公式', '公式（2）', '其他污水处理设施，参照无污泥消化的氧化沟工艺');
  return withoutClarifier(section, plant, known([OXIDATION_DITCH]), known(NO_DIGESTION));
}
