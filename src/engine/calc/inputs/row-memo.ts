import { isFrozen } from '../frozen';
import { own } from '../raw';
import { hasSameItems } from '../remembered';
import type { ListField } from './fields';
import { PACKED_KEY } from './packed';
import type { Scope } from './scope';

interface Kept<V> {
  readonly context: readonly unknown[];
  readonly index: number;
  readonly value: V;
}

/** Makes what maps a list's rows. A frozen row is mapped again only if it has moved, or the list's `dependsOn` changes. */
export function rowMemo<V>(): (at: Scope, key: string, field: ListField, map: (row: Scope) => V) => V[] {
  const kept = new WeakMap<object, Kept<V>>();
  return (at, key, field, map) => {
    const rows = at.storedRows(key);
    if (!field.dependsOn || !rows.some(isFrozen)) return at.rows(key).map(map);
    const context = [field, rows.length > 1, own(at.root.raw, PACKED_KEY), ...at.path, ...field.dependsOn(at)];
    return [...rows].map((raw, index) => {
      if (!isFrozen(raw)) return map(at.row(key, index));
      const last = kept.get(raw);
      if (last?.index === index && hasSameItems(last.context, context)) return last.value;
      const value = map(at.row(key, index));
      kept.set(raw, { context, index, value });
      return value;
    });
  };
}
