import { formatWithUnit } from '../../calc/describe';
import { derive, type Fact, known, unknownFact } from '../../calc/fact';
import { finding, findingsOf } from '../../calc/finding';
import { APP_LIMIT_NOTE, lostSuperscriptWarning } from '../../calc/inputs/plausibility';
import type { Answer } from '../../calc/inputs/read';
import { type Linear, linearFormula, plainValue } from '../../calc/linear';
import { Quantity, unknown } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import type { Substance } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { NUMBER, PERCENT, type Unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { amountUnitFor } from '../../reference/coefficient-unit';
import { warnIfAbove } from '../../reference/lookup';
import { AS_STAGE, operatingRate } from '../shared/operating-rate';
import { factorUnit, type StageContext, type StageFactors } from './factor';
import { checkMagnitude, HUNDRED_PERCENT, ONE_PERCENT, validateCoefficient, validateEfficiency } from './factor-checks';
import type { OwnLine, Stage } from './inputs';
import { lineSubstance } from './line-substances';

/** The numerator of a line's unit, provided that its substance can be measured in it. */
function lineMeasure(line: OwnLine, substance: Substance): Fact<Unit> {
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

function lineCoefficient(
  key: 'coefficient' | 'dischargeCoefficient',
  unit: Unit,
  line: OwnLine,
  stage: Stage,
): Quantity {
  const answer = line[key];
  const mention = `${line.$.where}“${answer.label}”`;
  const value = validateCoefficient(typedValue(answer, unit, stage), mention, answer.path);
  const warning = lostSuperscriptWarning(line.$.text(key), () => mention, answer.path);
  return warning && answer.value ? value.flag(warning) : value;
}

function lineEfficiency(line: OwnLine, stage: Stage): Quantity {
  const value = typedValue(line.efficiency, PERCENT, stage);
  const checked = validateEfficiency(value, `${line.$.where}“平均去除效率”`, line.efficiency.path);
  const slip = unitSlipWarning({ figure: value, low: ONE_PERCENT, high: HUNDRED_PERCENT });
  if (slip) return checked.flag(slip);
  const isSlight = checked.compareTo(ONE_PERCENT) === -1 && checked.value?.n !== 0n;
  // Water that is all reused leaves nothing, but no treatment of gas does.
  const isTotal = line.medium.value === '废气' && checked.compareTo(HUNDRED_PERCENT) === 0;
  if (!isSlight && !isTotal) return checked;
  const message = `${line.$.where}“平均去除效率”是 ${formatWithUnit(checked)}，${isSlight ? '几乎没有去除' : '废气治理做不到全部去除'}。请核对。${APP_LIMIT_NOTE}`;
  return checked.flag(finding('implausible', message, { path: line.efficiency.path }));
}

/** `isShared` is set if another of the stage's lines has the same substance. */
function lineFactor(context: StageContext, line: OwnLine, index: number, substance: Substance, isShared: boolean) {
  const { work, stage, sections } = context;
  const { where } = line.$;
  const basis = line.unit.value?.basis ?? 'output';
  const measure = lineMeasure(line, substance);
  const unit = factorUnit(measure.value, substance, stage[basis], line.unit.value?.label);

  const id = `lines.${index}`;
  const lineLabel = `自填系数 ${index + 1}`;
  const part = isShared ? { key: id, label: lineLabel } : undefined;
  const note = `自填。来源：${line.source.value ?? '待填'}`;
  const name = (section: Section, key: string, label: string, value: Quantity) =>
    section.name({ substance, part: part?.label, note, id: `${id}.${key}`, label }, value);

  const typed = lineCoefficient('coefficient', unit, line, stage).needs(measure);
  const coefficient = name(sections.coefficients, 'coefficient', '产污系数', typed);
  const mention = `${where}“产污系数”`;
  checkMagnitude(work, coefficient, { substance, unit: line.unit.value, mention, path: line.coefficient.path });
  const mediumErrors = line.medium.value ? undefined : line.medium.findings;
  const factor = { substance, basis, coefficient, part, mediumErrors };

  if (line.dischargeCoefficient.given) {
    const { given, path } = line.efficiency;
    if (given) {
      const message = `${where}去除效率和排污系数都填了，现按排污系数核算。请只留一个。`;
      work.report(finding('inconsistent', message, { level: 'warning', path }));
      work.report(finding('unconfirmed', '删去其中一个，这条记录才能汇总。', { path }));
    }
    const typedDischarge = lineCoefficient('dischargeCoefficient', unit, line, stage).needs(measure);
    const discharge = name(sections.removal, 'dischargeCoefficient', '排污系数', typedDischarge);
    return { ...factor, dischargeCoefficient: warnIfAbove(discharge, coefficient) };
  }
  if (!line.efficiency.given) return factor;
  const efficiency = name(sections.removal, 'efficiency', '平均去除效率', lineEfficiency(line, stage));
  if (line.kBy.value === AS_STAGE) return { ...factor, efficiency };
  return { ...factor, efficiency, k: operatingRate(sections.removal, { id: `${id}.k`, part: lineLabel }, line) };
}

/** The user's own lines of a stage. */
export function lineFactors(context: StageContext): StageFactors {
  const { work, stage, findUsage } = context;
  const lines = stage.lines.value ?? [];
  const substances = lines.map((line) => lineSubstance(line, findUsage));
  const factors = lines.flatMap((line, index) => {
    // No result depends on the source or the medium, but a record is not complete without them.
    work.report(...line.source.findings, ...(line.substance.value ? line.medium.findings : []));
    const substance = substances[index]?.value;
    if (!substance) return [];
    const isShared = substances.filter((other) => other.value?.key === substance.key).length > 1;
    return lineFactor(context, line, index, substance, isShared);
  });
  return { factors, blockers: findingsOf([stage.lines, ...substances]) };
}
