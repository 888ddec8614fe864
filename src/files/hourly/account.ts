import { groupBy } from '../../engine/calc/group-by';
import { quote } from '../../engine/calc/text';
import { causeOf, hoursIn, listOf, type MonitoredMedium, titleOf } from '../../engine/methods';
import type { HourlyImport } from '../../engine/records/entities';
import type { Table } from './blocks';
import { ALL_POINTS, type Choices } from './choices';
import { type Flag, placeOf } from './entries';
import { CONVERTED } from './headings';
import type { Interpretation } from './interpret';

const MOST_NAMED_ROWS = 10;
const POINT = '监测点';
const EXTENT = '时段';

/** A flag's text, with whose it is where that is needed to know it by. */
export function flagTitle({ text, owner }: Flag, flags: readonly Flag[]): string {
  const isShared = flags.some((other) => other.text === text && other.owner !== owner);
  return `${text || '（空白）'}${owner && (isShared || /^[是否\d]+$/.test(text)) ? `［${owner}］` : ''}`;
}

/** How many hours were read, and from when to when. */
export function extentOf({ readings }: Interpretation): string {
  return `${readings.length} 个小时，${readings[0]?.time ?? ''} 至 ${readings[readings.length - 1]?.time ?? ''}`;
}

/** The point that a record's files were titled with. */
export const pointOf = ({ account }: HourlyImport): string | undefined =>
  account.find(({ label }) => label === POINT)?.text.replace(/；/g, '、');

function partsOf(
  read: Interpretation,
  choices: Choices,
  isAlone: boolean,
): Record<string, (string | false | undefined)[]> {
  const { columns, flags, hourMark, dateOrder, unreadable, points, suspects, overlaps, mismatch } = read;
  const values = columns.flatMap(({ role, heading }) => {
    if (role.kind !== 'value') return [];
    const warning = CONVERTED.test(heading) ? '（表头是折算值，由填表人指定）' : '';
    return `${titleOf(role.of)}取${quote(heading)}${warning}，单位 ${role.unit}`;
  });
  const states = [...groupBy(flags, ({ state }) => state)].map(
    ([state, own]) => `${own.map((flag) => quote(flagTitle(flag, flags))).join('')}按${state}计`,
  );
  const rulings = [
    ...groupBy(
      suspects,
      (each) => `${causeOf(each)}，${each.ruling === '照原数计' ? each.ruling : `按${each.ruling}计`}`,
    ),
  ];
  const rows = unreadable.slice(0, MOST_NAMED_ROWS).map((each) => placeOf(each, isAlone));
  return {
    [POINT]: points.chosen && points.chosen !== ALL_POINTS ? [points.chosen] : [...points.named],
    [EXTENT]: [
      extentOf(read),
      hourMark.value === '结束' && '文件中的时间是每小时的结束',
      dateOrder.isAsked && `日期按${dateOrder.value}读`,
      overlaps.length > 0 && `两次导入不一致的 ${overlaps.length} 个小时${choices.overlap}`,
    ],
    所用的列: [...values, mismatch && `${mismatch.replace(/。$/, '')}，已由填表人核对`],
    状态标记: states.length > 0 ? states : ['文件中没有，有数据的小时都按正常计'],
    异常的小时: rulings.map(([ruling, runs]) => `${hoursIn(runs)} 个小时${ruling}：${listOf(runs)}`),
    无法读取的行: [
      unreadable.length > 0 &&
        `共 ${unreadable.length} 行，按缺失处理：${rows.join('、')}${unreadable.length > rows.length ? '等' : ''}`,
    ],
  };
}

interface Imported {
  readonly medium: MonitoredMedium;
  readonly tables: readonly Table[];
  readonly choices: Choices;
  /** The account of the data that these were added to. */
  readonly held?: HourlyImport;
}

/** What a record keeps of how its files were read, so that a reviewer can follow it. */
export function accountOf(read: Interpretation, { medium, tables, choices, held }: Imported) {
  const files = [...groupBy(tables, ({ file }) => file)].flatMap(([file, own]) =>
    own.length > 1 ? `${file}（${own.length} 张表）` : own.map(({ name }) => name),
  );
  const parts = new Map(Object.entries(partsOf(read, choices, tables.length === 1 && !held)));
  for (const { label, text } of held?.account ?? []) {
    const [before, now = []] = [text.split('；'), parts.get(label)];
    parts.set(label, label === EXTENT ? [...now, ...before.slice(1)] : [...before, ...now]);
  }
  const account = [...parts].flatMap(([label, texts]) => {
    const text = [...new Set(texts.filter(Boolean))].join('；');
    return text ? { label, text } : [];
  });
  return { medium, files: [...new Set([...(held?.files ?? []), ...files])], account } satisfies Omit<
    HourlyImport,
    'hash'
  >;
}
