import { parseAmount } from '../calc/amount';
import { add, type Exact, multiply, toNumber, ZERO } from '../calc/exact';
import { Scope } from '../calc/inputs/scope';
import { fold, ValidationError } from '../calc/text';
import type { Working } from '../calc/working';
import { findMethod } from '../methods';
import { STAGES } from '../methods/definition/keys';
import { DRAWN } from '../methods/definition/linking';
import type { Method } from '../methods/definition/method';
import type { Ratio, Size, SizeMeasure } from '../methods/definition/size';
import type { Assessment } from '../records/assess';
import { identityKeysOf } from '../records/row-identity';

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
  /** Its amounts of the year. A village has none: all of its counts add up to its sizes. */
  readonly amounts?: readonly TypedAmount[];
}

/** The label says which row it is of. Those of rows that nothing tells apart are added up. */
type TypedAmount = readonly [label: string, unit: string, value: number, path: string];

export const NO_MEASURES: Measures = { sizes: {} };

function amountIn(scope: Scope, key: string): Exact | undefined {
  const field = scope.fields[key];
  if (field?.kind !== 'number' || !scope.text(key)) return undefined;
  const amount = parseAmount(scope.stored(key), scope.resolve(field.unit), field);
  return amount instanceof ValidationError ? undefined : amount;
}

const inputKeyOf = (scope: Scope, { key, daily }: Size): string => (daily?.when(scope) ? daily.key : key);

function sizeIn(scope: Scope, size: Size): Exact | undefined {
  const key = inputKeyOf(scope, size);
  const amount = amountIn(scope, key);
  if (key !== size.daily?.key) return amount;
  const days = amountIn(scope, size.daily.days);
  return amount && days && multiply(amount, days);
}

/** A plant's output is the sum of its stages' only if they all make the same product. Otherwise it has no size. */
function measureStages(
  stages: readonly Scope[],
  size: Size,
  { peerKeys: alike = [], variantOf }: SizeMeasure,
): Measures {
  const variants = new Set(stages.map((stage) => (variantOf ? variantOf(stage) : '')));
  if (variants.has(undefined)) return NO_MEASURES;
  const described = stages.map((stage) => {
    const field = stage.fields[size.key];
    const unit = field?.kind === 'number' ? stage.resolve(field.unit).label : '';
    const kind = fold(`${alike.map((key) => stage.text(key)).join('|')}|${unit}`);
    return { kind, unit, amount: sizeIn(stage, size), path: stage.pathTo(inputKeyOf(stage, size)).join('.') };
  });
  const [first] = described;
  if (!first || described.some(({ kind, amount }) => kind !== first.kind || !amount)) return NO_MEASURES;
  const total = described.reduce((sum, { amount = ZERO }) => add(sum, amount), ZERO);
  const kind = first.kind + [...variants].map(String).sort().join('|');
  return { sizes: { [size.key]: toNumber(total) }, kind, unit: first.unit, path: first.path };
}

function collectAmounts(scope: Scope, prefix: string, found: Map<string, TypedAmount>): void {
  for (const [key, field] of Object.entries(scope.fields)) {
    if (field.isOfTheYear || !scope.has(key) || !scope.applies(key)) continue;
    const label = () => prefix + scope.resolve(field.label);
    if (field.kind === 'group' || field.kind === 'map') collectAmounts(scope.group(key), `${label()}：`, found);
    else if (field.kind === 'list') {
      const keys = identityKeysOf(field.fields);
      for (const row of scope.rows(key)) {
        const names = keys.map((each) => row.text(each)).filter(Boolean);
        collectAmounts(row, `${prefix}${field.rowLabel}${names.length > 0 ? `（${names.join('，')}）` : ''}：`, found);
      }
    } else if (field.kind === 'number' && !field.slot && !field.carriesOver && !field.signed) {
      const amount = amountIn(scope, key);
      if (!amount) continue;
      const [title, unit] = [label(), scope.resolve(field.unit).label];
      const [, , sum = 0, path = scope.pathTo(key).join('.')] = found.get(title + unit) ?? [];
      found.set(title + unit, [title, unit, sum + toNumber(amount), path]);
    }
  }
}

export function extractMeasures({ method, resolved, work }: Assessment): Measures {
  const scope = new Scope(method.fields, resolved.input);
  const measures = measureSizes(method, scope, work);
  if (method.isVillage) return measures;
  const amounts = new Map<string, TypedAmount>();
  collectAmounts(scope, '', amounts);
  return amounts.size > 0 ? { ...measures, amounts: [...amounts.values()] } : measures;
}

function measureSizes(method: Method, scope: Scope, work: Working): Measures {
  const [first] = method.size.sizes;
  if (!first) return NO_MEASURES;
  if (method.size.isByStage) return measureStages(scope.rows(STAGES), first, method.size);
  const sizes: Record<string, number> = {};
  for (const size of method.size.sizes) {
    const drawn = method.linking?.describeSources && work.named.get(`${DRAWN}.${size.key}`);
    const amount = drawn?.value ?? sizeIn(scope, size);
    if (amount) sizes[size.key] = toNumber(amount);
  }
  const kind = method.size.peerKeys?.map((key) => scope.choice(key)).join();
  const path = inputKeyOf(scope, first);
  return { sizes, ...(kind && { kind }), ...(path !== first.key && { path }) };
}
