import { isBelowLimit, parseAmount } from '../amount';
import { exact, type Exact } from '../exact';
import type { Fact } from '../fact';
import { type Finding, finding, NO_FINDINGS, type Path } from '../finding';
import { parseDigitsExact } from '../number-text';
import { Quantity } from '../quantity';
import { hasContent, isBlank, isList } from '../raw';
import { isTotalName, quote, ValidationError } from '../text';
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
import { packSourceOf } from './packed';
import { lostSuperscriptWarning, checkPlausibility } from './plausibility';
import { type CountField, prepareFields, splitByField } from './prepared-fields';
import { parseAnswer } from './schemas';
import type { Scope } from './scope';

/** An answer that is not a number: a choice, a text, or a list's rows. */
export interface Answer<T> extends Fact<T> {
  readonly path: Path;
  readonly label: string;
  /** False if the field is blank, whether or not it has a default. */
  readonly given: boolean;
}

type ValueOf<F extends Field> = F extends NumberField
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

const missingFinding = (at: Scope, field: LeafField | DataField, path: Path): Finding => {
  const isPicked =
    field.kind === 'text' ? field.control === 'region' : field.kind !== 'number' && field.kind !== 'data';
  return finding('missing', `${at.mention(field)}尚未${isPicked ? '选择，请选定' : '填写，请补填'}。`, { path });
};

/** The finding that explains why a field has no value. */
function causeOf(
  at: Scope,
  field: LeafField | DataField,
  path: Path,
  error: ValidationError | undefined,
  report: Report,
): Finding {
  if (at.formatError) return at.formatError;
  if (!error) return missingFinding(at, field, path);
  const invalid = finding('invalid', `${at.mention(field)}：${error.message}`, { path });
  report(invalid);
  return invalid;
}

const blanks = new WeakMap<Field, Answer<undefined>>();

/** Most records leave the same fields blank. A blank at the top level of a form is one shared object. */
function blankAnswer(at: Scope, key: string, field: LeafField | DataField): Answer<undefined> {
  const isShareable = at.path.length === 0 && typeof field.label === 'string' && typeof field.item !== 'function';
  const cached = isShareable ? blanks.get(field) : undefined;
  if (cached?.path[0] === key) return cached;
  const path = at.pathTo(key);
  const answer = {
    value: undefined,
    findings: [missingFinding(at, field, path)],
    path,
    label: at.resolve(field.label),
    given: false,
  };
  if (isShareable) blanks.set(field, answer);
  return answer;
}

function readAnswer(
  at: Scope,
  key: string,
  field: Exclude<LeafField, NumberField> | DataField,
  report: Report,
): Answer<unknown> {
  const stored = at.stored(key, field);
  if (stored === undefined && !at.formatError && !('default' in field)) return blankAnswer(at, key, field);
  const path = at.pathTo(key);
  const label = at.resolve(field.label);
  const given = at.formatError !== undefined || (field.kind === 'choices' ? hasContent(stored) : !isBlank(stored));
  let value: unknown;
  if (!given) value = 'default' in field ? at.resolve<unknown>(field.default) : undefined;
  else if (!at.formatError) value = field.kind === 'data' ? field.parse(stored) : parseAnswer(at, field, stored);

  const error = value instanceof ValidationError ? value : undefined;
  if (!at.formatError && !error && (given || value !== undefined))
    return { value, findings: NO_FINDINGS, path, label, given };
  return { value: undefined, findings: [causeOf(at, field, path, error, report)], path, label, given };
}

function readNumber(at: Scope, key: string, field: NumberField, report: Report): Quantity {
  const stored = at.stored(key, field);
  const path = at.pathTo(key);
  const unit = at.resolve(field.unit);
  const given = at.formatError !== undefined || !isBlank(stored);
  let value: Exact | ValidationError | undefined;
  if (!given) value = field.default === undefined ? undefined : exact(field.default);
  else if (!at.formatError) value = parseAmount(stored, unit, field);

  const slot = at.resolve(field.slot);
  const node = {
    kind: 'input',
    path,
    label: at.resolve(field.label),
    given,
    symbol: field.symbol,
    item: at.resolve(field.item),
    pack: slot && packSourceOf(at, slot, stored),
    isLimit: isBelowLimit(stored, field),
  } as const;
  if (!value || value instanceof ValidationError)
    return new Quantity(undefined, unit, node, [causeOf(at, field, path, value, report)]);
  const quantity = new Quantity(value, unit, node, NO_FINDINGS);
  const implausible = given && checkPlausibility(quantity, field, at);
  if (implausible) report(implausible);
  const warning = lostSuperscriptWarning(stored, () => at.mention(field), path);
  if (warning) report(warning);
  return quantity;
}

