import { useMemo } from 'react';
import { Link } from 'react-router';
import {
  nameWithTopic,
  CAUSES,
  firstError,
  type LeftOut,
  listAllLeftOut,
  listLeftOut,
  type Slice,
  type Summary,
} from '../../engine/aggregate';
import { type Flow, formatCount, type Substance } from '../../engine/calc';
import { DataTable } from '../../ui/controls/data-table';
import { entryColumns } from '../../ui/controls/entry-columns';
import { routes } from '../../ui/routes';

const MAX_EXPANDED = 5;

const recordLink = (record: Summary) => <Link to={routes.record(record.id)}>{nameWithTopic(record)}</Link>;

function Group({ group, slice }: { readonly group: LeftOut; readonly slice: Slice }) {
  const { cause, text, isGap, records } = group;
  const columns = entryColumns(slice, ({ entry }: LeftOut['records'][number]) => entry);
  if (cause === 'incomplete') columns.push({ title: '第一个问题', cell: ({ entry }) => firstError(entry) });
  else if (records.some(({ by }) => by))
    columns.push({ title: '替代计入的记录', cell: ({ by }) => by && recordLink(by.record) });
  return (
    <details className="totals-left-out" open={records.length <= MAX_EXPANDED || cause === 'incomplete'}>
      <summary>
        <span className={isGap ? 'tag tag-warnings' : 'tag'}>
          {CAUSES[cause]} {formatCount(records.length)} 条
        </span>{' '}
        {text}
      </summary>
      <DataTable label={`${CAUSES[cause]}的记录`} rows={records} columns={columns} />
    </details>
  );
}

interface Props {
  readonly slice: Slice;
  /** If these are unset, lists the records that are left out of any total. */
  readonly flow?: Flow;
  readonly substance?: Substance;
}

export function LeftOutList({ slice, flow, substance }: Props) {
  const groups = useMemo(
    () => (flow && substance ? listLeftOut(slice, flow, substance) : listAllLeftOut(slice)),
    [slice, flow, substance],
  );
  if (groups.length === 0) return <p className="muted">没有。</p>;
  return groups.map((group) => <Group key={`${group.isGap}${group.text}`} group={group} slice={slice} />);
}
