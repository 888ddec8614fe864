import { formatInFull, formatRounded } from './format';
import type { Flow, Name, Node } from './node';
import type { Quantity } from './quantity';
import { PERCENT } from './unit';

export const FLOW_LABELS: Readonly<Record<Flow, string>> = {
  generated: '产生量',
  removed: '去除量',
  discharged: '排放量',
};

/** A name in full: 化学需氧量产生量（直排入农田）. 工业废气量 gives 工业废气产生量. */
export const formatNameTitle = ({ substance, label, part }: Omit<Name, 'id'>): string =>
  `${substance?.label.replace(/废气量$/, '废气') ?? ''}${label}${part ? `（${part}）` : ''}`;

export function labelOf({ node }: Quantity): string {
  if (node.kind === 'named') return formatNameTitle(node.name);
  return ((node.kind === 'input' || node.kind === 'constant') && node.label) || '';
}

/** What defines a named quantity: its formula, its table cell, or a substitution. */
export const definitionOf = (quantity: Quantity): Quantity =>
  quantity.node.kind === 'named' ? quantity.node.operand : quantity;

export function replacementOf(quantity: Quantity): Extract<Node, { kind: 'replaced' }> | undefined {
  const { node } = definitionOf(quantity);
  return node.kind === 'replaced' ? node : undefined;
}

/** What a named quantity was before it was rounded, if it was. */
export function unroundedOf(quantity: Quantity): Quantity | undefined {
  const { node } = definitionOf(quantity);
  return node.kind === 'rounded' ? node.operand : undefined;
}

/** The table cell that a named coefficient is read from, even if its value is overridden. */
export function tableCellOf(quantity: Quantity): Extract<Node, { kind: 'cell' }> | undefined {
  const { node } = definitionOf(quantity);
  if (node.kind === 'replaced' || node.kind === 'rounded') return tableCellOf(node.operand);
  return node.kind === 'cell' ? node : undefined;
}

function unknownLabel({ findings }: Quantity): string {
  const codes = new Set(findings.filter(({ level }) => level === 'error').map(({ code }) => code));
  if (codes.has('ineligible')) return '不可用';
  if (codes.has('invalid') || codes.has('inconsistent')) return '待更正';
  return codes.has('no-coefficient') && !codes.has('missing') ? '缺系数' : '待填';
}

/**
 * Formats a quantity's figure for every page and printout. A typed or printed value keeps all its digits, and an
 * intermediate value keeps more than a result.
 */
export function formatQuantity(quantity: Quantity): string {
  const { value, unit } = quantity;
  if (!value) return unknownLabel(quantity);
  const { node } = definitionOf(quantity);
  const { kind } = node;
  const printed = node.kind === 'cell' ? node.address.cell?.printed : undefined;
  // Keep trailing zeros, so that the user can find the figure in the manual.
  if (printed && /^\d{1,3}\.\d+$/.test(printed) && unit !== PERCENT) return printed;
  const isCalculated = kind === 'operation' || kind === 'convert' || kind === 'choose' || kind === 'named';
  const digits = isCalculated ? formatRounded(value, quantity.name?.flow ? 4 : 6) : formatInFull(value);
  return unit === PERCENT ? `${digits}%` : digits;
}

/** The unit to write after `formatQuantity`. */
export const unitLabelOf = ({ unit }: Quantity): string => (unit === PERCENT ? '' : unit.label);

/** A figure with its unit, for a message. */
export function formatWithUnit(quantity: Quantity): string {
  return quantity.value ? `${formatQuantity(quantity)} ${unitLabelOf(quantity)}`.trim() : formatQuantity(quantity);
}

/** Whether a census form's item is a bare number, which refers to the method's own form. */
export const isItemNumber = (item = ''): boolean => /^\d+$/.test(item);

export const citeItem = (item: string): string => (isItemNumber(item) ? `第 ${item} 项` : item);
