import type { Finding } from './finding';
import { memoizeWeakly } from './memoize';
import { Quantity } from './quantity';
import type { Working } from './working';

/** Another record that a method draws on. */
export interface LinkedWorking {
  /** Set if it is a stored record. */
  readonly id?: string;
  readonly name: string;
  /** Equal for the records of one subject. If unset, its name is. */
  readonly unit?: string;
  readonly outlet?: string;
  readonly work: Working;
  /** What it offers besides its results. A finalised record's `work` may hold only its frozen results. */
  readonly offered: Working['offered'];
}

export interface LinkedWorkings {
  readonly included: readonly LinkedWorking[];
  /** The number of other records that may belong but are not counted. */
  readonly leftOut: number;
}

/** For a record that is given no `linked` at all. A project's record has an empty list of its own. */
export const NO_LINKS: LinkedWorkings = { included: [], leftOut: 0 };

function relabel(quantity: Quantity, scope: string, linkedId: string | undefined, findings: readonly Finding[]) {
  const { value, unit, node } = quantity;
  if (node.kind !== 'named') return quantity;
  // In V8 a spread that adds a property is several times slower.
  const name = Object.assign({}, node.name, { scope, linkedId });
  return new Quantity(value, unit, { kind: 'named', name, operand: node.operand }, findings);
}

/** Labels another record's named quantity with a scope, for use as a term in this record. */
export const inScope = (scope: string, quantity: Quantity, linkedId?: string): Quantity =>
  relabel(quantity, scope, linkedId, quantity.findings);

/** A path, an id or a fix would point into the wrong record. */
const attributedTo = memoizeWeakly(({ name }: LinkedWorking) =>
  memoizeWeakly(({ level, code, message }: Finding): Finding => ({ level, code, message: `${name}：${message}` })),
);

/**
 * A linked record's figure, as a term of this record: what it offers under this id, or else its result of this key.
 * Undefined if it has neither.
 */
export function drawFrom(source: LinkedWorking, id: string): Quantity | undefined {
  const figure = source.offered.get(id) ?? source.work.results.get(id);
  return figure && relabel(figure, source.name, source.id, figure.findings.map(attributedTo(source)));
}
