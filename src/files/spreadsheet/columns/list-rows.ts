import type { Path } from '../../../engine/calc/finding';
import { toHalfWidth } from '../../../engine/calc/number-text';
import { isDash } from '../read/cells';
import { ANY_INDEX, type TableColumn } from './column';
import type { ColumnLayout, TableRow } from './parsed-subject';

/** Steps through a subject's rows, and tracks which item of each list a row's cells belong to. */
export class ListRows {
  /** The first row of each item, by its path. */
  readonly rows: Record<string, number> = {};
  /** The path of each list's current item. */
  private readonly current = new Map<string, Path>();
  private readonly counts = new Map<string, number>();
  private readonly ordinals = new Map<string, Path>();
  private readonly firstCells = new Map<string, readonly string[]>();

  constructor(private readonly layout: ColumnLayout) {}

  /** The number that the table gives each stage, if it numbers any. */
  get numbers(): string[] | undefined {
    const numbers = new Map([...this.ordinals].map(([ordinal, item]) => [item[1], ordinal]));
    const length = this.counts.get('stages') ?? 0;
    return numbers.size > 0 ? Array.from({ length }, (_, index) => numbers.get(index) ?? '') : undefined;
  }

  pathOf({ path, list }: TableColumn): Path {
    const item = list === undefined ? undefined : this.current.get(list);
    return item ? [...item, ...path.slice(item.length)] : path;
  }

  /** Advances to a row. Returns the keys of the lists whose new item only repeats the previous item. */
  enter(row: TableRow): string[] {
    const { form, bindings } = this.layout;
    const texts = (belongs: (column: TableColumn) => boolean) =>
      bindings
        .filter(({ column }) => belongs(column))
        .map(({ index }) => row.cells[index] ?? '')
        .map((text) => (isDash(text) ? '' : text));
    return form.lists.flatMap(({ key }) => {
      const cellsOfList = texts(({ list, role }) => list === key && role !== 'ordinal');
      const hasInner = texts(({ list }) => list?.startsWith(`${key}.`) === true).some(Boolean);
      if (!cellsOfList.some(Boolean) && !hasInner) return [];
      const [ordinal] = texts(({ list, role }) => list === key && role === 'ordinal').map((text) =>
        toHalfWidth(text).replace(/^0+(?=\d)|\.0*$/g, ''),
      );
      const before = this.firstCells.get(this.current.get(key)?.join('.') ?? '');
      // A stage's cells may be merged or copied down beside each of its lines.
      const isContinued = hasInner && before && cellsOfList.every((text, at) => text === '' || text === before[at]);
      const known = ordinal ? this.ordinals.get(ordinal) : isContinued && this.current.get(key);
      const item = known || this.startItem(key, row, cellsOfList);
      this.current.set(key, item);
      if (ordinal) this.ordinals.set(ordinal, item);
      return !known && !ordinal && !key.includes(ANY_INDEX) && before?.every((text, at) => text === cellsOfList[at])
        ? key
        : [];
    });
  }

  private startItem(key: string, row: TableRow, cells: readonly string[]): Path {
    const [outer = '', inner] = key.split(`.${ANY_INDEX}.`);
    const list = inner ? [...(this.current.get(outer) ?? []), inner] : key.split('.');
    const index = this.counts.get(list.join('.')) ?? 0;
    const item = [...list, index];
    this.counts.set(list.join('.'), index + 1);
    this.rows[item.join('.')] = row.number;
    this.firstCells.set(item.join('.'), cells);
    return item;
  }
}
