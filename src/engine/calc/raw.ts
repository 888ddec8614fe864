import type { Path } from './finding';

/** Input as typed or imported, not yet validated. */
export type Raw = Readonly<Record<string, unknown>>;

export const isRaw = (value: unknown): value is Raw =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** An own property only, so that a key such as `constructor` finds nothing. */
export function getOwn(parent: unknown, key: string | number): unknown {
  if (isList(parent)) return typeof key === 'number' ? parent[key] : undefined;
  return isRaw(parent) && Object.prototype.hasOwnProperty.call(parent, key) ? parent[key] : undefined;
}

const startsVisibly = (text: string): boolean => text.length > 0 && text.charCodeAt(0) > 32 && text.charCodeAt(0) < 127;

export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'string' && !startsVisibly(value) && value.trim() === '');

/** Whether anything is filled in, at any depth that a form has. */
export function hasContent(value: unknown, depth = 6): boolean {
  if (typeof value !== 'object' || value === null) return !isBlank(value);
  return depth === 0 || Object.values(value).some((each) => hasContent(each, depth - 1));
}

/** What a text field shows for a stored value. */
export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

export const getIn = (root: unknown, path: Path): unknown => path.reduce<unknown>(getOwn, root);

function withValue(parent: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const child = withValue(getOwn(parent, key), rest, value);
  if (typeof key === 'number') {
    const rows = isList(parent) ? [...parent] : [];
    while (rows.length < key) rows.push(undefined);
    rows[key] = child;
    return rows;
  }
  const { [key]: _replaced, ...others } = isRaw(parent) ? parent : {};
  return child === undefined ? others : { ...others, [key]: child };
}

/** A copy of `root` with one value set, or removed if it is undefined. All else is shared. */
export function setIn(root: Raw, path: Path, value: unknown): Raw {
  const changed = withValue(root, path, value);
  return isRaw(changed) ? changed : root;
}

/** Whether JSON can represent the value without loss, and it is shallow enough to store and compare. */
export function isPlainJson(value: unknown, depth = 32): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint';
  return depth > 0 && Object.values(value).every((each) => isPlainJson(each, depth - 1));
}

/** Undefined for text that is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
