import { compare, type Exact, exact, shiftDecimal, ZERO } from './exact';
import type { Fact } from './fact';
import { type Finding, finding, findingsOf, mergeFindings, NO_FINDINGS, type Path } from './finding';
import { memoizeWeakly } from './memoize';
import { branchOf, type ChooseNode, type Name, type Node } from './node';
import { type BinaryFunction, applyToAll, type Operation, OPERATIONS } from './operations';
import { CUBIC_METRE, DAY, NUMBER, PERCENT, TONNE, type Unit } from './unit';

/** A comparison that stays in the working. `holds` is false while either side is unknown. */
export interface Test {
  readonly truth: Quantity;
  readonly holds: boolean;
}

/** An exact value (or an unknown with its cause), its unit, and the node that it came from. */
export class Quantity implements Fact<Exact> {
  constructor(
    readonly value: Exact | undefined,
    readonly unit: Unit,
    readonly node: Node,
    /** No default value: that keeps the constructor small enough for V8 to inline everywhere. */
    readonly findings: readonly Finding[],
  ) {}

  /** Whether this is an input that the user filled in, validly or not. */
  get given(): boolean {
    return this.node.kind === 'input' && this.node.given;
  }

  get path(): Path | undefined {
    return this.node.kind === 'input' ? this.node.path : undefined;
  }

  get name(): Name | undefined {
    return this.node.kind === 'named' ? this.node.name : undefined;
  }

  /** This input if it was filled in, or else the fallback. */
  or(fallback: Quantity): Quantity {
    return this.given ? this : fallback.to(this.unit);
  }

  plus(other: Quantity): Quantity {
    return binary('sum', OPERATIONS.sum, this, other.to(this.unit), this.unit);
  }

  minus(other: Quantity): Quantity {
    return binary('difference', OPERATIONS.difference, this, other.to(this.unit), this.unit);
  }

  times(other: Quantity): Quantity {
    const a = asFactor(this);
    const b = asFactor(other);
    return binary('product', OPERATIONS.product, a, b, a.unit.times(b.unit));
  }

  over(other: Quantity): Quantity {
    const a = asFactor(this);
    const b = asFactor(other);
    return binary('quotient', OPERATIONS.quotient, a, b, a.unit.over(b.unit));
  }

  to(target: Unit): Quantity {
    return target === this.unit ? this : convert(this, this.unit.shiftTo(target), target);
  }

  /** An amount of water in cubic metres. One tonne counts as one cubic metre. */
  asWater(): Quantity {
    if (this.unit.dimension !== TONNE.dimension) return this.to(CUBIC_METRE);
    return convert(this, this.unit.shiftTo(TONNE), CUBIC_METRE);
  }

  /** -1, 0 or 1, or undefined if either side is unknown. Faster than a `Test`, and not part of the working. */
  compareTo(other: Quantity): -1 | 0 | 1 | undefined {
    const { value } = other.to(this.unit);
    return this.value && value && compare(this.value, value);
  }

  below(other: Quantity): Test {
    return comparison('below', OPERATIONS.below, this, other);
  }

  atMost(other: Quantity): Test {
    return comparison('atMost', OPERATIONS.atMost, this, other);
  }

  above(other: Quantity): Test {
    return comparison('above', OPERATIONS.above, this, other);
  }

  atLeast(other: Quantity): Test {
    return comparison('atLeast', OPERATIONS.atLeast, this, other);
  }

  differs(other: Quantity): Test {
    return comparison('differs', OPERATIONS.differs, this, other);
  }

  isZero(): Test {
    return comparison('equals', OPERATIONS.equals, this, zero(this.unit));
  }

  /** The range includes both ends. */
  outside(low: Quantity, high: Quantity): Test {
    return testOf(binary('any', OPERATIONS.any, this.below(low).truth, this.above(high).truth, NUMBER));
  }

  /** This formula, except that the value is `instead` when the test holds. */
  except(condition: Test, instead: Quantity): Quantity {
    const whenTrue = instead.to(this.unit);
    return evaluateChooseNode({ kind: 'choose', test: condition.truth, whenTrue, otherwise: this, isException: true });
  }

  /** This quantity, or an unknown with the given cause when the test holds. */
  unless(condition: Test, cause: Finding): Quantity {
    return this.except(condition, unknown(this.unit, [cause]));
  }

  /** This quantity with a finding attached, which every result that uses it inherits. */
  flag(warning: Finding): Quantity {
    return new Quantity(this.value, this.unit, this.node, [...this.findings, warning]);
  }

  flagIf(condition: Test, warning: () => Finding): Quantity {
    return condition.holds ? this.flag(warning()) : this;
  }

  /** This quantity, or an unknown if a fact that it depends on (a choice, a region, a list) is unknown. */
  needs(...facts: readonly Fact<unknown>[]): Quantity {
    const findings = findingsOf([this, ...facts]);
    if (this.value && facts.some((fact) => fact.value === undefined)) return unknown(this.unit, findings);
    return findings === this.findings ? this : new Quantity(this.value, this.unit, this.node, findings);
  }
}

/** A percentage multiplies as the fraction that it stands for. */
const asFactor = (quantity: Quantity): Quantity => (quantity.unit === PERCENT ? quantity.to(NUMBER) : quantity);

const DIVISION_BY_ZERO = [finding('inconsistent', '算式中的除数为 0，无法计算。请核对所填数据。')];

