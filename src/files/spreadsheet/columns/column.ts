import type { LeafField } from '../../../engine/calc/inputs/fields';
import type { Method } from '../../../engine/methods/definition/method';

/** Stands in a column's path for a list's row. */
export const EACH = '*';

export interface TableColumn {
  /** Its path as a finding writes it, with `*` for a list's row: `excreta.other`, `stages.*.output`, `@subject.name`. */
  readonly key: string;
  readonly path: readonly string[];
  /** A `heading` says whose row it is. An `ordinal` says which rows make up one stage. */
  readonly role: 'heading' | 'input' | 'filed' | 'ordinal';
  /** A `code` must be kept as text by a spreadsheet. */
  readonly kind: LeafField['kind'] | 'code';
  readonly label: string;
  /** The labels of the groups and lists that it stands in, outermost first. */
  readonly groups: readonly string[];
  /** No other column of its form has the same. */
  readonly title: string;
  readonly aliases: readonly string[];
  readonly item?: string;
  readonly unit: string;
  /** Set if other answers may change the unit. `unit` is then the usual one, and a cell in any other names it. */
  readonly hasVaryingUnit?: boolean;
  /** The units besides `unit` that a filed figure may be kept in. */
  readonly otherUnits?: readonly string[];
  readonly options: readonly string[];
  readonly help?: string;
  /** Whether a table without it is expected to be incomplete. */
  readonly isRequired: boolean;
  /** Set if so few units need it that nobody is asked whether an unknown column is this one. */
  readonly isRare?: boolean;
  /** Whether other answers may hide it. */
  readonly isConditional?: boolean;
  /** The key of the innermost list that it belongs to: `stages.*.lines`. */
  readonly list?: string;
  readonly field?: LeafField;
}

/** A method's inputs as the columns of a table. It holds functions, so only its id can cross to a worker. */
export interface TableForm {
  /** The method's id, or `roster`. */
  readonly id: string;
  readonly title: string;
  readonly method?: Method;
  /** What a row's name names. */
  readonly subject: 'village' | 'area' | 'site' | 'any';
  /** Those of the template, in its order. */
  readonly columns: readonly TableColumn[];
  /** Those too that are read but never written, such as 省, 市 and 县. */
  readonly readable: readonly TableColumn[];
  /** The lists that take a row for each of their items, outer ones first. */
  readonly lists: readonly { readonly key: string; readonly rowLabel: string }[];
  /** Whether a bare item number is enough to name a column. */
  readonly isNumbered: boolean;
}

export type ColumnSpec = Pick<TableColumn, 'path' | 'role' | 'kind' | 'label'> & Partial<TableColumn>;

export const column = (spec: ColumnSpec): TableColumn => ({
  key: spec.path.join('.'),
  title: spec.label,
  groups: [],
  aliases: [],
  unit: '',
  options: [],
  isRequired: false,
  ...spec,
});
