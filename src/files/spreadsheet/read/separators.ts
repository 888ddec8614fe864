import { quote, ValidationError } from '../../../engine/calc/text';

const AMBIGUOUS_SEPARATOR = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/** If most figures use a decimal comma, 1,234 and 10.290 are ambiguous. Returns a check that rejects such figures. */
export function createSeparatorCheck(figures: readonly string[]): (figure: string) => ValidationError | undefined {
  const clear = figures.filter((text) => !AMBIGUOUS_SEPARATOR.test(text));
  const count = (pattern: RegExp) => clear.filter((text) => pattern.test(text)).length;
  const hasCommas = count(/^-?[\d.\s]+,\d+$/) > count(/^-?[\d,]+\.\d+$/);
  return (figure) =>
    hasCommas && AMBIGUOUS_SEPARATOR.test(figure)
      ? new ValidationError(
          `本表用逗号作小数点，无法判断${quote(figure)}是小数还是上千的数。请全表改用“.”作小数点，不加千位分隔符。`,
        )
      : undefined;
}
