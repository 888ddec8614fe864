import { cachedCall, trackChild, trackInput, trackRead, untracked } from '../cache';
import { citeItem } from '../describe';
import { type Finding, finding, type Path } from '../finding';
import { isFrozen } from '../frozen';
import { getOrCreate, memoizeWeakly } from '../memoize';
import { hasContent, isBlank, isList, isRaw, getOwn, textOf } from '../raw';
import type { Dynamic, Field, Fields, ListField } from './fields';
import type { Pack } from './pack';
import { parseAnswer } from './schemas';

const isFunction = <T>(value: Dynamic<T>): value is (at: Scope) => T => typeof value === 'function';

/** The root scope of a form. Unlike a calculation, a form sees the user's packs. */
export const formScope = (fields: Fields, input: unknown, packs: readonly Pack[]): Scope =>
  new Scope(fields, input, [], undefined, '', packs);

/**
 * Caches a value that is derived from a scope. A row that uses such a value of the root is read again only when the
 * value changes, not whenever the inputs behind it do.
 */
export function computed<T>(compute: (at: Scope) => T): (at: Scope) => T {
  const values = new WeakMap<Scope, { readonly value: T }>();
  const query = {
    of: (root: Scope) => getOrCreate(values, root, () => ({ value: untracked(() => compute(root)) })).value,
  };
  return (at) => {
    if (at.parent) return cachedCall({ fn: compute, owner: at, args: [], root: at.root }, () => compute(at));
    const value = query.of(at);
    trackRead(at, query, value);
    return value;
  };
}

/** Cached, since a default may scan a whole grid and every cell of the grid may ask for it. */
const computedDefault = memoizeWeakly(computed<string | undefined>);

/** A row's name, with its number if it has none or shares it. */
export function rowTitle(
  { rowLabel, rowName }: Pick<ListField, 'rowLabel' | 'rowName'>,
  rows: readonly unknown[],
  index: number,
): string {
  const name = rowName?.(rows[index]);
  if (!name) return `${rowLabel} ${index + 1}`;
  return rows.some((row, other) => other !== index && rowName?.(row) === name) ? `${name}（${index + 1}）` : name;
}

const WHOLE_INPUT = { of: (root: Scope) => root.raw };
const NO_PACKS: readonly Pack[] = [];

/** One object of the input (the root, a group or a list's row), as its fields' conditions see it. */
export class Scope {
  /** Set if the data here is not an object, so that none of its fields can be read. */
  readonly formatError: Finding | undefined;

  constructor(
    readonly fields: Fields,
    private readonly data: unknown,
    readonly path: Path = [],
    /** Mutable: the cache moves a reused row to the current root, so that the row never sees old input. */
    public parent?: Scope,
    /** The prefix of a message about a field in this scope: `核算环节 2：`. */
    readonly where = '',
    /** The user's packs, from which a form offers choices. A calculation has none: it reads only its record. */
    readonly packs: readonly Pack[] = parent?.packs ?? NO_PACKS,
  ) {
    if (parent) trackChild(this);
    this.formatError = parent?.formatError;
    if (!isBlank(data) && !isRaw(data)) {
      this.formatError ??= finding('invalid', `${where}数据的格式有误。应按项目名称逐项给出。`, { path });
    }
  }

  get root(): Scope {
    return this.parent?.root ?? this;
  }

  /** All the data in this scope. A cached call that reads this on the root runs again at every keystroke. */
  get raw(): unknown {
    if (!this.parent) trackInput(this, WHOLE_INPUT, this.data);
    return this.data;
  }

  /** What is stored under a key, whether or not it is a field that applies. */
  typed(key: string): unknown {
    const value = getOwn(this.data, key);
    if (!this.parent) trackInput(this, key, value);
    return value;
  }

  /** Whether anything in this scope is filled in. */
  get given(): boolean {
    return hasContent(this.raw);
  }

  resolve<T>(value: Dynamic<T>): T {
    return isFunction(value) ? value(this) : value;
  }

  /** The path of a field in the record's input. */
  pathTo(key: string): Path {
    const { path } = this;
    // Array spread would take a tenth of the time to read a form.
    if (path.length > 1) return [...path, key];
    return path[0] === undefined ? [key] : [path[0], key];
  }

