import { choice, data, flag, list, number, parsedText, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { toHalfWidth } from '../../calc/number-text';
import { quote, ValidationError } from '../../calc/text';
import { unit } from '../../calc/unit';
import type { Basis } from '../../reference/coefficient-unit';
import { manualsFor } from '../../reference/manual-index';
import { findTrade } from '../../reference/trades';
import { MEASURED_AT, measuredAtField } from '../definition/keys';
import { AS_STAGE, operatingRateFields, RATE_HELP } from '../shared/operating-rate';
import { reuseFields } from '../shared/reuse';
import { amountByField, dailyField, daysField, isByDay, yearlyField } from '../shared/yearly';
import { otherAmountsField, typedAmountUnit } from './amounts';
import { collectionFields, outletsField } from './discharge-inputs';
import { withoutLine } from './line-edits';
import { isRated, lineName } from './line-facts';
import { lineFields } from './line-inputs';
import { combinationField } from './narrowing';
import { industryCodeOf, DIRECT_DISCHARGE, usesRows } from './pack-facts';
import { copiedFields, entriesAtStageRate, packField, treatmentFields } from './pack-inputs';
import { describeRateFormulas } from './pack-notes';
import { parametersField } from './parameters';
import { conversionFields } from './plastics-conversions';
import { isByPaste, manualTableOf, usesManual } from './plastics-facts';
import { INDUSTRY_NOTES, OTHER_MANUALS } from './plastics-notes';
import { PLASTICS } from './plastics-tables';
import {
  builtInIndustry,
  hasLines,
  hasScaleClasses,
  hasSeveralMaterials,
  hasWastewater,
  lackingManual,
  maxAmount,
  materialName,
  needsMaterial,
  needsOutput,
  sourceSuggestions,
  usesBuiltInTable,
} from './stage-facts';

const mayBeLinesOnly = (stage: Scope): boolean => hasLines(stage) && !usesRows(stage);

/** Groundwater that is only disinfected has no wastewater to treat. */
const isTreatable = (stage: Scope): boolean => usesBuiltInTable(stage) && stage.choice('process') !== '消毒工艺';

function treatmentHints(stage: Scope): Record<string, string | undefined> {
  const where = { material: stage.choice('material'), process: stage.choice('process') };
  const printed = builtInIndustry(stage)?.table.options('treatment', where) ?? [];
  const hint = (treatment: string) =>
    printed.includes(treatment) ? undefined : '手册没有这种工艺的去除率，须自行填入';
  return { 沉淀分离: hint('沉淀分离'), 膜分离: hint('膜分离') };
}

function industryHelp(stage: Scope): string {
  const [manual, ...others] = manualsFor(industryCodeOf(stage));
  if (/^\d{4}$/.test(industryCodeOf(stage)) && !findTrade(industryCodeOf(stage))) {
    return '《国民经济行业分类》（GB/T 4754-2017）的工业行业中没有该代码。请核对，或输入行业名称查找。';
  }
  if (!manual) return '《国民经济行业分类》（GB/T 4754-2017）的 4 位代码，可按名称、产品或拼音查找。';
  const titles = [manual, ...others].slice(0, 3).map(({ title }) => `《${title}》`);
  const lacking = lackingManual(stage);
  const advice = `本机没有${others.length > 0 ? `《${lacking}》` : '它'}的系数表：请导入这本手册的 PDF，或按手册在下面自填系数。`;
  return `适用${titles.join('或')}。${lacking ? advice : ''}`;
}

const amountSpec = (basis: Basis, when: (stage: Scope) => boolean) => ({
  unit: (stage: Scope) => typedAmountUnit(stage, basis),
  ceiling: (stage: Scope) => maxAmount(typedAmountUnit(stage, basis).label),
  when,
  step: 'generation',
});
const output = amountSpec('output', needsOutput);
const material = amountSpec('materialUsed', needsMaterial);

const rateFields = operatingRateFields(
  'stage',
  (stage) =>
    entriesAtStageRate(stage).length > 0 ||
    stage.choice('treatment') !== DIRECT_DISCHARGE ||
    stage.rows('lines').some((line) => isRated(line) && line.choice('kBy') === AS_STAGE),
  'removal',
);

export const stageFields = {
  name: text({ label: '工段名称', help: '按企业使用的名称填写，如注塑、喷漆、燃气锅炉。', optional: true }),
  industry: parsedText({
    label: '行业代码',
    help: industryHelp,
    optional: mayBeLinesOnly,
    parse: (typed) => {
      const code = toHalfWidth(typed);
      if (/^\d{2,4}$/.test(code)) return code;
      return new ValidationError(`${quote(typed)}不是行业代码。请从列表中选一个行业，或填 4 位数字，如 2929。`);
    },
    describe: (typed) => `${typed} ${findTrade(toHalfWidth(typed))?.name ?? ''}`.trim(),
    control: 'trade',
  }),
  manual: choice({
    label: '内置手册',
    options: [PLASTICS],
    hints: { [PLASTICS]: '塑料制品行业系数手册' },
    optional: true,
    when: (stage) => usesManual(stage) || manualTableOf(stage) !== undefined,
  }),
  pack: packField,
  codes: combinationField('codes', { label: '系数表的行业' }),
  section: combinationField('section', { label: '工段' }),
  product: combinationField('product', {
    label: '产品',
    help: (stage) => (usesManual(stage) ? (INDUSTRY_NOTES[industryCodeOf(stage)] ?? '') + OTHER_MANUALS : undefined),
  }),
  material: combinationField('material', { label: '原料', optional: mayBeLinesOnly }),
  process: combinationField('process', {
    label: '工艺',
    help: (stage) =>
      builtInIndustry(stage)?.code === '4610'
        ? '常规工艺后加臭氧、活性炭深度处理的，仍按常规工艺选；手册未考虑除铁、除锰、除氟工艺。均不匹配的，请自填系数。'
        : undefined,
    optional: mayBeLinesOnly,
  }),
  scale: combinationField('scale', { label: '规模等级' }),
  ...copiedFields,
  ...conversionFields,
  capacity: number({
    label: '设计生产能力',
    help: '按吨/日填写：10 万吨/日填 100000，或填“10万”。',
    unit: unit('吨/日'),
    carriesOver: true,
    optional: (stage) => !hasScaleClasses(stage),
    when: usesBuiltInTable,
  }),
  lines: list({
    label: '自填系数',
    help: '手册没有的行业或污染物，在此处填系数并写明来源。同一污染物有几行的，各行相加。',
    rowLabel: '自填系数',
    rowName: lineName,
    layout: 'cards',
    optional: true,
    fields: lineFields,
    withoutRow: withoutLine,
  }),
  source: text({
    label: '本环节的系数来源',
    help: '自填的各行都取这个来源，不必逐行再填。',
    placeholder: '手册名称和表号，或监测报告',
    suggestions: sourceSuggestions,
    optional: (stage) => stage.rows('lines').every((line) => line.has('source')),
    when: (stage) => stage.has('lines'),
  }),
  parameters: parametersField,
  amountBy: {
    ...amountByField(['output', 'materialUsed'], ['dailyOutput', 'dailyMaterialUsed']),
    when: (stage: Scope) => needsOutput(stage) || needsMaterial(stage),
    step: 'generation',
  },
  // The unit that each amount was typed in. It follows the coefficients, which may be changed afterwards.
  amountUnits: data({ label: '数量的单位', isOfTheYear: true, parse: (stored) => stored }),
  [MEASURED_AT]: measuredAtField,
  output: yearlyField({ ...output, label: '全年产品产量' }),
  materialUsed: yearlyField({
    ...material,
    label: (stage) => (isByPaste(stage) ? '全年 PVC 浆料用量' : `全年${materialName(stage)}用量`),
  }),
  isAmountShared: flag({
    label: '几种原料或产品的数量相同',
    help: '本环节的系数按不同的原料或产品计，却都乘同一个数量。数量不同的，请分成几个核算环节。',
    default: false,
    when: (stage) => hasSeveralMaterials(stage, 'output') || hasSeveralMaterials(stage, 'materialUsed'),
    step: 'generation',
  }),
  dailyOutput: dailyField({ ...output, label: '日均产品产量' }),
  dailyMaterialUsed: dailyField({ ...material, label: (stage) => `日均${materialName(stage)}用量` }),
  days: daysField({
    label: '全年生产天数',
    help: (stage) => (isByDay(stage) ? undefined : '只用于按生产能力核对产量，不填按 365 天核对。'),
    optional: (stage) => !isByDay(stage),
    when: (stage) => (isByDay(stage) && stage.applies('amountBy')) || usesBuiltInTable(stage),
    step: 'generation',
  }),
  otherAmounts: otherAmountsField,
  treatment: choice({
    label: '末端治理技术',
    help: '均不匹配的，请回到“查找系数”，自填系数和去除效率。',
    options: [DIRECT_DISCHARGE, '沉淀分离', '膜分离'],
    default: DIRECT_DISCHARGE,
    hints: treatmentHints,
    when: isTreatable,
    step: 'removal',
  }),
  ...treatmentFields,
  ...collectionFields,
  ...rateFields,
  kBy: {
    ...rateFields.kBy,
    help: (stage: Scope) => (describeRateFormulas(stage, entriesAtStageRate(stage)) ?? '') + RATE_HELP,
  },
  ...reuseFields(hasWastewater),
  outlets: outletsField,
};

export type Stage = Values<typeof stageFields>;
