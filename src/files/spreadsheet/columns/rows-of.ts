import { compare } from '../../../engine/calc/exact';
import type { Path } from '../../../engine/calc/finding';
import { PACKED_KEY } from '../../../engine/calc/inputs/packed';
import type { Scope } from '../../../engine/calc/inputs/scope';
import { parseNumber } from '../../../engine/calc/number-text';
import { getIn, hasContent, isList, isRaw, own, type Raw, textOf } from '../../../engine/calc/raw';
import { Refusal } from '../../../engine/calc/text';
import { resultUnit } from '../../../engine/calc/working';
import type { Method } from '../../../engine/methods/definition/method';
import { evaluate } from '../../../engine/methods/evaluate';
import type { Dossier } from '../../../engine/records/entities';
import { ordinalsOf } from '../../../engine/records/source';
import { rootScope, scopeShowing } from './answers';
import { unitReader } from './assemble';
import { EACH, type TableColumn, type TableForm } from './column';
import { CENSUS_CODE, NAME, NO_NAME, REGION } from './heading-columns';

type Written = Pick<Dossier, 'subject' | 'record'>;

function headingCell(form: TableForm, { key, path }: TableColumn, written: Written): string {
  const { region, censusCode } = written.subject;
  if (key === NAME) return textOf(written.subject.name).trim() ? written.subject.name : NO_NAME;
  const isBoth = form.subject === 'village' && /^\d{12}$/.test(censusCode) && censusCode.slice(0, 6) === region;
  if (isBoth && (key === REGION || key === CENSUS_CODE)) return key === REGION ? censusCode : '';
  return textOf(own(path[0] === '@record' ? written.record : written.subject, path[1] ?? ''));
}

function answerText(stored: unknown): string {
  if (typeof stored === 'boolean') return stored ? '是' : '否';
  return isList(stored) ? stored.map(textOf).join('、') : textOf(stored).trim();
}

/** A figure, with its unit if that is not its column's. */
const inUnit = (text: string, unit: string, column: TableColumn): string =>
  unit === column.unit || parseNumber(text) instanceof Refusal ? text : `${text} ${unit}`;

function inputCell(root: Scope, column: TableColumn, path: Path): string {
  const text = answerText(getIn(root.raw, path));
  const { field, isConditional, hasVaryingUnit } = column;
  if (text === '' || (!isConditional && !hasVaryingUnit)) return text;
  const at = scopeShowing(root, path);
  if (!at) return '';
  return field?.kind === 'number' ? inUnit(text, at.resolve(field.unit).label, column) : text;
}

/** For each row, the item that each list has there. An outer item takes as many rows as it has inner ones. */
function itemRows({ lists }: TableForm, root: Scope): Map<string, Path>[] {
  const rows = [new Map<string, Path>()];
  const itemsAt = (path: Path) => {
    const stored = scopeShowing(root, path) && getIn(root.raw, path);
    return isList(stored) ? stored.map((_, index) => [...path, index]) : [];
  };
  for (const { key } of lists.filter((each) => !each.key.includes(EACH))) {
    const inner = lists.find((each) => each.key.startsWith(`${key}.`))?.key;
    let at = 0;
    for (const item of itemsAt(key.split('.'))) {
      const lines = inner ? itemsAt([...item, ...inner.split('.').slice(item.length)]) : [];
      for (let line = 0; line < Math.max(1, lines.length); line += 1, at += 1) {
        const row = (rows[at] ??= new Map<string, Path>());
        row.set(`${key}#`, item);
        if (line === 0) row.set(key, item);
        const path = lines[line];
        if (inner && path) row.set(inner, path);
      }
    }
  }
  return rows;
}

/** A table has no place for the pack that each coefficient came from, so their sources join the record's own. */
function withSources(input: Raw): Raw {
  const packed = own(input, PACKED_KEY);
  if (!isRaw(packed)) return input;
  const sources = [input.source, ...Object.values(packed).map((each) => own(each, 'source'))].map(textOf);
  return { ...input, source: [...new Set(sources.filter(Boolean))].join('；') };
}

