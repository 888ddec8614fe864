import { isoHour, parseHour } from '../../engine/calc/calendar';
import { isRaw, getOwn, type Raw } from '../../engine/calc/raw';
import { ValidationError } from '../../engine/calc/text';
import { FLOW_CHANNEL, HOUR_STATES, type HourState } from '../../engine/methods';
import { readingKey } from './pollutant-names';
import type { HourData } from './row';

// Merges rows of the same hour: from one file per pollutant, from overlapping files, or from the record itself.

export type HourlyRow = {
  readonly time: string;
  readonly state?: HourState;
  readonly flow?: string;
  readonly concentrations?: Readonly<Record<string, string>>;
};

const isStopped = ({ state }: HourData): boolean => state === '停运';
const pollutantsOf = ({ figures }: HourData): string[] => [...figures.keys()].filter((of) => of !== FLOW_CHANNEL);

/** A missing flow alone is no conflict between two pollutants' files: each omits it while its analyser is down. */
export function hoursConflict(one: HourData, other: HourData): boolean {
  const shared = pollutantsOf(one).filter((of) => other.figures.has(of));
  if (isStopped(one) && isStopped(other)) return false;
  if (isStopped(one) || isStopped(other)) {
    const running = isStopped(one) ? other : one;
    return running.state === '正常' || shared.some((of) => running.figures.get(of) !== undefined);
  }
  const [ours, theirs] = [one, other].map(({ figures }) => figures.get(FLOW_CHANNEL));
  const lacking = ours === undefined ? one : other;
  const isExempt = (!ours || !theirs) && shared.length === 0 && pollutantsOf(lacking).length > 0;
  const flowsDiffer = one.figures.has(FLOW_CHANNEL) && other.figures.has(FLOW_CHANNEL) && ours !== theirs && !isExempt;
  return flowsDiffer || shared.some((of) => one.figures.get(of) !== other.figures.get(of));
}

/** Whether `other` adds nothing to `one`, with which it agrees. */
export const addsNothing = (one: HourData, other: HourData): boolean =>
  one.state === other.state &&
  [...other.figures].every(([of, figure]) => one.figures.has(of) && (!figure || one.figures.get(of)));

/** Merges two rows of one hour. If they conflict, `later` wins. */
export function mergeHour(earlier: HourData, later: HourData): HourData {
  const figures = new Map([...earlier.figures, ...later.figures]);
  const differ = hoursConflict(earlier, later);
  if (figures.has(FLOW_CHANNEL) && !differ)
    figures.set(FLOW_CHANNEL, later.figures.get(FLOW_CHANNEL) ?? earlier.figures.get(FLOW_CHANNEL));
  const states = differ ? [later.state] : [earlier.state, later.state];
  const isInvalid = states.includes('无效') && ![...figures.values()].some(Boolean);
  const state = states.includes('停运') ? '停运' : isInvalid ? '无效' : states.find((each) => each === '正常');
  return { state, figures };
}

/** An hour as a record stores it. A stopped hour keeps any flow that it has, so that the method can warn about it. */
export function toStoredRow(hour: number, { state, figures }: HourData): HourlyRow {
  const time = isoHour(hour);
  const flow = figures.get(FLOW_CHANNEL);
  if (state === '无效') return { time, state };
  if (state === '停运') return { time, state, ...(Number(flow) > 0 && { flow }) };
  // Sorted, so that the same readings have the same hash whatever the order of the columns.
  const given = [...figures].flatMap(([of, figure]) => (of !== FLOW_CHANNEL && figure ? [[of, figure] as const] : []));
  return {
    time,
    ...(flow && { flow }),
    concentrations: Object.fromEntries(given.sort(([a], [b]) => (a < b ? -1 : 1))),
  };
}

/** A record's stored rows, by hour. An invalid or stopped row applies to every pollutant of the record. */
export function parseStoredRows(rows: readonly Raw[]): Map<number, HourData> {
  const given = rows.map(({ flow, concentrations }) =>
    [[FLOW_CHANNEL, flow] as const, ...Object.entries(isRaw(concentrations) ? concentrations : {})].flatMap(
      ([of, figure]) =>
        typeof figure === 'string' || typeof figure === 'number' ? [[readingKey(of), String(figure)] as const] : [],
    ),
  );
  const blanks = [...new Set(given.flat().map(([of]) => of))].map((of) => [of, undefined] as const);
  const contents = new Map<number, HourData>();
  rows.forEach((row, at) => {
    const from = parseHour(typeof row.time === 'string' ? row.time : '');
    const state = HOUR_STATES.find((each) => each === row.state) ?? '正常';
    const figures = new Map<string, string | undefined>([...(state === '正常' ? [] : blanks), ...(given[at] ?? [])]);
    if (from instanceof ValidationError) return;
    for (let hour = from; hour < from + (Number(getOwn(row, 'hours')) || 1); hour++)
      contents.set(hour, { state, figures });
  });
  return contents;
}
