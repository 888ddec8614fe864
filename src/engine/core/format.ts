import { type Exact, leadingPower, round } from './exact';

/** A value rounded half to even, without trailing zeros or separators: text that a field takes back. */
export function plainDecimal(value: Exact, places = 30): string {
  const { n } = round(value, places);
  const digits = (n < 0n ? -n : n).toString().padStart(places + 1, '0');
  const whole = digits.slice(0, digits.length - places);
  const decimals = digits.slice(digits.length - places).replace(/0+$/, '');
  return `${n < 0n ? '-' : ''}${whole}${decimals && `.${decimals}`}`;
}

const grouped = (text: string): string => text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

/** Every digit of a typed or printed value, with thousands separators. */
export const formatInFull = (value: Exact): string => grouped(plainDecimal(value));

/** Three decimals, or more where that would leave fewer than `significant` digits. */
export function formatRounded(value: Exact, significant = 4): string {
  return grouped(plainDecimal(value, Math.max(3, significant - 1 - leadingPower(value))));
}
