import type { Path } from '../../../engine/calc/finding';
import type { Scope } from '../../../engine/calc/inputs/scope';
import { getIn, hasContent, isList } from '../../../engine/calc/raw';
import { tablePollutants } from '../../../engine/methods';
import { findVisibleScope } from './answers';
import { pathIn, type TableColumn, type TableForm } from './column';
import { hasStages, lineKeyOf, tableRowPath } from './stage-cells';

/** One of the rows that a record is written as. */
interface RowLayout {
  /** For each of the form's columns, the input that its cell holds. */
  readonly paths: readonly (Path | undefined)[];
  /** The index of its stage. */
  readonly stage?: number;
  /** Set if it answers for a pollutant of its stage's table. */
  readonly pollutant?: string;
}

type Locate = (column: TableColumn) => Path | undefined;
type Row = Omit<RowLayout, 'paths'> & { readonly locate: Locate };

/** A row for each pollutant of the stage's table that has an answer, and one for each typed line. */
function stageRows(stage: Scope, index: number): Row[] {
  const answered = tablePollutants(stage).filter(({ title }) =>
    ['treatments', 'collections', 'outlets', 'rates'].some((map) => hasContent(getIn(stage.stored(map), [title]))),
  );
  const ofTable = answered.map(({ title }) => ({
    pollutant: title,
    locate(column: TableColumn) {
      const path = tableRowPath(lineKeyOf(column), title);
      return path && [...stage.path, ...path];
    },
  }));
  const typed = stage.rows('lines').map(({ path }) => ({
    locate: (column: TableColumn) => (lineKeyOf(column) ? pathIn(path, column) : undefined),
  }));
  const [first, ...rest]: Row[] = [...ofTable, ...typed];
  const locate: Locate = (column) => (column.list === 'stages' ? pathIn(stage.path, column) : first?.locate(column));
  return [{ ...first, locate }, ...rest].map((row) => ({ ...row, stage: index }));
}

/** The nth row holds the nth item of each list. */
function itemRows({ lists }: TableForm, root: Scope): Row[] {
  const countOf = (key: string) => {
    const stored = findVisibleScope(root, key.split('.')) && getIn(root.raw, key.split('.'));
    return isList(stored) ? stored.length : 0;
  };
  const counts = new Map(lists.map(({ key }) => [key, countOf(key)]));
  return Array.from({ length: Math.max(0, ...counts.values()) }, (_, at) => ({
    locate: (column) =>
      column.list && at < (counts.get(column.list) ?? 0) ? pathIn([...column.list.split('.'), at], column) : undefined,
  }));
}

/** Where each of a record's inputs stands in its form's table. */
export function layOut(form: TableForm, root: Scope): RowLayout[] {
  const rows = hasStages(form) ? root.rows('stages').flatMap(stageRows) : itemRows(form, root);
  return (rows.length > 0 ? rows : [{ locate: () => undefined }]).map(({ locate, ...row }: Row, at) => ({
    ...row,
    paths: form.columns.map((column) => (!column.list && at === 0 ? column.path : locate(column))),
  }));
}
