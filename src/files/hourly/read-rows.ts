import { ValidationError } from '../../engine/calc/text';
import type { HourState, MonitoredMedium } from '../../engine/methods';
import type { NumberedRow } from '../spreadsheet/headers/rows';
import type { AnalysedBlock } from './analyse-sheet';
import { type HourlySheet, isSummaryRow, isTextOnly } from './blocks';
import type { HourlyChoices } from './choices';
import { flagState } from './flags';
import { END_HEADING } from './headings';
import { withHourlyVolumes } from './meter';
import { createRowReader, type FlagReader, type HourData } from './row';
import { detectDateOrder, detectHourMark, readRowTimes, startHourOf } from './row-times';
import { findFileUnit } from './units';

/** A row that was skipped or only partly read. */
export interface RowNote {
  readonly table: HourlySheet;
  readonly row: number;
  readonly cause: string;
}

export interface ParsedHour extends Omit<RowNote, 'cause'> {
  readonly hour: number;
  readonly content: HourData;
  /** Set if the row's flow is a cumulative meter reading. */
  readonly isMeter: boolean;
}

export interface FlagUsage {
  /** Includes the owner, since one word may mean two things: 故障 of the plant, or of the monitor. */
  readonly key: string;
  readonly text: string;
  readonly owner: string;
  readonly count: number;
  readonly state: HourState | undefined;
}

const OWNERS = { source: '工况', treatment: '治理设施', monitor: '设备', either: '' };

export const formatRowLocation = ({ table, row }: Omit<RowNote, 'cause'>, isOnlySheet = false): string =>
  `${isOnlySheet ? '' : `${table.name} `}第 ${row} 行`;

/** Reads every row of the blocks. Their columns must already have their final roles. */
export function readHourlyRows(given: readonly AnalysedBlock[], medium: MonitoredMedium, choices: HourlyChoices) {
  const unreadable: RowNote[] = [];
  const skipped: RowNote[] = [];
  const blocks = given
    .map((block) => {
      const times = block.columns.flatMap(({ role }, at) => (role.kind === 'time' ? at : []));
      const isData = ({ number, cells }: NumberedRow) => {
        const isTimed = times.some((at) => /^[\d０-９]/.test(cells[at] ?? ''));
        const cause = isTimed ? undefined : (isSummaryRow(cells) && '统计行') || (isTextOnly(cells) && '标题或说明');
        if (cause) skipped.push({ table: block.table, row: number, cause });
        return !cause;
      };
      return { ...block, times, lines: block.lines.filter(isData) };
    })
    .filter(({ lines }) => lines.length > 0);
  const timeCells = blocks.flatMap(({ lines, times }) =>
    times.flatMap((at) => lines.map(({ cells }) => cells[at] ?? '')),
  );
  const dateOrder = detectDateOrder(timeCells, choices);

  const flags = new Map<string, FlagUsage>();
  const stateOf: FlagReader = (text, { scope, heading }) => {
    const owner = scope === 'answers' ? heading : OWNERS[scope];
    const key = `${owner} ${text}`.trim();
    const chosen = choices.flags?.get(key) ?? choices.recalled?.flags?.get(key);
    const { count = 0, state = chosen ?? flagState(text, scope) } = flags.get(key) ?? {};
    flags.set(key, { key, text, owner, count: count + 1, state });
    return state;
  };
  const stamped = blocks.flatMap((block) => {
    const { table, columns, lines } = block;
    const read = createRowReader(columns, medium, stateOf);
    const stamps = readRowTimes(block, dateOrder.value);
    const isMeter = columns.some(
      ({ role }) => role.kind === 'value' && findFileUnit(role.unit, medium, 'flow')?.isMeter,
    );
    return lines.flatMap(({ number: row, cells }, at) => {
      const stamp = stamps[at];
      const result = stamp instanceof ValidationError ? stamp : read(cells);
      const causes = result instanceof ValidationError ? [result.message.split('。')[0]] : result.problems;
      if (causes.length > 0) unreadable.push({ table, row, cause: causes.join('；') });
      return !stamp || stamp instanceof ValidationError || result instanceof ValidationError
        ? []
        : { table, row, stamp, content: result.content, isMeter };
    });
  });

  const isHeadedEnd = blocks.some(({ columns }) =>
    columns.some(({ role, heading }) => role.kind === 'time' && END_HEADING.test(heading)),
  );
  const stamps = stamped.map(({ stamp }) => stamp);
  const hourMark = detectHourMark(stamps, isHeadedEnd, choices);
  const timed = stamped.map(({ stamp, ...entry }) => ({ ...entry, hour: startHourOf(stamp, hourMark.value) }));
  const entries = withHourlyVolumes(timed, unreadable);
  return { blocks, entries, flags: [...flags.values()], dateOrder, hourMark, unreadable, skipped };
}
