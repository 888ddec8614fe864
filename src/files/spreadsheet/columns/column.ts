import type { Path } from '../../../engine/calc/finding';
import type { LeafField } from '../../../engine/calc/inputs/fields';
import type { Method } from '../../../engine/methods/definition/method';

/** The wildcard for a list's index in a column's path. */
export const ANY_INDEX = '*';

export interface TableColumn {
  /** The path as a finding writes it, with `*` for a list's index: `stages.*.output`, `@subject.name`. */
  readonly key: string;
  readonly path: readonly string[];
  /** A `heading` identifies the row's subject. An `ordinal` says which rows make up one stage. */
  readonly role: 'heading' | 'input' | 'filed' | 'ordinal';
  /** A `code` must be kept as text by a spreadsheet. */
  readonly kind: LeafField['kind'] | 'code';
  readonly label: string;
  /** The labels of the enclosing groups and lists, outermost first. */
  readonly groups: readonly string[];
  /** Unique within the form. */
  readonly title: string;
  readonly aliases: readonly string[];
  readonly item?: string;
  readonly unit: string;
  /** Set if other answers may change the unit. `unit` is then the usual one, and a cell in any other names it. */
  readonly hasVaryingUnit?: boolean;
  /** The field beside it that chooses its unit. It has no column of its own. */
  readonly unitSwitch?: { readonly key: string; readonly options: readonly string[] };
  /** The units besides `unit` that the figure may be given in without being converted. */
  readonly otherUnits?: readonly string[];
  readonly options: readonly string[];
  readonly help?: string;
  /** Whether a table without this column is expected to be incomplete. */
  readonly isRequired: boolean;
  /** Set if so few subjects need the column that the user is not asked whether an unknown column is this one. */
  readonly isRare?: boolean;
  /** Whether other answers may hide the field. */
  readonly isConditional?: boolean;
  /** The key of the innermost enclosing list: `stages.*.lines`. */
  readonly list?: string;
  readonly field?: LeafField;
}

/** A method's inputs as the columns of a table. It holds functions, so only its id can cross to a worker. */
export interface TableForm {
  /** The method's id, or `roster`. */
  readonly id: string;
  readonly title: string;
  readonly method?: Method;
  /** The kind of subject that a row describes. */
  readonly subject: 'village' | 'area' | 'site' | 'any';
  /** The template's columns, in order. */
  readonly columns: readonly TableColumn[];
  /** `columns`, plus those that are read but never written, such as 省, 市 and 县. */
  readonly readable: readonly TableColumn[];
  /** The lists that take a row for each of their items, outer ones first. */
  readonly lists: readonly { readonly key: string; readonly rowLabel: string }[];
  /** Whether a bare item number is enough to name a column. */
  readonly isNumbered: boolean;
}

/** The input path of a column's cell in one item of its list. */
export const pathIn = (item: Path, { path }: TableColumn): Path => [
  ...item,
  ...path.slice(item.length).map((key) => (/^\d$/.test(key) ? Number(key) : key)),
];

export type TableColumnSpec = Pick<TableColumn, 'path' | 'role' | 'kind' | 'label'> & Partial<TableColumn>;

export const defineColumn = (spec: TableColumnSpec): TableColumn => ({
  key: spec.path.join('.'),
  title: spec.label,
  groups: [],
  aliases: [],
  unit: '',
  options: [],
  isRequired: false,
  ...spec,
});
