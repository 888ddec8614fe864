import { formatCellNumber } from './number-format';

const FIGURE = /^(\D*)(\d[\d,]*(?:\.(\d+))?)(.*)$/s;
const DATE_OR_TIME = /\d[-/:年月时]\d|\d\.\d+\.\d|\d[年月日时]$|[a-z]{3}[- ]\d|\d[- ][a-z]{3}$/i;

/** Infers the number format that shows `value` as `shown`. Empty if the display is scaled or is not a figure. */
function inferFormat(shown: string, value: number): string {
  const [, before = '', figure = '', decimals = '', after = ''] = FIGURE.exec(shown.replaceAll('"', '')) ?? [];
  if (after.includes('%') && isRounded(figure, decimals, value * 100)) return '0%';
  if (!isRounded(figure, decimals, value)) return '';
  return `"${before}"${/^0\d+$/.test(figure) ? '0'.repeat(figure.length) : '0'}"${after}"`;
}

const isRounded = (figure: string, decimals: string, value: number): boolean =>
  Math.abs(Number(figure.replaceAll(',', '')) - Math.abs(value)) <= 0.500_001 * 10 ** -decimals.length;

/** Reads a web page's cell, which shows its value rounded, as it would be read from the original workbook. */
export const readStoredFigure = (shown: string, value: number): string =>
  !Number.isFinite(value) || DATE_OR_TIME.test(shown) || /^(TRUE|FALSE)$/.test(shown)
    ? shown
    : formatCellNumber(value, inferFormat(shown, value), false);
