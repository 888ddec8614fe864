import { useMemo } from 'react';
import { Link } from 'react-router';
import { faultOf, type LeftOut, leftOutOf, leftOutOfAll } from '../../engine/aggregate/details';
import { CAUSES } from '../../engine/aggregate/entry';
import { listedName, topicTitle } from '../../engine/aggregate/summary';
import type { Slice } from '../../engine/aggregate/total';
import { formatCount } from '../../engine/calc/format';
import type { Flow } from '../../engine/calc/node';
import type { Substance } from '../../engine/calc/substance';
import { DataTable } from '../../ui/controls/data-table';
import { entryColumns } from '../../ui/controls/entry-columns';
import { routes } from '../../ui/routes';

const MOST_OPEN = 5;

function Group({ group, slice }: { readonly group: LeftOut; readonly slice: Slice }) {
  const { cause, text, isHole, records } = group;
  const columns = entryColumns(slice, ({ entry }: LeftOut['records'][number]) => entry);
  if (cause === 'incomplete') columns.push({ title: '第一个问题', cell: ({ entry }) => faultOf(entry) });
  else if (records.some(({ by }) => by))
    columns.push({
      title: '代它计入的记录',
      cell: ({ by }) =>
        by && (
          <Link to={routes.record(by.record.id)}>
            {listedName(by.record)}（{topicTitle(by.record)}）
          </Link>
        ),
    });
  return (
    <details className="totals-left-out" open={records.length <= MOST_OPEN || cause === 'incomplete'}>
      <summary>
        <span className={isHole ? 'tag tag-warnings' : 'tag'}>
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
  /** Without these, the records that are left out of any total. */
  readonly flow?: Flow;
  readonly substance?: Substance;
}

export function LeftOutList({ slice, flow, substance }: Props) {
  const groups = useMemo(
    () => (flow && substance ? leftOutOf(slice, flow, substance) : leftOutOfAll(slice)),
    [slice, flow, substance],
  );
  if (groups.length === 0) return <p className="muted">没有。</p>;
  return groups.map((group) => <Group key={`${group.isHole}${group.text}`} group={group} slice={slice} />);
}
