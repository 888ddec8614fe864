import {
  createColumnHelper,
  createSortedRowModel,
  flexRender,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useRef } from 'react';
import { Link } from 'react-router';
import { STATE_LABELS } from '../../engine/records/assess';
import { recordName } from '../../engine/records/entities';
import { regionName } from '../../engine/tables/regions';
import { type Listed, topicTitle } from '../../storage/listing';
import { routes } from '../../ui/routes';
import { StateTag } from '../../ui/state-tag';
import { timeText } from '../../ui/time-text';
import { RecordActions } from './record-actions';

const ROW_HEIGHT = 40;

const features = tableFeatures({ rowSortingFeature, sortedRowModel: createSortedRowModel() });
const column = createColumnHelper<typeof features, Listed>();
const collator = new Intl.Collator('zh-CN', { numeric: true });

const sorted = (id: string, header: string, text: (record: Listed) => string) =>
  ({
    id,
    header,
    sortFn: (a: { original: Listed }, b: { original: Listed }) => collator.compare(text(a.original), text(b.original)),
  }) as const;

const nameOf = ({ dossier }: Listed) => recordName(dossier);
const regionOf = ({ dossier }: Listed) => regionName(dossier.subject.region);
const stateOf = ({ summary }: Listed) => STATE_LABELS[summary.state];

const columns = column.columns([
  column.accessor(nameOf, {
    ...sorted('name', '名称', nameOf),
    cell: ({ row: { original } }) => (
      <Link to={routes.record(original.id)} title={nameOf(original)}>
        {original.dossier.record.forkOf && <span className="tag tag-warnings">冲突副本</span>} {nameOf(original)}
      </Link>
    ),
  }),
  column.accessor(topicTitle, sorted('topic', '核算对象', topicTitle)),
  column.accessor(regionOf, {
    ...sorted('region', '所在地区', regionOf),
    cell: ({ getValue }) => <span title={getValue()}>{getValue()}</span>,
  }),
  column.accessor(stateOf, {
    ...sorted('state', '状态', stateOf),
    cell: ({ row: { original } }) => (
      <span className="muted" title={original.summary.message}>
        <StateTag state={original.summary.state} /> {original.summary.message}
      </span>
    ),
  }),
  column.accessor('updatedAt', {
    ...sorted('updated', '修改时间', ({ updatedAt }) => String(updatedAt)),
    cell: ({ getValue }) => timeText(getValue()),
  }),
  column.display({ id: 'actions', header: '操作', cell: ({ row }) => <RecordActions record={row.original} /> }),
]);

const DIRECTIONS = { asc: ['ascending', ' ↑'], desc: ['descending', ' ↓'] } as const;

/** Only the rows in view are drawn, so a county's worth stays quick. */
export function RecordTable({ records }: { readonly records: Listed[] }) {
  const table = useTable({ features, columns, data: records, getRowId: ({ id }) => id });
  const { rows } = table.getRowModel();
  const frame = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- it concerns the React compiler, which we do not use
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 12,
  });
  const items = virtualizer.getVirtualItems();
  const above = items[0]?.start ?? 0;
  const below = virtualizer.getTotalSize() - (items[items.length - 1]?.end ?? 0);

  return (
    <div className="record-table" ref={frame}>
      <table className="table" aria-label="记录" aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {table.getLeafHeaders().map((header) => {
              const direction = header.column.getIsSorted();
              const [sort, arrow] = direction ? DIRECTIONS[direction] : [];
              const title = <table.FlexRender header={header} />;
              return (
                <th key={header.id} scope="col" className={`column-${header.id}`} aria-sort={sort}>
                  {header.column.getCanSort() ? (
                    <button type="button" onClick={header.column.getToggleSortingHandler()}>
                      {title}
                      {arrow}
                    </button>
                  ) : (
                    title
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {above > 0 && <tr aria-hidden style={{ height: above }} />}
          {items.map(({ index }) => (
            <tr key={rows[index]?.id} aria-rowindex={index + 2} style={{ height: ROW_HEIGHT }}>
              {rows[index]?.getAllCells().map((cell) => (
                <td key={cell.id}>{flexRender(cell.column.columnDef.cell, cell.getContext())}</td>
              ))}
            </tr>
          ))}
          {below > 0 && <tr aria-hidden style={{ height: below }} />}
        </tbody>
      </table>
    </div>
  );
}
