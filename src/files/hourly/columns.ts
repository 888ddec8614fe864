import { columnName } from '../../engine/core/column-name';
import { fold } from '../../engine/core/text';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import { type Block, isSummary, isWording } from './blocks';
import { knownFlag } from './flags';
import { FLAG, isTelling, type Role, titleOf, understand, type Understanding } from './headings';
import { opensWithDate } from './times';

export interface Column extends Understanding {
  /** The same for like columns of other sheets and files, so that one correction serves them all. */
  readonly key: string;
  readonly heading: string;
  readonly samples: readonly string[];
}

const MOST_SAMPLES = 3;
const MOST_SURVEYED = 2000;

const isBareFlag = ({ role, heading }: Column): boolean =>
  role.kind === 'state' && !/工况|生产|运行|排放源/.test(heading);

/** Where a bare 标记 follows each of several columns, it is that column's, and not the whole row's. */
function withOwnFlags(columns: readonly Column[]): Column[] {
  const repeated = (column: Column) =>
    isBareFlag(column) && columns.some((other) => other !== column && other.heading === column.heading);
  return columns.map((column, at) => {
    if (!repeated(column)) return column;
    // A 折算 column may stand between a value and its flag.
    const before = columns.slice(0, at);
    const owner = before.slice(before.map(repeated).lastIndexOf(true) + 1).filter(({ role }) => role.kind === 'value');
    const role = owner.pop()?.role;
    return { ...column, role: role?.kind === 'value' ? { kind: 'flag', of: role.of } : { kind: 'unused' } };
  });
}

/** A flag under a heading that is no value's, such as 设备 above 状态, is the whole row's. A lone flag may be too. */
function withRowFlags(columns: readonly Column[]): Column[] {
  const values = columns.flatMap(({ role }) => (role.kind === 'value' ? role.of : []));
  const isLone = columns.filter(({ role }) => role.kind === 'flag' || role.kind === 'state').length === 1;
  return columns.map((column) => {
    const { role } = column;
    if (role.kind !== 'flag') return column;
    if (!values.includes(role.of) && !isTelling(titleOf(role.of))) return { ...column, role: { kind: 'state' } };
    return isLone && values.length > 2 ? { ...column, remark: '只有这一列标记；如果它管整行，请改选' } : column;
  });
}

/** A block's columns as its header and its cells suggest them. */
export function columnsOf({ headings, lines }: Block, medium: MonitoredMedium): Column[] {
  const rows = lines.slice(0, MOST_SURVEYED).filter(({ cells }) => !isSummary(cells) && !isWording(cells));
  const understood = headings.map((each) => understand(each, medium));
  const isTimed = (test: RegExp) =>
    understood.some(({ role }, at) => role.kind === 'time' && test.test(headings[at]?.join() ?? ''));
  const seen = new Map<string, number>();

  const columns = understood.map((understanding, at): Column => {
    const heading = headings[at]?.join(' ') || `第 ${columnName(at)} 列`;
    const count = seen.get(fold(heading)) ?? 0;
    seen.set(fold(heading), count + 1);
    const texts = [...new Set(rows.map(({ cells }) => cells[at] ?? '').filter(Boolean))];

    let role: Role = understanding.role;
    if (role.kind === 'time' && /结束|截止|终止/.test(heading) && isTimed(/开始|起始/)) role = { kind: 'unused' };
    else if (role.kind === 'unused' && !isTimed(/^/) && texts.length > 0 && texts.every(opensWithDate)) {
      role = { kind: 'time' };
    } else if (role.kind === 'unused' && !FLAG.test(fold(heading))) {
      // Hours marked 校准 under a heading that we do not know would otherwise count as valid.
      if (texts.some(knownFlag)) role = { kind: 'state' };
    }
    const samples = texts.slice(0, MOST_SAMPLES);
    return { ...understanding, role, key: `${fold(heading)}#${count}`, heading, samples };
  });
  return withOwnFlags(withRowFlags(columns));
}
