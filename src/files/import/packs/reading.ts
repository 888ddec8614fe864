/** A table as text, from a file or the clipboard. */
export interface SourceSheet {
  readonly name: string;
  readonly rows: readonly (readonly string[])[];
}

/** A source row that is not imported as written, and why. */
export interface PackRemark {
  /** 第 12 行, with its sheet if there are several. */
  readonly place: string;
  readonly kind: 'unreadable' | 'conflict' | 'repeat' | 'text';
  readonly cause: string;
  readonly content: string;
}

/** The result of reading a pack. Every source row but headers and blank rows is either usable or has a remark. */
export interface PackReading {
  /** The pack's rows. */
  readonly rows: string[][];
  readonly usable: number;
  readonly remarks: PackRemark[];
  /** The columns and sheets that were not read. */
  readonly ignored: string[];
}

export interface SourceRow {
  readonly place: string;
  /** In the order of the expected columns. Undefined where the source has no such column. */
  readonly cells: readonly (string | undefined)[];
  /** Set on the first row of a table, and on the first of each further page of it. */
  readonly opens?: 'table' | 'page';
  /** The titles between this row and the previous one. */
  readonly titles: readonly string[];
  /** Why the row's cells cannot be assigned to columns. */
  readonly problem?: string;
  readonly content: string;
}

export function remarkOnRow({ place, content }: SourceRow, kind: PackRemark['kind'], cause: string): PackRemark {
  return { place, kind, cause, content };
}

interface RowValue {
  readonly row: Pick<SourceRow, 'place'>;
  /** Rows about the same thing must have the same value. */
  readonly value: string;
}

/** If rows disagree about `what`, returns a note for the gap and a cause to show for each row. */
export function findConflict(claims: readonly RowValue[], what: string): { note: string; cause: string } | undefined {
  const versions = new Map<string, string>();
  for (const { row, value } of claims) if (!versions.has(value)) versions.set(value, `${row.place}为 ${value}`);
  if (versions.size < 2) return undefined;
  const listed = [...versions.values()];
  const note = `${what}相互矛盾：${listed.slice(0, 4).join('，')}${listed.length > 4 ? '等' : ''}。`;
  return { note, cause: `${note}请核对原表，只保留一个。` };
}
