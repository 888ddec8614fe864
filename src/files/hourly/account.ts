import { quote } from '../../engine/core/text';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import type { HourlyImport } from '../../engine/records/entities';
import type { Table } from './blocks';
import { CONVERTED, titleOf } from './headings';
import { type Interpretation, placeOf } from './interpret';

const MOST_NAMED_ROWS = 10;

export const flagTitle = (text: string): string => text || '（空白）';

/** How many hours were read, and from when to when. */
export function extentOf({ readings }: Interpretation): string {
  return `${readings.length} 个小时，${readings[0]?.time ?? ''} 至 ${readings[readings.length - 1]?.time ?? ''}`;
}

/** What a record keeps of how its files were read, so that a reviewer can follow it. */
export function accountOf(read: Interpretation, medium: MonitoredMedium, tables: readonly Table[]) {
  const files = [...new Set(tables.map(({ file }) => file))].flatMap((file) => {
    const own = tables.filter((table) => table.file === file);
    return own.length > 1 ? `${file}（${own.length} 张表）` : own.map(({ name }) => name);
  });
  const { columns, flags, hourMark, dateOrder, unreadable } = read;
  const values = columns.flatMap(({ role, heading }) => {
    if (role.kind !== 'value') return [];
    const warning = CONVERTED.test(heading) ? '（表头是折算值，由填表人指定）' : '';
    return `${titleOf(role.of)}取${quote(heading)}${warning}，单位 ${role.unit}`;
  });
  const states = [...new Set(flags.map(({ state }) => state))].map((state) => {
    const own = flags.filter((flag) => flag.state === state).map(({ text }) => quote(flagTitle(text)));
    return `${own.join('')}按${state}计`;
  });
  const times = [
    extentOf(read),
    hourMark.value === '结束' && '文件中的时间是每小时的结束',
    dateOrder.isAsked && `日期按${dateOrder.value}读`,
  ];
  const rows = unreadable.slice(0, MOST_NAMED_ROWS).map((each) => placeOf(each, tables.length === 1));
  const parts = {
    时段: times.filter(Boolean).join('；'),
    所用的列: values.join('；'),
    状态标记: states.join('；') || '文件中没有，有数据的小时都按正常计',
    读不了的行:
      unreadable.length > 0
        ? `共 ${unreadable.length} 行，按缺失处理：${rows.join('、')}${unreadable.length > rows.length ? '等' : ''}`
        : '',
  };
  const account = Object.entries(parts).flatMap(([label, text]) => (text ? { label, text } : []));
  return { medium, files, account } satisfies Omit<HourlyImport, 'hash'>;
}
