import { formatWithUnit } from '../../calc/describe';
import { derive, type Fact, known, unknownFact } from '../../calc/fact';
import { finding, findingsOf, type Path } from '../../calc/finding';
import { APP_LIMIT_NOTE, lostSuperscriptWarning } from '../../calc/inputs/plausibility';
import type { Answer } from '../../calc/inputs/read';
import { type Linear, linearFormula, plainValue } from '../../calc/linear';
import { Quantity, UNITY, unknown } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import type { Substance } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { NUMBER, PERCENT, type Unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { amountUnitFor } from '../../reference/coefficient-unit';
import { warnIfAbove } from '../../reference/lookup';
import { AS_STAGE, operatingRate } from '../shared/operating-rate';
import { stillIncludesCollection } from './collection';
import { type Activity, type EmissionFactor, factorUnit, type StageContext, type StageFactors } from './factor';
import { checkMagnitude, HUNDRED_PERCENT, ONE_PERCENT, validateCoefficient, validateEfficiency } from './factor-checks';
import type { Stage } from './inputs';
import { lineAmounts } from './line-amounts';
import { isRated, STAGE_AMOUNT } from './line-facts';
import type { OwnLine } from './line-inputs';
import { lineSubstance } from './line-substances';
import { hasTableRows } from './stage-facts';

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
  return slip ? checked.flag(slip) : warnIfExtreme(checked, line, line.efficiency);
}

function warnIfExtreme(value: Quantity, line: OwnLine, input: { label: string; path?: Path }): Quantity {
  const isSlight = value.compareTo(ONE_PERCENT) === -1 && value.value?.n !== 0n;
  // Water that is all reused leaves nothing, but no treatment of gas does.
  const isTotal = line.medium.value === '废气' && value.compareTo(HUNDRED_PERCENT) === 0;
  if (!isSlight && !isTotal) return value;
  const message = `${line.$.where}“${input.label}”是 ${formatWithUnit(value)}，${isSlight ? '几乎没有去除' : '废气治理做不到全部去除'}。请核对。${APP_LIMIT_NOTE}`;
  return value.flag(finding('implausible', message, { path: input.path }));
}

/** η = 1 − (1 − η₁)(1 − η₂)… */
function inSeries(first: Quantity, later: readonly Quantity[]): Quantity {
  const letThrough = later.reduce((rest, each) => rest.times(UNITY.minus(each)), UNITY.minus(first));
  return UNITY.minus(letThrough).to(PERCENT);
}

interface LinePlace {
  readonly index: number;
  readonly activity: Activity;
  /** Set if another of the stage's rows may have the same substance. */
  readonly isShared: boolean;
}

function lineFactor(context: StageContext, line: OwnLine, substance: Substance, place: LinePlace): EmissionFactor {
  const { work, stage, sections } = context;
  const { $: scope } = line;
  const { where } = scope;
  const measure = lineMeasure(line, substance);
  const unit = factorUnit(measure.value, substance, place.activity.amount, line.unit.value?.label);

  const id = `lines.${place.index}`;
  const lineLabel = `自填系数 ${place.index + 1}`;
  const part = place.isShared ? { key: id, label: lineLabel } : undefined;
  const source = line.source.value ?? stage.source.value ?? '';
  const note = `自填。来源：${source || '待填'}`;
  const name = (section: Section, key: string, label: string, value: Quantity) =>
    section.name({ substance, part: part?.label, note, id: `${id}.${key}`, label }, value);

  const typed = lineCoefficient('coefficient', unit, line, stage).needs(measure);
  const coefficient = name(sections.coefficients, 'coefficient', '产污系数', typed);
  const mention = `${where}“产污系数”`;
  checkMagnitude(work, coefficient, { substance, unit: line.unit.value, mention, path: line.coefficient.path });
  const factor = {
    ...place.activity,
    key: id,
    substance,
    source,
    coefficient,
    part,
    technology: line.technology.value ?? '',
    mediumErrors: line.medium.value ? undefined : line.medium.findings,
    collection: scope.applies('collection') ? line.collection : undefined,
    outlet: scope.applies('outlet') ? line.outlet : undefined,
  };

  if (line.dischargeCoefficient.given) {
    const { given, path } = line.efficiency;
    if (given) {
      const message = `${where}去除效率和排污系数都填了，现按排污系数核算。请只保留一个。`;
      work.report(finding('inconsistent', message, { level: 'warning', path }));
      work.report(finding('unconfirmed', '删除其中一个，该记录才能汇总。', { path }));
    }
    const typedDischarge = lineCoefficient('dischargeCoefficient', unit, line, stage).needs(measure);
    const discharge = name(sections.removal, 'dischargeCoefficient', '排污系数', typedDischarge);
    return { ...factor, dischargeCoefficient: warnIfAbove(discharge, coefficient) };
  }
  if (!isRated(scope)) return factor;
  const later = [...line.laterEfficiencies.values()].flatMap((each, index) => {
    // Reading the input has already queried a figure under 1 %.
    if (each.compareTo(HUNDRED_PERCENT) !== 0) return each.given ? each : [];
    return warnIfExtreme(each, line, { label: `第 ${index + 2} 级去除效率`, path: each.path });
  });
  const isSeries = later.length > 0;
  const first = name(
    sections.removal,
    'efficiency',
    isSeries ? '第 1 级去除效率' : '平均去除效率',
    lineEfficiency(line, stage),
  );
  const efficiency = isSeries
    ? name(sections.removal, 'seriesEfficiency', '串联的总去除效率', inSeries(first, later))
    : first;
  const { isCollectionIncluded } = line;
  const treated = {
    ...factor,
    efficiency: efficiency.needs(isCollectionIncluded),
    isSeries,
    includesCollection: isCollectionIncluded.value && stillIncludesCollection(context, factor, first, efficiency),
  };
  if (line.kBy.value === AS_STAGE) return treated;
  return { ...treated, k: operatingRate(sections.removal, { id: `${id}.k`, part: lineLabel }, line) };
}

/** The user's own lines of a stage, and the keys of the substances whose rows in its table they replace. */
export function lineFactors(context: StageContext): StageFactors & { readonly replaced: ReadonlySet<string> } {
  const { work, stage, findUsage } = context;
  const lines = stage.lines.value ?? [];
  const substances = lines.map((line) => lineSubstance(line, findUsage));
  const activities = lineAmounts(context, lines);
  const replaced = new Set<string>();
  // No result depends on the source or the medium, but a record is not complete without them.
  if (lines.some(({ source, $: scope }) => scope.given && !source.value)) work.report(...stage.source.findings);
  const factors = lines.flatMap((line, index) => {
    if (line.substance.value) work.report(...line.medium.findings);
    const [substance, activity] = [substances[index]?.value, activities[index]];
    if (!substance || !activity) return [];
    const replaces = line.amountFrom.value === STAGE_AMOUNT;
    if (replaces) replaced.add(substance.key);
    const isRepeated = substances.filter((other) => other.value?.key === substance.key).length > 1;
    const isShared = isRepeated || (!replaces && hasTableRows(stage.$));
    return lineFactor(context, line, substance, { index, activity, isShared });
  });
  return { factors, replaced, blockers: findingsOf([stage.lines, ...substances]) };
}
