import { unionOfKeys } from '../calc/differences-text';
import { FILING_KEYS } from '../calc/filing';
import type { Path } from '../calc/finding';
import { groupBy } from '../calc/group-by';
import { PACKED_KEY } from '../calc/inputs/packed';
import { hasContent, isList, isRaw, getOwn, textOf } from '../calc/raw';
import { findMethod } from '../methods';
import { isSameJson } from './canonical';
import { valueAt, withChanges } from './changes';
import { type Difference, diffRecords } from './differences';
import type { RecordContext, Override, SubjectField } from './entities';
import { comparableCode } from './places';

// Joins two records of one subject into one, field by field and row by row.

export type JoinSide = 0 | 1;
type Pair = readonly [RecordContext, RecordContext];

/** Fields that are taken from one record or from the other, together. */
export interface FieldChoice {
  readonly paths: readonly Path[];
  /** `before` is the first record's, and `after` the second's. */
  readonly differences: readonly Difference[];
  /** The default side. Set if only one of them has a value. */
  readonly usual?: JoinSide;
}

/** A row of a list, with the overrides of its own quantities. Their ids are without the row's prefix. */
interface Row {
  readonly answers: unknown;
  readonly overrides: readonly (readonly [string, Override])[];
}

/** A stage, a herd or another row that only one record has. */
export interface RowChoice {
  readonly list: string;
  readonly side: JoinSide;
  readonly row: Row;
  readonly label: string;
  readonly contents: readonly Difference[];
  /** Set if it is kept by default: the other record has no row that this one may be a correction of. */
  readonly usual?: true;
}

export interface JoinPlan {
  readonly pair: Pair;
  readonly fields: readonly FieldChoice[];
  readonly rows: readonly RowChoice[];
}

const SUBJECT_FIELDS: readonly SubjectField[] = ['name', 'region', 'township', 'censusCode', 'creditCode'];

/** A list with more rows than this is taken whole from one record. */
const MAX_ROWS = 30;

function copyValues(target: RecordContext, source: RecordContext, paths: readonly Path[]): RecordContext {
  const changes = paths.map((path) => ({ path, value: valueAt(source, path) }));
  return withChanges(target, changes);
}

/** Removes the first item that matches, and returns whether there was one. */
function removeFirst<T>(items: T[], matches: (item: T) => boolean): boolean {
  const index = items.findIndex(matches);
  if (index >= 0) items.splice(index, 1);
  return index >= 0;
}

const isRowOverride = (id: string, list: string): boolean => new RegExp(`^${list}\\.\\d+\\.`).test(id);

function readRows({ record }: RecordContext, list: string): Row[] {
  const rows = getOwn(record.input, list);
  return (isList(rows) ? rows : []).map((answers, index) => {
    const prefix = `${list}.${index}.`;
    const overrides = Object.entries(record.overrides).filter(([id]) => id.startsWith(prefix));
    return { answers, overrides: overrides.map(([id, each]) => [id.slice(prefix.length), each] as const) };
  });
}

function withRows(context: RecordContext, list: string, rows: readonly Row[]): RecordContext {
  const others = Object.entries(context.record.overrides).filter(([id]) => !isRowOverride(id, list));
  const moved = rows.flatMap((row, index) =>
    row.overrides.map(([id, each]) => [`${list}.${index}.${id}`, each] as const),
  );
  return withChanges(context, [
    { path: [list], value: rows.map((row) => row.answers) },
    { path: ['@record', 'overrides'], value: Object.fromEntries([...others, ...moved]) },
  ]);
}

/** For each side, the rows that the other does not have, with their indexes. */
function unmatchedRows([first, second]: Pair, list: string) {
  const [ours, theirs] = [[...readRows(first, list).entries()], [...readRows(second, list).entries()]];
  const areEqual = (a: Row, b: Row) =>
    isSameJson(a, b) || diffRecords(withRows(first, list, [a]), withRows(first, list, [b])).length === 0;
  const onlyOurs = ours.filter(([, row]) => !removeFirst(theirs, ([, other]) => areEqual(row, other)));
  return [onlyOurs, theirs].map((rows) => rows.filter(([, row]) => hasContent(row.answers)));
}

