import { type Exact, toNumber } from '../../engine/calc/exact';
import { groupBy } from '../../engine/calc/group-by';
import type { Operation } from '../../engine/calc/operations';
import { operate, type Quantity } from '../../engine/calc/quantity';
import { type SheetAddress, cellReference, rangeReferences } from '../spreadsheet/write/model';
import { decimalsToCompare } from './comparison-rounding';

// Turns a quantity's tree into a formula, using only functions that Excel 2007 has. Within a formula an unknown is an
// error, which every operator propagates. In a cell it is text, which arithmetic turns back into an error.

/** A cell that holds a quantity. */
export interface CellRef {
  readonly address: SheetAddress;
  /** Set if the cell is sure to hold a typed number whenever a formula that uses it is evaluated. */
  readonly isTyped?: boolean;
  /** The number that a blank cell means. */
  readonly blank?: number;
  /** Set if the cell is text: a figure followed by this suffix, which is a unit other than the column's. */
  readonly suffix?: string;
}

export const textLiteral = (text: string): string => `"${text.replace(/"/g, '""')}"`;

export const figureBefore = (suffix: string, cell: string): string =>
  `VALUE(SUBSTITUTE(${cell},${textLiteral(suffix)},""))`;

export interface FormulaTarget {
  /** The sheet that the formula is for. */
  readonly sheet: string;
  /** Finds the cell that holds a quantity. Without one, the quantity's formula is inlined. */
  readonly find: (quantity: Quantity) => CellRef | undefined;
  /** Moves a part that is too long to inline into its own cell. */
  readonly spill: (quantity: Quantity) => CellRef;
}

const [RELATION, SUM, PRODUCT, ATOM] = [0, 1, 2, 3];

interface Term {
  readonly text: string;
  readonly precedence: number;
  /** How deeply the term's functions are nested. */
  readonly depth: number;
  /** Set if the term may be text, which `MIN`, `MAX` and `SUM` would skip. */
  readonly mayBeText?: boolean;
  /** Set if the term is a number as typed or printed, with no rounding error of its own. */
  readonly isTyped?: boolean;
  /** Set if the term is only a cell reference. */
  readonly address?: SheetAddress;
}

// Excel allows 8,192 characters, 255 arguments and 64 levels. These limits leave room for a cell's wrapper.
const MAX_LENGTH = 7000;
const MAX_PART_LENGTH = 1500;
const MAX_ARGUMENTS = 100;
const MAX_DEPTH = 40;

/** A longer sum of cells is written with ranges. */
const MAX_ADDENDS = 8;

export const UNKNOWN = 'NA()';

const SIGNS: Partial<Record<Operation, readonly [sign: string, precedence: number, rightPrecedence: number]>> = {
  sum: ['+', SUM, SUM],
  difference: ['-', SUM, PRODUCT],
  product: ['*', PRODUCT, PRODUCT],
  quotient: ['/', PRODUCT, ATOM],
};
const RELATIONS: Partial<Record<Operation, string>> = {
  below: '<',
  atMost: '<=',
  above: '>',
  atLeast: '>=',
  equals: '=',
  differs: '<>',
};
const FUNCTIONS: Partial<Record<Operation, string>> = { min: 'MIN', max: 'MAX', all: 'AND', any: 'OR' };

export const numberLiteral = (value: number): string => String(value).toUpperCase();

function literal(value: Exact | undefined): Term {
  if (!value) return { text: UNKNOWN, precedence: ATOM, depth: 1 };
  return { text: numberLiteral(toNumber(value)), precedence: value.n < 0n ? RELATION : ATOM, depth: 0, isTyped: true };
}

const parenthesize = ({ text, precedence }: Term, needed: number): string =>
  precedence >= needed ? text : `(${text})`;
const maxDepth = (terms: readonly Term[]): number => terms.reduce((max, { depth }) => Math.max(max, depth), 0);

function call(name: string, terms: readonly Term[]): Term {
  return { text: `${name}(${terms.map(({ text }) => text).join(',')})`, precedence: ATOM, depth: maxDepth(terms) + 1 };
}

function joinTerms(terms: readonly Term[], sign: string, precedence: number, rightPrecedence: number): Term {
  const text = terms.map((term, index) => parenthesize(term, index > 0 ? rightPrecedence : precedence)).join(sign);
  return { text, precedence, depth: maxDepth(terms) };
}

function shifted(term: Term, shift: number): Term {
  if (shift === 0) return term;
  const factor = Math.abs(shift) > 6 ? `10^${Math.abs(shift)}` : 10 ** Math.abs(shift);
  const text = `${parenthesize(term, PRODUCT)}${shift > 0 ? '*' : '/'}${factor}`;
  return { text, precedence: PRODUCT, depth: term.depth };
}

/** Half to even, as GB/T 8170 has it. `ROUND` takes a tie away from 0. */
function rounded(term: Term, places: number): Term {
  const scaled = `ROUND(${shifted(term, places).text},6)`;
  const text = `IF(ABS(${scaled}-TRUNC(${scaled}))=0.5,2*ROUND(${scaled}/2,0),ROUND(${scaled},0))`;
  return shifted({ text, precedence: ATOM, depth: term.depth + 4 }, -places);
}

class FormulaWriter {
  private readonly written = new Map<Quantity, Term>();

  constructor(private readonly target: FormulaTarget) {}

