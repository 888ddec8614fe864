import { choice, data, flag, list, map, number, parsedText, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { parseLinear } from '../../calc/linear';
import { toHalfWidth } from '../../calc/number-text';
import { MEDIA, type Substance } from '../../calc/substance';
import { quote, ValidationError } from '../../calc/text';
import { NUMBER, unit } from '../../calc/unit';
import { type Basis, parseCoefficientUnit } from '../../reference/coefficient-unit';
import { manualsFor } from '../../reference/manual-index';
import { substanceNamed, SUBSTANCES, usualMedium } from '../../reference/substances';
import { MEASURED_AT, measuredAtField } from '../definition/keys';
import { AS_STAGE, operatingRateFields } from '../shared/operating-rate';
import { reuseFields } from '../shared/reuse';
import { amountByField, dailyField, daysField, isByDay, yearlyField } from '../shared/yearly';
import { combinationField } from './narrowing';
import { industryCodeOf, packsForStage, DIRECT_DISCHARGE, usesPack } from './pack-facts';
import { copiedFields, packField, packNeedsRate, treatmentFields } from './pack-inputs';
import {
  amountUnit,
  builtInIndustry,
  hasLines,
  hasScaleClasses,
  hasSeveralMaterials,
  needsMaterial,
  needsOutput,
  parameterNames,
  usesBuiltInTable,
} from './stage-facts';
import { findBuiltInIndustry, BUILT_IN_INDUSTRIES } from './tables';

const COMMON_UNITS = [
  ['克/吨-产品', '千克/吨-产品', '吨/吨-产品', '克/吨-原料', '千克/吨-原料'],
  ['标立方米/吨-产品', '标立方米/吨-原料'],
].flat();

const isSolid = (line: Scope): boolean => line.choice('medium') === '固废';
const needsRate = (line: Scope): boolean => line.text('efficiency') !== '' && !line.has('dischargeCoefficient');

const lineFields = {
  substance: parsedText<Substance>({
    label: '污染物',
    help: '列表里没有的，直接填名称。',
    parse: substanceNamed,
    describe: (name) => substanceNamed(name).label,
    suggestions: SUBSTANCES.map(({ label }) => ({ value: label })),
  }),
  medium: choice({ label: '类别', options: MEDIA, default: (line) => usualMedium(line.text('substance')) }),
  coefficient: parsedText({
    label: '产污系数',
    help: '照手册填。含参数的照抄，如 19S、1.25A，随后再填参数的值。',
    parse: parseLinear,
  }),
  unit: parsedText({
    label: '系数单位',
    parse: parseCoefficientUnit,
    suggestions: COMMON_UNITS.map((value) => ({ value })),
  }),
  source: text({ label: '系数来源', placeholder: '手册名称和表号，或监测报告' }),
  efficiency: parsedText({
    label: '平均去除效率',
    unit: '%',
    optional: true,
    parse: (typed) => parseLinear(typed, '%'),
    when: (line) => !isSolid(line),
  }),
  dischargeCoefficient: parsedText({
    label: '排污系数',
    help: '手册不给去除效率而直接给排污系数的才填，单位与产污系数相同。',
    optional: true,
    parse: parseLinear,
    when: (line) => !isSolid(line),
  }),
  ...operatingRateFields('line', needsRate),
};

const mayBeLinesOnly = (stage: Scope): boolean => hasLines(stage) && !usesPack(stage);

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
  if (!manual) return '《国民经济行业分类》（GB/T 4754-2017）的 4 位代码，可在“系数库”里按名称查。';
  const titles = [manual, ...others].slice(0, 3).map(({ title }) => `《${title}》`);
  const hasTable =
    findBuiltInIndustry(industryCodeOf(stage)) !== undefined || usesPack(stage) || packsForStage(stage).length > 0;
  return `适用${titles.join('或')}。${hasTable ? '' : '本机没有它的系数表：请照手册在下面自填系数，或到“系数库”导入系数包。'}`;
}

/** A stage's amount for a year gets a warning above these, by its unit. They are this app's, and wide. */
const MAX_AMOUNTS = new Map(
  Object.entries({ 吨: 2e9, 万吨: 2e4, 万立方米: 3e5, 万标立方米: 3e5, 万平方米: 1e5, 万千瓦时: 5e6 }),
);

/** Sulfur and ash are given as the number of per cent, so a fraction gets a warning. */
const PARAMETER_RANGES: Readonly<Record<string, readonly [number, number]>> = { S: [0.03, 1000], A: [1, 100] };

const amountSpec = (basis: Basis, when: (stage: Scope) => boolean) => ({
  unit: (stage: Scope) => amountUnit(stage, basis),
  ceiling: (stage: Scope) => MAX_AMOUNTS.get(amountUnit(stage, basis).label),
  when,
  step: 'generation',
});
const output = amountSpec('output', needsOutput);
const material = amountSpec('materialUsed', needsMaterial);