function rowChoices(pair: Pair, list: string, rowLabel: string): RowChoice[] | undefined {
  if (pair.some((each) => readRows(each, list).length > MAX_ROWS)) return undefined;
  const unmatched = unmatchedRows(pair, list);
  return ([0, 1] as const).flatMap((side) =>
    (unmatched[side] ?? []).map(([index, row]): RowChoice => {
      const contents = diffRecords(withRows(pair[side], list, []), withRows(pair[side], list, [row]))
        .filter(({ path }) => !path.includes('.copied.'))
        .map((each) => ({ ...each, label: each.label.replace(`${rowLabel} 1：`, '') }));
      const usual = unmatched[1 - side]?.length === 0 || undefined;
      return { list, side, row, label: `${rowLabel} ${index + 1}`, contents, usual };
    }),
  );
}

function fieldChoice(pair: Pair, paths: readonly Path[]): FieldChoice | [] {
  const [first, second] = pair;
  const differences = diffRecords(first, copyValues(first, second, paths));
  if (differences.length === 0) return [];
  const isCode = (path: Path) => path[0] === '@subject' && String(path[1]).endsWith('Code');
  const [hasFirst, hasSecond] = pair.map((each) =>
    paths.some((path) =>
      isCode(path) ? comparableCode(textOf(valueAt(each, path))) : hasContent(valueAt(each, path)),
    ),
  );
  return { paths, differences, usual: hasFirst === hasSecond ? undefined : hasFirst ? 0 : 1 };
}

/** Lists what the user must choose. For records of different methods, only the subjects are joined. */
export function planJoin(pair: Pair): JoinPlan {
  const [{ record: first }, { record: second }] = pair;
  const groups: Path[][] = SUBJECT_FIELDS.map((key) => [['@subject', key]]);
  const rows: RowChoice[] = [];
  if (first.method === second.method) {
    const overrides = new Set(unionOfKeys(first.overrides, second.overrides));
    const overridden = (ids: readonly string[]) => ids.map((id) => ['@record', 'overrides', id]);
    // A reported figure means nothing apart from its unit and the decision on it, nor readings apart from their medium.
    const bound = [...FILING_KEYS, 'medium', PACKED_KEY];
    groups.push(
      [['@record', 'outlet']],
      [['@record', 'originOverrides']],
      [['medium'], ['@record', 'hourly']],
      FILING_KEYS.map((key) => [key]),
    );
    const { fields = {} } = findMethod(first.method) ?? {};
    for (const key of unionOfKeys(fields, first.input, second.input).filter((each) => !bound.includes(each))) {
      const field = fields[key];
      const ofRows = [...overrides].filter((id) => field?.kind === 'list' && isRowOverride(id, key));
      for (const id of ofRows) overrides.delete(id);
      const choices = field?.kind === 'list' ? rowChoices(pair, key, field.rowLabel) : undefined;
      if (choices) rows.push(...choices);
      else groups.push([[key], ...overridden(ofRows)]);
    }
    groups.push(...overridden([...overrides]).map((path) => [path]));
  }
  return { pair, fields: groups.flatMap((paths) => fieldChoice(pair, paths)), rows };
}

/** The first record, with what was chosen of the second. */
export function applyJoin(
  { pair: [first, second], fields, rows }: JoinPlan,
  sideOf: (field: FieldChoice) => JoinSide | undefined,
  isKept: (row: RowChoice) => boolean | undefined,
): RecordContext {
  const paths = fields.flatMap((field) => (sideOf(field) === 1 ? field.paths : []));
  let context = copyValues(first, second, paths);
  for (const [list, choices] of groupBy(rows, (each) => each.list)) {
    const dropped = choices.filter((each) => each.side === 0 && !isKept(each));
    const isDropped = (row: Row) => removeFirst(dropped, (each) => isSameJson(each.row, row));
    const kept = readRows(first, list).filter((row) => !isDropped(row) && hasContent(row.answers));
    const added = choices.flatMap((each) => (each.side === 1 && isKept(each) ? each.row : []));
    context = withRows(context, list, [...kept, ...added]);
  }
  // Each entry says which pack gave a value, and applies only while that value is there, so both sides' can be kept.
  const packed = [second, first].map(({ record }) => getOwn(record.input, PACKED_KEY)).filter(isRaw);
  if (packed.length === 0 || first.record.method !== second.record.method) return context;
  const value = Object.fromEntries(packed.flatMap((each) => Object.entries(each)));
  return withChanges(context, [{ path: [PACKED_KEY], value }]);
}
