import { memoize } from '../calc/memoize';
import type { Substance } from '../calc/substance';
import { quote, ValidationError } from '../calc/text';
import { CUBIC_METRE, KILOGRAM, unit, type Unit } from '../calc/unit';
import { normalizeUnitText } from '../calc/unit-spelling';
import { isWaterVolume } from './substances';

/** Which of a stage's two amounts a coefficient multiplies. */
export type Basis = 'output' | 'materialUsed';

/** A coefficient's unit, such as 克/吨-产品. */
export interface CoefficientUnit {
  readonly label: string;
  readonly amount: Unit;
  /** The unit that the product or the material is counted in. */
  readonly per: string;
  /** 产品, 原料, or the name of a material. */
  readonly of: string;
  readonly basis: Basis;
}

const AMOUNTS = ['微克', '毫克', '克', '千克', '吨', '立方米', '万立方米', '标立方米', '万标立方米'];
/** What is counted may be a compound, such as 千伏·安, or have a remark in brackets, such as 吨(折100%). */
const RATIO = /^([^/]+)\/((?:[^/%()\-—–]|\([^/()\-—–]+\))+)$/;
/** Splits off the word after the unit. The minus of an exponent, as in kg·t-1, does not start that word. */
const WORD = /^(.+?)(?:[-—–]+(?!(?<!\/.*)[123](?:[-—–·( ]|产品|原料|$))([^/]+)|[·•]?\(?(产品|原料)\)?)$/;
const MAX_LENGTH = 40;

export const parseCoefficientUnit = memoize((typed): CoefficientUnit | ValidationError => {
  const text = typed.length > MAX_LENGTH ? '' : typed.normalize('NFKC').replace(/[−‐‑]/g, '-');
  if (/(?<![a-zA-Z])Mg(?![a-zA-Z])/.test(text)) {
    return new ValidationError('“Mg”可能是毫克，也可能是吨（兆克）。请改写成“毫克”或“吨”。');
  }
  // A cell may break its line anywhere, and kg/(t·原料) has its word inside the brackets.
  const bare = text.replace(/\s+(?![a-z]+-\d)/gi, '').replace(/\/\(([^()\-—–]+)\)$/, '/$1');
  const [, ratio = '', afterDash, joined] = WORD.exec(bare) ?? [];
  const [, amount = '', per = ''] =
    RATIO.exec(normalizeUnitText(ratio.replace('/每', '/').replace(/(?<=\/.*)每/g, '·'))) ?? [];
  const of = afterDash ?? joined;
  if (!of || !per) {
    return new ValidationError(`无法识别${quote(typed)}。请写明按产品还是按原料计，如“克/吨-产品”“kg/t-原料”。`);
  }
  if (!AMOUNTS.includes(amount)) {
    return new ValidationError(`斜线前应是${AMOUNTS.join('、')}之一。请把${quote(amount)}折成其中一种。`);
  }
  return {
    label: `${amount}/${per}-${of}`,
    amount: unit(amount),
    per,
    of,
    basis: of === '产品' ? 'output' : 'materialUsed',
  };
});

/** The unit of the amount that such a coefficient gives, or an error if that does not suit the substance. */
export function amountUnitFor({ amount, label }: CoefficientUnit, substance: Substance): Unit | ValidationError {
  const isMass = amount.dimension === KILOGRAM.dimension;
  const wrongUnit = (expected: string) =>
    new ValidationError(`${substance.label}的系数不能以“${label}”为单位。斜线前应是${expected}。`);
  if (substance.key === 'flueGas')
    return isMass ? wrongUnit('标立方米') : unit(amount.label.replace(/标?立方米/, '标立方米'));
  if (isWaterVolume(substance))
    return isMass || amount.dimension === CUBIC_METRE.dimension ? amount : wrongUnit('吨或立方米');
  return isMass ? amount : wrongUnit('毫克、克、千克或吨');
}
