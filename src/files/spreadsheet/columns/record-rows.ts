import { compare } from '../../../engine/calc/exact';
import type { Path } from '../../../engine/calc/finding';
import { plainDecimal } from '../../../engine/calc/format';
import { PACKED_KEY } from '../../../engine/calc/inputs/packed';
import type { Scope } from '../../../engine/calc/inputs/scope';
import { memoizeWeakly } from '../../../engine/calc/memoize';
import { parseNumber } from '../../../engine/calc/number-text';
import { getIn, hasContent, isList, isRaw, getOwn, type Raw, textOf } from '../../../engine/calc/raw';
import { ValidationError } from '../../../engine/calc/text';
import { resultUnit } from '../../../engine/calc/working';
import type { Method } from '../../../engine/methods/definition/method';
import { evaluate } from '../../../engine/methods/evaluate';
import { isNamedByRegion } from '../../../engine/records/area-subject';
import type { RecordContext } from '../../../engine/records/entities';
import { stageOrdinals } from '../../../engine/records/source';
import { abridgeCitations } from '../../../engine/reference/pack';
import { rootScope, findVisibleScope } from './answers';
import { type TableColumn, type TableForm } from './column';
import { CENSUS_CODE, SUBJECT_NAME, NO_NAME, REGION } from './heading-columns';
import { layOut } from './row-layout';
import { LINE } from './stage-cells';
import { createSubjectReader } from './subject-reader';

type SubjectAndRecord = Pick<RecordContext, 'subject' | 'record'>;

function headingCell(form: TableForm, { key, path }: TableColumn, source: SubjectAndRecord): string {
  const { region, censusCode } = source.subject;
  if (key === SUBJECT_NAME) return textOf(source.subject.name).trim() ? source.subject.name : NO_NAME;
  const isBoth = form.subject === 'village' && /^\d{12}$/.test(censusCode) && censusCode.slice(0, 6) === region;
  if (isBoth && (key === REGION || key === CENSUS_CODE)) return key === REGION ? censusCode : '';
  return textOf(getOwn(path[0] === '@record' ? source.record : source.subject, path[1] ?? ''));
}

function answerText(stored: unknown): string {
  if (typeof stored === 'boolean') return stored ? '是' : '否';
  return isList(stored) ? stored.map(textOf).join('、') : textOf(stored).trim();
}

/** A figure, with its unit if that is not its column's. A formula can then read only plain digits. */
function withUnit(text: string, unit: string, column: TableColumn): string {
  const figure = unit === column.unit ? undefined : parseNumber(text);
  return !figure || figure instanceof ValidationError ? text : `${plainDecimal(figure)} ${unit}`;
}

function inputCell(root: Scope, column: TableColumn, path: Path): string {
  const text = answerText(getIn(root.raw, path));
  const { field, isConditional, hasVaryingUnit } = column;
  if (text === '' || (!isConditional && !hasVaryingUnit)) return text;
  const at = findVisibleScope(root, path);
  if (!at) return '';
  return field?.kind === 'number' ? withUnit(text, at.resolve(field.unit).label, column) : text;
}

/** A table has no column for each coefficient's pack, so the packs' sources are joined to the record's source. */
function withSources(input: Raw): Raw {
  const packed = getOwn(input, PACKED_KEY);
  if (!isRaw(packed)) return input;
  const sources = [input.source, ...Object.values(packed).map((each) => getOwn(each, 'source'))].map(textOf);
  return { ...input, source: abridgeCitations([...new Set(sources.filter(Boolean))]).join('；') };
}

function hasSameResults({ id }: Method, region: string, ...inputs: readonly [Raw, Raw]): boolean {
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

const templateReader = memoizeWeakly((form: TableForm) => {
  const bindings = form.columns.map((column, index) => ({ column, index, unit: column.unit || undefined }));
  return createSubjectReader({ form, bindings, unplaced: [] });
});

export const readBack = (form: TableForm, rows: readonly string[][]) =>
  templateReader(form)(rows.map((cells, at) => ({ number: at + 1, cells })));

/**
 * Writes a record as rows of its form's template. Undefined if the rows would not give the same results when read back:
 * the record has an override, a decision on a check, a pack's rows, a substance without a column or an open question.
 */
export function recordToRows(form: TableForm, source: SubjectAndRecord): string[][] | undefined {
  const { method } = form;
  const { subject, record } = source;
  if (method?.id !== record.method || hasContent(record.overrides) || hasContent(record.input.review)) return undefined;
  if (record.waiting) return undefined;
  // An area's own name may decide what the record covers, so it may not be dropped.
  if (!isNamedByRegion(subject) && !form.columns.some(({ key }) => key === SUBJECT_NAME)) return undefined;
  const root = rootScope(method, withSources(record.input), subject.region);
  const checks = hasContent(record.input.reported)
    ? evaluate({ method: method.id, input: root.raw }).work.checks
    : undefined;

  // A stage keeps the number that its source table gave it, so that a later import can match it.
  const ordinals = stageOrdinals(record);
  const ordinalAt = (index: number) => (ordinals ? ordinals[index] || `增${index + 1}` : String(index + 1));
  const rows = layOut(form, root).map(({ paths, stage, pollutant }, at) =>
    form.columns.map((column, index) => {
      const { role, key, path } = column;
      if (role === 'heading') return headingCell(form, column, source);
      if (role === 'ordinal') return stage === undefined ? '' : ordinalAt(stage);
      if (pollutant && key === `${LINE}.substance`) return pollutant;
      const own = paths[index];
      if (role === 'input') return own ? inputCell(root, column, own) : '';
      if (at > 0) return '';
      const unit = checks?.get(path[1] ?? '')?.filing.figure.unit.label;
      return unit === undefined ? '' : withUnit(answerText(getIn(record.input, path)), unit, column);
    }),
  );
  const { input } = readBack(form, rows);
  return hasSameTexts(record.input, input) || hasSameResults(method, subject.region, record.input, input)
    ? rows
    : undefined;
}

/** `recordToRows` for one table. Skips a record whose rows would be read back as more items of an earlier record. */
export function rowWriter(form: TableForm): (source: SubjectAndRecord) => string[][] | undefined {
  const seen = new Set<string>();
  return (source) => {
    const rows = recordToRows(form, source);
    if (!rows || form.lists.length === 0) return rows;
    const identity = JSON.stringify(rows[0]?.filter((_, at) => form.columns[at]?.role === 'heading'));
    if (seen.has(identity)) return undefined;
    seen.add(identity);
    return rows;
  };
}

/** Whether two inputs hold the same texts. This saves calculating most records. */
function hasSameTexts(one: unknown, other: unknown): boolean {
  if (isList(one) || isList(other)) return false;
  if (!isRaw(one) || !isRaw(other))
    return hasContent(one) ? !isRaw(one) && answerText(one) === other : !hasContent(other);
  return Object.keys({ ...one, ...other }).every((key) => hasSameTexts(getOwn(one, key), getOwn(other, key)));
}