/** A fast path of `readNumber` for plain digits, which fill most cells of a large table. */
function readCount(at: Scope, key: string, field: CountField, stored: unknown): Quantity | undefined {
  const { label, item, symbol, unit } = field;
  const value = typeof stored === 'string' && !at.formatError && parseDigitsExact(stored);
  if (!value) return undefined;
  const path = at.pathTo(key);
  const node = { kind: 'input', path, label, given: true, symbol, item, pack: undefined, isLimit: false } as const;
  return new Quantity(value, unit, node, NO_FINDINGS);
}

function warnIfTotalRow(row: Scope, report: Report): void {
  const name = Object.keys(row.fields).find((key) => row.fields[key]?.kind === 'text' && isTotalName(row.text(key)));
  if (!name) return;
  const message = `${row.where}该行疑似合计，会与其他各行重复计算。请将其删除；确实不是的，请更换名称。`;
  report(finding('implausible', message, { path: [...row.path, name] }));
}

/** A row's values, with the findings reported while reading them. */
function readRow(row: Scope, mayBeTotal: boolean) {
  const reported: Finding[] = [];
  const report = (each: Finding) => reported.push(each);
  const values = readInputs(row.fields, row, report);
  if (mayBeTotal) warnIfTotalRow(row, report);
  return { values, reported };
}

function joinRows(rows: readonly ReturnType<typeof readRow>[]) {
  return { rows: rows.map(({ values }) => values), reported: rows.flatMap(({ reported }) => reported) };
}

const readFile = (at: Scope, key: string) => joinRows(at.rows(key).map((row) => readRow(row, false)));

function readRows(at: Scope, key: string, { layout }: ListField, report: Report): readonly unknown[] {
  const { rows, reported } =
    layout === 'file'
      ? at.withList(key, readFile)
      : joinRows(at.mapRows(key, readRow, layout === 'grid' && at.storedRows(key).length > 1));
  for (const each of reported) report(each);
  return rows;
}

function readList(at: Scope, key: string, field: ListField, report: Report): Answer<readonly unknown[]> {
  const stored = at.stored(key);
  const path = at.pathTo(key);
  const label = at.resolve(field.label);
  const unknownList = (cause: Finding, given: boolean) => ({ value: undefined, findings: [cause], path, label, given });
  if (at.formatError) return unknownList(at.formatError, true);
  if (!isBlank(stored) && !isList(stored)) {
    const invalid = finding('invalid', `${at.mention(field)}的格式有误。应逐行给出。`, { path });
    report(invalid);
    return unknownList(invalid, true);
  }
  const rows = readRows(at, key, field, report);
  if (rows.length === 0 && !at.resolve(field.optional)) {
    const remedy = field.layout === 'file' ? '导入文件' : `至少${field.layout === 'herds' ? '填写' : '添加'}一项`;
    return unknownList(finding('missing', `${at.mention(field)}暂无内容，请${remedy}。`, { path }), false);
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
  return readAnswer(at, key, field, report);
}

/**
 * Reads every field. Invalid or implausible input is reported at once. Missing input becomes an unknown, which is
 * reported only if a result depends on it. `otherKeys` are valid keys that other code reads.
 */
export function readInputs<F extends Fields>(
  fields: F,
  at: Scope,
  report: Report,
  otherKeys: readonly string[] = [],
): Values<F> {
  if (at.formatError) report(at.formatError);
  const prepared = prepareFields(fields);
  const { stored, unknownKeys } = splitByField(prepared, at.raw);
  const values: Record<string, unknown> = {};
  values.$ = at;
  let index = 0;
  for (const { key, field, count } of prepared.entries) {
    values[key] = (count && readCount(at, key, count, stored[index])) ?? readField(at, key, field, report);
    index += 1;
  }

  // A misspelt name would otherwise pass as an optional input left blank.
  for (const key of unknownKeys) {
    if (otherKeys.includes(key) || !at.has(key)) continue;
    const message = `${at.where}没有${quote(key)}这一输入项，它未参与核算。请核对名称。`;
    report(finding('unknown-input', message, { path: at.pathTo(key) }));
  }
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- `readField` gives each kind its `ValueOf`
  return values as Values<F>;
}
