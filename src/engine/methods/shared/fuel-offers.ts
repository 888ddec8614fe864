import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { convert, type Quantity, sum, unknown } from '../../calc/quantity';
import { fold } from '../../calc/text';
import { NORMAL_CUBIC_METRE, NUMBER, unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { substanceId } from '../../reference/substances';
import { type Fuel, FUEL_KEYS, FUEL_OFFERS, UNIT_FUELS } from '../definition/fuel';

// How a key unit's record recognises coal and gas, and offers them to 生活及其他废气.

const AMOUNT_WORD = /^(全年|年)|的?年?(消费|消耗|耗用|使用|用|耗)?量$/g;

const EXACT: Readonly<Record<Fuel, RegExp>> = {
  coal: /^(煤炭?|[原燃褐型混]煤|(一般|炼焦|无)?烟煤|洗精煤|动力煤|[耗用]煤)$/,
  gas: /^(管道)?天然气$/,
};

const MENTIONS: Readonly<Record<Fuel, RegExp>> = {
  coal: /(?<!粉)煤(?!油|气|矸|渣|灰|焦油|层气|沥青|改)/,
  gas: /天然气|燃气|[lc]ng/,
};

const OTHER_FUELS = /生物质|秸秆|木[柴材屑片]|[柴重燃渣]油|燃料油|石油[气焦]|液化气|焦炭|[煤沼]气|煤矸石|甲醇|醇基/;

/** The fuel that a material's or an amount's name is, with no other word. */
export function fuelNamed(name: string): Fuel | undefined {
  const bare = fold(name).replace(AMOUNT_WORD, '');
  return FUEL_KEYS.find((fuel) => EXACT[fuel].test(bare));
}

/** The fuels that these names speak of. That is only a reason to ask. */
export function fuelsMentioned(names: readonly string[]): Fuel[] {
  const text = fold(names.join('、'));
  return FUEL_KEYS.filter((fuel) => MENTIONS[fuel].test(text));
}

export const mentionsOtherFuel = (names: readonly string[]): boolean => OTHER_FUELS.test(names.join('、'));

const OF_BURNING = new Set(['so2', 'nox'].map((key) => substanceId(key)));

/** Whether a pollutant, by key or name, is a sign that something is burnt. */
export const isOfBurning = (substance: string): boolean => OF_BURNING.has(substanceId(substance));

const TEN_THOUSAND_NORMAL = unit('万标立方米');

/** Undefined if its unit cannot be the fuel's. A normal cubic metre of gas counts as a cubic metre. */
export function inFuelUnit(amount: Quantity, fuel: Fuel): Quantity | undefined {
  const target = UNIT_FUELS[fuel].unit;
  if (amount.unit.dimension === target.dimension) return amount.to(target);
  const isNormal = fuel === 'gas' && amount.unit.dimension === NORMAL_CUBIC_METRE.dimension;
  return isNormal ? convert(amount, amount.unit.shiftTo(TEN_THOUSAND_NORMAL), target) : undefined;
}

const offerUnknown = (work: Working, id: string, label: string, cause: string, amountUnit = NUMBER) =>
  work.offer({ id, label }, unknown(amountUnit, [finding('missing', cause)]));

/** Says that the record burns an unknown amount of a fuel. `cause` includes the remedy. */
export function offerUnknownFuel(work: Working, fuel: Fuel, cause: string): void {
  const { label, unit: amountUnit } = UNIT_FUELS[fuel];
  offerUnknown(work, FUEL_OFFERS.marked[fuel], `${label}消费量`, cause, amountUnit);
}

/** Says that something is burnt, which may be neither fuel. */
export const offerUnnamedFuel = (work: Working, kind: 'unnamed' | 'measured', cause: string): void =>
  offerUnknown(work, FUEL_OFFERS[kind], '燃料消费量', cause);

/** Offers the sum of the record's amounts that are one fuel. `places` says where they are typed. */
export function offerMarkedFuel(work: Working, fuel: Fuel, amounts: readonly Quantity[], places: readonly string[]) {
  const { label, unit: amountUnit } = UNIT_FUELS[fuel];
  const naming = {
    id: FUEL_OFFERS.marked[fuel],
    label: `${label}消费量`,
    note: `取自${[...new Set(places)].join('、')}。`,
  };
  if (amounts.length > 0) work.offer(naming, sum(amounts, amountUnit));
}

/** Offers the totals that are typed for the whole unit. Call it after the record's own amounts are offered. */
export function offerFuelTotals(work: Working, input: Readonly<Record<'coalUsed' | 'gasUsed', Quantity>>): void {
  for (const fuel of FUEL_KEYS) {
    const { label, input: key } = UNIT_FUELS[fuel];
    const whole = input[key];
    if (!whole.given) continue;
    work.offer({ id: FUEL_OFFERS.whole[fuel], label: `${label}消费量` }, whole);
    const marked = work.offered.get(FUEL_OFFERS.marked[fuel]);
    if (!marked?.above(whole).holds) continue;
    const message = `“全厂${label}消费量”为 ${formatWithUnit(whole)}，小于本记录按核算量计入的 ${formatWithUnit(marked)}。请核实数值和单位。`;
    work.report(finding('inconsistent', message, { path: whole.path, level: 'warning' }));
  }
}

export const STATE_TOTALS = '请填报全厂煤炭、天然气消费量，均未使用的填 0。';