export const stageFields = {
  industry: parsedText({
    label: '行业代码',
    help: industryHelp,
    optional: hasLines,
    parse: (typed) => {
      const code = toHalfWidth(typed);
      if (/^\d{2,4}$/.test(code)) return code;
      return new ValidationError(`${quote(typed)}不是行业代码。请填 4 位数字，如 4610。`);
    },
    describe: (typed) => `${typed} ${findBuiltInIndustry(toHalfWidth(typed))?.name ?? ''}`.trim(),
    suggestions: BUILT_IN_INDUSTRIES.map(({ code, name }) => ({ value: code, label: `${code} ${name}` })),
  }),
  pack: packField,
  codes: combinationField('codes', { label: '系数表的行业' }),
  section: combinationField('section', { label: '工段' }),
  product: combinationField('product', { label: '产品' }),
  material: combinationField('material', { label: '原料', optional: mayBeLinesOnly }),
  process: combinationField('process', {
    label: '工艺',
    help: (stage) =>
      builtInIndustry(stage)?.code === '4610'
        ? '常规工艺后加臭氧、活性炭深度处理的，仍按常规工艺选；手册没有考虑除铁、除锰、除氟工艺。都对不上的，请自填系数。'
        : undefined,
    optional: mayBeLinesOnly,
  }),
  scale: combinationField('scale', { label: '规模等级' }),
  ...copiedFields,
  capacity: number({
    label: '设计生产能力',
    help: '按每天多少吨填：10 万吨/日填 100000，或填“10万”。',
    unit: unit('吨/日'),
    carriesOver: true,
    optional: (stage) => !hasScaleClasses(stage),
    when: usesBuiltInTable,
  }),
  lines: list({
    label: '自填系数',
    help: '手册没有的行业或污染物，在这里填系数并写明来源。自填的系数取代表中同一污染物的那一行；同一污染物填了几行的，各行相加。',
    rowLabel: '自填系数',
    layout: 'cards',
    optional: true,
    fields: lineFields,
  }),
  parameters: map({
    label: '系数中的参数',
    help: '按手册的说明取值。含硫量、灰分等百分数一般只填数字：0.5% 填 0.5。',
    entries: (stage) =>
      Object.fromEntries(
        parameterNames(stage).map((name) => [
          name,
          number({ label: `参数 ${name}`, symbol: name, unit: NUMBER, plausible: PARAMETER_RANGES[name.charAt(0)] }),
        ]),
      ),
  }),
  amountBy: { ...amountByField(['output', 'materialUsed'], ['dailyOutput', 'dailyMaterialUsed']), step: 'generation' },
  // The unit that each amount was typed in. It follows the coefficients, which may be changed afterwards.
  amountUnits: data({ label: '数量的单位', isOfTheYear: true, parse: (stored) => stored }),
  [MEASURED_AT]: measuredAtField,
  output: yearlyField({ ...output, label: '全年产品产量' }),
  materialUsed: yearlyField({ ...material, label: '全年原料用量' }),
  isAmountShared: flag({
    label: '几种原料或产品的数量相同',
    help: '本环节的系数按不同的原料或产品计，却都乘同一个数量。数量不同的，请分成几个核算环节。',
    default: false,
    when: (stage) => hasSeveralMaterials(stage, 'output') || hasSeveralMaterials(stage, 'materialUsed'),
    step: 'generation',
  }),
  dailyOutput: dailyField({ ...output, label: '日均产品产量' }),
  dailyMaterialUsed: dailyField({ ...material, label: '日均原料用量' }),
  days: daysField({
    label: '全年生产天数',
    help: (stage) => (isByDay(stage) ? undefined : '只用来拿生产能力核对产量，不填按 365 天核对。'),
    optional: (stage) => !isByDay(stage),
    when: (stage) => isByDay(stage) || usesBuiltInTable(stage),
    step: 'generation',
  }),
  treatment: choice({
    label: '末端治理技术',
    help: '都对不上的，请回到“查找系数”，自填系数和去除效率。',
    options: [DIRECT_DISCHARGE, '沉淀分离', '膜分离'],
    default: DIRECT_DISCHARGE,
    hints: treatmentHints,
    when: isTreatable,
    step: 'removal',
  }),
  ...treatmentFields,
  ...operatingRateFields(
    'stage',
    (stage) =>
      packNeedsRate(stage) ||
      stage.choice('treatment') !== DIRECT_DISCHARGE ||
      stage.rows('lines').some((line) => needsRate(line) && line.choice('kBy') === AS_STAGE),
    'removal',
  ),
  ...reuseFields(),
};

export type Stage = Values<typeof stageFields>;
export type OwnLine = Values<typeof lineFields>;
