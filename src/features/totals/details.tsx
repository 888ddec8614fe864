import { useMemo } from 'react';
import { Link } from 'react-router';
import {
  chooseScale,
  formatScaled,
  formatShare,
  type LedgerEntry,
  listedName,
  listTerms,
  listWarned,
  placeWithin,
  reviewedState,
  sumFlow,
  type Summary,
  termValue,
  topicTitle,
  type TotalTerm,
} from '../../engine/aggregate';
import { FLOW_LABELS, formatCount, formatNameTitle, type Substance } from '../../engine/calc';
import { DataTable } from '../../ui/controls/data-table';
import { entryColumns } from '../../ui/controls/entry-columns';
import { StateTag } from '../../ui/controls/state-tag';
import type { Column } from '../../ui/controls/use-data-table';
import { routes } from '../../ui/routes';
import { Headline } from './figures';
import { LeftOutList } from './left-out';
import { MeasurePickers } from './navigation';
import { NoFigures } from './overview';
import type { TotalsView } from './view';

const workingLink = (record: Summary) => (
  <Link to={routes.sheet(record.id)} aria-label={`${listedName(record)}的计算过程`}>
    计算过程
  </Link>
);

function Terms({ view, substance }: { readonly view: TotalsView; readonly substance: Substance }) {
  const { slice, flow } = view;
  const terms = useMemo(() => listTerms(slice, flow, substance), [slice, flow, substance]);
  const total = sumFlow(slice, flow, substance);
  const smallest = terms[terms.length - 1];
  const scale = chooseScale(substance, [total.value, smallest && termValue(smallest)]);
  const warningTag = (record: Summary) =>
    reviewedState(record, view.anomalies) === 'warnings' && <StateTag state="warnings" />;
  const columns: Column<TotalTerm>[] = [
    ...entryColumns<TotalTerm>(slice, ({ entry }) => entry, warningTag),
    { title: `${FLOW_LABELS[flow]}（${scale.label}）`, cell: (term) => formatScaled(termValue(term), scale) },
    { title: '占比', cell: (term) => formatShare(termValue(term), total.value) },
    { title: '核算表', cell: ({ entry }) => workingLink(entry.record) },
  ];
  return (
    <>
      <div className="card">
        <div className="totals-title">
          <h2>{formatNameTitle({ substance, label: FLOW_LABELS[flow] })}</h2>
          <MeasurePickers view={view} tab="records" substance={substance} />
        </div>
        <Headline view={view} total={total} scale={scale} />
      </div>
      <div className="totals-columns totals-details">
        <section className="card totals-terms" aria-label="计入的记录">
          <h2>计入的 {formatCount(terms.length)} 条记录</h2>
          {terms.length > 0 && <DataTable label="计入的记录" rows={terms} columns={columns} />}
        </section>
        <section className="card" aria-label="未计入的记录">
          <h2>未计入的记录</h2>
          <LeftOutList slice={slice} flow={flow} substance={substance} />
        </section>
      </div>
    </>
  );
}

const warningLink = (record: Summary) => (
  <Link to={routes.record(record.id)} state={{ field: record.findings[0]?.path }}>
    {listedName(record)}
  </Link>
);

/** The records that are counted although they have a warning. */
function Warned({ view: { slice, anomalies } }: { readonly view: TotalsView }) {
  const entries = useMemo(() => listWarned(slice, anomalies), [slice, anomalies]);
  const columns: Column<LedgerEntry>[] = [
    { title: '记录', value: ({ record }) => listedName(record), cell: ({ record }) => warningLink(record) },
    { title: '核算对象', value: ({ record }) => topicTitle(record) },
    { title: '地区', value: ({ area }) => placeWithin(slice.place, area) },
    {
      title: '第一条提醒',
      value: ({ record }) => record.findings[0]?.message ?? anomalies.get(record.id)?.[0]?.describe(),
    },
  ];
  return (
    <section className="card" aria-label="带提醒的记录">
      <h2>已计入、但带提醒的 {formatCount(entries.length)} 条记录</h2>
      <DataTable label="带提醒的记录" rows={entries} columns={columns} />
    </section>
  );
}

/** The records behind one total. */
export function Details({ view }: { readonly view: TotalsView }) {
  if (view.param('show') === 'warnings') return <Warned view={view} />;
  return view.substance ? <Terms view={view} substance={view.substance} /> : <NoFigures view={view} />;
}
