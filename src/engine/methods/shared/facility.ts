import type { Advice } from '../../calc/checking';
import type { Values } from '../../calc/inputs/read';
import type { Quantity } from '../../calc/quantity';
import { TONNE } from '../../calc/unit';
import type { Section } from '../../calc/working';
import type { Step } from '../definition/method';
import { loadsPer } from '../definition/size';
import { amountByField, byDay, dailyField, daysField, forTheYear, yearlyField } from './yearly';

// What the methods of the central facilities' manual have in common.

/** The manual's advice on a figure that is out of range, which each of its three parts repeats. */
export const MANUAL_ADVICE: Advice = {
  text: '查看设施的各项日常记录是否完整、填报数据的依据是否充分。是的，保留填报值；填报失实的，改用核算值。',
  fromManual: true,
};

/** The manual's advice, followed by this app's own questions. */
export const adviceWith = (...questions: readonly string[]): readonly Advice[] => [
  MANUAL_ADVICE,
  ...questions.map((text) => ({ text, fromManual: false })),
];

export const CHECK_STEP: Step = {
  id: 'check',
  title: '校核',
  intro: '单位已填报的数据，逐项填在此处，与手册的校核范围比较。没有填报的留空，按核算值填报。',
  shows: 'checks',
};

/** The tonnes treated in the year. `what` is 垃圾 or 废物; `item` is its place on the census form. */
export function wasteFields(what: string, symbol: string, item?: string) {
  return {
    amountBy: amountByField(['waste'], ['dailyWaste']),
    waste: yearlyField({ label: `全年${what}处理量`, symbol, item, unit: TONNE, plausible: [20, 10_000_000] }),
    dailyWaste: dailyField({ label: `日均${what}处理量`, unit: TONNE }),
    days: daysField(),
  };
}

/** The measure of size of a method with `wasteFields`. */
export function perWaste(what: string, ...alike: string[]) {
  const size = { key: 'waste', daily: byDay('dailyWaste'), label: `全年${what}处理量`, unit: '吨' };
  return loadsPer(size, `每吨${what}的`, alike);
}

export function annualWaste(section: Section, input: Values<ReturnType<typeof wasteFields>>): Quantity {
  const { waste, dailyWaste } = input;
  const { label = '', symbol } = waste.node.kind === 'input' ? waste.node : {};
  return forTheYear(section, { id: 'waste', label, symbol }, input, waste, dailyWaste);
}
