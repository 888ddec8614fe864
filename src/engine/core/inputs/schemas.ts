import { z } from 'zod';
import { compare, type Exact, exact } from '../exact';
import { detectionLimitIn, parseNumber, plainInteger } from '../number-text';
import { isList } from '../raw';
import { cached } from '../remembered';
import { fold, quote, Refusal } from '../text';
import { PERCENT, type Unit } from '../unit';
import type { ChoiceField, ChoicesField, LeafField, NumberLimits } from './fields';
import type { Scope } from './scope';

/** A schema for text, or for a JSON number as its text, that `parse` reads or refuses. */
function typed<T>(parse: (text: string) => T | Refusal, expected: string): z.ZodType<T> {
  return z.union([z.string(), z.number()], { error: `格式不对。请填${expected}。` }).transform((raw, context) => {
    const value = parse(String(raw).trim());
    if (!(value instanceof Refusal)) return value;
    context.issues.push({ code: 'custom', message: value.message, input: raw });
    return z.NEVER;
  });
}

/** Why a figure is outside its field's limits, if it is. */
function refuseAmount(value: Exact, { signed, positive, min, max }: NumberLimits, unit: Unit): Refusal | undefined {
  if (!signed && value.n < 0n) return new Refusal('不能是负数。请核对后重填。');
  if (positive && value.n === 0n) return new Refusal('不能是 0。请填大于 0 的数。');
  if (min !== undefined && compare(value, exact(min)) < 0) return beyond('小于', min, unit);
  const highest = max ?? (unit === PERCENT && !signed ? 100 : undefined);
  return highest !== undefined && compare(value, exact(highest)) > 0 ? beyond('大于', highest, unit) : undefined;
}

const beyond = (side: string, limit: number, unit: Unit) =>
  new Refusal(`不能${side} ${limit}${unit === PERCENT ? '%' : ` ${unit.label}`.trimEnd()}。请核对后重填。`);

const isNotDetected = (text: string): boolean => /^(n\.?d\.?|未检出)$/.test(fold(text));

function readAmount(text: string, limits: NumberLimits, unit: Unit): Exact | Refusal {
  const { measured } = limits;
  if (measured && isNotDetected(text)) return exact(0);
  const value = parseNumber((measured && detectionLimitIn(text)) || text, unit.label);
  return value instanceof Refusal ? value : (refuseAmount(value, limits, unit) ?? value);
}

const figureText = typed((text) => text, '一个数');

function optionSchema({ aliases = {} }: ChoiceField | ChoicesField, options: readonly string[]): z.ZodType<string> {
  const spellings = new Map([
    ...Object.entries(aliases).map(([alias, option]) => [fold(alias), option] as const),
    ...options.map((option) => [fold(option), option] as const),
  ]);
  const listed = options.join('、');
  return typed(
    (text) =>
      options.find((option) => option === text) ??
      spellings.get(fold(text)) ??
      new Refusal(`没有${quote(text)}这一项。可选：${listed}。`),
    listed,
  );
}

const flagSchema = z.union(
  [z.boolean(), z.stringbool({ truthy: ['是', '有', 'true'], falsy: ['否', '无', 'false'] })],
  { error: '请选“是”或“否”。' },
);

function build(at: Scope, field: Exclude<LeafField, { kind: 'number' }>): z.ZodType {
  if (field.kind === 'flag') return flagSchema;
  if (field.kind === 'text') return typed(field.parse, '文字');
  const options = at.resolve(field.options);
  if (field.kind === 'choice') return optionSchema(field, options);
  return z
    .preprocess((raw) => (isList(raw) ? raw : [raw]), z.array(optionSchema(field, options)))
    .transform((picked) => options.filter((option) => picked.includes(option)));
}

function run<T>(schema: z.ZodType<T>, raw: unknown): T | Refusal {
  const result = schema.safeParse(raw);
  return result.success ? result.data : new Refusal(result.error.issues[0]?.message ?? '无法识别。请重填。');
}

const schemas = new WeakMap<LeafField, z.ZodType>();
const NO_LIMITS: NumberLimits = {};

/** Reads a figure that is not blank. Unless the limits say otherwise it is 0 or more, and at most 100 %. */
export function parseAmount(raw: unknown, unit: Unit, limits = NO_LIMITS): Exact | Refusal {
  // The full reading would find the same, in many times as long.
  const integer = typeof raw === 'string' && plainInteger(raw);
  if (integer) return refuseAmount(integer, limits, unit) ?? integer;
  const text = typeof raw === 'string' ? raw.trim() : run(figureText, raw);
  return text instanceof Refusal ? text : readAmount(text, limits, unit);
}

/** Whether a figure is given as below a detection limit. A bare `ND` names no limit, and reads as 0. */
export const isBelowLimit = (raw: unknown, { measured }: NumberLimits): boolean =>
  measured === true && typeof raw === 'string' && (detectionLimitIn(raw) !== undefined || isNotDetected(raw));

/** A figure's digits, with its mark if it was given as below a detection limit. */
export function withLimitMark(digits: string, raw: unknown, limits: NumberLimits): string {
  if (!isBelowLimit(raw, limits)) return digits;
  return digits === '0' ? 'ND' : `<${digits}`;
}

/** Reads any other answer that is not blank: its value, or a `Refusal`. */
export function parseAnswer(at: Scope, field: Exclude<LeafField, { kind: 'number' }>, raw: unknown): unknown {
  if (field.kind === 'text' && typeof raw === 'string') return field.parse(raw.trim());
  // Options that vary would need a new schema each time.
  if (field.kind === 'choice' && typeof raw === 'string' && at.resolve(field.options).includes(raw)) return raw;
  const varies = 'options' in field && typeof field.options === 'function';
  return run(varies ? build(at, field) : cached(schemas, field, () => build(at, field)), raw);
}
