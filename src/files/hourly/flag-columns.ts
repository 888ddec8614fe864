import { FLOW_CHANNEL, channelLabel } from '../../engine/methods';
import type { HourlyColumn } from './columns';
import { namesMeasured } from './headings';

// Decides whether a flag column applies to one value or to the whole row.

type Columns = readonly HourlyColumn[];

const isValue = ({ role }: HourlyColumn): boolean => role.kind === 'value';
export const askAbout = (column: HourlyColumn, remark: string): HourlyColumn => ({
  ...column,
  role: { kind: 'open' },
  remark,
});

/** The heading without the suffix that programs add to duplicates: 标记1, 标记.1 or 标记(2). */
const baseHeading = ({ heading }: HourlyColumn): string => heading.replace(/[ ._(（]*\d+[)）]?$|^第 [A-Z]+ 列$/, '');

/** If a plain 标记 column follows (or precedes) each of several values, it applies to that value only. */
function assignValueFlags(columns: Columns): HourlyColumn[] {
  return columns.map((column, at) => {
    if (column.role.kind !== 'state' || column.scope === 'source') return column;
    const duplicates = columns.flatMap((other, index) =>
      other.role.kind === 'state' && baseHeading(other) === baseHeading(column) ? index : [],
    );
    if (duplicates.length < 2) return column;
    const goesBefore =
      !columns.slice(0, duplicates[0]).some(isValue) && columns.slice(Math.max(...duplicates)).some(isValue);
    const position = duplicates.indexOf(at);
    const beside = goesBefore
      ? columns.slice(at + 1, duplicates[position + 1])
      : columns.slice((duplicates[position - 1] ?? -1) + 1, at).reverse();
    // A 折算 column may stand between a value and its flag.
    const nearest = beside.find((other) => isValue(other) || other.isParameter);
    const pollutants = beside.filter(({ role }) => role.kind === 'value' && role.of !== FLOW_CHANNEL);
    if (nearest?.role.kind === 'value' && pollutants.length < 2)
      return { ...column, role: { kind: 'flag', of: nearest.role.of } };
    const isParameters = nearest?.isParameter && pollutants.length === 0;
    if (isParameters || column.isAllNormal) return { ...column, role: { kind: 'unused' }, isParameter: true };
    return askAbout(column, '无法判断是哪一项的标记，还是整行的');
  });
}

/** A flag grouped under a heading that is not a value (设备 above 状态) applies to the row. So may a single flag. */
function assignRowFlags(columns: Columns): HourlyColumn[] {
  const values = columns.flatMap(({ role }) => (role.kind === 'value' ? role.of : []));
  const flags = columns.filter(({ role }) => role.kind === 'flag' || role.kind === 'state');
  return columns.map((column, at) => {
    const { role, group, isAllNormal, scope } = column;
    if (role.kind !== 'flag') return column;
    const isOwned = values.includes(role.of) || namesMeasured(channelLabel(role.of));
    if (!isOwned || (group && scope === 'source')) return { ...column, role: { kind: 'state' } };
    const isLast = !columns.slice(at).some(isValue);
    if (flags.length > 1 || values.length < 2 || !group || !isLast || isAllNormal) return column;
    return askAbout(column, `只有该列标记，无法判断是${channelLabel(role.of)}的，还是整行的`);
  });
}

/** Asks about flags in an unused column, unless they clearly belong to a parameter that is not needed. */
function checkUnusedFlags(columns: Columns): HourlyColumn[] {
  const flags = columns.filter(({ role }) => role.kind === 'flag');
  const lowestHeading = ({ heading, group = '' }: HourlyColumn) => heading.slice(group.length);
  return columns.map((column) => {
    const { role, hasMarks, isParameter, group, convertedFlagOf: of } = column;
    if (role.kind !== 'unused') return column;
    if (of) {
      const hasOwn = flags.some((flag) => flag.role.kind === 'flag' && flag.role.of === of);
      return hasOwn ? column : { ...column, role: { kind: 'flag', of }, remark: undefined };
    }
    // A group heading such as 温度 may only have been filled in from the column to the left.
    const isPlain = isParameter && (!group || flags.some((flag) => lowestHeading(flag) === lowestHeading(column)));
    return hasMarks && !isPlain ? askAbout(column, '该列可能是各小时的状态') : column;
  });
}

export const assignFlags = (columns: Columns): HourlyColumn[] =>
  checkUnusedFlags(assignValueFlags(assignRowFlags(columns)));
