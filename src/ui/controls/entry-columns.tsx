import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Entry } from '../../engine/aggregate/entry';
import { placeWithin } from '../../engine/aggregate/place-tree';
import { listedName, type Summary, topicTitle } from '../../engine/aggregate/summary';
import type { Slice } from '../../engine/aggregate/total';
import { routes } from '../routes';
import type { Column } from './use-data-table';

/** The columns with which a table of a total's records begins. `tagOf` gives what follows a record's name. */
export function entryColumns<T>(
  { place }: Slice,
  entryOf: (row: T) => Entry,
  tagOf?: (record: Summary) => ReactNode,
): Column<T>[] {
  return [
    {
      title: '记录',
      value: (row) => listedName(entryOf(row).record),
      cell(row) {
        const { record } = entryOf(row);
        return (
          <>
            <Link to={routes.record(record.id)}>{listedName(record)}</Link> {tagOf?.(record)}
          </>
        );
      },
    },
    { title: '核算对象', value: (row) => topicTitle(entryOf(row).record) },
    { title: '地区', value: (row) => placeWithin(place, entryOf(row).area) },
  ];
}
