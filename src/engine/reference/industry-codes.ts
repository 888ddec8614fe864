import { toHalfWidth } from '../calc/number-text';

/** Codes of GB/T 4754 from one to another, both of the same length. */
type Span = readonly [from: string, to: string];

/** Parses codes as the manuals list them: `0810`, `244、246`, `33-37, 431-434`. Undefined for any other text. */
export function parseIndustryCodes(text: string): Span[] | undefined {
  const spans = toHalfWidth(text)
    .split(/ ?[,、;/] ?/)
    .map((each): Span | undefined => {
      const [, from, to = from] = /^(\d{2,4})(?: ?[-~] ?(\d{2,4}))?$/.exec(each) ?? [];
      return from && to && from.length === to.length && from <= to ? [from, to] : undefined;
    });
  return spans.every((span) => span !== undefined) ? spans : undefined;
}

/**
 * How closely listed codes match a code: higher for more digits in common, then for a narrower span. Undefined if they
 * do not match. A short code also matches the longer codes under it.
 */
export function codeMatchScore(codes: string, code: string): number | undefined {
  const fits = (parseIndustryCodes(codes) ?? []).flatMap(([from, to]) => {
    const digits = Math.min(from.length, code.length);
    const [low, prefix, high] = [from, code, to].map((each) => Number(each.slice(0, digits)));
    if (prefix === undefined || low === undefined || high === undefined || prefix < low || prefix > high) return [];
    return digits * 100 - (from.length - digits) * 10 - Math.min(9, Number(to) - Number(from));
  });
  return fits.length > 0 && /^\d{2,4}$/.test(code) ? Math.max(...fits) : undefined;
}

/** The items that match a code, the most specific first. */
export function rankByCodeMatch<T>(items: readonly T[], codesOf: (item: T) => string, code: string): T[] {
  return items
    .map((item) => ({ item, fit: codeMatchScore(codesOf(item), code) ?? -1 }))
    .filter(({ fit }) => fit >= 0)
    .sort((a, b) => b.fit - a.fit)
    .map(({ item }) => item);
}
