import { type Exact, exact, leadingPower, multiply, powerOfTen } from './exact';
import { quote, ValidationError } from './text';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const MAX_LENGTH = 80;
const MAX_POWER = 18;
const MIN_POWER = -30;
/** Printable ASCII without a space. */
const PLAIN = /^[!-~]*$/;
const MULTIPLIERS: Readonly<Record<string, number>> = { 万: 4, 亿: 8 };

/** Converts what a Chinese keyboard types to ASCII. NFKC is unsuitable: it turns 10⁴ into 104 and ① into 1. */
export function toHalfWidth(text: string): string {
  if (PLAIN.test(text)) return text;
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

/** An exponent that lost its superscript in copying: 8.00×10-3, or 1.20×105 with one digit before the point. */
const FLAT_POWER =
  /(?<=\d ?[×xX*] ?10) ?(?=- ?\d)|(?<=(?<![\d.,])\d(?:\.\d+)? ?[×xX] ?10) ?(?=(?:[1-9]|1[0-2])(?![\d.,]))/g;

/** `toHalfWidth`, with a `^` restored before each such exponent. */
export const normalizeNumberText = (text: string): string =>
  toHalfWidth(text).replace(FLAT_POWER, '^').replace('^- ', '^-');

export const hasFlatPower = (text: string): boolean =>
  /[×xX*ｘＸ＊]/.test(text) && normalizeNumberText(text) !== toHalfWidth(text);

/** An unsigned number in normalized text. Its groups are the digits and the exponent in either notation. */
export const NUMBER_PATTERN = String.raw`((?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?: \d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:[eE]([+-]?\d+)| ?[×xX*] ?10\^([+-]?\d+))?`;
const WHOLE_TEXT = new RegExp(`^([+-]?)${NUMBER_PATTERN} ?([万亿]?)$`);

function notNumberError(typed: string, text: string): ValidationError {
  if (/^[\d,.]+$/.test(text) && text.includes(',')) {
    return new ValidationError(`${quote(typed)}中的逗号不是千位分隔符。小数点请用“.”，或去掉逗号。`);
  }
  return new ValidationError(`${quote(typed)}不是数字。请只填一个数，如 1200 或 12.5。`);
}

/** The detection limit in `0.05L`, `<0.05` or `ND(0.05)`. Undefined for any other text. */
export function parseDetectionLimit(typed: string): string | undefined {
  const match = /^(?:<(.+)|(.*\d) ?\(?L\)?|(?:ND|未检出) ?\(<?(.+)\))$/i.exec(toHalfWidth(typed));
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** Parses 1 to 15 ASCII digits and nothing else, which covers most cells of a large table. */
export function parseDigits(text: string): number | undefined {
  if (text.length === 0 || text.length > 15) return undefined;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

const smallCounts = Array.from<Exact | undefined>({ length: 1024 });

/** `parseDigits` as an exact fraction. */
export function parseDigitsExact(text: string): Exact | undefined {
  const count = parseDigits(text);
  if (count === undefined) return undefined;
  return count < smallCounts.length ? (smallCounts[count] ??= exact(count)) : exact(count);
}

/** Reads a number as people type it. It may end in `unitLabel`, the unit that the field is in. */
export function parseNumber(typed: string | number, unitLabel = ''): Exact | ValidationError {
  const original = String(typed).trim();
  const integer = parseDigitsExact(original);
  if (integer) return integer;
  if (original.length > MAX_LENGTH) return new ValidationError(`${quote(original)}太长。请只填一个数。`);
  // Two pasted cells would otherwise read as one number with a space as its thousands separator.
  if (/[\t\r\n]/.test(original)) return new ValidationError(`${quote(original)}是几个单元格的内容。请只填一个数。`);
  let text = normalizeNumberText(original);
  if (unitLabel && text.endsWith(unitLabel)) text = text.slice(0, -unitLabel.length).trim();

  const match = WHOLE_TEXT.exec(text);
  if (!match) return notNumberError(original, text);
  const [, sign, digits = '', afterE, afterTen, multiplier = ''] = match;
  if (multiplier && unitLabel.startsWith('万')) {
    // In a field of 万吨, "3.5万" could mean 3.5 or 35,000.
    return new ValidationError(`该项的单位已经是“${unitLabel}”。请去掉“${multiplier}”，只填数字。`);
  }

  const significand = exact(`${sign === '-' ? '-' : ''}${digits.replace(/[, ]/g, '')}`);
  if (significand.n === 0n) return significand;
  const exponent = Number(afterE ?? afterTen ?? 0) + (MULTIPLIERS[multiplier] ?? 0);
  const power = leadingPower(significand) + exponent;
  if (power > MAX_POWER || power < MIN_POWER) {
    return new ValidationError(`${quote(original)}${power > 0 ? '过大' : '过小'}，不可能是实际数据。请核对位数。`);
  }
  return multiply(significand, powerOfTen(exponent));
}
