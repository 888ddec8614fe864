import type { MonitoredMedium } from '../../engine/methods';
import type { NumberedRow } from '../spreadsheet/headers/rows';
import { findBlocks, type HourlyBlock, type HourlySheet } from './blocks';
import { classifyColumns, type HourlyColumn } from './columns';
import type { MonitorSide } from './location-words';
import { splitBlock } from './split-series';

export interface AnalysedBlock extends HourlyBlock {
  readonly columns: readonly HourlyColumn[];
}

/** The structure detected in a sheet, before the user's corrections. */
export interface SheetAnalysis {
  readonly table: HourlySheet;
  /** Empty if the sheet has neither a header nor a dated row. */
  readonly blocks: readonly AnalysedBlock[];
  readonly titles: readonly NumberedRow[];
}

export function analyseSheet(table: HourlySheet, medium: MonitoredMedium, side: MonitorSide = '排口'): SheetAnalysis {
  const { blocks, titles } = findBlocks(table);
  const analysed = blocks
    .flatMap(splitBlock)
    .map((block) => ({ ...block, columns: classifyColumns(block, medium, side) }));
  return { table, titles, blocks: analysed };
}

/** Which of two matching columns decides their role. A question in one file is asked for all files. */
function priorityOf({ role, samples }: HourlyColumn): number {
  if (samples.length === 0) return 0;
  if (role.kind === 'unused') return 1;
  return role.kind === 'open' || (role.kind === 'value' && !role.unit) ? 3 : 2;
}

/** The distinct columns of all the blocks, without those that have neither a heading nor a value. */
export function distinctColumns(blocks: readonly AnalysedBlock[]): HourlyColumn[] {
  const columns = new Map<string, HourlyColumn>();
  for (const { columns: blockColumns, headings } of blocks) {
    blockColumns.forEach((column, at) => {
      const known = columns.get(column.key);
      const isPresent = column.samples.length > 0 || headings[at]?.length;
      if (known ? priorityOf(column) > priorityOf(known) : isPresent) columns.set(column.key, column);
    });
  }
  return [...columns.values()];
}
