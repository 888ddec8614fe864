import { compare, type Exact, exact } from './exact';
import { parseDetectionLimit, parseNumber, parseDigitsExact } from './number-text';
import { fold, ValidationError } from './text';
import { PERCENT, type Unit } from './unit';

export interface NumberLimits {
  /** Allows negative values. */
  readonly signed?: boolean;
  /** Rejects 0. */
  readonly positive?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** Allows a value below a detection limit (`0.05L`, `<0.05`), which reads as that limit. `ND` reads as 0. */
  readonly measured?: boolean;
}

/** The error for a figure outside its field's limits, if any. */
function validateLimits(
  value: Exact,
  { signed, positive, min, max }: NumberLimits,
  unit: Unit,
): ValidationError | undefined {
  if (!signed && value.n < 0n) return new ValidationError('不能是负数。请核对后重填。');
  if (positive && value.n === 0n) return new ValidationError('不能是 0。请填写大于 0 的数。');
  if (min !== undefined && compare(value, exact(min)) < 0) return limitError('小于', min, unit);
  const highest = max ?? (unit === PERCENT && !signed ? 100 : undefined);
  return highest !== undefined && compare(value, exact(highest)) > 0 ? limitError('大于', highest, unit) : undefined;
}

const limitError = (side: string, limit: number, unit: Unit) =>
  new ValidationError(`不能${side} ${limit}${unit === PERCENT ? '%' : ` ${unit.label}`.trimEnd()}。请核对后重填。`);

const isNotDetected = (text: string): boolean => /^(n\.?d\.?|未检出)$/.test(fold(text));

function readAmount(text: string, limits: NumberLimits, unit: Unit): Exact | ValidationError {
  const { measured } = limits;
  if (measured && isNotDetected(text)) return exact(0);
  const value = parseNumber((measured && parseDetectionLimit(text)) || text, unit.label);
  return value instanceof ValidationError ? value : (validateLimits(value, limits, unit) ?? value);
}

const NO_LIMITS: NumberLimits = {};

/** Reads a figure that is not blank. Unless the limits say otherwise it is 0 or more, and at most 100 %. */
export function parseAmount(raw: unknown, unit: Unit, limits = NO_LIMITS): Exact | ValidationError {
  // A fast path: the full parser gives the same result, many times more slowly.
  const integer = typeof raw === 'string' && parseDigitsExact(raw);
  if (integer) return validateLimits(integer, limits, unit) ?? integer;
  if (typeof raw !== 'string' && !Number.isFinite(raw)) return new ValidationError('格式有误。请填写一个数。');
  return readAmount(String(raw).trim(), limits, unit);
}

/** Whether a figure is given as below a detection limit. A bare `ND` names no limit, and reads as 0. */
export const isBelowLimit = (raw: unknown, { measured }: NumberLimits): boolean =>
  measured === true && typeof raw === 'string' && (parseDetectionLimit(raw) !== undefined || isNotDetected(raw));

/** A figure's digits, with its mark if it was given as below a detection limit. */
export function withLimitMark(digits: string, raw: unknown, limits: NumberLimits): string {
  if (!isBelowLimit(raw, limits)) return digits;
  return digits === '0' ? 'ND' : `<${digits}`;
}
