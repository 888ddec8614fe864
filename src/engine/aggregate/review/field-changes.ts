import { parseAmount } from '../../calc/amount';
import { shiftDecimal, toNumber } from '../../calc/exact';
import { formatInFull } from '../../calc/format';
import { groupBy } from '../../calc/group-by';
import { type FormEntry, isModeSwitchEntry, type LeafEntry, leavesOf, type ListEntry } from '../../calc/inputs/entries';
import { hasContent } from '../../calc/raw';
import { fold, ValidationError } from '../../calc/text';
import { countingUnit } from '../../calc/unit';
import { identityKeysOf } from '../../records/row-identity';
import { formatYearChange, isLargeChange } from './year-changes';

// Sets an earlier year's answers beside a form's fields.

export interface EarlierAnswer {
  /** In the unit that the field has now. */
  readonly before: string;
  /** Set on a number that both years have. */
  readonly change?: string;
  readonly isLarge: boolean;
  /** What the field held when it was compared. */
  readonly stored: unknown;
}

type Row = readonly FormEntry[];

const keyOf = ({ path }: FormEntry) => path[path.length - 1];

function leafIn(row: Row, key: string): LeafEntry | undefined {
  const entry = row.find((each) => keyOf(each) === key);
  return entry?.kind === 'leaf' ? entry : undefined;
}

const answerIn = (row: Row, key: string): string => fold(leafIn(row, key)?.display ?? '');

const answersIn = (row: Row, keys: readonly string[]): string => {
  const answers = keys.map((key) => answerIn(row, key));
  return answers.some(Boolean) ? answers.join('|') : '';
};

const identitiesIn = ({ rows, field }: ListEntry): string[] =>
  rows.map((row) => answersIn(row, identityKeysOf(field.fields))).sort();

const wordsIn = (row: Row): string =>
  leavesOf(row)
    .filter((leaf) => leaf.field.kind !== 'number' && !isModeSwitchEntry(leaf) && hasContent(leaf.stored))
    .map(({ display }) => fold(display))
    .sort()
    .join('|');

/** Pairs the rows that are about the same thing. Rows that nothing tells apart stay unpaired. */
function pairRows(now: ListEntry, before: ListEntry): Map<Row, Row> {
  const keys = identityKeysOf(now.field.fields);
  const identity = (row: Row) => answersIn(row, keys);
  const inner = (row: Row) => row.flatMap((each) => (each.kind === 'list' ? identitiesIn(each) : [])).join();
  const pairs = new Map<Row, Row>();
  const rest = new Set(before.rows);
  // From the strictest test to the loosest: a named stage is the same stage with another process.
  const tests: ((row: Row) => string)[] = [
    (row) => identity(row) + wordsIn(row),
    (row) => identity(row) + inner(row),
    identity,
  ];
  const areAlone = (rows: readonly Row[], name: string) =>
    rows.filter((row) => answerIn(row, 'name') === name).length === 1;
  tests.push((row) => {
    const name = answerIn(row, 'name');
    return areAlone(now.rows, name) && areAlone(before.rows, name) ? name : '';
  });
  for (const test of tests) {
    const earlier = groupBy([...rest], test);
    const unpaired = now.rows.filter((row) => !pairs.has(row));
    for (const [key, [row, twin]] of groupBy(unpaired, test)) {
      const [match, rival] = earlier.get(key) ?? [];
      if (!key || !row || !match || twin || rival) continue;
      pairs.set(row, match);
      rest.delete(match);
    }
  }
  // A list's only row needs no name.
  const [[row, second], [match, other]] = [now.rows, before.rows];
  const unnamed = keys.filter((key) => key !== 'name');
  if (row && match && !second && !other && answersIn(row, unnamed) === answersIn(match, unnamed)) {
    if (!answerIn(row, 'name') || !answerIn(match, 'name')) pairs.set(row, match);
  }
  return pairs;
}

function amountOf({ field, stored, unit, isValid }: LeafEntry) {
  if (field.kind !== 'number' || !isValid || !hasContent(stored)) return undefined;
  const amount = parseAmount(stored, countingUnit(unit), field);
  return amount instanceof ValidationError ? undefined : amount;
}

function compareNumbers(now: LeafEntry, before: LeafEntry): EarlierAnswer | undefined {
  const [from, to] = [countingUnit(before.unit), countingUnit(now.unit)];
  const [typed, current] = [amountOf(before), amountOf(now)];
  // A label that follows other answers says what is counted: 钢材用量 is not last year's 焊丝用量.
  if (!typed || from.dimension !== to.dimension || now.label !== before.label) return undefined;
  const amount = shiftDecimal(typed, from.shiftTo(to));
  const answer = { before: now.unit === before.unit ? before.display : formatInFull(amount), stored: now.stored };
  if (!current) return { ...answer, isLarge: false };
  const figures = [toNumber(amount), toNumber(current)] as const;
  return { ...answer, change: formatYearChange(...figures), isLarge: isLargeChange(...figures) };
}

function compareLeaves(now: LeafEntry, before: LeafEntry): EarlierAnswer | undefined {
  if (now.field.kind === 'number') return compareNumbers(now, before);
  const isSame = fold(now.display) === fold(before.display);
  return before.display && !isSame ? { before: before.display, isLarge: false, stored: now.stored } : undefined;
}

/** The grid of herds has a cell for every kind, even without a row. It is named like a row: `herds.生猪（规模化）`. */
function compareHerds(before: ListEntry, pairs: ReadonlyMap<Row, Row>, found: Map<string, EarlierAnswer>): void {
  for (const [row, match] of pairs) {
    const [now, old] = [leafIn(row, 'count'), leafIn(match, 'count')];
    // The label names the basis. 存栏 is not compared with 出栏, but either is with a count whose basis is not stated.
    const isUnstated = !answerIn(row, 'basis') || !answerIn(match, 'basis');
    const answer = now && old && isUnstated && compareNumbers(now, { ...old, label: now.label });
    if (answer) found.set(now.name, answer);
  }
  const paired = new Set(pairs.values());
  for (const [index, row] of before.rows.entries()) {
    const count = paired.has(row) ? '' : leafIn(row, 'count')?.display;
    if (count)
      found.set(`${before.name}.${before.titleOf(index)}`, { before: count, isLarge: false, stored: undefined });
  }
}

/** The earlier answer of each number, and of each other field that differs, by the field's name. */
export function compareFields(now: Row, before: Row, found = new Map<string, EarlierAnswer>()) {
  const earlier = new Map(before.map((entry) => [keyOf(entry), entry]));
  for (const entry of now) {
    // A year's samples and findings have no counterpart in another.
    const other = entry.field.isOfTheYear ? undefined : earlier.get(keyOf(entry));
    if (entry.kind === 'group' && other?.kind === 'group') compareFields(entry.entries, other.entries, found);
    else if (entry.kind === 'list' && other?.kind === 'list') {
      const pairs = pairRows(entry, other);
      for (const [row, match] of pairs) compareFields(row, match, found);
      if (entry.field.layout === 'herds') compareHerds(other, pairs, found);
    } else if (entry.kind === 'leaf' && other?.kind === 'leaf') {
      const answer = compareLeaves(entry, other);
      if (answer) found.set(entry.name, answer);
    }
  }
  return found;
}
