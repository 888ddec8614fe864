import {
  type EmissionRow,
  type FormEntry,
  hasContent,
  isModeSwitchEntry,
  type LeafEntry,
  leavesOf,
  type ListEntry,
} from '../../../engine/calc';

// Sorts a stage's fields into the grid's places. One that has no place of its own stands under the stage's rows.

/** A row's fields, by their keys in a typed line. */
export type RowCells = Readonly<Record<string, LeafEntry | undefined>>;

export interface TableRow {
  readonly title: string;
  readonly cells: RowCells;
  /** Undefined if it is not counted, or is replaced by a typed line. */
  readonly row: EmissionRow | undefined;
}

export interface LineRow {
  readonly index: number;
  readonly cells: RowCells;
  /** The fields that have no column. */
  readonly details: readonly LeafEntry[];
  /** Undefined until it has a pollutant. */
  readonly row: EmissionRow | undefined;
  readonly isBlank: boolean;
}

export interface StageModel {
  /** What the stage is, and how much it made or used. */
  readonly head: readonly LeafEntry[];
  readonly tableRows: readonly TableRow[];
  readonly list: ListEntry | undefined;
  /** They end in a blank one, unless the record is finalised. */
  readonly lines: readonly LineRow[];
  /** What its rows need: parameters, a source, k, reuse. */
  readonly foot: readonly LeafEntry[];
}

/** A typed line's fields that have a column, in the columns' order. */
const LINE_COLUMNS = [
  ['substance', 'coefficient', 'unit', 'amountName', 'amount'],
  ['technology', 'collection', 'efficiency', 'outlet'],
].flat();

/** The maps that hold a field for each of a table's rows, with the column that each fills. */
const ROW_MAPS = { treatments: 'technology', collections: 'collection', outlets: 'outlet' };

export const keyOf = ({ path }: FormEntry): string => String(path[path.length - 1]);

function lineRow(entries: readonly FormEntry[], index: number, rows: readonly EmissionRow[]): LineRow {
  const leaves = leavesOf(entries);
  return {
    index,
    cells: Object.fromEntries(leaves.map((leaf) => [keyOf(leaf), leaf])),
    details: leaves.filter((leaf) => !LINE_COLUMNS.includes(keyOf(leaf))),
    row: rows.find(({ key }) => key === `lines.${index}`),
    isBlank: !leaves.some(({ stored }) => hasContent(stored)),
  };
}

function tableRowsOf(entries: readonly FormEntry[], rows: readonly EmissionRow[]): TableRow[] {
  const maps = Object.entries(ROW_MAPS).map(([key, column]) => ({
    column,
    leaves: leavesOf(entries.filter((entry) => keyOf(entry) === key)),
  }));
  const printed = rows.filter(({ key }) => !key.startsWith('lines.'));
  const titles = new Set([...maps.flatMap(({ leaves }) => leaves.map(keyOf)), ...printed.map(({ key }) => key)]);
  return [...titles].map((title) => ({
    title,
    row: printed.find(({ key }) => key === title),
    cells: Object.fromEntries(maps.map(({ column, leaves }) => [column, leaves.find((leaf) => keyOf(leaf) === title)])),
  }));
}

/** A field within a pollutant's group says which pollutant it is for. */
function labelled(entry: FormEntry): LeafEntry[] {
  if (entry.kind !== 'group') return leavesOf([entry]);
  if (entry.field.kind === 'map') return entry.entries.flatMap(labelled);
  return leavesOf(entry.entries).map((leaf) => ({ ...leaf, label: `${entry.label}：${leaf.label}` }));
}

export function createStageModel(
  entries: readonly FormEntry[],
  rows: readonly EmissionRow[],
  isLocked: boolean,
): StageModel {
  const list = entries.find((entry) => entry.kind === 'list');
  const before = entries.slice(0, list ? entries.indexOf(list) : undefined);
  const head = entries.filter((entry) => before.includes(entry) || entry.step === 'generation');
  const foot = entries.filter((entry) => entry !== list && !head.includes(entry) && !(keyOf(entry) in ROW_MAPS));
  const typed = list?.rows.map((row, index) => lineRow(row, index, rows)) ?? [];
  const hasNext = list && !isLocked && !typed[typed.length - 1]?.isBlank;
  return {
    head: head.flatMap(labelled),
    tableRows: tableRowsOf(entries, rows),
    list,
    lines: hasNext ? [...typed, lineRow(list.nextRow, typed.length, [])] : typed,
    foot: foot.flatMap(labelled),
  };
}

/** Whether it is a choice whose only option has been picked for the user. */
export const isDecided = ({ field, options, picked }: LeafEntry): boolean =>
  field.kind === 'choice' && options.length === 1 && picked.length === 1;

export const isAsked = (entry: LeafEntry): boolean => !isDecided(entry) && !isModeSwitchEntry(entry);
