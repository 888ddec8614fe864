import { z } from 'zod';
import { getOrCreate } from '../memoize';
import { isList } from '../raw';
import { fold, quote, ValidationError } from '../text';
import type { ChoiceField, ChoicesField, LeafField } from './fields';
import type { Scope } from './scope';

/** A schema that passes a string, or a JSON number as a string, to `parse`. */
function textSchema<T>(parse: (text: string) => T | ValidationError, expected: string): z.ZodType<T> {
  return z.union([z.string(), z.number()], { error: `格式有误。请填${expected}。` }).transform((raw, context) => {
    const value = parse(String(raw).trim());
    if (!(value instanceof ValidationError)) return value;
    context.issues.push({ code: 'custom', message: value.message, input: raw });
    return z.NEVER;
  });
}

function optionSchema({ aliases = {} }: ChoiceField | ChoicesField, options: readonly string[]): z.ZodType<string> {
  const spellings = new Map([
    ...Object.entries(aliases).map(([alias, option]) => [fold(alias), option] as const),
    ...options.map((option) => [fold(option), option] as const),
  ]);
  const listed = options.join('、');
  return textSchema(
    (text) =>
      options.find((option) => option === text) ??
      spellings.get(fold(text)) ??
      new ValidationError(`没有${quote(text)}一项。可选：${listed}。`),
    listed,
  );
}

const flagSchema = z.union(
  [z.boolean(), z.stringbool({ truthy: ['是', '有', 'true'], falsy: ['否', '无', 'false'] })],
  { error: '请选“是”或“否”。' },
);

function buildSchema(at: Scope, field: Exclude<LeafField, { kind: 'number' }>): z.ZodType {
  if (field.kind === 'flag') return flagSchema;
  if (field.kind === 'text') return textSchema(field.parse, '文字');
  const options = at.resolve(field.options);
  if (field.kind === 'choice') return optionSchema(field, options);
  return z
    .preprocess((raw) => (isList(raw) ? raw : [raw]), z.array(optionSchema(field, options)))
    .transform((picked) => options.filter((option) => picked.includes(option)));
}

function validate<T>(schema: z.ZodType<T>, raw: unknown): T | ValidationError {
  const result = schema.safeParse(raw);
  return result.success ? result.data : new ValidationError(result.error.issues[0]?.message ?? '无法识别。请重填。');
}

const schemas = new WeakMap<LeafField, z.ZodType>();

/** Parses a non-blank answer that is not a number. Returns its value or a `ValidationError`. */
export function parseAnswer(at: Scope, field: Exclude<LeafField, { kind: 'number' }>, raw: unknown): unknown {
  if (field.kind === 'text' && typeof raw === 'string') return field.parse(raw.trim());
  // A fast path, since dynamic options need a new schema each time.
  if (field.kind === 'choice' && typeof raw === 'string' && at.resolve(field.options).includes(raw)) return raw;
  const varies = 'options' in field && typeof field.options === 'function';
  return validate(varies ? buildSchema(at, field) : getOrCreate(schemas, field, () => buildSchema(at, field)), raw);
}
