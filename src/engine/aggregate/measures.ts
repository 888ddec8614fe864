import { parseAmount } from '../calc/amount';
import { add, type Exact, multiply, toNumber, ZERO } from '../calc/exact';
import { Scope } from '../calc/inputs/scope';
import { fold, ValidationError } from '../calc/text';
import { findMethod } from '../methods';
import { STAGES } from '../methods/definition/keys';
import type { Ratio, Size } from '../methods/definition/size';
import type { Assessment } from '../records/assess';

export const sizesOf = (method: string): readonly Size[] => findMethod(method)?.size.sizes ?? [];
export const ratiosOf = (method: string): readonly Ratio[] => findMethod(method)?.size.ratios ?? [];

/** What the review needs from a record's input. These only flag anomalies, so doubles are precise enough. */
export interface Measures {
  /** The known annual sizes, by key. */
  readonly sizes: Readonly<Record<string, number>>;
  /** What a record's peers must share with it, besides the topic. */
  readonly kind?: string;
  /** The unit of a size that has none of its own. */
  readonly unit?: string;
  /** The input path of the record's only size, if that differs from the size's key. */
  readonly path?: string;
}

export const NO_MEASURES: Measures = { sizes: {} };

function amountIn(at: Scope, key: string): Exact | undefined {
  const field = at.fields[key];
  if (field?.kind !== 'number' || !at.text(key)) return undefined;
  const amount = parseAmount(at.stored(key), at.resolve(field.unit), field);
  return amount instanceof ValidationError ? undefined : amount;
}

const inputKeyOf = (at: Scope, { key, daily }: Size): string => (daily?.when(at) ? daily.key : key);

function sizeIn(at: Scope, size: Size): Exact | undefined {
  const key = inputKeyOf(at, size);
  const amount = amountIn(at, key);
  if (key !== size.daily?.key) return amount;
  const days = amountIn(at, size.daily.days);
  return amount && days && multiply(amount, days);
}

/** A plant's output is the sum of its stages' only if they all make the same product. Otherwise it has no size. */
function measureStages(stages: readonly Scope[], size: Size, alike: readonly string[] = []): Measures {
  const described = stages.map((stage) => {
    const field = stage.fields[size.key];
    const unit = field?.kind === 'number' ? stage.resolve(field.unit).label : '';
    const kind = fold(`${alike.map((key) => stage.text(key)).join('|')}|${unit}`);
    return { kind, unit, amount: sizeIn(stage, size), path: stage.pathTo(inputKeyOf(stage, size)).join('.') };
  });
  const [first] = described;
  if (!first || described.some(({ kind, amount }) => kind !== first.kind || !amount)) return NO_MEASURES;
  const total = described.reduce((sum, { amount = ZERO }) => add(sum, amount), ZERO);
  return { sizes: { [size.key]: toNumber(total) }, kind: first.kind, unit: first.unit, path: first.path };
}

export function measuresOf({ method, resolved }: Assessment): Measures {
  const [first] = method.size.sizes;
  if (!first) return NO_MEASURES;
  const at = new Scope(method.fields, resolved.input);
  if (method.size.isByStage) return measureStages(at.rows(STAGES), first, method.size.alike);
  const sizes: Record<string, number> = {};
  for (const size of method.size.sizes) {
    const amount = sizeIn(at, size);
    if (amount) sizes[size.key] = toNumber(amount);
  }
  const kind = method.size.alike?.map((key) => at.choice(key)).join();
  const path = inputKeyOf(at, first);
  return { sizes, ...(kind && { kind }), ...(path !== first.key && { path }) };
}
