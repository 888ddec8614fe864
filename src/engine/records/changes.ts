import { normalizeYear } from '../calc/calendar';
import type { Path } from '../calc/finding';
import { narrowChoices } from '../calc/inputs/narrow';
import type { Pack } from '../calc/inputs/pack';
import { getIn, type Raw, setIn, textOf } from '../calc/raw';
import { findMethod } from '../methods';
import type { Method } from '../methods/definition/method';
import { isAreaRecord, withAreaRegion } from './area-subject';
import type { RecordContext } from './entities';
import { CONTEXT_PARTS, REGION_PATH, YEAR_PATH } from './heading';

/** A new value for a field. The path is within the record's input, unless it starts with a key of `CONTEXT_PARTS`. */
export interface FieldChange {
  readonly path: Path;
  /** Undefined removes it. */
  readonly value: unknown;
}

const partOf = ([first]: Path) => Object.entries(CONTEXT_PARTS).find(([prefix]) => prefix === first)?.[1];

export function valueAt(context: RecordContext, path: Path): unknown {
  const part = partOf(path);
  return part ? getIn(context[part], path.slice(1)) : getIn(context.record.input, path);
}

function withChange(context: RecordContext, { path, value }: FieldChange): RecordContext {
  const part = partOf(path);
  if (part && path.join('.') === REGION_PATH && isAreaRecord(context.record))
    return { ...context, subject: withAreaRegion(context.subject, textOf(value)) };
  if (part) return { ...context, [part]: setIn({ ...context[part] }, path.slice(1), value) };
  return { ...context, record: { ...context.record, input: setIn(context.record.input, path, value) } };
}

export const withChanges = (context: RecordContext, changes: readonly FieldChange[]): RecordContext =>
  changes.reduce(withChange, context);

/** Sets one field of an input, and narrows the choices that depend on it. */
export function applyAnswer(method: Method, input: Raw, { path, value }: FieldChange, packs: readonly Pack[]): Raw {
  const narrowed = narrowChoices(method.fields, setIn(input, path, value), path, packs);
  return method.afterEdit?.(narrowed, path, packs) ?? narrowed;
}

export function withAnswer(context: RecordContext, change: FieldChange, packs: readonly Pack[] = []): RecordContext {
  const { record } = context;
  const method = findMethod(record.method);
  if (change.path.join('.') === YEAR_PATH)
    return withChange(context, { ...change, value: normalizeYear(textOf(change.value)) });
  if (!method || partOf(change.path)) return withChange(context, change);
  return { ...context, record: { ...record, input: applyAnswer(method, record.input, change, packs) } };
}
