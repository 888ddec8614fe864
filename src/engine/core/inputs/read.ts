import { citeItem } from '../describe';
import { exact } from '../exact';
import type { Fact } from '../fact';
import { type Finding, finding, NO_FINDINGS, type Path } from '../finding';
import { frozenMemo } from '../frozen';
import { Quantity } from '../quantity';
import { hasContent, isBlank, isList, isRaw } from '../raw';
import { isTotalName, quote, Refusal } from '../text';
import type {
  ChoiceField,
  ChoicesField,
  DataField,
  Field,
  Fields,
  FlagField,
  GroupField,
  LeafField,
  ListField,
  MapField,
  NumberField,
  TextField,
} from './fields';
import { packOf } from './packed';
import { questionAbout } from './plausibility';
import { isBelowLimit, parseAmount, parseAnswer } from './schemas';
import type { Scope } from './scope';

/** An answer that is no number: a choice, a text, or a list's rows. */
export interface Answer<T> extends Fact<T> {
  readonly path: Path;
  readonly label: string;
  /** False if the field is blank, whether or not it has a default. */
  readonly given: boolean;
}

export type ValueOf<F extends Field> = F extends NumberField
  ? Quantity
  : F extends ChoiceField<infer T>
    ? Answer<T>
    : F extends ChoicesField<infer T>
      ? Answer<readonly T[]>
      : F extends FlagField
        ? Answer<boolean>
        : F extends TextField<infer T>
          ? Answer<T>
          : F extends GroupField<infer G>
            ? Values<G>
            : F extends ListField<infer G>
              ? Answer<readonly Values<G>[]>
              : F extends MapField<infer E>
                ? ReadonlyMap<string, ValueOf<E>>
                : F extends DataField<infer T>
                  ? Answer<T>
                  : never;

/** The inputs as a method sees them. `$` is the scope that they were read from. */
export type Values<F extends Fields> = { readonly [K in keyof F]: ValueOf<F[K]> } & { readonly $: Scope };

type Report = (finding: Finding) => void;

/** How a message names a field: `核算环节 2：“产品产量”`. */
function mention(at: Scope, field: Field): string {
  const item = at.resolve(field.item);
  return `${at.where}“${at.resolve(field.label)}”${item ? `（${citeItem(item)}）` : ''}`;
}

function readLeaf<T>(
  at: Scope,
  key: string,
  field: LeafField | DataField,
  fallback: T | undefined,
  parse: (stored: unknown) => T | Refusal,
  report: Report,
): Answer<T> {
  const stored = at.stored(key);
  const path = [...at.path, key];
  const label = at.resolve(field.label);
  if (at.fault) return { value: undefined, findings: [at.fault], path, label, given: true };

  if (field.kind === 'choices' ? !hasContent(stored) : isBlank(stored)) {
    if (fallback !== undefined) return { value: fallback, findings: NO_FINDINGS, path, label, given: false };
    const isPicked =
      field.kind === 'text' ? field.control === 'region' : field.kind !== 'number' && field.kind !== 'data';
    const missing = finding('missing', `${mention(at, field)}还没有${isPicked ? '选，请选择' : '填，请填写'}。`, {
      path,
    });
    return { value: undefined, findings: [missing], path, label, given: false };
  }

  const value = parse(stored);
  if (!(value instanceof Refusal)) return { value, findings: NO_FINDINGS, path, label, given: true };
  const invalid = finding('invalid', `${mention(at, field)}：${value.message}`, { path });
  report(invalid);
  return { value: undefined, findings: [invalid], path, label, given: true };
}

function readNumber(at: Scope, key: string, field: NumberField, report: Report): Quantity {
  const unit = at.resolve(field.unit);
  const fallback = field.default === undefined ? undefined : exact(field.default);
  const parse = (stored: unknown) => parseAmount(stored, unit, field);
  const { value, findings, path, label, given } = readLeaf(at, key, field, fallback, parse, report);
  const slot = at.resolve(field.slot);
  const pack = slot && packOf(at.root.raw, slot, at.stored(key));
  const item = at.resolve(field.item);
  const isLimit = isBelowLimit(at.stored(key), field);
  const node = { kind: 'input', path, label, given, symbol: field.symbol, item, pack, isLimit } as const;
  const quantity = new Quantity(value, unit, node, findings);
  const question = given && questionAbout(quantity, field, at, mention(at, field));
  if (question) report(question);
  return quantity;
}

