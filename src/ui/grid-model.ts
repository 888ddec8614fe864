import {
  type FormEntry,
  getOrCreate,
  type GroupEntry,
  type LeafEntry,
  leavesOf,
  type ListEntry,
  type Path,
} from '../engine/calc';

export interface GridColumn {
  readonly key: string;
  /** From a row to its cell. */
  readonly path: Path;
  readonly label: string;
  /** Empty unless all its cells have the same. */
  readonly unit: string;
  /** One of its cells. */
  readonly sample: LeafEntry;
}

export interface GridRow {
  readonly path: Path;
  readonly title: string;
  /** By column. There is none where the field does not apply. */
  readonly cells: readonly (LeafEntry | undefined)[];
}

export interface GridModel {
  readonly columns: readonly GridColumn[];
  readonly rows: readonly GridRow[];
  /** For a list: its path, and the empty row under the last. */
  readonly list?: { readonly path: Path; readonly next: GridRow };
}

interface RowSource {
  readonly path: Path;
  readonly title: string;
  readonly entries: readonly FormEntry[];
}

/** A row's cells by their columns' keys. */
interface RowCells {
  readonly byKey: ReadonlyMap<string, LeafEntry>;
  /** Rows for which this is the same ask for the same columns. */
  readonly shape: string;
  /** The row as it was last laid out, and under which columns. */
  layout?: { readonly keys: string; readonly row: GridRow };
}

// An unchanged row has the same entries as at the last keystroke. It stays the same row, and is not drawn again.
const cellsCache = new WeakMap<readonly FormEntry[], RowCells>();

function getCells({ path, entries }: RowSource): RowCells {
  return getOrCreate(cellsCache, entries, () => {
    const byKey = new Map(leavesOf(entries).map((leaf) => [leaf.path.slice(path.length).join('.'), leaf]));
    return { byKey, shape: JSON.stringify([...byKey].map(([key, { unit }]) => [key, unit])) };
  });
}

function collectColumns(sources: readonly RowSource[]): GridColumn[] {
  const columns: GridColumn[] = [];
  const shapes = new Set<string>();
  for (const source of sources) {
    const { byKey, shape } = getCells(source);
    if (shapes.has(shape)) continue;
    shapes.add(shape);
    let previous = -1;
    for (const [key, leaf] of byKey) {
      const index = columns.findIndex((column) => column.key === key);
      const column = columns[index];
      const path = leaf.path.slice(source.path.length);
      if (!column) columns.splice(previous + 1, 0, { key, path, label: leaf.label, unit: leaf.unit, sample: leaf });
      else if (column.unit !== leaf.unit) columns[index] = { ...column, unit: '' };
      previous = column ? index : previous + 1;
    }
  }
  return columns;
}

export function layOutRows(sources: readonly RowSource[]): Pick<GridModel, 'columns' | 'rows'> {
  const columns = collectColumns(sources);
  const keys = JSON.stringify(columns.map(({ key }) => key));
  const rows = sources.map((source) => {
    const { path, title } = source;
    const cells = getCells(source);
    if (cells.layout?.keys !== keys) {
      cells.layout = { keys, row: { path, title, cells: columns.map(({ key }) => cells.byKey.get(key)) } };
    }
    return cells.layout.row;
  });
  return { columns, rows };
}

const isRowOfNumbers = (entry: FormEntry): entry is GroupEntry =>
  entry.kind === 'group' && entry.entries.every((each) => each.kind === 'leaf' && each.field.kind === 'number');

/** An entry as rows and columns, if it suits them: a list of short rows, or a group of like groups. */
export function createGridModel(entry: ListEntry | GroupEntry): GridModel | undefined {
  if (entry.kind === 'group') {
    const groups = entry.entries.filter(isRowOfNumbers);
    const shapes = new Set(groups.map(({ entries }) => entries.map(({ label }) => label).join()));
    if (groups.length < entry.entries.length || shapes.size !== 1) return undefined;
    return layOutRows(groups.map(({ path, label, entries }) => ({ path, title: label, entries })));
  }
  if (entry.field.layout !== 'grid') return undefined;
  const sources = [...entry.rows, entry.nextRow].map((entries, index) => ({
    path: [...entry.path, index],
    title: String(index + 1),
    entries,
  }));
  const { columns, rows } = layOutRows(sources);
  const next = rows[rows.length - 1];
  return next && { columns, rows: rows.slice(0, -1), list: { path: entry.path, next } };
}

/** The unit that a row's cells share, where their columns have none in common. */
export function rowUnit({ columns }: Pick<GridModel, 'columns'>, { cells }: GridRow): string {
  const units = new Set(cells.flatMap((cell, index) => (cell?.unit && !columns[index]?.unit ? cell.unit : [])));
  return [...units].join('、');
}