  /** Writes the formula of the quantity's own node, even if a cell holds the quantity. */
  expand(quantity: Quantity): Term {
    const { node, value } = quantity;
    switch (node.kind) {
      case 'operation':
        return this.operation(quantity, node.operation, node.operands);
      case 'convert':
        return shifted(this.term(node.operand), node.shift);
      case 'choose': {
        const branches = [this.term(node.whenTrue), this.term(node.otherwise)];
        const mayBeText = branches.some((branch) => branch.mayBeText);
        return { ...call('IF', [this.term(node.test), ...branches]), mayBeText };
      }
      case 'named':
        return this.term(node.operand);
      case 'cell':
        return node.operand ? this.term(node.operand) : literal(value);
      case 'rounded':
        return rounded(this.term(node.operand), node.places);
      default:
        return literal(value);
    }
  }

  private term(quantity: Quantity): Term {
    let term = this.written.get(quantity);
    if (term) return term;
    const ref = this.target.find(quantity);
    term = ref ? this.cell(ref) : this.expand(quantity);
    if (term.text.length > MAX_PART_LENGTH || term.depth > MAX_DEPTH) term = this.cell(this.target.spill(quantity));
    this.written.set(quantity, term);
    return term;
  }

  private cell({ address, isTyped, blank, suffix }: CellRef): Term {
    const text = cellReference(this.target.sheet, address);
    if (suffix) return { text: figureBefore(suffix, text), precedence: ATOM, depth: 2, isTyped };
    if (blank === undefined) return { text, precedence: ATOM, depth: 0, isTyped, mayBeText: !isTyped, address };
    // `MIN` would skip a blank, as it skips text.
    if (blank === 0) return { text, precedence: ATOM, depth: 0, isTyped, mayBeText: true };
    return { text: `IF(ISBLANK(${text}),${numberLiteral(blank)},${text})`, precedence: ATOM, depth: 2, isTyped };
  }

  private operation(quantity: Quantity, operation: Operation, operands: readonly Quantity[]): Term {
    const relation = RELATIONS[operation];
    const [a, b] = operands;
    if (relation && a && b) return this.comparison(a, relation, b);

    const overCells = operation === 'sum' && operands.length > MAX_ADDENDS && this.sumOfCells(operands);
    const term = overCells || this.listOperands(operation, operands);
    if (term.text.length <= MAX_LENGTH && (overCells || operands.length <= MAX_ARGUMENTS)) return term;
    // Only operations on lists get this long, and a list can be split into parts.
    const size = Math.min(MAX_ARGUMENTS, Math.ceil(operands.length / 2));
    const parts = Array.from({ length: Math.ceil(operands.length / size) }, (_, index) =>
      operate(operation, operands.slice(index * size, (index + 1) * size), quantity.unit),
    );
    for (const part of parts) this.written.set(part, this.cell(this.target.spill(part)));
    return this.operation(quantity, operation, parts);
  }

  private listOperands(operation: Operation, operands: readonly Quantity[]): Term {
    const terms = operands.map((each) => this.term(each));
    const sign = SIGNS[operation];
    if (sign) return joinTerms(terms, ...sign);
    const asNumber = (term: Term) => (term.mayBeText ? { ...term, text: `${term.text}+0` } : term);
    return call(FUNCTIONS[operation] ?? '', terms.map(asNumber));
  }

  /** Writes a sum with ranges, if its cells are mostly adjacent in a column, as a county's villages are. */
  private sumOfCells(operands: readonly Quantity[]): Term | undefined {
    const cells: { readonly shift: number; readonly address: SheetAddress }[] = [];
    for (const operand of operands) {
      const { node } = operand;
      const { address } = this.term(node.kind === 'convert' ? node.operand : operand);
      if (!address) return undefined;
      cells.push({ shift: node.kind === 'convert' ? node.shift : 0, address });
    }
    cells.sort(
      ({ address: a }, { address: b }) => a.sheet.localeCompare(b.sheet) || a.column - b.column || a.row - b.row,
    );
    const sums = [...groupBy(cells, ({ shift }) => shift)].map(([shift, group]) => {
      const addresses = group.map(({ address }) => address);
      const runs = rangeReferences(this.target.sheet, addresses);
      const text = `IF(COUNT(${runs.join(',')})=${group.length},SUM(${runs.join(',')}),${UNKNOWN})`;
      return { runs: runs.length, term: shifted({ text, precedence: ATOM, depth: 2 }, shift) };
    });
    const runs = sums.reduce((count, each) => count + each.runs, 0);
    const terms = sums.map(({ term }) => term);
    return runs > Math.min(MAX_ARGUMENTS, cells.length / 2) ? undefined : joinTerms(terms, '+', SUM, SUM);
  }

  private comparison(a: Quantity, relation: string, b: Quantity): Term {
    const [left, right] = [this.term(a), this.term(b)];
    if (left.isTyped && right.isTyped) return joinTerms([left, right], relation, RELATION, SUM);
    const gap = right.text === '0' ? left : joinTerms([left, right], '-', SUM, PRODUCT);
    const text = `ROUND(${gap.text},${decimalsToCompare(a, b)})${relation}0`;
    return { text, precedence: RELATION, depth: gap.depth + 1 };
  }
}

/** The formula that calculates a quantity from other cells. */
export const writeFormula = (quantity: Quantity, target: FormulaTarget): string =>
  new FormulaWriter(target).expand(quantity).text;
