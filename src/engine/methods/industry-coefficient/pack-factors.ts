import { formatWithUnit } from '../../calc/describe';
import { type Finding, finding, findingsOf } from '../../calc/finding';
import { lostSuperscriptWarning } from '../../calc/inputs/plausibility';
import { all, constant, type Quantity, unknown, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { PERCENT } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { amountUnitFor } from '../../reference/coefficient-unit';
import { codeMatchScore } from '../../reference/industry-codes';
import { COMBINATION_KEYS, type IndustryRow, UNREAD_ROWS } from '../../reference/industry-row';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { substanceId } from '../../reference/substances';
import { AS_STAGE, operatingRate } from '../shared/operating-rate';
import type { Factor, Factors, StageSections } from './factor';
import { asCoefficient, asEfficiency, perAmount, usualMeasure } from './figures';
import type { Stage } from './inputs';
import { inItsMedium, type Media } from './line-substances';
import type { Copy, PackEntry } from './pack-copy';
import { applyingEntries, codeOf, copyOf, countedEntries, treatmentRow } from './pack-facts';
import { coefficientQuestion } from './plausible';

function entryFactor(
  sections: StageSections,
  stage: Stage,
  { table }: Copy,
  entry: PackEntry,
  substance: Substance,
): Factor {
  const { $: at, parameters, treatments, rates } = stage;
  const { title, first, unit: written } = entry;
  const basis = written?.basis ?? 'output';
  const measure = written && amountUnitFor(written, entry.substance);
  const unit = perAmount(
    measure && !(measure instanceof ValidationError) ? measure : usualMeasure(substance),
    stage[basis],
    written?.label,
  );
  const isShared = countedEntries(at).some(
    (other) =>
      other !== entry &&
      substanceId(other.substance.key) === substanceId(entry.substance.key) &&
      other.medium === entry.medium,
  );
  const part = isShared ? { key: title, label: title } : undefined;
  const treatment = treatments.get(title);

  const cell = (
    section: Section,
    row: IndustryRow,
    column: 'coefficient' | 'efficiency' | 'discharge',
    label: string,
  ): Quantity => {
    const remedy = written ? '请点击“缺系数”填入有依据的数值' : '请在“自填系数”中填入';
    const figure = lookUp(section, {
      table,
      column,
      keys: row,
      substance,
      label: part ? `${label}（${title}）` : label,
      unit: column === 'efficiency' ? PERCENT : unit,
      parameters: Object.fromEntries(parameters),
      path: treatment?.path,
      ifAbsent: `${at.where}系数包没有${title}的${label}。${row.note}${remedy}；本环节没有这种污染物的，在治理技术中选“不核算”。`,
    });
    const warning = lostSuperscriptWarning(row[column], () => `${at.where}系数包里${title}的${label}`);
    return warning ? figure.flag({ ...warning, id: figure.name?.id }) : figure;
  };
  const coefficient = asCoefficient(
    cell(sections.coefficients, first, 'coefficient', '产污系数'),
    at.where,
    `${title}的产污系数`,
  );
  const mention = `${at.where}系数包里${title}的产污系数`;
  const question = coefficientQuestion(coefficient, { substance, unit: written, mention });
  if (question) sections.coefficients.work.report(question);
  const factor = { substance, basis, part, coefficient: written ? coefficient : unknown(unit, coefficient.findings) };
  if (treatment && !treatment.value) return { ...factor, efficiency: unknown(PERCENT, treatment.findings) };
  const row = treatmentRow(at, entry);
  if (!row || !treatment) return factor;

  if (row.discharge) {
    const discharge = asCoefficient(
      cell(sections.removal, row, 'discharge', '排污系数'),
      at.where,
      `${title}的排污系数`,
    );
    return { ...factor, dischargeCoefficient: warnIfAbove(discharge, coefficient) };
  }
  const rate = rates.get(title);
  const efficiency = cell(sections.removal, row, 'efficiency', '平均去除效率');
  const isFraction = all(efficiency.above(zero(PERCENT)), efficiency.below(constant(1, PERCENT)));
  return {
    ...factor,
    efficiency: asEfficiency(efficiency, at.where, `${title}的去除效率`).flagIf(isFraction, () => {
      const message = `${at.where}系数包里${title}的去除效率是 ${formatWithUnit(efficiency)}，是不是把百分数写成了小数？请核对原表；不对的，点击它改用。`;
      return finding('suspect-coefficient', message, { id: efficiency.name?.id });
    }),
    k:
      rate && rate.kBy.value !== AS_STAGE
        ? operatingRate(sections.removal, { id: `rates.${title}.k`, part: title }, rate)
        : undefined,
  };
}

/** Says what the stage leaves out, and asks about what it may count twice. */
function questionsAbout({ $: at, variants, nearbySettled }: Stage, { nearby }: Copy): Finding[] {
  const counted = countedEntries(at);
  const skipped = applyingEntries(at).flatMap((entry) => (counted.includes(entry) ? [] : entry.title));
  const findings = [...variants.values()].flatMap(({ value = [], path }) => {
    // Stack and fugitive emissions are parts of a whole. Other variants are nearly always alternatives.
    if (value.length < 2 || value.every((title) => /组织|排放口/.test(title))) return [];
    return finding('implausible', `${at.where}勾选的 ${value.length} 行会相加。它们是不是只能选其一？请核对。`, {
      path,
    });
  });
  if (skipped.length > 0)
    findings.push(finding('note', `${at.where}系数表列有${skipped.join('、')}，按填表人的选择未核算。`));
  if (nearby.length > 0) {
    const { value, label, path } = nearbySettled;
    const remedy = value ? '' : `适用的，请再添加一个核算环节来算；然后在“${label}”选“是”。`;
    const message = `${at.where}系数包把${nearby.join('、')}列在写法更宽的组合下，本环节没有算到。${remedy}`;
    findings.push(finding(value ? 'note' : 'unconfirmed', message, { path }));
  }
  return findings;
}

/** The rows that a stage has copied from a pack, less those that the user's lines replace. */
export function packFactors(
  sections: StageSections,
  stage: Stage,
  replaced: ReadonlySet<string>,
  media: Media,
): Factors {
  const { $: at, variants } = stage;
  const copy = copyOf(at);
  if (!copy) {
    const unanswered = COMBINATION_KEYS.map((key) => stage[key]).find(({ value }) => value === undefined);
    const lost = finding('missing', `${at.where}还没有取到系数包里的系数。请重新选择系数包和各项组合。`, {
      path: stage.pack.path,
    });
    const unseen: readonly Finding[] = unanswered?.findings ?? [lost];
    return { factors: [], unseen };
  }

  sections.coefficients.work.report(...questionsAbout(stage, copy));
  const factors = countedEntries(at).flatMap((entry) => {
    if (entry.first.pollutant === UNREAD_ROWS) {
      const message = `${at.where}系数包的${entry.first.note}请改正原表后重新导入；或对照原表，把缺的填入“自填系数”，再把“${UNREAD_ROWS}”选为“不核算”。`;
      sections.coefficients.work.report(
        finding('no-coefficient', message, { path: stage.treatments.get(entry.title)?.path }),
      );
      return [];
    }
    const substance = inItsMedium(entry.substance, entry.medium, media);
    return replaced.has(substance.key) ? [] : entryFactor(sections, stage, copy, entry, substance);
  });
  const codes = copy.entries[0]?.first.codes ?? '';
  const message = `${at.where}所选系数是行业 ${codes} 的，与行业代码不符。请改正行业代码，或另选系数。`;
  const misfit =
    codeMatchScore(codes, codeOf(at)) === undefined
      ? [finding('inconsistent', message, { path: stage.industry.path })]
      : [];
  return { factors, unseen: [...misfit, ...findingsOf([...variants.values()])] };
}
