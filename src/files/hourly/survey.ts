import type { MonitoredMedium } from '../../engine/methods';
import type { Line } from '../spreadsheet/headers/rows';
import { type Block, blocksOf, type Table } from './blocks';
import { type Column, columnsOf } from './columns';
import type { Side } from './place-words';
import { splitBlock } from './split';

export interface SurveyedBlock extends Block {
  readonly columns: readonly Column[];
}

/** What a sheet holds, before the user has had her say. */
export interface Survey {
  readonly table: Table;
  /** None if it has neither a header nor a dated row. */
  readonly blocks: readonly SurveyedBlock[];
  readonly titles: readonly Line[];
}

export function survey(table: Table, medium: MonitoredMedium, side: Side = '排口'): Survey {
  const { blocks, titles } = blocksOf(table);
  const surveyed = blocks.flatMap(splitBlock).map((block) => ({ ...block, columns: columnsOf(block, medium, side) }));
  return { table, titles, blocks: surveyed };
}

/** How much a column's suggestion weighs against a like column's: a doubt in one file is a doubt in all. */
function weightOf({ role, samples }: Column): number {
  if (samples.length === 0) return 0;
  if (role.kind === 'unused') return 1;
  return role.kind === 'open' || (role.kind === 'value' && !role.unit) ? 3 : 2;
}

/** The columns of all these blocks, like ones once. A column with neither a heading nor a cell is none. */
export function columnsIn(blocks: readonly SurveyedBlock[]): Column[] {
  const columns = new Map<string, Column>();
  for (const { columns: own, headings } of blocks) {
    own.forEach((column, at) => {
      const like = columns.get(column.key);
      const isBetter = like ? weightOf(column) > weightOf(like) : column.samples.length > 0 || headings[at]?.length;
      if (isBetter) columns.set(column.key, column);
    });
  }
  return [...columns.values()];
}
