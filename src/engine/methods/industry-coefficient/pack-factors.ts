import { formatWithUnit } from '../../calc/describe';
import { finding, type Finding, findingsOf, type Path } from '../../calc/finding';
import { lostSuperscriptWarning } from '../../calc/inputs/plausibility';
import { all, type Quantity, unknown, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { citeCell } from '../../calc/table-cell';
import { ValidationError } from '../../calc/text';
import { PERCENT } from '../../calc/unit';
import { amountUnitFor } from '../../reference/coefficient-unit';
import { codeMatchScore } from '../../reference/industry-codes';
import { COMBINATION_KEYS, type PackRow, UNREAD_ROWS } from '../../reference/industry-row';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { citeManual, isPack } from '../../reference/manuals';
import type { RowPart } from '../../reference/row-origin';
import { AS_STAGE, operatingRate } from '../shared/operating-rate';
import { asCollectionRate, stillIncludesCollection } from './collection';
import { type EmissionFactor, factorUnit, type StageContext, type StageFactors } from './factor';
import { checkMagnitude, ONE_PERCENT, validateCoefficient, validateEfficiency } from './factor-checks';
import type { Stage } from './inputs';
import { amountNameFor } from './line-facts';
import { inItsMedium } from './line-substances';
import type { Combination, PackEntry } from './pack-copy';
import {
  applyingEntries,
  combinationOf,
  industryCodeOf,
  countedEntries,
  totalKey,
  treatmentRow,
  usesPack,
} from './pack-facts';
import { citationOf, describeRateFormulas, explainGap, notesOf, saysCollectionIsIncluded } from './pack-notes';
import { dryShare, pasteCoefficient } from './plastics-conversions';
import { isByPaste, MANUAL_KEYS, manualTableOf, usesManual } from './plastics-facts';
import { otherAmountKey } from './stage-facts';

interface RowsContext extends StageContext {
  readonly table: Combination['table'];
  /** What the coefficients for air are multiplied by, if anything. */
  readonly airShare: Quantity | undefined;
}

function entryFactor(context: RowsContext, entry: PackEntry, substance: Substance): EmissionFactor {
  const { work, stage, sections, table, airShare } = context;
  const { where } = stage.$;
  const { title, first, unit: packUnit } = entry;
  const amount =
    stage.otherAmounts.get(otherAmountKey(stage.$, entry) ?? '') ?? context.amounts[packUnit?.basis ?? 'output'];
  const measure = packUnit && amountUnitFor(packUnit, entry.substance);
  const validMeasure = measure instanceof ValidationError ? undefined : measure;
  const unit = factorUnit(validMeasure, substance, amount, packUnit?.label);
  const isShared = countedEntries(stage.$).some((other) => other !== entry && totalKey(other) === totalKey(entry));
  const part = isShared ? { key: title, label: title } : undefined;
  const treatment = stage.treatments.get(title);
  const { manual } = table.spec;
  const { formula: rateFormula, footnotes } = notesOf(stage.$, entry);
  const cite = (row: PackRow, rowPart: RowPart) => (isPack(manual) ? citationOf(manual, row, rowPart) : undefined);

  function lookUpCell(row: PackRow, column: 'coefficient' | 'efficiency' | 'discharge', label: string): Quantity {
    const remedy = packUnit ? '请点击“缺系数”填入有依据的数值' : '请在“自填系数”中填入';
    const { origin: _origin, ...keys } = row;
    const citation = cite(row, column === 'coefficient' ? 'generation' : 'removal');
    const page = citation?.page ? `（${citation.page}）` : '';
    const figure = lookUp(column === 'coefficient' ? sections.coefficients : sections.removal, {
      table,
      column,
      keys,
      substance,
      label: part ? `${label}（${title}）` : label,
      unit: column === 'efficiency' ? PERCENT : unit,
      parameters: Object.fromEntries(stage.parameters),
      path: treatment?.path,
      ifAbsent: `${where}系数包没有${title}的${label}${page}。${explainGap(row)}${remedy}；本环节没有该污染物的，在治理技术中选“不核算”。`,
      citation,
      footnotes,
    });
    if (citation?.correction) {
      work.report(
        finding('note', `${where}${title}的${label}${page}，${citation.correction}。`, { id: figure.name?.id }),
      );
    }
    const warning = lostSuperscriptWarning(row[column], () => `${where}系数包中${title}的${label}`);
    return warning ? figure.flag({ ...warning, id: figure.name?.id }) : figure;
  }

  const printed = isByPaste(stage.$)
    ? pasteCoefficient(sections.coefficients)
    : lookUpCell(first, 'coefficient', '产污系数');
  const naming = { id: `${title}.coefficient`, label: '折算后的产污系数', substance };
  const scaled =
    airShare && entry.medium === '废气' ? sections.coefficients.name(naming, printed.times(airShare)) : printed;
  const coefficient = validateCoefficient(scaled, `${where}${title}的产污系数`);
  checkMagnitude(work, coefficient, { substance, unit: packUnit, mention: `${where}系数包中${title}的产污系数` });
  const row = treatmentRow(stage.$, entry);
  const [source, removalSource] = [cite(first, 'generation'), row && cite(row, 'removal')].map(
    (each) => each && citeCell(each),
  );
  const factor = {
    key: title,
    substance,
    part,
    source: source ?? citeManual(manual) + (usesManual(stage.$) ? table.caption : ''),
    removalSource,
    note: isPack(manual) ? undefined : first.note,
    footnotes,
    rateFormula,
    amountName: amountNameFor(packUnit),
    amount,
    coefficient: packUnit ? coefficient : unknown(unit, coefficient.findings),
    technology: treatment?.value ?? '',
    collection: asCollectionRate(stage.collections.get(title)),
    outlet: stage.outlets.get(title),
  };
  if (treatment && !treatment.value) return { ...factor, efficiency: unknown(PERCENT, treatment.findings) };
  if (!row || !treatment) return factor;

  if (row.discharge) {
    const discharge = validateCoefficient(lookUpCell(row, 'discharge', '排污系数'), `${where}${title}的排污系数`);
    return { ...factor, dischargeCoefficient: warnIfAbove(discharge, coefficient) };
  }
  const cell = lookUpCell(row, 'efficiency', '平均去除效率');
  const isFraction = all(cell.above(zero(PERCENT)), cell.below(ONE_PERCENT));
  const efficiency = validateEfficiency(cell, `${where}${title}的去除效率`).flagIf(isFraction, () => {
    const message = `${where}系数包中${title}的去除效率是 ${formatWithUnit(cell)}，是否把百分数写成了小数？请核对原表；有误的，请点击该数值改用。`;
    return finding('suspect-coefficient', message, { id: cell.name?.id });
  });
  const isSaidToInclude =
    entry.medium === '废气' && (saysCollectionIsIncluded(stage.$, entry) || stage.isCollectionIncluded.value);
  const includesCollection = isSaidToInclude && stillIncludesCollection(context, factor, cell);
  const treated = { ...factor, efficiency: efficiency.needs(stage.isCollectionIncluded), includesCollection };
  const rate = stage.rates.get(title);
  if (!rate || rate.kBy.value === AS_STAGE) return treated;
  const rateNaming = { id: `rates.${title}.k`, part: title, note: describeRateFormulas(stage.$, [entry]) };
  return { ...treated, k: operatingRate(sections.removal, rateNaming, rate) };
}

/** Findings about what the stage leaves out, and what it may count twice. */
function coverageFindings({ $: scope, variants, nearbySettled }: Stage, { nearby }: Combination): Finding[] {
  const counted = countedEntries(scope);
  const skipped = applyingEntries(scope).flatMap((entry) => (counted.includes(entry) ? [] : entry.title));
  const findings = [...variants.values()].flatMap(({ value = [], path }) => {
    // Stack and fugitive emissions are parts of a whole. Other variants are nearly always alternatives.
    if (value.length < 2 || value.every((title) => /组织|排放口/.test(title))) return [];
    const message = `${scope.where}勾选的 ${value.length} 行会相加。它们是否只能选其一？请核对。`;
    return finding('implausible', message, { path });
  });
  if (skipped.length > 0)
    findings.push(finding('note', `${scope.where}系数表列有${skipped.join('、')}，按填表人的选择未核算。`));
  if (isByPaste(scope))
    findings.push(finding('note', `${scope.where}按浆料用量计，手册只给出挥发性有机物的系数，未核算废气量和固废。`));
  if (nearby.length > 0) {
    const { value, label, path } = nearbySettled;
    const remedy = value ? '' : `适用的，请再添加一个核算环节来算；然后在“${label}”选“是”。`;
    const message = `${scope.where}系数包把${nearby.join('、')}列在写法更宽的组合下，本环节没有算到。${remedy}`;
    findings.push(finding(value ? 'note' : 'unconfirmed', message, { path }));
  }
  return findings;
}

/** Why a stage has no rows from its pack. */
function noPackRows(stage: Stage): readonly Finding[] {
  const unanswered = COMBINATION_KEYS.map((key) => stage[key]).find(({ value }) => value === undefined);
  const message = `${stage.$.where}尚未取到系数包中的系数。请重新选择系数包和各项组合。`;
  return unanswered?.findings ?? [finding('missing', message, { path: stage.pack.path })];
}

/** Why a stage cannot take rows from the built-in manual. */
function manualErrors(stage: Stage): readonly Finding[] {
  const { manual, industry, $: scope } = stage;
  const reject = (message: string, { path }: { readonly path: Path }) => [
    finding('inconsistent', scope.where + message, { path }),
  ];
  if (usesPack(scope)) return reject('内置手册和系数包只能选一个。请去掉其中一个。', manual);
  if (!manual.value || !industry.value) return findingsOf([manual, industry]);
  if (!manualTableOf(scope))
    return reject('292 手册只有 2921 至 2929 的系数表。请改正行业代码，或不用这本手册。', industry);
  if (combinationOf(scope)) return [];
  const unanswered = MANUAL_KEYS.map((key) => stage[key]).find(({ value }) => value === undefined);
  return unanswered?.findings ?? reject('系数表中没有这种产品、原料和工艺的组合。请重新选择。', stage.process);
}

/** The rows of a stage's pack or built-in manual, less those that the user's lines replace. */
export function packFactors(context: StageContext, replaced: ReadonlySet<string>): StageFactors {
  const { work, stage, sections, findUsage } = context;
  const { $: scope, variants } = stage;
  const errors = usesManual(scope) ? manualErrors(stage) : [];
  const copy = combinationOf(scope);
  if (!copy || errors.length > 0) return { factors: [], blockers: errors.length > 0 ? errors : noPackRows(stage) };

  const rowsContext = { ...context, table: copy.table, airShare: dryShare(sections.coefficients, stage) };
  work.report(...coverageFindings(stage, copy));
  const factors = countedEntries(scope).flatMap((entry) => {
    if (entry.first.pollutant === UNREAD_ROWS) {
      const message = `${scope.where}系数包的${entry.first.note}请改正原表后重新导入；或对照原表，把缺的填入“自填系数”，再把“${UNREAD_ROWS}”选为“不核算”。`;
      work.report(finding('no-coefficient', message, { path: stage.treatments.get(entry.title)?.path }));
      return [];
    }
    const substance = inItsMedium(entry.substance, entry.medium, findUsage);
    return replaced.has(substance.key) ? [] : entryFactor(rowsContext, entry, substance);
  });
  const codes = copy.entries[0]?.first.codes ?? '';
  const message = `${scope.where}所选系数是行业 ${codes} 的，与行业代码不符。请改正行业代码，或另选系数。`;
  const isOtherIndustry = codeMatchScore(codes, industryCodeOf(scope)) === undefined;
  const mismatch = isOtherIndustry ? [finding('inconsistent', message, { path: stage.industry.path })] : [];
  return { factors, blockers: [...mismatch, ...findingsOf([...variants.values()])] };
}
