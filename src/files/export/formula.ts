import { type Exact, toNumber } from '../../engine/calc/exact';
import { groupBy } from '../../engine/calc/group-by';
import type { Operation } from '../../engine/calc/operations';
import { operate, type Quantity } from '../../engine/calc/quantity';
import { type Address, ranges, reference } from '../spreadsheet/write/model';
import { placesToCompare } from './comparison';

// Turns a quantity's tree into a formula, with no function that Excel 2007 lacks. Within a formula an unknown is an
// error, which every operator passes on. In a cell it is a word, which arithmetic turns back into an error.

/** A cell that holds a quantity. */
export interface Held {
  readonly address: Address;
  /** Set if the cell is known to hold a typed number whenever a formula that uses it is worked out. */
  readonly isTyped?: boolean;
  /** What a blank there stands for. */
  readonly blank?: number;
  /** Set if the cell is a text that ends so, after its figure: a unit other than its column's. */
  readonly suffix?: string;
}

export const textLiteral = (text: string): string => `"${text.replace(/"/g, '""')}"`;

export const figureBefore = (suffix: string, place: string): string =>
  `VALUE(SUBSTITUTE(${place},${textLiteral(suffix)},""))`;

export interface Surroundings {
  /** The sheet that the formula is for. */
  readonly sheet: string;
  /** The cell that holds a quantity, or else nothing, and it is written out. */
  readonly find: (quantity: Quantity) => Held | undefined;
  /** Gives a cell of its own to a part that is too long to be written out. */
  readonly spill: (quantity: Quantity) => Held;
}

const [RELATION, SUM, PRODUCT, ATOM] = [0, 1, 2, 3];

interface Term {
  readonly text: string;
  readonly binding: number;
  /** How deeply its functions are nested. */
  readonly depth: number;
  /** Set if it may give a word, which `MIN`, `MAX` and `SUM` would pass over. */
  readonly mayBeWord?: boolean;
  /** Set if it is a number as typed or printed, with no rounding error of its own. */
  readonly isTyped?: boolean;
  /** Set if it is no more than a reference. */
  readonly address?: Address;
}

// Excel takes 8,192 characters, 255 arguments and 64 levels. These leave room for what a cell puts around a formula.
const LONGEST = 7000;
const LONGEST_PART = 1500;
const MOST_ARGUMENTS = 100;
const DEEPEST = 40;

/** A longer sum of cells is written with ranges. */
const MOST_ADDED = 8;

export const UNKNOWN = 'NA()';

