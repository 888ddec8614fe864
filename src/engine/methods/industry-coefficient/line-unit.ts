import { quote, Refusal } from '../../core/text';
import { unit, type Unit } from '../../core/unit';

/** Which of a stage's two amounts a coefficient multiplies. */
export type Basis = 'output' | 'materialUsed';

/** A coefficient's unit, such as 克/吨-产品. */
export interface LineUnit {
  readonly label: string;
  readonly amount: Unit;
  /** The unit that the product or the material is counted in. */
  readonly per: string;
  /** 产品, 原料, or the name of a material. */
  readonly of: string;
  readonly basis: Basis;
}

const AMOUNTS = ['毫克', '克', '千克', '吨', '立方米', '标立方米'];
/** What is counted may be a compound, such as 千瓦·时, or have a remark in brackets, such as 吨(折100%). */
const PER = /(?:[^/%()·\-—–]|·(?!产品|原料|[-—–])|\([^/()\-—–]+\))+?/;
const WRITTEN = new RegExp(`^([^/]+)/(${PER.source})(?:[-—–]([^/]+)|\\(?(产品|原料)\\)?)$`);
const LONGEST_TEXT = 40;

export function parseLineUnit(typed: string): LineUnit | Refusal {
  const text = typed.length > LONGEST_TEXT ? '' : typed.normalize('NFKC').replace(/\s/g, '');
  const [, amount = '', per = '', afterDash, joined] = WRITTEN.exec(text) ?? [];
  const of = afterDash ?? joined;
  if (!of) return new Refusal(`读不懂${quote(typed)}。请照手册的写法填，如“克/吨-产品”“千克/吨-原料”。`);
  if (!AMOUNTS.includes(amount)) {
    return new Refusal(`斜线前应是${AMOUNTS.join('、')}之一。请把${quote(amount)}折成其中一种。`);
  }
  return {
    label: `${amount}/${per}-${of}`,
    amount: unit(amount),
    per,
    of,
    basis: of === '产品' ? 'output' : 'materialUsed',
  };
}
