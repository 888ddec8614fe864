import { formatWithUnit } from '../../calc/describe';
import { finding, type Finding, findingsOf } from '../../calc/finding';
import { lostSuperscriptWarning } from '../../calc/inputs/plausibility';
import { all, type Quantity, unknown, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { PERCENT } from '../../calc/unit';
import { amountUnitFor } from '../../reference/coefficient-unit';
import { codeMatchScore } from '../../reference/industry-codes';
import { COMBINATION_KEYS, type IndustryRow, UNREAD_ROWS } from '../../reference/industry-row';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { AS_STAGE, operatingRate } from '../shared/operating-rate';
import { factorUnit, type StageContext, type StageFactors } from './factor';
import { checkMagnitude, ONE_PERCENT, validateCoefficient, validateEfficiency } from './factor-checks';
import type { Stage } from './inputs';
import { inItsMedium } from './line-substances';
import type { PackCopy, PackEntry } from './pack-copy';
import { applyingEntries, industryCodeOf, packCopyOf, countedEntries, totalKey, treatmentRow } from './pack-facts';

function entryFactor(context: StageContext, { table }: PackCopy, entry: PackEntry, substance: Substance) {
  const { work, stage, sections } = context;
  const { where } = stage.$;
  const { title, first, unit: packUnit } = entry;
  const basis = packUnit?.basis ?? 'output';
  const measure = packUnit && amountUnitFor(packUnit, entry.substance);
  const validMeasure = measure instanceof ValidationError ? undefined : measure;
  const unit = factorUnit(validMeasure, substance, stage[basis], packUnit?.label);
  const isShared = countedEntries(stage.$).some((other) => other !== entry && totalKey(other) === totalKey(entry));
  const part = isShared ? { key: title, label: title } : undefined;
  const treatment = stage.treatments.get(title);

  function lookUpCell(row: IndustryRow, column: 'coefficient' | 'efficiency' | 'discharge', label: string): Quantity {
    const remedy = packUnit ? '请点击“缺系数”填入有依据的数值' : '请在“自填系数”中填入';
    const figure = lookUp(column === 'coefficient' ? sections.coefficients : sections.removal, {
      table,
      column,
      keys: row,
      substance,
      label: part ? `${label}（${title}）` : label,
      unit: column === 'efficiency' ? PERCENT : unit,
      parameters: Object.fromEntries(stage.parameters),
      path: treatment?.path,
      ifAbsent: `${where}系数包没有${title}的${label}。${row.note}${remedy}；本环节没有这种污染物的，在治理技术中选“不核算”。`,
    });
    const warning = lostSuperscriptWarning(row[column], () => `${where}系数包里${title}的${label}`);
    return warning ? figure.flag({ ...warning, id: figure.name?.id }) : figure;
  }

  const coefficient = validateCoefficient(lookUpCell(first, 'coefficient', '产污系数'), `${where}${title}的产污系数`);
  checkMagnitude(work, coefficient, { substance, unit: packUnit, mention: `${where}系数包里${title}的产污系数` });
  const factor = { substance, basis, part, coefficient: packUnit ? coefficient : unknown(unit, coefficient.findings) };
  if (treatment && !treatment.value) return { ...factor, efficiency: unknown(PERCENT, treatment.findings) };
  const row = treatmentRow(stage.$, entry);
  if (!row || !treatment) return factor;

  if (row.discharge) {
    const discharge = validateCoefficient(lookUpCell(row, 'discharge', '排污系数'), `${where}${title}的排污系数`);
    return { ...factor, dischargeCoefficient: warnIfAbove(discharge, coefficient) };
  }
  const cell = lookUpCell(row, 'efficiency', '平均去除效率');
  const isFraction = all(cell.above(zero(PERCENT)), cell.below(ONE_PERCENT));
  const efficiency = validateEfficiency(cell, `${where}${title}的去除效率`).flagIf(isFraction, () => {
    const message = `${where}系数包里${title}的去除效率是 ${formatWithUnit(cell)}，是不是把百分数写成了小数？请核对原表；不对的，点击它改用。`;
    return finding('suspect-coefficient', message, { id: cell.name?.id });
  });
  const rate = stage.rates.get(title);
  if (!rate || rate.kBy.value === AS_STAGE) return { ...factor, efficiency };
  return { ...factor, efficiency, k: operatingRate(sections.removal, { id: `rates.${title}.k`, part: title }, rate) };
}

/** Findings about what the stage leaves out, and what it may count twice. */
function coverageFindings({ $: scope, variants, nearbySettled }: Stage, { nearby }: PackCopy): Finding[] {
  const counted = countedEntries(scope);
  const skipped = applyingEntries(scope).flatMap((entry) => (counted.includes(entry) ? [] : entry.title));
  const findings = [...variants.values()].flatMap(({ value = [], path }) => {
    // Stack and fugitive emissions are parts of a whole. Other variants are nearly always alternatives.
    if (value.length < 2 || value.every((title) => /组织|排放口/.test(title))) return [];
    const message = `${scope.where}勾选的 ${value.length} 行会相加。它们是不是只能选其一？请核对。`;
    return finding('implausible', message, { path });
  });
  if (skipped.length > 0)
    findings.push(finding('note', `${scope.where}系数表列有${skipped.join('、')}，按填表人的选择未核算。`));
  if (nearby.length > 0) {
    const { value, label, path } = nearbySettled;
    const remedy = value ? '' : `适用的，请再添加一个核算环节来算；然后在“${label}”选“是”。`;
    const message = `${scope.where}系数包把${nearby.join('、')}列在写法更宽的组合下，本环节没有算到。${remedy}`;
    findings.push(finding(value ? 'note' : 'unconfirmed', message, { path }));
  }
  return findings;
}

/** The rows that a stage has copied from a pack, less those that the user's lines replace. */
export function packFactors(context: StageContext, replaced: ReadonlySet<string>): StageFactors {
  const { work, stage, findUsage } = context;
  const { $: scope, variants } = stage;
  const copy = packCopyOf(scope);
  if (!copy) {
    const unanswered = COMBINATION_KEYS.map((key) => stage[key]).find(({ value }) => value === undefined);
    const message = `${scope.where}还没有取到系数包里的系数。请重新选择系数包和各项组合。`;
    return { factors: [], blockers: unanswered?.findings ?? [finding('missing', message, { path: stage.pack.path })] };
  }

  work.report(...coverageFindings(stage, copy));
  const factors = countedEntries(scope).flatMap((entry) => {
    if (entry.first.pollutant === UNREAD_ROWS) {
      const message = `${scope.where}系数包的${entry.first.note}请改正原表后重新导入；或对照原表，把缺的填入“自填系数”，再把“${UNREAD_ROWS}”选为“不核算”。`;
      work.report(finding('no-coefficient', message, { path: stage.treatments.get(entry.title)?.path }));
      return [];
    }
    const substance = inItsMedium(entry.substance, entry.medium, findUsage);
    return replaced.has(substance.key) ? [] : entryFactor(context, copy, entry, substance);
  });
  const codes = copy.entries[0]?.first.codes ?? '';
  const message = `${scope.where}所选系数是行业 ${codes} 的，与行业代码不符。请改正行业代码，或另选系数。`;
  const isOtherIndustry = codeMatchScore(codes, industryCodeOf(scope)) === undefined;
  const mismatch = isOtherIndustry ? [finding('inconsistent', message, { path: stage.industry.path })] : [];
  return { factors, blockers: [...mismatch, ...findingsOf([...variants.values()])] };
}
