import type { Path } from './finding';
import type { Operation } from './operations';
import type { Quantity } from './quantity';
import type { Substance } from './substance';
import type { TableAddress } from './table-cell';

export const FLOWS = ['generated', 'removed', 'discharged'] as const;
export type Flow = (typeof FLOWS)[number];
export type Bound = 'low' | 'high';

/** What a quantity is called in the working. */
export interface Name {
  /** Stable from release to release: `overrides` refers to it. */
  readonly id: string;
  /** Without the substance: 产生量, 产污系数. */
  readonly label: string;
  /** The manual's symbol, with `_` before a subscript: `Q_V`. */
  readonly symbol?: string;
  /** The manual's number for the formula: `4-1`. */
  readonly formula?: string;
  readonly substance?: Substance;
  /** Which share of a result this is: 直排入农田. */
  readonly part?: string;
  /** The stage, village or other scope that it belongs to. */
  readonly scope?: string;
  /** The id of the linked record that it is drawn from. */
  readonly linkedId?: string;
  /** Set on a result. */
  readonly flow?: Flow;
  /** The census form and item that a result is copied to. */
  readonly item?: string;
  /** A remark that the working shows beside it. */
  readonly note?: string;
  /** A coefficient's lower and upper check values. */
  readonly bounds?: Readonly<Record<Bound, Quantity>>;
  /** Set on a figure adopted after a check: the ranges of later steps take it as it is. */
  readonly settled?: boolean;
  /** Set on a line that is not a table cell, but that the user may override with a reason. */
  readonly open?: boolean;
}

interface InputSource {
  readonly path: Path;
  readonly label: string;
  readonly symbol?: string;
  /** Its item number on the census form. */
  readonly item?: string;
  /** The pack that it was filled in from. */
  readonly pack?: string;
  /** False if the field is blank, whether or not it has a default. */
  readonly given: boolean;
  /** Set if the figure is a detection limit, which the measurement was below. */
  readonly isLimit?: boolean;
}

/** Where a quantity came from. */
export type Node =
  | ({ readonly kind: 'input' } & InputSource)
  | { readonly kind: 'constant'; readonly label?: string }
  | { readonly kind: 'unknown' }
  /** A workbook cannot recalculate which row applies. `operand` is the cell's formula if it has parameters. */
  | { readonly kind: 'cell'; readonly address: TableAddress; readonly operand?: Quantity }
  | { readonly kind: 'operation'; readonly operation: Operation; readonly operands: readonly Quantity[] }
  | { readonly kind: 'convert'; readonly operand: Quantity; readonly shift: number }
  | {
      readonly kind: 'choose';
      readonly test: Quantity;
      readonly whenTrue: Quantity;
      readonly otherwise: Quantity;
      /** Whether `otherwise` is the normal formula, whose inputs are wanted even while the test is unknown. */
      readonly isException: boolean;
    }
  | { readonly kind: 'named'; readonly name: Name; readonly operand: Quantity }
  /** `operand` is what the manual gives; `shared` marks a value set for a whole project. */
  | { readonly kind: 'replaced'; readonly operand: Quantity; readonly reason: string; readonly shared: boolean }
  | { readonly kind: 'rounded'; readonly operand: Quantity; readonly places: number };

export type ChooseNode = Extract<Node, { kind: 'choose' }>;

/** The branch that gives the value, or `otherwise` while the test is unknown. */
export const branchOf = (node: ChooseNode): Quantity => (node.test.value?.n ? node.whenTrue : node.otherwise);

/** The quantities that a node's value depends on. */
export function operandsOf(node: Node): readonly Quantity[] {
  if (node.kind === 'operation') return node.operands;
  if (node.kind === 'choose') return [node.test, branchOf(node)];
  return 'operand' in node && node.operand ? [node.operand] : [];
}
