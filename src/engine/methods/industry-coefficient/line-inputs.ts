import { choice, data, flag, map, number, parsedText, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { parseLinear } from '../../calc/linear';
import { hasContent, isList } from '../../calc/raw';
import { MEDIA, type Substance } from '../../calc/substance';
import { countingUnit, PERCENT } from '../../calc/unit';
import { isVolume, substanceNamed, SUBSTANCES, usualMedium } from '../../reference/substances';
import { operatingRateFields } from '../shared/operating-rate';
import { collectionField, COLLECTION_INCLUDED, outletField } from './discharge-inputs';
import {
  AS_ABOVE,
  isRated,
  isSolid,
  lineAmountName,
  lineAmountUnit,
  OWN_AMOUNT,
  parseLineUnit,
  STAGE_AMOUNT,
} from './line-facts';
import { maxAmount, sourceSuggestions } from './stage-facts';

const COMMON_UNITS = [
  ['千克/吨-原料', '千克/吨-产品', '克/吨-原料', '克/吨-产品', '吨/吨-产品', '千克/万立方米-天然气'],
  ['标立方米/吨-产品', '标立方米/吨-原料', '标立方米/万立方米-天然气'],
].flat();

const isOwnAmount = (line: Scope): boolean => line.choice('amountFrom') === OWN_AMOUNT;
const removal = { when: (line: Scope) => !isSolid(line), step: 'removal' };

/** A field for each later treatment, and a blank one after them. */
function laterEfficiencyFields(line: Scope) {
  const stored = line.typed('laterEfficiencies');
  const filled = isList(stored) ? stored.map((each) => hasContent(each)).lastIndexOf(true) + 1 : 0;
  const field = (index: number) =>
    number({ label: `第 ${index + 2} 级去除效率`, unit: PERCENT, optional: true, carriesOver: true });
  return Object.fromEntries(Array.from({ length: filled + 1 }, (_, index) => [index, field(index)]));
}

export const lineFields = {
  substance: parsedText<Substance>({
    label: '污染物',
    help: '列表中没有的，直接填名称。',
    parse: substanceNamed,
    describe: (name) => substanceNamed(name).label,
    suggestions: SUBSTANCES.map(({ key }) => ({ value: substanceNamed(key).label })),
  }),
  medium: choice({ label: '类别', options: MEDIA, default: (line) => usualMedium(line.text('substance')) }),
  coefficient: parsedText({
    label: '产污系数',
    help: '按手册填。含参数的照录，如 19S、1.25A，随后再填参数的值。',
    parse: parseLinear,
  }),
  unit: parsedText({
    label: '系数单位',
    help: '按手册填，如“千克/吨-原料”“kg/万m3-天然气”。',
    parse: parseLineUnit,
    suggestions: COMMON_UNITS.map((value) => ({ value })),
  }),
  source: text({
    label: '系数来源',
    help: (line) => (line.parent?.has('source') ? '与本环节的来源不同才填。' : undefined),
    placeholder: '手册名称和表号，或监测报告',
    optional: (line) => line.parent?.has('source') ?? false,
    suggestions: (line) => (line.parent ? sourceSuggestions(line.parent) : []),
  }),
  amountFrom: choice({
    label: '核算量的来源',
    options: [OWN_AMOUNT, AS_ABOVE, STAGE_AMOUNT],
    hints: { [STAGE_AMOUNT]: '乘本环节的产量或原料用量，并取代系数表中同一污染物的那一行' },
    default: (line) => (line.has('amount') || line.has('amountName') ? OWN_AMOUNT : STAGE_AMOUNT),
    isModeSwitch: true,
    step: 'generation',
  }),
  amountName: text({
    label: '核算量名称',
    help: '与该系数相乘的数量的名称，如焊丝用量、堆场面积。',
    optional: true,
    when: isOwnAmount,
    step: 'generation',
  }),
  amount: number({
    label: lineAmountName,
    unit: (line) => countingUnit(lineAmountUnit(line)),
    ceiling: (line) => maxAmount(lineAmountUnit(line)),
    when: isOwnAmount,
    step: 'generation',
  }),
  // The unit that the amount was typed in. It follows the coefficient's, which may be changed afterwards.
  amountUnit: data({ label: '数量的单位', isOfTheYear: true, parse: (stored) => stored }),
  technology: text({ label: '治理技术', optional: true, ...removal }),
  collection: collectionField(
    '收集效率',
    (line) => line.choice('medium') === '废气' && !isVolume(substanceNamed(line.text('substance'))),
  ),
  efficiency: parsedText({
    label: '平均去除效率',
    help: '几级治理串联的，此处填第 1 级；治理技术写成“旋风+布袋”，就能填以后各级。',
    unit: '%',
    optional: (line) => line.has('efficiency') || !isRated(line),
    parse: (typed) => parseLinear(typed, '%'),
    ...removal,
  }),
  laterEfficiencies: map({
    label: '串联的后续治理',
    help: '几级治理串联的，第 1 级填在“平均去除效率”，以后各级填在此处。',
    isList: true,
    optional: true,
    entries: laterEfficiencyFields,
    when: isRated,
    step: 'removal',
  }),
  isCollectionIncluded: flag({
    ...COLLECTION_INCLUDED,
    when: (line) => isRated(line) && line.text('collection') !== '',
  }),
  dischargeCoefficient: parsedText({
    label: '排污系数',
    help: '手册不给去除效率而直接给排污系数的才填，单位与产污系数相同。',
    optional: true,
    parse: parseLinear,
    ...removal,
  }),
  ...operatingRateFields('line', isRated, 'removal'),
  outlet: outletField('排放口', (line) => !isSolid(line)),
};

export type OwnLine = Values<typeof lineFields>;
