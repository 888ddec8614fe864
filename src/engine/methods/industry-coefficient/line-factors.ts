import { amountOf } from '../../core/describe';
import { derive, type Fact, known, unknownFact } from '../../core/fact';
import { finding, findingsOf } from '../../core/finding';
import type { Answer } from '../../core/inputs/read';
import { type Linear, linearFormula, plainValue } from '../../core/linear';
import { constant, Quantity, unknown, zero } from '../../core/quantity';
import { slipQuestion } from '../../core/slips';
import { isWaterVolume, type Substance } from '../../core/substances';
import { CUBIC_METRE, KILOGRAM, NORMAL_CUBIC_METRE, NUMBER, PERCENT, type Unit } from '../../core/unit';
import { notAbove } from '../../tables/lookup';
import type { Factor, Factors, StageSections } from './factor';
import type { Line, Stage } from './inputs';
import { substanceOf } from './line-substances';
import { AS_STAGE, operatingRate } from './operating-rate';

const ONE_PERCENT = constant(1, PERCENT);
const ALL = constant(100, PERCENT);

/** What a line's coefficient gives an amount of, if that suits its substance. */
function measureOf(line: Line, substance: Substance): Fact<Unit> {
  return derive(line.unit, ({ amount, label }) => {
    const isMass = amount.dimension === KILOGRAM.dimension;
    const refused = (expected: string) => {
      const message = `${line.$.where}${substance.label}的系数不能以“${label}”为单位。斜线前应是${expected}。`;
      return unknownFact(finding('invalid', message, { path: line.unit.path }));
    };
    if (substance.key === 'flueGas') return isMass ? refused('标立方米') : known(NORMAL_CUBIC_METRE);
    if (isWaterVolume(substance)) return isMass || amount === CUBIC_METRE ? known(amount) : refused('吨或立方米');
    return isMass ? known(amount) : refused('毫克、克、千克或吨');
  });
}

/** A typed coefficient: an input if it is a number, or a formula over the stage's parameters. */
function typedValue(answer: Answer<Linear>, unit: Unit, { parameters }: Stage): Quantity {
  const { value: linear, path, label, given, findings } = answer;
  const value = linear && plainValue(linear);
  if (!linear || value) return new Quantity(value, unit, { kind: 'input', path, label, given }, findings);
  return linearFormula(linear, unit, (name) => parameters.get(name) ?? unknown(NUMBER, findings));
}

function coefficientOf(answer: Answer<Linear>, unit: Unit, line: Line, stage: Stage): Quantity {
  const value = typedValue(answer, unit, stage);
  const message = `${line.$.where}“${answer.label}”不能是负数。请核对系数和参数。`;
  return value.unless(value.below(zero(unit)), finding('invalid', message, { path: answer.path }));
}

function efficiencyOf(line: Line, stage: Stage): Quantity {
  const value = typedValue(line.efficiency, PERCENT, stage);
  const message = `${line.$.where}“平均去除效率”为 ${amountOf(value)}，应在 0 到 100% 之间。请核对。`;
  const checked = value.unless(
    value.outside(zero(PERCENT), ALL),
    finding('invalid', message, { path: line.efficiency.path }),
  );
  const slip = slipQuestion({ figure: value, low: ONE_PERCENT, high: ALL });
  return slip ? checked.flag(slip) : checked;
}

function lineFactor(
  sections: StageSections,
  stage: Stage,
  line: Line,
  index: number,
  substance: Substance,
  isShared: boolean,
): Factor {
  const { work } = sections.coefficients;
  const basis = line.unit.value?.basis ?? 'output';
  const measure = measureOf(line, substance);
  const amount = measure.value ?? (substance.key === 'flueGas' ? NORMAL_CUBIC_METRE : KILOGRAM);
  const perAmount = amount.over(stage[basis].unit);
  const unit = perAmount.labelled(line.unit.value?.label ?? '');

  const id = `lines.${index}`;
  const label = `自填系数 ${index + 1}`;
  const part = isShared ? { key: id, label } : undefined;
  const naming = { substance, part: part?.label, note: `自填。来源：${line.source.value ?? '待填'}` };
  const coefficient = sections.coefficients.name(
    { ...naming, id: `${id}.coefficient`, label: '产污系数' },
    coefficientOf(line.coefficient, unit, line, stage).needs(measure),
  );
  const factor = {
    substance,
    basis,
    coefficient,
    part,
    mediumFault: line.medium.value ? undefined : line.medium.findings,
  };

  if (line.dischargeCoefficient.given) {
    const message = `${line.$.where}去除效率和排污系数都填了，现按排污系数核算。请只留一个。`;
    if (line.efficiency.given)
      work.report(finding('inconsistent', message, { level: 'warning', path: line.efficiency.path }));
    const discharge = sections.removal.name(
      { ...naming, id: `${id}.dischargeCoefficient`, label: '排污系数' },
      coefficientOf(line.dischargeCoefficient, unit, line, stage).needs(measure),
    );
    return { ...factor, dischargeCoefficient: notAbove(discharge, coefficient) };
  }
  if (!line.efficiency.given) return factor;
  return {
    ...factor,
    efficiency: sections.removal.name(
      { ...naming, id: `${id}.efficiency`, label: '平均去除效率' },
      efficiencyOf(line, stage),
    ),
    k: line.kBy.value === AS_STAGE ? undefined : operatingRate(sections.removal, { id: `${id}.k`, part: label }, line),
  };
}

/** The user's own lines of a stage. `allLines` are those of the whole record. */
export function lineFactors(sections: StageSections, stage: Stage, allLines: readonly Line[]): Factors {
  const lines = stage.lines.value ?? [];
  const substances = lines.map((line) => substanceOf(line, allLines));
  const factors = lines.flatMap((line, index) => {
    // No figure rests on these two, but a coefficient cannot be signed for without them.
    sections.coefficients.work.report(...line.source.findings, ...(line.substance.value ? line.medium.findings : []));
    const substance = substances[index]?.value;
    if (!substance) return [];
    const isShared = substances.filter((other) => other.value?.key === substance.key).length > 1;
    return lineFactor(sections, stage, line, index, substance, isShared);
  });
  return { factors, unseen: findingsOf([stage.lines, ...substances]) };
}
