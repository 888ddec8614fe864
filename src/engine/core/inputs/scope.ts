import type { Pack } from '../../packs/pack';
import { type Finding, finding, type Path } from '../finding';
import { hasContent, isBlank, isList, isRaw, own, textOf } from '../raw';
import type { Dynamic, Field, Fields } from './fields';
import { parseAnswer } from './schemas';

const isFunction = <T>(value: Dynamic<T>): value is (at: Scope) => T => typeof value === 'function';

/** The scope that a form starts from. */
export const formScope = (fields: Fields, input: unknown, packs: readonly Pack[]): Scope =>
  new Scope(fields, input, [], undefined, '', packs);

/** One object of the input, the root, a group or a list's row, as its fields' conditions see it. */
export class Scope {
  /** Set if what stands here is not an object, so that none of its fields can be read. */
  readonly fault: Finding | undefined;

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

  /** Whether the field is filled in, whether or not it applies. */
  has(key: string): boolean {
    return hasContent(own(this.raw, key));
  }

  applies(key: string): boolean {
    return this.field(key).when?.(this) ?? true;
  }

  /** What is stored for a field, or nothing if the field does not apply. */
  stored(key: string): unknown {
    return this.applies(key) ? own(this.raw, key) : undefined;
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
    return new Scope(fields, this.stored(key), [...this.path, key], this, where);
  }

  rows(key: string): Scope[] {
    const field = this.field(key);
    if (field.kind !== 'list') throw new Error(`"${key}" is not a list`);
    const rows = this.stored(key);
    if (!isList(rows)) return [];
    const isOnlyRow = rows.length === 1 && field.layout === 'cards' && !field.optional;
    return Array.from(rows, (row, index) => {
      const where = isOnlyRow ? this.where : `${this.where}${field.rowLabel} ${index + 1}：`;
      return new Scope(field.fields, row, [...this.path, key, index], this, where);
    });
  }

  private answer(key: string): unknown {
    const field = this.field(key);
    if (field.kind !== 'choice' && field.kind !== 'flag') throw new Error(`"${key}" is not a choice or a flag`);
    const stored = this.stored(key);
    return isBlank(stored) ? this.resolve<unknown>(field.default) : parseAnswer(this, field, stored);
  }

  private field(key: string): Field {
    const field = this.fields[key];
    if (!field) throw new Error(`No field "${key}" at "${this.path.join('.')}"`);
    return field;
  }
}
