import { type Entry, entriesOf, type ListEntry } from '../calc/inputs/entries';
import type { Dynamic, Field, Fields, ListField } from '../calc/inputs/fields';
import type { Pack } from '../calc/inputs/pack';
import { formScope, Scope } from '../calc/inputs/scope';
import { isRaw, own, type Raw } from '../calc/raw';

// A keystroke changes one row of a grid, and leaves the others the very same objects. Their entries are
// kept, so that a long grid is neither described nor drawn again. No figure is worked from an entry.

/** A row's entries, with all that they were made from besides the row. */
interface Described {
  readonly entries: readonly Entry[];
  readonly field: ListField;
  readonly index: number;
  readonly packs: readonly Pack[];
  /** The grid's empty row, written out. The other rows bear on a row only through the columns, which this shows. */
  readonly shape: string;
  /** The inputs outside the grid that its descriptions, or those made with it, looked at, by key. */
  readonly seen: ReadonlyMap<string, unknown>;
}

const described = new WeakMap<Raw, Described>();

const isGrid = (field: Field | undefined): field is ListField => field?.kind === 'list' && field.layout === 'grid';

/** Notes in `seen` each key that is looked up. */
function watched(input: Raw, seen: Map<string, unknown>): Raw {
  const noting =
    <T>(look: (target: Raw, key: string | symbol) => T) =>
    (target: Raw, key: string | symbol): T => {
      if (typeof key === 'string') seen.set(key, own(target, key));
      return look(target, key);
    };
  return new Proxy(input, {
    get: noting<unknown>(Reflect.get),
    getOwnPropertyDescriptor: noting(Reflect.getOwnPropertyDescriptor),
  });
}

function holds({ seen }: Described, input: Raw): boolean {
  for (const [key, value] of seen) if (own(input, key) !== value) return false;
  return true;
}

function withRows(entry: ListEntry, field: ListField, root: Scope, input: Raw): ListEntry {
  const { fields, packs } = root;
  const scopes = root.rows(entry.name);
  const nextRow = entriesOf(new Scope(field.fields, {}, [...entry.path, scopes.length], root), entry.step);
  const shape = JSON.stringify(nextRow, (key, value: unknown) => (key === 'field' ? undefined : value));
  const seen = new Map<string, unknown>();
  const parent = formScope(fields, watched(input, seen), packs);
  const rows = scopes.map(({ raw, path, where }, index) => {
    const kept = isRaw(raw) ? described.get(raw) : undefined;
    const isSame = kept?.field === field && kept.index === index && kept.packs === packs && kept.shape === shape;
    if (isSame && holds(kept, input)) return kept.entries;
    const entries = entriesOf(new Scope(field.fields, raw, path, parent, where), entry.step);
    if (isRaw(raw)) described.set(raw, { entries, field, index, packs, shape, seen });
    return entries;
  });
  seen.delete(entry.name);
  return { ...entry, field, rows, nextRow };
}

/** A root whose grids pass for files, of which `entriesOf` leaves the rows out. Descriptions still see the true one. */
class Rowless extends Scope {
  constructor(root: Scope) {
    const fields = Object.entries(root.fields).map(([key, field]): [string, Field] => [
      key,
      isGrid(field) ? { ...field, layout: 'file' } : field,
    ]);
    super(Object.fromEntries(fields), root.raw, [], root);
  }

  override resolve<T>(value: Dynamic<T>): T {
    return this.root.resolve(value);
  }
}

/** What `entriesOf` gives for a whole input. An unchanged row of a grid gets the same entries as last time. */
export function formEntries(fields: Fields, input: Raw, packs: readonly Pack[], firstStep?: string): Entry[] {
  const root = formScope(fields, input, packs);
  return entriesOf(new Rowless(root), firstStep).map((entry) => {
    const field = fields[entry.name];
    return entry.kind === 'list' && isGrid(field) ? withRows(entry, field, root, input) : entry;
  });
}
