import { isoHour, parseHour } from '../../engine/calc/calendar';
import { isRaw, own, type Raw } from '../../engine/calc/raw';
import { Refusal } from '../../engine/calc/text';
import { FLOW, HOUR_STATES, type HourState } from '../../engine/methods';
import { readingKey } from './pollutant-names';
import type { Content } from './row';

// Several rows of one hour: from a file for each pollutant, from files that overlap, or from the record itself.

export type HourlyRow = {
  readonly time: string;
  readonly state?: HourState;
  readonly flow?: string;
  readonly concentrations?: Readonly<Record<string, string>>;
};

const isStopped = ({ state }: Content): boolean => state === '停运';
const pollutantsOf = ({ figures }: Content): string[] => [...figures.keys()].filter((of) => of !== FLOW);

/** Each pollutant's file may have the flow, and lack it in the hours when its own analyser failed. */
export function disagree(one: Content, other: Content): boolean {
  const shared = pollutantsOf(one).filter((of) => other.figures.has(of));
  if (isStopped(one) && isStopped(other)) return false;
  if (isStopped(one) || isStopped(other)) {
    const running = isStopped(one) ? other : one;
    return running.state === '正常' || shared.some((of) => running.figures.get(of) !== undefined);
  }
  const [ours, theirs] = [one, other].map(({ figures }) => figures.get(FLOW));
  const lacking = ours === undefined ? one : other;
  const isSpared = (!ours || !theirs) && shared.length === 0 && pollutantsOf(lacking).length > 0;
  const flowsDiffer = one.figures.has(FLOW) && other.figures.has(FLOW) && ours !== theirs && !isSpared;
  return flowsDiffer || shared.some((of) => one.figures.get(of) !== other.figures.get(of));
}

/** Whether `other` adds nothing to `one`, with which it agrees. */
export const repeats = (one: Content, other: Content): boolean =>
  one.state === other.state &&
  [...other.figures].every(([of, figure]) => one.figures.has(of) && (!figure || one.figures.get(of)));

/** Both as one. Where they disagree, `later` holds. */
export function joined(earlier: Content, later: Content): Content {
  const figures = new Map([...earlier.figures, ...later.figures]);
  const differ = disagree(earlier, later);
  if (figures.has(FLOW) && !differ) figures.set(FLOW, later.figures.get(FLOW) ?? earlier.figures.get(FLOW));
  const states = differ ? [later.state] : [earlier.state, later.state];
  const isInvalid = states.includes('无效') && ![...figures.values()].some(Boolean);
  const state = states.includes('停运') ? '停运' : isInvalid ? '无效' : states.find((each) => each === '正常');
  return { state, figures };
}

/** An hour as a record stores it. A stopped one keeps its flow, if it has any, for the warning that this draws. */
export function storedRow(hour: number, { state, figures }: Content): HourlyRow {
  const time = isoHour(hour);
  const flow = figures.get(FLOW);
  if (state === '无效') return { time, state };
  if (state === '停运') return { time, state, ...(Number(flow) > 0 && { flow }) };
  // In one order, so that the same readings have the same hash however the columns stand.
  const given = [...figures].flatMap(([of, figure]) => (of !== FLOW && figure ? [[of, figure] as const] : []));
  return {
    time,
    ...(flow && { flow }),
    concentrations: Object.fromEntries(given.sort(([a], [b]) => (a < b ? -1 : 1))),
  };
}

/** A record's stored rows by their hours. One that is invalid or stopped is so for every pollutant that the record has. */
export function contentsOf(rows: readonly Raw[]): Map<number, Content> {
  const given = rows.map(({ flow, concentrations }) =>
    [[FLOW, flow] as const, ...Object.entries(isRaw(concentrations) ? concentrations : {})].flatMap(([of, figure]) =>
      typeof figure === 'string' || typeof figure === 'number' ? [[readingKey(of), String(figure)] as const] : [],
    ),
  );
  const blanks = [...new Set(given.flat().map(([of]) => of))].map((of) => [of, undefined] as const);
  const contents = new Map<number, Content>();
  rows.forEach((row, at) => {
    const from = parseHour(typeof row.time === 'string' ? row.time : '');
    const state = HOUR_STATES.find((each) => each === row.state) ?? '正常';
    const figures = new Map<string, string | undefined>([...(state === '正常' ? [] : blanks), ...(given[at] ?? [])]);
    if (from instanceof Refusal) return;
    for (let hour = from; hour < from + (Number(own(row, 'hours')) || 1); hour++)
      contents.set(hour, { state, figures });
  });
  return contents;
}
