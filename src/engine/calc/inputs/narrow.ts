import type { Path } from '../finding';
import { isBlank, type Raw, setIn } from '../raw';
import type { Fields } from './fields';
import type { Pack } from './pack';
import { formScope, type Scope } from './scope';

/** The scope at a path, if the form has one there. */
export function scopeAt(at: Scope | undefined, path: Path): Scope | undefined {
  const [key, index] = path;
  if (!at || key === undefined) return at;
  const kind = at.fields[key]?.kind;
  if (kind === 'list') {
    const isRow = Number(index) < at.storedRows(String(key)).length;
    return isRow ? scopeAt(at.row(String(key), Number(index)), path.slice(2)) : undefined;
  }
  return kind === 'group' ? scopeAt(at.group(String(key)), path.slice(1)) : undefined;
}

/**
 * Updates the choices after a changed answer: clears a choice that is no longer offered, and selects the option of a
 * choice that has only one left.
 */
export function narrowChoices(fields: Fields, input: Raw, changed: Path, packs: readonly Pack[]): Raw {
  const parentPath = changed.slice(0, -1);
  const scope = (raw: Raw) => scopeAt(formScope(fields, raw, packs), parentPath);
  const siblings = Object.entries(scope(input)?.fields ?? {});
  const later = siblings.slice(siblings.findIndex(([key]) => key === changed[changed.length - 1]) + 1);

  let narrowed = input;
  for (const [key, field] of later) {
    if (field.kind !== 'choice' || !field.offered) continue;
    const at = scope(narrowed);
    if (!at?.applies(key)) continue;
    const offered = field.offered(at);
    if (offered.includes(at.choice(key) ?? '')) continue;
    const only = offered.length === 1 && !at.resolve(field.optional) ? offered[0] : undefined;
    if (only !== undefined || !isBlank(at.stored(key))) narrowed = setIn(narrowed, [...parentPath, key], only);
  }
  return narrowed;
}
