import { figureOf, labelOf } from '../../engine/calc/describe';
import { conditionsOf, formulaOf, type Token } from '../../engine/calc/formula';
import type { Quantity } from '../../engine/calc/quantity';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const power = (exponent: number): string =>
  `10${String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(Number(digit)))}`;

/** A line's formula in words. Its own substance goes without saying. */
export function formulaText(line: Quantity): string {
  const nameOf = (quantity: Quantity): string => {
    const { name, node } = quantity;
    if (node.kind === 'input' && node.item && /^\d+$/.test(node.item)) return `${node.label}[${node.item}]`;
    if (name && name.substance?.key === line.name?.substance?.key) {
      return `${name.label}${name.part ? `（${name.part}）` : ''}`;
    }
    return labelOf(quantity) || figureOf(quantity);
  };
  const written = (tokens: readonly Token[]) =>
    tokens
      .map((token) => {
        if (token.kind === 'text') return token.text;
        return token.kind === 'power' ? power(token.exponent) : nameOf(token.quantity);
      })
      .join('');
  const conditions = conditionsOf(line).map(written);
  return `${written(formulaOf(line))}${conditions.length > 0 ? `（导出时 ${conditions.join('，且 ')}）` : ''}`;
}