  /** How a message names a field: `核算环节 2：“产品产量”`. */
  mention(field: Field): string {
    const item = this.resolve(field.item);
    return `${this.where}“${this.resolve(field.label)}”${item ? `（${citeItem(item)}）` : ''}`;
  }

  /** Whether the field is filled in, whether or not it applies. */
  has(key: string): boolean {
    return hasContent(this.typed(key));
  }

  applies(key: string): boolean {
    return this.field(key).when?.(this) ?? true;
  }

  /** What is stored for a field, or nothing if the field does not apply. */
  stored(key: string, field = this.field(key)): unknown {
    return (field.when?.(this) ?? true) ? this.typed(key) : undefined;
  }

  text(key: string): string {
    return textOf(this.stored(key)).trim();
  }

  /** The option chosen or defaulted. Undefined if there is none, or if the answer is invalid. */
  choice(key: string): string | undefined {
    const value = this.answer(key);
    return typeof value === 'string' ? value : undefined;
  }

  flag(key: string): boolean {
    return this.answer(key) === true;
  }

  /** The scope of a group or a map. */
  group(key: string): Scope {
    const field = this.field(key);
    if (field.kind !== 'group' && field.kind !== 'map') throw new Error(`"${key}" is not a group`);
    const fields = field.kind === 'map' ? field.entries(this) : field.fields;
    const where = `${this.where}${this.resolve(field.label)}：`;
    const stored = this.stored(key, field);
    if (field.kind === 'group' || !field.isList) return new Scope(fields, stored, this.pathTo(key), this, where);
    const byIndex = isList(stored) ? Object.fromEntries(stored.entries()) : stored;
    return new ListScope(fields, byIndex, this.pathTo(key), this, where);
  }

  /** What is stored for each row of a list. */
  storedRows(key: string): readonly unknown[] {
    const rows = this.stored(key);
    return isList(rows) ? rows : [];
  }

  rows(key: string): Scope[] {
    return Array.from(this.storedRows(key), (_, index) => this.row(key, index));
  }

  row(key: string, index: number): Scope {
    const field = this.field(key);
    const rows = this.typed(key);
    if (field.kind !== 'list' || !isList(rows)) throw new Error(`"${key}" is not a list`);
    const isOnlyRow = rows.length === 1 && field.layout === 'cards' && !field.optional;
    const where = isOnlyRow ? this.where : `${this.where}${rowTitle(field, rows, index)}：`;
    return new Scope(field.fields, rows[index], [...this.path, key, index], this, where);
  }

  /** Maps a list's rows. A frozen row of the root is mapped again only if something that it read has changed. */
  mapRows<A extends readonly unknown[], T>(key: string, fn: (row: Scope, ...args: A) => T, ...args: A): T[] {
    return this.rows(key).map((row) => {
      const { data: owner, fields, path, where } = row;
      if (this.parent || !isFrozen(owner)) return fn(row, ...args);
      return cachedCall({ fn, owner, args: [fields, path, where, args], root: this }, () => {
        trackChild(row);
        return fn(row, ...args);
      });
    });
  }

  /** Calls `fn` for a whole list, cached like `mapRows`. It suits an imported file, whose rows change together. */
  withList<A extends readonly unknown[], T>(key: string, fn: (at: Scope, key: string, ...args: A) => T, ...args: A): T {
    const owner = this.typed(key);
    if (this.parent || !isFrozen(owner)) return fn(this, key, ...args);
    return cachedCall({ fn, owner, args: [key, args], root: this }, () => fn(this, key, ...args));
  }

  private answer(key: string): unknown {
    const field = this.field(key);
    if (field.kind !== 'choice' && field.kind !== 'flag') throw new Error(`"${key}" is not a choice or a flag`);
    const stored = this.stored(key);
    if (!isBlank(stored)) return parseAnswer(this, field, stored);
    return typeof field.default === 'function' ? computedDefault(field.default)(this) : field.default;
  }

  private field(key: string): Field {
    const field = this.fields[key];
    if (!field) throw new Error(`No field "${key}" at "${this.path.join('.')}"`);
    return field;
  }
}

/** The scope of a map that is stored as a list. */
class ListScope extends Scope {
  override pathTo(key: string): Path {
    return [...this.path, Number(key)];
  }
}