function calculatesAlike({ id }: Method, region: string, ...inputs: readonly [Raw, Raw]): boolean {
  const [before, after] = inputs.map((input) => evaluate({ method: id, input: { ...input, region } }));
  if (!before || !after || before.work.results.size !== after.work.results.size) return false;
  const isComplete = ({ findings }: typeof before) => findings.every(({ level }) => level !== 'error');
  return (
    isComplete(before) === isComplete(after) &&
    [...before.work.results].every(([key, quantity]) => {
      const [one, other] = [quantity, after.work.results.get(key)].map((each) => each?.to(resultUnit(each)).value);
      return one && other ? compare(one, other) === 0 : one === other;
    })
  );
}

const readers = new WeakMap<TableForm, ReturnType<typeof unitReader>>();

export function readBack(form: TableForm, rows: readonly string[][]) {
  const bindings = () => form.columns.map((column, index) => ({ column, index, unit: column.unit || undefined }));
  const read = readers.get(form) ?? unitReader({ form, bindings: bindings(), unplaced: [] });
  readers.set(form, read);
  return read(rows.map((cells, at) => ({ number: at + 1, cells })));
}

/**
 * A record as rows under its form's template. Undefined if they would not calculate the same when read back: where it
 * holds an override, a decision on a check, a pack's rows or a substance that has no column, or waits for a decision.
 */
export function rowsOf(form: TableForm, written: Written): string[][] | undefined {
  const { method } = form;
  const { subject, record } = written;
  if (method?.id !== record.method || hasContent(record.overrides) || hasContent(record.input.review)) return undefined;
  if (record.waiting) return undefined;
  const root = rootScope(method, withSources(record.input), subject.region);
  const checks = hasContent(record.input.reported)
    ? evaluate({ method: method.id, input: root.raw }).work.checks
    : undefined;

  // A stage keeps the number that a table gave it, by which it is found when the rows come back.
  const ordinals = ordinalsOf(record);
  const ordinalAt = (index: number) => (ordinals ? ordinals[index] || `增${index + 1}` : String(index + 1));
  const rows = itemRows(form, root).map((items, at) =>
    form.columns.map((column) => {
      const { role, list, path } = column;
      if (role === 'heading') return headingCell(form, column, written);
      if (role === 'ordinal') return items.has(`${list}#`) ? ordinalAt(Number(items.get(`${list}#`)?.[1])) : '';
      const item = list === undefined ? at === 0 && [] : items.get(list);
      if (!item) return '';
      if (role === 'input') return inputCell(root, column, [...item, ...path.slice(item.length)]);
      const unit = checks?.get(path[1] ?? '')?.filing.figure.unit.label;
      return unit === undefined ? '' : inUnit(answerText(getIn(record.input, path)), unit, column);
    }),
  );
  const { input } = readBack(form, rows);
  return readsAs(record.input, input) || calculatesAlike(method, subject.region, record.input, input)
    ? rows
    : undefined;
}

/** `rowsOf` for one table. It leaves out a record whose rows would be read back as more items of an earlier one's. */
export function rowWriter(form: TableForm): (written: Written) => string[][] | undefined {
  const taken = new Set<string>();
  return (written) => {
    const rows = rowsOf(form, written);
    if (!rows || form.lists.length === 0) return rows;
    const whose = JSON.stringify(rows[0]?.filter((_, at) => form.columns[at]?.role === 'heading'));
    if (taken.has(whose)) return undefined;
    taken.add(whose);
    return rows;
  };
}

/** Whether two inputs hold the same texts, which spares most records being calculated. */
function readsAs(one: unknown, other: unknown): boolean {
  if (isList(one) || isList(other)) return false;
  if (!isRaw(one) || !isRaw(other))
    return hasContent(one) ? !isRaw(one) && answerText(one) === other : !hasContent(other);
  return Object.keys({ ...one, ...other }).every((key) => readsAs(own(one, key), own(other, key)));
}
