import { formatQuantity, labelOf } from '../../engine/calc/describe';
import { formulaConditionsOf, formulaOf, type FormulaToken } from '../../engine/calc/formula';
import type { Quantity } from '../../engine/calc/quantity';
import { toSuperscript } from '../spreadsheet/read/cell-text';

/** A line's formula in words. Operands omit their substance if it is the line's own. */
export function formulaText(line: Quantity): string {
  const nameOf = (quantity: Quantity): string => {
    const { name, node } = quantity;
    if (node.kind === 'input' && node.item && /^\d+$/.test(node.item)) return `${node.label}[${node.item}]`;
    if (name && name.substance?.key === line.name?.substance?.key) {
      return `${name.label}${name.part ? `（${name.part}）` : ''}`;
    }
    return labelOf(quantity) || formatQuantity(quantity);
  };
  const written = (tokens: readonly FormulaToken[]) =>
    tokens
      .map((token) => {
        if (token.kind === 'text') return token.text;
        return token.kind === 'power' ? `10${toSuperscript(String(token.exponent))}` : nameOf(token.quantity);
      })
      .join('');
  const conditions = formulaConditionsOf(line).map(written);
  return `${written(formulaOf(line))}${conditions.length > 0 ? `（导出时 ${conditions.join('，且 ')}）` : ''}`;
}
