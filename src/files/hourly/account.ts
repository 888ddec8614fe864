import { groupBy } from '../../engine/calc/group-by';
import { quote } from '../../engine/calc/text';
import {
  describeSuspectCause,
  countSuspectHours,
  formatSuspectRuns,
  type MonitoredMedium,
  channelLabel,
} from '../../engine/methods';
import type { HourlyImport } from '../../engine/records/entities';
import type { HourlySheet } from './blocks';
import { ALL_POINTS, type HourlyChoices } from './choices';
import { CONVERTED } from './headings';
import type { Interpretation } from './interpret';
import { type FlagUsage, formatRowLocation } from './read-rows';

const MAX_LISTED_ROWS = 10;
const POINT = '监测点';
const PERIOD = '时段';

/** A flag's text, followed by its owner where the text alone is ambiguous. */
export function flagTitle({ text, owner }: FlagUsage, flags: readonly FlagUsage[]): string {
  const isShared = flags.some((other) => other.text === text && other.owner !== owner);
  return `${text || '（空白）'}${owner && (isShared || /^[是否\d]+$/.test(text)) ? `［${owner}］` : ''}`;
}

/** How many hours were read, and from when to when. */
export function describeHourlyPeriod({ readings }: Interpretation): string {
  return `${readings.length} 个小时，${readings[0]?.time ?? ''} 至 ${readings[readings.length - 1]?.time ?? ''}`;
}

/** The monitoring point named in the titles of the record's imported files. */
export const importedPointOf = ({ account }: HourlyImport): string | undefined =>
  account.find(({ label }) => label === POINT)?.text.replace(/；/g, '、');

function describeReading(
  read: Interpretation,
  choices: HourlyChoices,
  isOnlySheet: boolean,
): Record<string, (string | false | undefined)[]> {
  const { columns, flags, hourMark, dateOrder, unreadable, points, suspects, overlaps, mismatch } = read;
  const values = columns.flatMap(({ role, heading }) => {
    if (role.kind !== 'value') return [];
    const warning = CONVERTED.test(heading) ? '（表头是折算值，由填表人指定）' : '';
    return `${channelLabel(role.of)}取${quote(heading)}${warning}，单位 ${role.unit}`;
  });
  const states = [...groupBy(flags, ({ state }) => state)].map(
    ([state, group]) => `${group.map((flag) => quote(flagTitle(flag, flags))).join('')}按${state}计`,
  );
  const rulings = groupBy(
    suspects,
    (each) => `${describeSuspectCause(each)}，${each.ruling === '照原数计' ? each.ruling : `按${each.ruling}计`}`,
  );
  const rows = unreadable.slice(0, MAX_LISTED_ROWS).map((each) => formatRowLocation(each, isOnlySheet));
  return {
    [POINT]: points.chosen && points.chosen !== ALL_POINTS ? [points.chosen] : [...points.named],
    [PERIOD]: [
      describeHourlyPeriod(read),
      hourMark.value === '结束' && '文件中的时间是每小时的结束',
      dateOrder.isAsked && `日期按${dateOrder.value}读`,
      overlaps.length > 0 && `两次导入不一致的 ${overlaps.length} 个小时${choices.overlap}`,
    ],
    所用的列: [...values, mismatch && `${mismatch.replace(/。$/, '')}，已由填表人核对`],
    状态标记: states.length > 0 ? states : ['文件中没有，有数据的小时都按正常计'],
    异常的小时: [...rulings].map(
      ([ruling, runs]) => `${countSuspectHours(runs)} 个小时${ruling}：${formatSuspectRuns(runs)}`,
    ),
    无法读取的行: [
      unreadable.length > 0 &&
        `共 ${unreadable.length} 行，按缺失处理：${rows.join('、')}${unreadable.length > rows.length ? '等' : ''}`,
    ],
  };
}

interface ImportedFiles {
  readonly medium: MonitoredMedium;
  readonly tables: readonly HourlySheet[];
  readonly choices: HourlyChoices;
  /** The earlier import that these files are added to. */
  readonly existing?: HourlyImport;
}

/** The description of how the files were read. The record stores it so that a reviewer can follow the import. */
export function describeHourlyImport(read: Interpretation, { medium, tables, choices, existing }: ImportedFiles) {
  const files = [...groupBy(tables, ({ file }) => file)].flatMap(([file, group]) =>
    group.length > 1 ? `${file}（${group.length} 张表）` : group.map(({ name }) => name),
  );
  const parts = new Map(Object.entries(describeReading(read, choices, tables.length === 1 && !existing)));
  for (const { label, text } of existing?.account ?? []) {
    const [before, now = []] = [text.split('；'), parts.get(label)];
    parts.set(label, label === PERIOD ? [...now, ...before.slice(1)] : [...before, ...now]);
  }
  const account = [...parts].flatMap(([label, texts]) => {
    const text = [...new Set(texts.filter(Boolean))].join('；');
    return text ? { label, text } : [];
  });
  const allFiles = [...new Set([...(existing?.files ?? []), ...files])];
  return { medium, files: allFiles, account } satisfies Omit<HourlyImport, 'hash'>;
}
