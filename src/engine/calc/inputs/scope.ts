import { citeItem } from '../describe';
import { type Finding, finding, type Path } from '../finding';
import { hasContent, isBlank, isList, isRaw, own, textOf } from '../raw';
import type { Dynamic, Field, Fields } from './fields';
import type { Pack } from './pack';
import { parseAnswer } from './schemas';

const isFunction = <T>(value: Dynamic<T>): value is (at: Scope) => T => typeof value === 'function';

/** The scope that a form starts from. */
export const formScope = (fields: Fields, input: unknown, packs: readonly Pack[]): Scope =>
  new Scope(fields, input, [], undefined, '', packs);

/** One object of the input, the root, a group or a list's row, as its fields' conditions see it. */
export class Scope {
  /** Set if what stands here is not an object, so that none of its fields can be read. */
  readonly fault: Finding | undefined;
  /** A default may look through a whole grid, and every cell of the grid may ask for it. */
  private defaults: Map<string, unknown> | undefined = undefined;

  constructor(
    readonly fields: Fields,
    readonly raw: unknown,
    readonly path: Path = [],
    readonly parent?: Scope,
    /** Opens a message about a field in here: `核算环节 2：`. */
    readonly where = '',
    /** The user's packs, from which a form offers choices. A calculation has none: it reads only its record. */
    readonly packs: readonly Pack[] = parent?.packs ?? [],
  ) {
    this.fault = parent?.fault;
    if (!isBlank(raw) && !isRaw(raw)) {
      this.fault ??= finding('invalid', `${where}数据的格式不对。应按项目名称逐项给出。`, { path });
    }
  }

  get root(): Scope {
    return this.parent?.root ?? this;
  }

  /** Whether anything in here is filled in. */
  get given(): boolean {
    return hasContent(this.raw);
  }

  resolve<T>(value: Dynamic<T>): T {
    return isFunction(value) ? value(this) : value;
  }

  /** Where a field in here stands in the record's input. */
  pathTo(key: string): Path {
    const { path } = this;
    // A spread would do, but takes a tenth of the time of reading a form.
    if (path.length > 1) return [...path, key];
    return path[0] === undefined ? [key] : [path[0], key];
  }

  /** How a message names a field in here: `核算环节 2：“产品产量”`. */
  mention(field: Field): string {
    const item = this.resolve(field.item);
    return `${this.where}“${this.resolve(field.label)}”${item ? `（${citeItem(item)}）` : ''}`;
  }

  /** Whether the field is filled in, whether or not it applies. */
  has(key: string): boolean {
    return hasContent(own(this.raw, key));
  }

  applies(key: string): boolean {
    return this.field(key).when?.(this) ?? true;
  }

  /** What is stored for a field, or nothing if the field does not apply. */
  stored(key: string, field = this.field(key)): unknown {
    return (field.when?.(this) ?? true) ? own(this.raw, key) : undefined;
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
    return new Scope(fields, this.stored(key, field), this.pathTo(key), this, where);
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
    const rows = own(this.raw, key);
    if (field.kind !== 'list' || !isList(rows)) throw new Error(`"${key}" is not a list`);
    const isOnlyRow = rows.length === 1 && field.layout === 'cards' && !field.optional;
    const where = isOnlyRow ? this.where : `${this.where}${field.rowLabel} ${index + 1}：`;
    return new Scope(field.fields, rows[index], [...this.path, key, index], this, where);
  }

  private answer(key: string): unknown {
    const field = this.field(key);
    if (field.kind !== 'choice' && field.kind !== 'flag') throw new Error(`"${key}" is not a choice or a flag`);
    const stored = this.stored(key);
    if (!isBlank(stored)) return parseAnswer(this, field, stored);
    if (typeof field.default !== 'function') return field.default;
    this.defaults ??= new Map();
    if (!this.defaults.has(key)) this.defaults.set(key, field.default(this));
    return this.defaults.get(key);
  }

  private field(key: string): Field {
    const field = this.fields[key];
    if (!field) throw new Error(`No field "${key}" at "${this.path.join('.')}"`);
    return field;
  }
}
