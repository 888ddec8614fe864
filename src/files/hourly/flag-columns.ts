import { titleOf } from '../../engine/methods/monitoring/suspects';
import type { Column } from './columns';
import { isTelling } from './headings';

// Whose flag a column is: one figure's, or the whole row's.

const isBareFlag = ({ role, scope }: Column): boolean => role.kind === 'state' && scope !== 'source';

/** Where a bare 标记 follows each of several columns, it is that column's, and not the whole row's. */
function withOwnFlags(columns: readonly Column[]): Column[] {
  const repeated = (column: Column) =>
    isBareFlag(column) && columns.some((other) => other !== column && bareHeading(other) === bareHeading(column));
  return columns.map((column, at) => {
    if (!repeated(column)) return column;
    // A 折算 column may stand between a value and its flag.
    const before = columns.slice(0, at);
    const twins = before.map((other) => repeated(other) && bareHeading(other) === bareHeading(column));
    const role = before
      .slice(twins.lastIndexOf(true) + 1)
      .filter((other) => other.role.kind === 'value')
      .pop()?.role;
    return { ...column, role: role?.kind === 'value' ? { kind: 'flag', of: role.of } : { kind: 'unused' } };
  });
}

/** Programs tell namesakes apart as 标记1, 标记.1 or 标记(2). */
const bareHeading = ({ heading }: Column): string => heading.replace(/[ ._(（]*\d+[)）]?$|^第 [A-Z]+ 列$/, '');

/** A flag under a heading that is no value's, such as 设备 above 状态, is the whole row's. A lone flag may be too. */
function withRowFlags(columns: readonly Column[]): Column[] {
  const values = columns.flatMap(({ role }) => (role.kind === 'value' ? role.of : []));
  const flags = columns.filter(({ role }) => role.kind === 'flag' || role.kind === 'state');
  return columns.map((column, at) => {
    const { role, isGrouped, isAllNormal, scope } = column;
    if (role.kind !== 'flag') return column;
    const isOwned = values.includes(role.of) || isTelling(titleOf(role.of));
    if (!isOwned || (isGrouped && scope === 'source')) return { ...column, role: { kind: 'state' } };
    const isLast = !columns.slice(at).some((other) => other.role.kind === 'value');
    if (flags.length > 1 || values.length < 2 || !isGrouped || !isLast || isAllNormal) return column;
    return { ...column, role: { kind: 'open' }, remark: `只有这一列标记，分不清是${titleOf(role.of)}的，还是整行的` };
  });
}

/** A table's only flags may be the row's, though they stand under 温度 or under a heading that we pass over. */
function withStrayFlags(columns: readonly Column[]): readonly Column[] {
  if (columns.some(({ role }) => role.kind === 'flag' || role.kind === 'state')) return columns;
  return columns.map((column) =>
    column.role.kind === 'unused' && column.hasMarks
      ? { ...column, role: { kind: 'open' }, remark: '这一列可能是各小时的状态' }
      : column,
  );
}

export const withFlags = (columns: readonly Column[]) => withStrayFlags(withOwnFlags(withRowFlags(columns)));
