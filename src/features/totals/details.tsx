import { useMemo } from 'react';
import { Link } from 'react-router';
import { termsOf, termValue, warnedIn } from '../../engine/aggregate/details';
import { placeWithin } from '../../engine/aggregate/place-tree';
import { scaledText, scaleFor, shareText } from '../../engine/aggregate/scale';
import { listedName, topicTitle } from '../../engine/aggregate/summary';
import { totalOf } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { formatCount } from '../../engine/calc/format';
import type { Substance } from '../../engine/calc/substance';
import { DataTable } from '../../ui/controls/data-table';
import { entryColumns } from '../../ui/controls/entry-columns';
import { StateTag } from '../../ui/controls/state-tag';
import { routes } from '../../ui/routes';
import { LeftOutList } from './left-out';
import { NoFigures } from './overview';
import { Headline, MeasurePickers } from './pieces';
import type { View } from './view';

function Terms({ view, substance }: { readonly view: View; readonly substance: Substance }) {
  const { slice, flow } = view;
  const terms = useMemo(() => termsOf(slice, flow, substance), [slice, flow, substance]);
  const total = totalOf(slice, flow, substance);
  const smallest = terms[terms.length - 1];
  const scale = scaleFor(substance, [total.value, smallest && termValue(smallest)]);
  return (
    <>
      <div className="card">
        <div className="totals-title">
          <h2>{substance.label + FLOW_LABELS[flow]}</h2>
          <MeasurePickers view={view} tab="records" substance={substance} />
        </div>
        <Headline view={view} total={total} scale={scale} />
      </div>
      <div className="totals-columns totals-details">
        <section className="card totals-terms" aria-label="计入的记录">
          <h2>计入的 {formatCount(terms.length)} 条记录</h2>
          {terms.length > 0 && (
            <DataTable
              label="计入的记录"
              rows={terms}
              columns={[
                ...entryColumns(
                  slice,
                  ({ entry }: (typeof terms)[number]) => entry,
                  ({ state }) => state === 'warnings' && <StateTag state={state} />,
                ),
                { title: `${FLOW_LABELS[flow]}（${scale.label}）`, cell: (term) => scaledText(termValue(term), scale) },
                { title: '占比', cell: (term) => shareText(termValue(term), total.value) },
                {
                  title: '核算表',
                  cell: ({ entry: { record } }) => (
                    <Link to={routes.sheet(record.id)} aria-label={`${listedName(record)}的计算过程`}>
                      计算过程
                    </Link>
                  ),
                },
              ]}
            />
          )}
        </section>
        <section className="card" aria-label="没有计入的记录">
          <h2>没有计入的记录</h2>
          <LeftOutList slice={slice} flow={flow} substance={substance} />
        </section>
      </div>
    </>
  );
}

/** The records that are counted although they have a warning. */
function Warned({ view: { slice } }: { readonly view: View }) {
  const entries = useMemo(() => warnedIn(slice), [slice]);
  return (
    <section className="card" aria-label="带提醒的记录">
      <h2>已计入、但带提醒的 {formatCount(entries.length)} 条记录</h2>
      <DataTable
        label="带提醒的记录"
        rows={entries}
        columns={[
          {
            title: '记录',
            value: ({ record }) => listedName(record),
            cell: ({ record }) => (
              <Link to={routes.record(record.id)} state={{ field: record.findings[0]?.path }}>
                {listedName(record)}
              </Link>
            ),
          },
          { title: '核算对象', value: ({ record }) => topicTitle(record) },
          { title: '地区', value: ({ area }) => placeWithin(slice.place, area) },
          { title: '第一条提醒', value: ({ record }) => record.findings[0]?.message },
        ]}
      />
    </section>
  );
}

/** One total, opened down to its records. */
export function Details({ view }: { readonly view: View }) {
  if (view.chosen('show') === 'warnings') return <Warned view={view} />;
  return view.substance ? <Terms view={view} substance={view.substance} /> : <NoFigures view={view} />;
}
