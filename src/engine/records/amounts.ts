import { formatStoredNumber } from '../calc/differences-text';
import { round } from '../calc/exact';
import { hashOf } from '../calc/hash';
import type { Quantity } from '../calc/quantity';
import { isList, isRaw, textOf } from '../calc/raw';
import { resultUnit, type Working } from '../calc/working';
import { canonicalJson } from './canonical';
import type { SourceRecord } from './entities';

export const AMOUNT_DECIMALS = 30;

/** By result key, in units of 10⁻³⁰ t, m³ or Nm³. */
export type Amounts = Readonly<Record<string, bigint>>;

export function scaledAmount(result: Quantity): bigint | undefined {
  const { value } = result.to(resultUnit(result));
  return value && round(value, AMOUNT_DECIMALS).n;
}

/** A working's known results, without their breakdowns. */
export function resultAmounts({ results }: Working): Amounts {
  const amounts: Record<string, bigint> = {};
  for (const [key, result] of results) {
    const amount = result.name?.part ? undefined : scaledAmount(result);
    if (amount !== undefined) amounts[key] = amount;
  }
  return amounts;
}

/** Treats 0 as a blank, since offices type either. Where the two mean different things, the results differ too. */
function normalized(value: unknown): unknown {
  if (isList(value)) return value.map(normalized);
  if (isRaw(value)) {
    const entries = Object.entries(value).map(([key, each]) => [key, normalized(each)] as const);
    const filled = entries.filter(([, each]) => each !== undefined);
    return filled.length > 0 ? Object.fromEntries(filled) : undefined;
  }
  if (typeof value === 'boolean') return value;
  const text = /^[1-9]\d{0,2}$/.test(textOf(value)) ? textOf(value) : formatStoredNumber(value);
  return text === '' || text === '0' ? undefined : text;
}

/** Equal for two records with the same answers, however they were typed, and the same results. */
export function contentHash({ input, hourly }: Pick<SourceRecord, 'input' | 'hourly'>, amounts: Amounts): string {
  const sortedAmounts = Object.values(amounts).map(String).sort();
  return hashOf([canonicalJson(normalized(input)), hourly?.hash, sortedAmounts]).slice(0, 16);
}
