import { HOURS_IN_DAY } from '../../engine/core/calendar';
import { Refusal } from '../../engine/core/text';
import type { Block, Line } from './blocks';
import { type DateOrder, orderShownBy, type Stamp, stampIn } from './times';

export const HOUR_MARKS = ['开始', '结束'] as const;
/** Whether a row's time is the start of its hour or the end. */
export type HourMark = (typeof HOUR_MARKS)[number];

export type FullStamp = Stamp & { readonly day: number; readonly hour: number };

/** A setting that the file may settle, or leave to the user. `isAsked` is false where it cannot matter. */
export interface Setting<T> {
  readonly value: T | undefined;
  readonly isAsked: boolean;
}

export function dateOrderOf(cells: readonly string[], chosen: DateOrder | undefined): Setting<DateOrder> {
  const shown = new Set(cells.flatMap((cell) => orderShownBy(cell) ?? []));
  const [only, other] = [...shown].filter((each) => each !== 'either');
  return { value: chosen ?? (other ? undefined : only), isAsked: shown.size > 0 };
}

/** Each line's day and hour. A date may stand in a day's first row only, or in the titles. */
export function stampsOf(block: Block, lines: readonly Line[], columns: readonly number[], order?: DateOrder) {
  const read = lines.map(({ cells }) =>
    stampIn(
      columns.map((at) => cells[at] ?? ''),
      order,
    ),
  );
  const stamps = read.flatMap((each) => (each instanceof Refusal ? [] : each));
  const hasDates = stamps.some(({ day }) => day !== undefined);
  // A spreadsheet writes midnight as the bare date.
  const dropsMidnight = columns.length === 1 && stamps.filter(({ hour }) => hour).length * 2 > stamps.length;
  let previous: FullStamp | undefined;
  return read.map((stamp): FullStamp | Refusal => {
    const before = previous;
    previous = undefined;
    if (stamp instanceof Refusal) return stamp;
    const hour = stamp.hour ?? (stamp.day !== undefined && dropsMidnight ? 0 : undefined);
    if (hour === undefined) return new Refusal(stamp.day === undefined ? '没有时间' : '只有日期，没有小时');
    const carried = before && hour === before.hour + 1 ? before.day : undefined;
    const day = stamp.day ?? (hasDates ? carried : block.day);
    if (day === undefined) return new Refusal('只有小时，没有日期');
    previous = { ...stamp, day, hour };
    return previous;
  });
}

/** Hours 1 to 24 end their hour, and hours 0 to 23 start it, unless the file runs from a 1 to a 0, or has both ends. */
export function hourMarkOf(stamps: readonly FullStamp[], isHeadedEnd: boolean, chosen?: HourMark): Setting<HourMark> {
  const points = stamps.filter(({ isRange }) => !isRange);
  const isAsked = points.length > 0;
  if (chosen || !isAsked) return { value: chosen ?? '开始', isAsked };
  const has = (hour: number) => points.some((each) => each.hour === hour);
  if (isHeadedEnd || (has(HOURS_IN_DAY) && !has(0))) return { value: '结束', isAsked };
  const times = points.map(({ day, hour }) => day * HOURS_IN_DAY + hour).sort((a, b) => a - b);
  const endsAtMidnight = (times[times.length - 1] ?? 0) % HOURS_IN_DAY === 0 && (times[0] ?? 0) % HOURS_IN_DAY === 1;
  return { value: has(HOURS_IN_DAY) || endsAtMidnight ? undefined : '开始', isAsked };
}

export const startOf = ({ day, hour, isRange }: FullStamp, mark: HourMark | undefined): number =>
  day * HOURS_IN_DAY + hour - (mark === '结束' && !isRange ? 1 : 0);
