import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import { type Block, blocksOf, type Line, type Table } from './blocks';
import { type Column, columnsOf } from './columns';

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

export function survey(table: Table, medium: MonitoredMedium): Survey {
  const { blocks, titles } = blocksOf(table);
  return { table, titles, blocks: blocks.map((block) => ({ ...block, columns: columnsOf(block, medium) })) };
}

/** The columns of all these sheets, like ones once. A column with neither a heading nor a cell is none. */
export function columnsIn(surveys: readonly Survey[]): Column[] {
  const columns = new Map<string, Column>();
  for (const { columns: own, headings } of surveys.flatMap(({ blocks }) => blocks)) {
    own.forEach((column, at) => {
      const isNew = !columns.get(column.key)?.samples.length;
      if (isNew && (column.samples.length > 0 || headings[at]?.length)) columns.set(column.key, column);
    });
  }
  return [...columns.values()];
}