const rememberRows = frozenMemo<{ readonly rows: readonly unknown[]; readonly reported: readonly Finding[] }>();

function readRows(at: Scope, key: string, { fields, dependsOn }: ListField, report: Report): readonly unknown[] {
  const read = () => {
    const reported: Finding[] = [];
    return { rows: at.rows(key).map((row) => readInputs(fields, row, (each) => reported.push(each))), reported };
  };
  const context = dependsOn && [...at.path, key, ...dependsOn.map((other) => at.text(other))].join('|');
  const { rows, reported } = context ? rememberRows(at.stored(key), context, read) : read();
  for (const each of reported) report(each);
  return rows;
}

function readList(at: Scope, key: string, field: ListField, report: Report): Answer<readonly unknown[]> {
  const stored = at.stored(key);
  const path = [...at.path, key];
  const label = at.resolve(field.label);
  const refused = (cause: Finding, given: boolean) => ({ value: undefined, findings: [cause], path, label, given });
  if (at.fault) return refused(at.fault, true);
  if (!isBlank(stored) && !isList(stored)) {
    const invalid = finding('invalid', `${mention(at, field)}的格式不对。应逐行给出。`, { path });
    report(invalid);
    return refused(invalid, true);
  }
  const rows = readRows(at, key, field, report);
  for (const row of field.layout === 'grid' ? at.rows(key) : []) {
    const name = Object.keys(row.fields).find(
      (each) => row.fields[each]?.kind === 'text' && isTotalName(row.text(each)),
    );
    const message = `${row.where}这一行像是合计，会与其他各行重复计算。请删去它；确实不是的，请换个名称。`;
    if (name && rows.length > 1) report(finding('implausible', message, { path: [...row.path, name] }));
  }
  if (rows.length === 0 && !at.resolve(field.optional)) {
    const remedy = field.layout === 'file' ? '导入文件' : '至少添加一项';
    return refused(finding('missing', `${mention(at, field)}还没有内容，请${remedy}。`, { path }), false);
  }
  return { value: rows, findings: NO_FINDINGS, path, label, given: rows.length > 0 };
}

function readMap(at: Scope, key: string, report: Report): ReadonlyMap<string, unknown> {
  const inner = at.group(key);
  const entries = Object.entries(inner.fields);
  return new Map(entries.map(([name, entry]) => [name, readField(inner, name, entry, report)]));
}

function readField(at: Scope, key: string, field: Field, report: Report): unknown {
  if (field.kind === 'number') return readNumber(at, key, field, report);
  if (field.kind === 'group') return readInputs(field.fields, at.group(key), report);
  if (field.kind === 'list') return readList(at, key, field, report);
  if (field.kind === 'map') return readMap(at, key, report);
  if (field.kind === 'data') return readLeaf(at, key, field, undefined, field.parse, report);
  const fallback = 'default' in field ? at.resolve<unknown>(field.default) : undefined;
  return readLeaf(at, key, field, fallback, (stored) => parseAnswer(at, field, stored), report);
}

/**
 * Reads every field. What is invalid or doubtful is reported at once; what is missing becomes an
 * unknown, which is reported only if a result depends on it. `otherKeys` are read elsewhere.
 */
export function readInputs<F extends Fields>(
  fields: F,
  at: Scope,
  report: Report,
  otherKeys: readonly string[] = [],
): Values<F> {
  if (at.fault) report(at.fault);
  const values: Record<string, unknown> = { $: at };
  for (const [key, field] of Object.entries(fields)) values[key] = readField(at, key, field, report);

  // A misspelt name would otherwise pass as an optional input left blank.
  for (const key of isRaw(at.raw) ? Object.keys(at.raw) : []) {
    if (Object.prototype.hasOwnProperty.call(fields, key) || otherKeys.includes(key) || !at.has(key)) continue;
    const message = `${at.where}没有${quote(key)}这一输入项，它未参与核算。请核对名称。`;
    report(finding('unknown-input', message, { path: [...at.path, key] }));
  }
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- `readField` gives each kind its `ValueOf`
  return values as Values<F>;
}
