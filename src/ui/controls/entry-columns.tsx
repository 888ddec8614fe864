import type { ReactNode } from 'react';
import { Link } from 'react-router';
import {
  type LedgerEntry,
  listedName,
  placeWithin,
  type Slice,
  type Summary,
  topicTitle,
} from '../../engine/aggregate';
import { routes } from '../routes';
import type { Column } from './use-data-table';

/** The columns with which a table of a total's records begins. `renderTag` gives what follows a record's name. */
export function entryColumns<T>(
  { place }: Slice,
  getEntry: (row: T) => LedgerEntry,
  renderTag?: (record: Summary) => ReactNode,
): Column<T>[] {
  const link = ({ record }: LedgerEntry) => (
    <>
      <Link to={routes.record(record.id)}>{listedName(record)}</Link> {renderTag?.(record)}
    </>
  );
  return [
    { title: '记录', value: (row) => listedName(getEntry(row).record), cell: (row) => link(getEntry(row)) },
    { title: '核算对象', value: (row) => topicTitle(getEntry(row).record) },
    { title: '地区', value: (row) => placeWithin(place, getEntry(row).area) },
  ];
}
