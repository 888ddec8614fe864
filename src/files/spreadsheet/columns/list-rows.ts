import type { Path } from '../../../engine/calc/finding';
import { isDash } from '../read/cells';
import { pathIn, type TableColumn } from './column';
import type { ColumnLayout, TableRow } from './parsed-subject';

export const REPEATED =
  '与上一行的该项完全相同，可能是合并或复制出来的，会重复计算。请删除；确有两项的，请填写不同的名称。';

/** Steps through a subject's rows, each of which may hold one item of each list. */
export class ListRows {
  private readonly current = new Map<string, { readonly index: number; readonly cells: readonly string[] }>();

  /** `rows` receives the row of each item, by its path. */
  constructor(
    private readonly layout: ColumnLayout,
    private readonly rows: Record<string, number>,
  ) {}

  pathOf(column: TableColumn): Path {
    const { list = '' } = column;
    const item = this.current.get(list);
    return item ? pathIn([...list.split('.'), item.index], column) : column.path;
  }

  /** Advances to a row. Returns the keys of the lists whose new item only repeats the previous item. */
  enter(row: TableRow): string[] {
    const { form, bindings } = this.layout;
    return form.lists.flatMap(({ key }) => {
      const cells = bindings
        .filter(({ column }) => column.list === key)
        .map(({ index }) => row.cells[index] ?? '')
        .map((text) => (isDash(text) ? '' : text));
      if (!cells.some(Boolean)) return [];
      const before = this.current.get(key);
      const index = before ? before.index + 1 : 0;
      this.current.set(key, { index, cells });
      this.rows[`${key}.${index}`] = row.number;
      return before?.cells.every((text, at) => text === cells[at]) ? key : [];
    });
  }
}
