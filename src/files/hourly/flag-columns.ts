import { FLOW, titleOf } from '../../engine/methods';
import type { Column } from './columns';
import { isTelling } from './headings';

// Whose flag a column is: one figure's, or the whole row's.

type Columns = readonly Column[];

const isValue = ({ role }: Column): boolean => role.kind === 'value';
const asking = (column: Column, remark: string): Column => ({ ...column, role: { kind: 'open' }, remark });

/** Programs tell namesakes apart as 标记1, 标记.1 or 标记(2). */
const bareHeading = ({ heading }: Column): string => heading.replace(/[ ._(（]*\d+[)）]?$|^第 [A-Z]+ 列$/, '');

/** Where a bare 标记 follows each of several columns, or goes before each, it is that column's and not the whole row's. */
function withOwnFlags(columns: Columns): Column[] {
  return columns.map((column, at) => {
    if (column.role.kind !== 'state' || column.scope === 'source') return column;
    const twins = columns.flatMap((other, index) =>
      other.role.kind === 'state' && bareHeading(other) === bareHeading(column) ? index : [],
    );
    if (twins.length < 2) return column;
    const goesBefore = !columns.slice(0, twins[0]).some(isValue) && columns.slice(Math.max(...twins)).some(isValue);
    const place = twins.indexOf(at);
    const beside = goesBefore
      ? columns.slice(at + 1, twins[place + 1])
      : columns.slice((twins[place - 1] ?? -1) + 1, at).reverse();
    // A 折算 column may stand between a value and its flag.
    const nearest = beside.find((other) => isValue(other) || other.isParameter);
    const pollutants = beside.filter(({ role }) => role.kind === 'value' && role.of !== FLOW);
    if (nearest?.role.kind === 'value' && pollutants.length < 2)
      return { ...column, role: { kind: 'flag', of: nearest.role.of } };
    const isParameters = nearest?.isParameter && pollutants.length === 0;
    if (isParameters || column.isAllNormal) return { ...column, role: { kind: 'unused' }, isParameter: true };
    return asking(column, '分不清是哪一项的标记，还是整行的');
  });
}

/** A flag under a heading that is no value's, such as 设备 above 状态, is the whole row's. A lone flag may be too. */
function withRowFlags(columns: Columns): Column[] {
  const values = columns.flatMap(({ role }) => (role.kind === 'value' ? role.of : []));
  const flags = columns.filter(({ role }) => role.kind === 'flag' || role.kind === 'state');
  return columns.map((column, at) => {
    const { role, group, isAllNormal, scope } = column;
    if (role.kind !== 'flag') return column;
    const isOwned = values.includes(role.of) || isTelling(titleOf(role.of));
    if (!isOwned || (group && scope === 'source')) return { ...column, role: { kind: 'state' } };
    const isLast = !columns.slice(at).some(isValue);
    if (flags.length > 1 || values.length < 2 || !group || !isLast || isAllNormal) return column;
    return asking(column, `只有这一列标记，分不清是${titleOf(role.of)}的，还是整行的`);
  });
}

/** Marks in a column that is passed over are asked about, unless they are plainly those of a figure that we do not use. */
function withStrayFlags(columns: Columns): Column[] {
  const flags = columns.filter(({ role }) => role.kind === 'flag');
  const ownName = ({ heading, group = '' }: Column) => heading.slice(group.length);
  return columns.map((column) => {
    const { role, hasMarks, isParameter, group, convertedFlagOf: of } = column;
    if (role.kind !== 'unused') return column;
    if (of) {
      const hasOwn = flags.some((flag) => flag.role.kind === 'flag' && flag.role.of === of);
      return hasOwn ? column : { ...column, role: { kind: 'flag', of }, remark: undefined };
    }
    // A group such as 温度 may only have been carried over it from the left.
    const isPlain = isParameter && (!group || flags.some((flag) => ownName(flag) === ownName(column)));
    return hasMarks && !isPlain ? asking(column, '这一列可能是各小时的状态') : column;
  });
}

export const withFlags = (columns: Columns): Column[] => withStrayFlags(withOwnFlags(withRowFlags(columns)));
