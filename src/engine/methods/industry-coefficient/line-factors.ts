import { formatWithUnit } from '../../calc/describe';
import { derive, type Fact, known, unknownFact } from '../../calc/fact';
import { finding, findingsOf } from '../../calc/finding';
import { lostSuperscriptWarning, APP_LIMIT_NOTE } from '../../calc/inputs/plausibility';
import type { Answer } from '../../calc/inputs/read';
import { type Linear, linearFormula, plainValue } from '../../calc/linear';
import { constant, Quantity, unknown } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import type { Substance } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { NUMBER, PERCENT, type Unit } from '../../calc/unit';
import { amountUnitFor } from '../../reference/coefficient-unit';
import { warnIfAbove } from '../../reference/lookup';
import { AS_STAGE, operatingRate } from '../shared/operating-rate';
import type { Factor, Factors, StageSections } from './factor';
import { ALL, asCoefficient, asEfficiency, perAmount, usualMeasure } from './figures';
import type { Line, Stage } from './inputs';
import { type Media, substanceOf } from './line-substances';
import { coefficientQuestion } from './plausible';

const ONE_PERCENT = constant(1, PERCENT);

/** What a line's coefficient gives an amount of, if that suits its substance. */
function measureOf(line: Line, substance: Substance): Fact<Unit> {
  return derive(line.unit, (written) => {
    const measure = amountUnitFor(written, substance);
    if (!(measure instanceof ValidationError)) return known(measure);
    return unknownFact(finding('invalid', line.$.where + measure.message, { path: line.unit.path }));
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
  const { label, path } = answer;
  const value = asCoefficient(typedValue(answer, unit, stage), line.$.where, `“${label}”`, path);
  const warning = lostSuperscriptWarning(
    line.$.text(String(path[path.length - 1])),
    () => `${line.$.where}“${label}”`,
    path,
  );
  return warning && answer.value ? value.flag(warning) : value;
}

function efficiencyOf(line: Line, stage: Stage): Quantity {
  const value = typedValue(line.efficiency, PERCENT, stage);
  const checked = asEfficiency(value, line.$.where, '“平均去除效率”', line.efficiency.path);
  const slip = unitSlipWarning({ figure: value, low: ONE_PERCENT, high: ALL });
  if (slip) return checked.flag(slip);
  const isSlight = checked.compareTo(ONE_PERCENT) === -1 && checked.value?.n !== 0n;
  // Water that is all reused leaves nothing, but no treatment of gas does.
  const isTotal = line.medium.value === '废气' && checked.compareTo(ALL) === 0;
  if (!isSlight && !isTotal) return checked;
  const message = `${line.$.where}“平均去除效率”是 ${formatWithUnit(checked)}，${isSlight ? '几乎没有去除' : '废气治理做不到全部去除'}。请核对。${APP_LIMIT_NOTE}`;
  return checked.flag(finding('implausible', message, { path: line.efficiency.path }));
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
  const unit = perAmount(measure.value ?? usualMeasure(substance), stage[basis], line.unit.value?.label);

  const id = `lines.${index}`;
  const label = `自填系数 ${index + 1}`;
  const part = isShared ? { key: id, label } : undefined;
  const naming = { substance, part: part?.label, note: `自填。来源：${line.source.value ?? '待填'}` };
  const coefficient = sections.coefficients.name(
    { ...naming, id: `${id}.coefficient`, label: '产污系数' },
    coefficientOf(line.coefficient, unit, line, stage).needs(measure),
  );
  const mention = `${line.$.where}“产污系数”`;
  const question = coefficientQuestion(coefficient, {
    substance,
    unit: line.unit.value,
    mention,
    path: line.coefficient.path,
  });
  if (question) work.report(question);
  const factor = {
    substance,
    basis,
    coefficient,
    part,
    mediumFault: line.medium.value ? undefined : line.medium.findings,
  };

  if (line.dischargeCoefficient.given) {
    const message = `${line.$.where}去除效率和排污系数都填了，现按排污系数核算。请只留一个。`;
    const { given, path } = line.efficiency;
    if (given)
      work.report(
        finding('inconsistent', message, { level: 'warning', path }),
        finding('unconfirmed', '删去其中一个，这条记录才能汇总。', { path }),
      );
    const discharge = sections.removal.name(
      { ...naming, id: `${id}.dischargeCoefficient`, label: '排污系数' },
      coefficientOf(line.dischargeCoefficient, unit, line, stage).needs(measure),
    );
    return { ...factor, dischargeCoefficient: warnIfAbove(discharge, coefficient) };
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

/** The user's own lines of a stage. */
export function lineFactors(sections: StageSections, stage: Stage, media: Media): Factors {
  const lines = stage.lines.value ?? [];
  const substances = lines.map((line) => substanceOf(line, media));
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