/** The node of an operation on two operands, as most are. It needs under half the memory of a node with an array. */
class BinaryNode {
  constructor(
    readonly operation: Operation,
    private readonly a: Quantity,
    private readonly b: Quantity,
  ) {}

  get kind(): 'operation' {
    return 'operation';
  }

  get operands(): readonly Quantity[] {
    return [this.a, this.b];
  }
}

/** `operate` for two operands. The caller passes `apply` so that V8 can inline it. */
function binary(operation: Operation, apply: BinaryFunction, a: Quantity, b: Quantity, unit: Unit): Quantity {
  const node = new BinaryNode(operation, a, b);
  const findings = mergeFindings(a.findings, b.findings);
  if (!a.value || !b.value) return new Quantity(undefined, unit, node, findings);
  const value = apply(a.value, b.value);
  return new Quantity(value, unit, node, value ? findings : mergeFindings(findings, DIVISION_BY_ZERO));
}

export function operate(operation: Operation, operands: readonly Quantity[], unit: Unit): Quantity {
  const node = { kind: 'operation', operation, operands } as const;
  const findings = findingsOf(operands);
  const values: Exact[] = [];
  for (const { value } of operands) {
    if (!value) return new Quantity(undefined, unit, node, findings);
    values.push(value);
  }
  const value = applyToAll(operation, values);
  return new Quantity(value, unit, node, value ? findings : mergeFindings(findings, DIVISION_BY_ZERO));
}

export function convert(operand: Quantity, shift: number, unit: Unit): Quantity {
  const value = operand.value && shift !== 0 ? shiftDecimal(operand.value, shift) : operand.value;
  return new Quantity(value, unit, { kind: 'convert', operand, shift }, operand.findings);
}

export function evaluateChooseNode(node: ChooseNode): Quantity {
  const branch = branchOf(node);
  const isDecided = node.test.value !== undefined;
  let findings =
    isDecided || node.isException ? mergeFindings(node.test.findings, branch.findings) : node.test.findings;
  if (node.isException && branch.node.kind === 'unknown') {
    // The normal formula will need its inputs once the guard's error is fixed, so ask for them now.
    const causes = node.otherwise.findings.filter((each) => each.level === 'error' && !DIVISION_BY_ZERO.includes(each));
    findings = mergeFindings(findings, causes);
  }
  return new Quantity(isDecided ? branch.value : undefined, node.otherwise.unit, node, findings);
}

export function named(name: Name, operand: Quantity): Quantity {
  return new Quantity(operand.value, operand.unit, { kind: 'named', name, operand }, operand.findings);
}

const testOf = (truth: Quantity): Test => ({ truth, holds: truth.value !== undefined && truth.value.n !== 0n });

const comparison = (operation: Operation, apply: BinaryFunction, a: Quantity, b: Quantity): Test =>
  testOf(binary(operation, apply, a, b.to(a.unit), NUMBER));

function combineTests(operation: 'all' | 'any', tests: readonly Test[]): Test {
  const truths = tests.map(({ truth }) => truth);
  return testOf(operate(operation, truths, NUMBER));
}

export const all = (...tests: readonly Test[]): Test => combineTests('all', tests);
export const any = (...tests: readonly Test[]): Test => combineTests('any', tests);

/** A number that the manual's text or formula gives. With a label, formulas show it by name. */
export function constant(value: Exact | number | string, unit = NUMBER, label?: string): Quantity {
  return new Quantity(typeof value === 'object' ? value : exact(value), unit, { kind: 'constant', label }, NO_FINDINGS);
}

const zeroIn = memoizeWeakly((unit: Unit) => constant(ZERO, unit));

export const zero = (unit = NUMBER): Quantity => zeroIn(unit);
export const UNITY = constant(1);
export const DAYS_IN_YEAR = constant(365, DAY);

const UNKNOWN: Node = { kind: 'unknown' };

export function unknown(unit: Unit, causes: readonly Finding[]): Quantity {
  return new Quantity(undefined, unit, UNKNOWN, causes);
}

function operateInUnit(operation: Operation, terms: readonly Quantity[], unit: Unit): Quantity {
  const converted: Quantity[] = [];
  for (const term of terms) converted.push(term.to(unit));
  return converted.length > 1 ? operate(operation, converted, unit) : (converted[0] ?? zero(unit));
}

/** One unknown term makes the sum unknown. No terms make 0. */
export const sum = (terms: readonly Quantity[], unit: Unit): Quantity => operateInUnit('sum', terms, unit);

export const min = (first: Quantity, ...rest: readonly Quantity[]): Quantity =>
  operateInUnit('min', [first, ...rest], first.unit);

export const max = (first: Quantity, ...rest: readonly Quantity[]): Quantity =>
  operateInUnit('max', [first, ...rest], first.unit);

/** One of two formulas. Only the inputs of the one that is taken are needed. */
export function choose(condition: Test, whenTrue: Quantity, otherwise: Quantity): Quantity {
  const converted = whenTrue.to(otherwise.unit);
  return evaluateChooseNode({
    kind: 'choose',
    test: condition.truth,
    whenTrue: converted,
    otherwise,
    isException: false,
  });
}

type Point = readonly [x: Quantity, y: Quantity];

/** The value at `x` on the line through two points, between them or beyond. */
export function interpolate(x: Quantity, [x0, y0]: Point, [x1, y1]: Point): Quantity {
  return y0.plus(y1.minus(y0).times(x.to(x0.unit).minus(x0)).over(x1.to(x0.unit).minus(x0)));
}
