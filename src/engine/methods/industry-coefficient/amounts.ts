import { formatWithUnit } from '../../calc/describe';
import { finding, type Fix, type Path } from '../../calc/finding';
import { plainDecimal } from '../../calc/format';
import { groupBy } from '../../calc/group-by';
import { map, number } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';
import { constant, DAYS_IN_YEAR, type Quantity, unknown } from '../../calc/quantity';
import { getOwn, textOf } from '../../calc/raw';
import { unitSlipWarning } from '../../calc/slips';
import { countingUnit, TONNE, type Unit } from '../../calc/unit';
import { normalizeUnitText } from '../../calc/unit-spelling';
import type { Section } from '../../calc/working';
import type { Basis } from '../../reference/coefficient-unit';
import { BY_DAY, forTheYear } from '../shared/yearly';
import type { Stage } from './inputs';
import { amountNameFor } from './line-facts';
import { countedEntries } from './pack-facts';
import { inTableUnit, otherOutputUnit, strayOutputUnit } from './plastics-conversions';
import { amountUnit, materialName, maxAmount, otherAmountKey, unitsPer } from './stage-facts';

/** An output outside these shares of capacity × days gets a warning. The limits are this app's own. */
const MIN_LOAD = constant(0.1);
const MAX_LOAD = constant(1.3);

/** The unit that one of a stage's amounts is typed in. */
export const typedAmountUnit = (stage: Scope, basis: Basis): Unit =>
  (basis === 'output' && otherOutputUnit(stage)) || amountUnit(stage, basis);

/** The year's amounts for a pack's rows in further units. A key names its unit, so no figure is ever read in another. */
export const otherAmountsField = map({
  label: '按其他单位计的数量',
  step: 'generation',
  entries: (stage) =>
    Object.fromEntries(
      [...groupBy(countedEntries(stage), (entry) => otherAmountKey(stage, entry))].flatMap(([key, entries]) => {
        const printed = entries[0]?.unit;
        if (!key || !printed) return [];
        const unit = countingUnit(printed.per);
        const label = `全年${amountNameFor(printed)}（按${printed.per}计）`;
        const help = `${entries.map(({ title }) => title).join('、')}的系数按${printed.per}计，请另填全年的数。`;
        return [[key, number({ label, help, unit, ceiling: maxAmount(unit.label) })]];
      }),
    ),
});

/** An unknown, if the coefficients have changed the amount's unit since it was typed. */
export function unitChanged(
  amount: Quantity,
  typedIn: { readonly unit: unknown; readonly path: Path },
  mention: string,
  path: Path | undefined,
): Quantity | undefined {
  const [before, now] = [textOf(typedIn.unit), amount.unit.label];
  if (!amount.value || !before || normalizeUnitText(before) === now) return undefined;
  const message = `${mention}是按${before}填的，当前的系数却按${now}计。请换算后重填。`;
  const fix = { label: `确认所填的数就是${now}`, set: [{ path: typedIn.path, value: now }] };
  return unknown(amount.unit, [finding('inconsistent', message, { path, fixes: [fix] })]);
}

function annualAmount(section: Section, stage: Stage, basis: Basis): Quantity {
  const daily = basis === 'output' ? stage.dailyOutput : stage.dailyMaterialUsed;
  const label = basis === 'output' ? '全年产品产量' : `全年${materialName(stage.$)}用量`;
  const amount = forTheYear(section, { id: basis, label }, stage, stage[basis], daily);
  const path = daily.given ? daily.path : stage[basis].path;
  const units = unitsPer(stage.$, basis);
  const distinct = (key: 'per' | 'of') => [...new Set(units.map((each) => each[key]))];

  if (distinct('per').length > 1) {
    const message = `${stage.$.where}乘以“${label}”的系数，有的按${distinct('per').join('计，有的按')}计。请统一系数的单位，或分成几个核算环节。`;
    return unknown(amount.unit, [finding('inconsistent', message, { path })]);
  }
  const stated = basis === 'output' ? strayOutputUnit(stage.$) : undefined;
  const typedIn = { unit: getOwn(stage.amountUnits.value, basis) ?? stated, path: [...stage.amountUnits.path, basis] };
  const changed = unitChanged(amount, typedIn, `${stage.$.where}“${label}”`, path);
  if (changed) return changed;
  if (distinct('of').length > 1) {
    const message = `${stage.$.where}按${distinct('of').join('、')}计的系数，乘的是同一个原料用量。用量不同的，请分成几个核算环节。`;
    const shared = amount.flag(finding('shared-material', message, { path }));
    const { value: isConfirmed, label, path: flagPath } = stage.isAmountShared;
    if (isConfirmed) return shared;
    return shared.flag(finding('unconfirmed', `确实是同一个数的，请在“${label}”选“是”。`, { path: flagPath }));
  }
  return amount;
}

function checkOutput(section: Section, stage: Stage, output: Quantity): void {
  const { capacity, dailyOutput, days } = stage;
  if (output.unit !== TONNE || output.isZero().holds) return;
  const daysRun = days.or(DAYS_IN_YEAR);
  const full = capacity.times(daysRun);
  const low = full.times(MIN_LOAD);
  const high = full.times(MAX_LOAD);
  if (!output.outside(low, high).holds) return;

  const figure = dailyOutput.given ? dailyOutput : stage.output;
  const fixes: Fix[] = [];
  let question = '请核对产量、生产能力及其单位。';
  const asDaily = output.times(daysRun).over(constant(1, days.unit));
  if (figure === stage.output && figure.value && !asDaily.outside(low, high).holds) {
    question = '所填是否为一天的产量？';
    const set = [
      { path: stage.amountBy.path, value: BY_DAY },
      { path: [...stage.$.path, 'dailyOutput'], value: plainDecimal(figure.value) },
    ];
    fixes.push({ label: '按日均产量填写', set });
  }
  const message =
    `${stage.$.where}全年产量 ${formatWithUnit(output)}，远${output.below(low).holds ? '低' : '高'}于` +
    `生产能力 × ${formatWithUnit(daysRun)}（${formatWithUnit(full)}）。${question}`;
  section.work.report(finding('implausible', message, { path: figure.path, fixes }));

  if (fixes.length > 0) return;
  const slips = [
    unitSlipWarning({ figure, measure: output, low, high }),
    unitSlipWarning({ figure: capacity, measure: output, inverse: true, low, high }),
  ];
  section.work.report(...slips.flatMap((slip) => slip ?? []));
}

/** M: the year's product or material, which the coefficients multiply. */
export function stageAmounts(section: Section, stage: Stage): Record<Basis, Quantity> {
  const output = annualAmount(section, stage, 'output');
  checkOutput(section, stage, output);
  return { output: inTableUnit(section, stage, output), materialUsed: annualAmount(section, stage, 'materialUsed') };
}
