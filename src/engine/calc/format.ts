import { type Exact, leadingPower, round } from './exact';

/** A value rounded half to even, without trailing zeros or separators: text that a field takes back. */
export function plainDecimal(value: Exact, places = 30): string {
  const { n } = round(value, places);
  const digits = (n < 0n ? -n : n).toString().padStart(places + 1, '0');
  const whole = digits.slice(0, digits.length - places);
  const decimals = digits.slice(digits.length - places).replace(/0+$/, '');
  return `${n < 0n ? '-' : ''}${whole}${decimals && `.${decimals}`}`;
}

function addThousandsSeparators(text: string): string {
  const first = text.startsWith('-') ? 1 : 0;
  const point = text.indexOf('.');
  let end = point < 0 ? text.length : point;
  let rest = text.slice(end);
  for (; end - first > 3; end -= 3) rest = `,${text.slice(end - 3, end)}${rest}`;
  return text.slice(0, end) + rest;
}

/** Every digit of a typed or printed value, with thousands separators. */
export const formatInFull = (value: Exact): string => addThousandsSeparators(plainDecimal(value));

/** Three decimals, or more where that would leave fewer than `significant` digits. */
export function formatRounded(value: Exact, significant = 4): string {
  return addThousandsSeparators(plainDecimal(value, Math.max(3, significant - 1 - leadingPower(value))));
}

/** A count, with thousands separators. */
export const formatCount = (count: number): string => addThousandsSeparators(String(count));
