import { atBound, BOUND_LABELS } from '../../calc/bounds';
import { formatWithUnit } from '../../calc/describe';
import type { Fact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import type { Bound } from '../../calc/node';
import {
  all,
  choose,
  constant,
  DAYS_IN_YEAR,
  interpolate,
  max,
  min,
  type Quantity,
  sum,
  type Test,
  UNITY,
  zero,
} from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import { PERCENT, TONNE, unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp } from '../../reference/lookup';
import type { SludgePlant } from './inputs';
import { type Band, isInBand, milligramsPerLitre, readSolids } from './solids';
import { biologicalTable, chemicalTable, industrialTable, physicalTable } from './tables';

const PER_WATER = unit('吨/万吨');
const PER_TONNE = unit('吨/吨');
const PHYSICAL = '物理污泥产生系数';
const BIOLOGICAL = '生化污泥产生系数';
const column = 'coefficient';

/** The concentrations of suspended solids that table 1 covers. */
const TABLE_FROM = milligramsPerLitre(50);
const TABLE_TO = milligramsPerLitre(300);

const HALF = constant(50, PERCENT);
/** A load rate outside this range draws a warning. The range is not the manual's. */
const PLAUSIBLE_LOAD = { low: constant(2, PERCENT), high: constant(150, PERCENT) };

/** k₁: table 1, and its note on concentrations beyond its rows. */
export function physicalCoefficient(section: Section, plant: SludgePlant, level: string): Quantity {
  const { digestion } = plant;
  const { band, concentration } = readSolids(section, plant);
  const row = (band: Band | Fact<Band>, label: string, symbol?: string) =>
    lookUp(section, { table: physicalTable, column, keys: { level, digestion, band }, label, symbol, unit: PER_WATER });
  if (!concentration || !band.value) return row(band, PHYSICAL, 'k_1');

  const naming = { id: 'physicalCoefficient', label: PHYSICAL, symbol: 'k_1' };
  const bandRow = (each: Band) => row(each, `“${each}”档的${PHYSICAL}`);
  const recordSelection = (test: Test, rule: string) =>
    section.work.selections.push({ figure: concentration, test, picked: `${PHYSICAL}的取法（${rule}）` });

  const isBelowTable = concentration.below(TABLE_FROM);
  if (isBelowTable.holds) {
    recordSelection(isBelowTable, '低于 50 毫克/升，不计');
    const note = '进水悬浮物低于 50 毫克/升，按表 1 的备注不计物理污泥。';
    return section.name({ ...naming, note }, bandRow('低').except(isBelowTable, zero(PER_WATER)));
  }
  const isAboveTable = concentration.above(TABLE_TO);
  if (isAboveTable.holds) {
    recordSelection(isAboveTable, '高于 300 毫克/升，外推');
    const middle = bandRow('中');
    const high = bandRow('高');
    const message =
      '进水悬浮物高于 300 毫克/升，超出表 1。手册允许外推但未给出方法，现把“中”“高”两档看作 150 和 250 毫克/升时的值，按直线外推。请核对浓度。';
    const extended = interpolate(concentration, [milligramsPerLitre(150), middle], [milligramsPerLitre(250), high]);
    const flagged = extended.flag(finding('adjusted', message, { path: concentration.path }));
    return section.name(naming, high.except(isAboveTable, flagged));
  }
  const isInRow = all(
    isInBand(concentration, band.value),
    concentration.atLeast(TABLE_FROM),
    concentration.atMost(TABLE_TO),
  );
  recordSelection(isInRow, `“${band.value}”档`);
  return row(band, PHYSICAL, 'k_1');
}

/** k₂: table 2. By the manual's note 2, parallel processes take their mean, and the widest of their ranges. */
export function biologicalCoefficient(section: Section, processes: Fact<readonly string[]>, digestion: Fact<string>) {
  const row = (process: string | Fact<string>, label: string, symbol?: string) =>
    lookUp(section, {
      table: biologicalTable,
      column,
      keys: { process, digestion },
      label,
      symbol,
      unit: PER_TONNE,
      path: ['digestion'],
      ifAbsent:
        '手册对生物膜法只给出了无污泥消化时的系数。消化设施没有正常运行的，请选“无污泥消化”；正常运行的，请点击“缺系数”，填入有依据的数值。',
    });
  const [first, ...others] = processes.value ?? [];
  if (!first || others.length === 0) return row({ value: first, findings: processes.findings }, BIOLOGICAL, 'k_2');

  const processRow = (process: string) => row(process, `${process}的${BIOLOGICAL}`);
  const rows = [processRow(first), ...others.map(processRow)] as const;
  const widest = (bound: Bound, pick: typeof min) =>
    section.name(
      { id: `biologicalCoefficient.${bound}`, label: BIOLOGICAL + BOUND_LABELS[bound], symbol: 'k_2' },
      pick(atBound(rows[0], bound), ...rows.slice(1).map((each) => atBound(each, bound))),
    );
  const bounds = { low: widest('low', min), high: widest('high', max) };
  const note = '几种工艺并行：核算取平均值，校核取最小的下限和最大的上限。';
  const mean = sum(rows, PER_TONNE).over(constant(rows.length));
  return section.name({ id: 'biologicalCoefficient', label: BIOLOGICAL, symbol: 'k_2', note, bounds }, mean);
}

/** k₃: table 3. */
export function chemicalCoefficient(section: Section): Quantity {
  const line = { label: '化学污泥产生系数', symbol: 'k_3', unit: PER_TONNE };
  return lookUp(section, { ...line, table: chemicalTable, column, keys: {} });
}

/** k₄: table 4, times the multiple that its note gives. */
export function combinedCoefficient(section: Section, plant: SludgePlant): Quantity {
  const line = { label: '行业的综合产生系数', unit: PER_WATER };
  const printed = lookUp(section, { ...line, table: industrialTable, column, keys: { industry: plant.industry } });
  const naming = { id: 'combinedCoefficient', label: '物理与生化污泥综合产生系数', symbol: 'k_4' };
  return section.name(naming, printed.times(multiple(section, plant)));
}

/** The multiple of table 4's coefficient, by its note, or by the manual's note 1 without an admission standard. */
function multiple(section: Section, plant: SludgePlant): Quantity {
  const naming = { id: 'combinedMultiple', label: '系数的倍数' };
  const { admissionStandard, lowRemovalFactor } = plant;
  if (!admissionStandard.value) {
    const note = '没有明确的入厂标准，按表 4 核算系数的 1.2 倍直接核算，不作校核。';
    return section.name({ ...naming, note }, constant(1.2)).needs(admissionStandard);
  }
  const removal = removalRate(section, plant);
  const load = loadRate(section, plant);
  return section.name(
    { ...naming, note: '去除率不足 50% 的取 0.4 至 0.7；否则，运行负荷率不足 50% 的取 0.8，其余取 1。' },
    choose(removal.below(HALF), lowRemovalFactor, choose(load.below(HALF), constant(0.8), UNITY)),
  );
}

function removalRate(section: Section, plant: SludgePlant): Quantity {
  const { mainPollutantRemoval, codIn } = plant;
  if (mainPollutantRemoval.given) return mainPollutantRemoval;
  const rate = codRemoved(section, plant).over(codIn).to(PERCENT);
  const message = '化学需氧量进口总量为 0，无法计算去除率。请核对，或改填主要污染物的去除率。';
  const noInfluent = finding('inconsistent', message, { path: codIn.path });
  return section.name({ id: 'removalRate', label: '化学需氧量去除率' }, rate.unless(codIn.isZero(), noInfluent));
}

function loadRate(section: Section, { treated, designCapacity }: SludgePlant): Quantity {
  const rate = treated.to(TONNE).over(designCapacity.times(DAYS_IN_YEAR)).to(PERCENT);
  const load = section.name({ id: 'loadRate', label: '运行负荷率' }, rate);
  section.work.reportIf(load.outside(PLAUSIBLE_LOAD.low, PLAUSIBLE_LOAD.high), () => {
    const message = `全年处理量是设计能力的 ${formatWithUnit(load)}，不合常理。请核对单位：处理量是万吨/年，设计处理能力是吨/日。`;
    return (
      unitSlipWarning({ figure: designCapacity, measure: load, inverse: true, ...PLAUSIBLE_LOAD }) ??
      finding('implausible', message, { path: designCapacity.path })
    );
  });
  return load;
}

/** Reused water carries COD away unremoved, so the outfall's load is scaled up to all the water treated. */
function codLeaving(section: Section, { treated, discharged, hasDischarged, codOut }: SludgePlant): Quantity {
  if (!hasDischarged) return codOut;
  const message = '污水排放量为 0，无法折算回用水带走的化学需氧量，排口总量按所填数值计，去除量可能偏大。请核对。';
  const uncorrected = codOut.flag(finding('adjusted', message, { path: discharged.path }));
  return section.name(
    { id: 'codLeaving', label: '计入回用水后的化学需氧量排口总量' },
    codOut.times(treated).over(discharged).to(TONNE).except(discharged.isZero(), uncorrected),
  );
}

/** P = inlet COD − outfall COD × treated / discharged, by the manual's note 3. */
export function codRemoved(section: Section, plant: SludgePlant): Quantity {
  const { codIn, codOut, hasDischarged } = plant;
  const leaving = codLeaving(section, plant);
  const removed = codIn.minus(leaving);
  const message =
    `化学需氧量排口总量${hasDischarged ? '计入回用水后' : ''}为 ${formatWithUnit(leaving)}，大于进口总量 ${formatWithUnit(codIn)}，` +
    `去除量成了负数。请核对这两项是否填反${hasDischarged ? '，以及污水处理量和排放量' : ''}。`;
  return section.name(
    { id: 'codRemoved', label: '化学需氧量去除总量', symbol: 'P' },
    removed.unless(removed.below(zero(TONNE)), finding('inconsistent', message, { path: codOut.path })),
  );
}