const SIGNS: Partial<Record<Operation, readonly [sign: string, binding: number, later: number]>> = {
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

export const numberText = (value: number): string => String(value).toUpperCase();

function literal(value: Exact | undefined): Term {
  if (!value) return { text: UNKNOWN, binding: ATOM, depth: 1 };
  return { text: numberText(toNumber(value)), binding: value.n < 0n ? RELATION : ATOM, depth: 0, isTyped: true };
}

const within = ({ text, binding }: Term, needed: number): string => (binding >= needed ? text : `(${text})`);
const depthOf = (terms: readonly Term[]): number => terms.reduce((most, { depth }) => Math.max(most, depth), 0);

function call(name: string, terms: readonly Term[]): Term {
  return { text: `${name}(${terms.map(({ text }) => text).join(',')})`, binding: ATOM, depth: depthOf(terms) + 1 };
}

function joined(terms: readonly Term[], sign: string, binding: number, later: number): Term {
  const text = terms.map((term, at) => within(term, at > 0 ? later : binding)).join(sign);
  return { text, binding, depth: depthOf(terms) };
}

function shifted(term: Term, shift: number): Term {
  if (shift === 0) return term;
  const factor = Math.abs(shift) > 6 ? `10^${Math.abs(shift)}` : 10 ** Math.abs(shift);
  return { text: `${within(term, PRODUCT)}${shift > 0 ? '*' : '/'}${factor}`, binding: PRODUCT, depth: term.depth };
}

/** Half to even, as GB/T 8170 has it. `ROUND` takes a tie away from 0. */
function rounded(term: Term, places: number): Term {
  const scaled = `ROUND(${shifted(term, places).text},6)`;
  const text = `IF(ABS(${scaled}-TRUNC(${scaled}))=0.5,2*ROUND(${scaled}/2,0),ROUND(${scaled},0))`;
  return shifted({ text, binding: ATOM, depth: term.depth + 4 }, -places);
}

class Writer {
  private readonly written = new Map<Quantity, Term>();

  constructor(private readonly around: Surroundings) {}

  /** The quantity by its own node, even if a cell holds it. */
  expand(quantity: Quantity): Term {
    const { node, value } = quantity;
    switch (node.kind) {
      case 'operation':
        return this.operation(quantity, node.operation, node.operands);
      case 'convert':
        return shifted(this.term(node.operand), node.shift);
      case 'choose': {
        const branches = [this.term(node.whenTrue), this.term(node.otherwise)];
        return {
          ...call('IF', [this.term(node.test), ...branches]),
          mayBeWord: branches.some((each) => each.mayBeWord),
        };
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
    const held = this.around.find(quantity);
    term = held ? this.cell(held) : this.expand(quantity);
    if (term.text.length > LONGEST_PART || term.depth > DEEPEST) term = this.cell(this.around.spill(quantity));
    this.written.set(quantity, term);
    return term;
  }

  private cell({ address, isTyped, blank, suffix }: Held): Term {
    const text = reference(this.around.sheet, address);
    if (suffix) return { text: figureBefore(suffix, text), binding: ATOM, depth: 2, isTyped };
    if (blank === undefined) return { text, binding: ATOM, depth: 0, isTyped, mayBeWord: !isTyped, address };
    // `MIN` would pass over a blank as it does over a word.
    if (blank === 0) return { text, binding: ATOM, depth: 0, isTyped, mayBeWord: true };
    return { text: `IF(ISBLANK(${text}),${numberText(blank)},${text})`, binding: ATOM, depth: 2, isTyped };
  }

  private operation(quantity: Quantity, operation: Operation, operands: readonly Quantity[]): Term {
    const relation = RELATIONS[operation];
    const [a, b] = operands;
    if (relation && a && b) return this.comparison(a, relation, b);

    const overCells = operation === 'sum' && operands.length > MOST_ADDED && this.sumOfCells(operands);
    const term = overCells || this.listed(operation, operands);
    if (term.text.length <= LONGEST && (overCells || operands.length <= MOST_ARGUMENTS)) return term;
    // Only lists get this long, and a list may be taken in parts.
    const size = Math.min(MOST_ARGUMENTS, Math.ceil(operands.length / 2));
    const parts = Array.from({ length: Math.ceil(operands.length / size) }, (_, at) =>
      operate(operation, operands.slice(at * size, (at + 1) * size), quantity.unit),
    );
    return this.operation(
      quantity,
      operation,
      parts.map((part) => this.spilled(part)),
    );
  }

  private spilled(part: Quantity): Quantity {
    this.written.set(part, this.cell(this.around.spill(part)));
    return part;
  }

  private listed(operation: Operation, operands: readonly Quantity[]): Term {
    const terms = operands.map((each) => this.term(each));
    const sign = SIGNS[operation];
    if (sign) return joined(terms, ...sign);
    const asNumber = (term: Term) => (term.mayBeWord ? { ...term, text: `${term.text}+0` } : term);
    return call(FUNCTIONS[operation] ?? '', terms.map(asNumber));
  }

  /** A sum of cells that mostly stand one under another, as a county's villages do. */
  private sumOfCells(operands: readonly Quantity[]): Term | undefined {
    const cells: { readonly shift: number; readonly address: Address }[] = [];
    for (const operand of operands) {
      const { node } = operand;
      const { address } = this.term(node.kind === 'convert' ? node.operand : operand);
      if (!address) return undefined;
      cells.push({ shift: node.kind === 'convert' ? node.shift : 0, address });
    }
    cells.sort(
      ({ address: a }, { address: b }) => a.sheet.localeCompare(b.sheet) || a.column - b.column || a.row - b.row,
    );
    const sums = [...groupBy(cells, ({ shift }) => shift)].map(([shift, own]) => {
      const runs = ranges(
        this.around.sheet,
        own.map(({ address }) => address),
      );
      const text = `IF(COUNT(${runs.join(',')})=${own.length},SUM(${runs.join(',')}),${UNKNOWN})`;
      return { runs: runs.length, term: shifted({ text, binding: ATOM, depth: 2 }, shift) };
    });
    const runs = sums.reduce((count, each) => count + each.runs, 0);
    return runs > Math.min(MOST_ARGUMENTS, cells.length / 2)
      ? undefined
      : joined(
          sums.map(({ term }) => term),
          '+',
          SUM,
          SUM,
        );
  }

  private comparison(a: Quantity, relation: string, b: Quantity): Term {
    const [left, right] = [this.term(a), this.term(b)];
    if (left.isTyped && right.isTyped) return joined([left, right], relation, RELATION, SUM);
    const gap = right.text === '0' ? left : joined([left, right], '-', SUM, PRODUCT);
    return { text: `ROUND(${gap.text},${placesToCompare(a, b)})${relation}0`, binding: RELATION, depth: gap.depth + 1 };
  }
}

/** The formula that works a quantity out from the cells around it. */
export const formulaFor = (quantity: Quantity, around: Surroundings): string =>
  new Writer(around).expand(quantity).text;
