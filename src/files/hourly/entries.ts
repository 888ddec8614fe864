import { Refusal } from '../../engine/calc/text';
import type { HourState, MonitoredMedium } from '../../engine/methods';
import type { Line } from '../spreadsheet/headers/rows';
import { isSummary, isWording, type Table } from './blocks';
import type { Choices } from './choices';
import { knownFlag } from './flags';
import { END_HEADING } from './headings';
import { withHourlyVolumes } from './meter';
import { type Content, type FlagReader, rowReader } from './row';
import { dateOrderOf, hourMarkOf, stampsOf, startOf } from './stamps';
import type { SurveyedBlock } from './survey';
import { unitNamed, UNITS } from './units';

/** A row that was not taken, or not wholly. */
export interface Remark {
  readonly table: Table;
  readonly row: number;
  readonly cause: string;
}

/** A row that was read. */
export interface Entry extends Omit<Remark, 'cause'> {
  readonly hour: number;
  readonly content: Content;
  /** Set if its flow is a meter's total. */
  readonly isMeter: boolean;
}

export interface Flag {
  /** One word may mean two things: 故障 of the plant, and of the monitor. */
  readonly key: string;
  readonly text: string;
  readonly owner: string;
  readonly count: number;
  readonly state: HourState | undefined;
}

const OWNERS = { source: '工况', treatment: '治理设施', monitor: '设备', either: '' };

export const placeOf = ({ table, row }: Omit<Remark, 'cause'>, isAlone = false): string =>
  `${isAlone ? '' : `${table.name} `}第 ${row} 行`;

/** Reads each row of these blocks, whose columns have their final roles. */
export function readEntries(given: readonly SurveyedBlock[], medium: MonitoredMedium, choices: Choices) {
  const unreadable: Remark[] = [];
  const skipped: Remark[] = [];
  const blocks = given
    .map((block) => {
      const times = block.columns.flatMap(({ role }, at) => (role.kind === 'time' ? at : []));
      const isData = ({ number, cells }: Line) => {
        const isTimed = times.some((at) => /^[\d０-９]/.test(cells[at] ?? ''));
        const cause = isTimed ? undefined : (isSummary(cells) && '统计行') || (isWording(cells) && '标题或说明');
        if (cause) skipped.push({ table: block.table, row: number, cause });
        return !cause;
      };
      return { ...block, times, lines: block.lines.filter(isData) };
    })
    .filter(({ lines }) => lines.length > 0);
  const timeCells = blocks.flatMap(({ lines, times }) =>
    times.flatMap((at) => lines.map(({ cells }) => cells[at] ?? '')),
  );
  const dateOrder = dateOrderOf(timeCells, choices);

  const flags = new Map<string, Flag>();
  const stateOf: FlagReader = (text, { scope, heading }) => {
    const owner = scope === 'answers' ? heading : OWNERS[scope];
    const key = `${owner} ${text}`.trim();
    const chosen = choices.flags?.get(key) ?? choices.recalled?.flags?.get(key);
    const { count = 0, state = chosen ?? knownFlag(text, scope) } = flags.get(key) ?? {};
    flags.set(key, { key, text, owner, count: count + 1, state });
    return state;
  };
  const stamped = blocks.flatMap((block) => {
    const { table, columns, lines } = block;
    const read = rowReader(columns, medium, stateOf);
    const stamps = stampsOf(block, dateOrder.value);
    const isMeter = columns.some(
      ({ role }) => role.kind === 'value' && unitNamed(role.unit, UNITS[medium].flow)?.isMeter,
    );
    return lines.flatMap(({ number: row, cells }, at) => {
      const stamp = stamps[at];
      const result = stamp instanceof Refusal ? stamp : read(cells);
      const causes = result instanceof Refusal ? [result.message.split('。')[0]] : result.faults;
      if (causes.length > 0) unreadable.push({ table, row, cause: causes.join('；') });
      return !stamp || stamp instanceof Refusal || result instanceof Refusal
        ? []
        : { table, row, stamp, content: result.content, isMeter };
    });
  });

  const isHeadedEnd = blocks.some(({ columns }) =>
    columns.some(({ role, heading }) => role.kind === 'time' && END_HEADING.test(heading)),
  );
  const stamps = stamped.map(({ stamp }) => stamp);
  const hourMark = hourMarkOf(stamps, isHeadedEnd, choices);
  const timed = stamped.map(({ stamp, ...entry }) => ({ ...entry, hour: startOf(stamp, hourMark.value) }));
  const entries = withHourlyVolumes(timed, unreadable);
  return { blocks, entries, flags: [...flags.values()], dateOrder, hourMark, unreadable, skipped };
}
