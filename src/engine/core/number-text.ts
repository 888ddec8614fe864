import { type Exact, exact, leadingPower, multiply, powerOfTen } from './exact';
import { quote, Refusal } from './text';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const LONGEST_TEXT = 80;
const LARGEST_POWER = 18;
const SMALLEST_POWER = -30;
const MULTIPLIERS: Readonly<Record<string, number>> = { 万: 4, 亿: 8 };

/**
 * Brings what a Chinese keyboard types to ASCII. NFKC would not do: it turns 10⁴ into 104 and ① into 1.
 */
export function narrowDigits(text: string): string {
  return text
    .replace(/[\uFF01-\uFF5E]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[。｡]/g, '.')
    .replace(/[−–—]/g, '-')
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+/g, (raised) => {
      return `^${raised.replace(/./g, (each) => '0123456789-+'.charAt(SUPERSCRIPTS.indexOf(each)))}`;
    })
    .replace(/[\u200B-\u200F]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** An unsigned number in narrowed text. Its groups are the digits and the exponent in either spelling. */
export const NUMBER_PATTERN = String.raw`((?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?: \d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+)| ?[×xX*] ?10\^([+-]?\d+))?`;
const WHOLE_TEXT = new RegExp(`^([+-]?)${NUMBER_PATTERN} ?([万亿]?)$`);

function refuse(typed: string, text: string): Refusal {
  if (/^[\d,.]+$/.test(text) && text.includes(',')) {
    return new Refusal(`${quote(typed)}中的逗号不是千位分隔符。小数点请用“.”，或去掉逗号。`);
  }
  return new Refusal(`${quote(typed)}不是数字。请只填一个数，如 1200 或 12.5。`);
}

/** The detection limit in `0.05L`, `<0.05` or `ND(0.05)`. Undefined for any other text. */
export function detectionLimitIn(typed: string): string | undefined {
  const match = /^(?:<(.+)|(.*\d) ?\(?L\)?|(?:ND|未检出) ?\(<?(.+)\))$/i.exec(narrowDigits(typed));
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** Reads a number as people type it. It may end in `unitLabel`, the unit that the field is in. */
export function parseNumber(typed: string | number, unitLabel = ''): Exact | Refusal {
  const original = String(typed).trim();
  if (original.length > LONGEST_TEXT) return new Refusal(`${quote(original)}太长。请只填一个数。`);
  // Two cells of a spreadsheet would otherwise read as one number with its thousands spaced.
  if (/[\t\r\n]/.test(original)) return new Refusal(`${quote(original)}是几个单元格的内容。请只填一个数。`);
  let text = narrowDigits(original);
  if (unitLabel && text.endsWith(unitLabel)) text = text.slice(0, -unitLabel.length).trim();

  const match = WHOLE_TEXT.exec(text);
  if (!match) return refuse(original, text);
  const [, sign, digits = '', afterE, afterTen, multiplier = ''] = match;
  if (multiplier && unitLabel.startsWith('万')) {
    // In a field of 万吨, "3.5万" could mean 3.5 or 35,000.
    return new Refusal(`这一项的单位已经是“${unitLabel}”。请去掉“${multiplier}”，只填数字。`);
  }

  const significand = exact(`${sign === '-' ? '-' : ''}${digits.replace(/[, ]/g, '')}`);
  if (significand.n === 0n) return significand;
  const exponent = Number(afterE ?? afterTen ?? 0) + (MULTIPLIERS[multiplier] ?? 0);
  const power = leadingPower(significand) + exponent;
  if (power > LARGEST_POWER || power < SMALLEST_POWER) {
    return new Refusal(`${quote(original)}${power > 0 ? '过大' : '过小'}，不可能是实际数据。请核对位数。`);
  }
  return multiply(significand, powerOfTen(exponent));
}
