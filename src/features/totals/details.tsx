import { useMemo } from 'react';
import { Link } from 'react-router';
import { termsOf, termValue, warnedIn } from '../../engine/aggregate/details';
import { placeWithin } from '../../engine/aggregate/place-tree';
import { scaledText, scaleFor, shareText } from '../../engine/aggregate/scale';
import { listedName, topicTitle } from '../../engine/aggregate/summary';
import { totalOf } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { countText } from '../../engine/calc/format';
import type { Substance } from '../../engine/calc/substance';
import { PagedTable } from '../../ui/controls/paged-table';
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
          <h2>计入的 {countText(terms.length)} 条记录</h2>
          {terms.length > 0 && (
            <PagedTable
              label="计入的记录"
              headers={['记录', '核算对象', '地区', `${FLOW_LABELS[flow]}（${scale.label}）`, '占比', '核算表']}
              rows={terms}
              cellsOf={(term) => {
                const { record, area } = term.entry;
                const name = listedName(record);
                return [
                  <>
                    <Link to={routes.record(record.id)}>{name}</Link>{' '}
                    {record.state === 'warnings' && <StateTag state={record.state} />}
                  </>,
                  topicTitle(record),
                  placeWithin(slice.place, area),
                  scaledText(termValue(term), scale),
                  shareText(termValue(term), total.value),
                  <Link key="sheet" to={routes.sheet(record.id)} aria-label={`${name}的计算过程`}>
                    计算过程
                  </Link>,
                ];
              }}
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
      <h2>已计入、但带提醒的 {countText(entries.length)} 条记录</h2>
      <PagedTable
        label="带提醒的记录"
        headers={['记录', '核算对象', '地区', '第一条提醒']}
        rows={entries}
        cellsOf={({ record, area }) => [
          <Link key="name" to={routes.record(record.id)} state={{ field: record.findings[0]?.path }}>
            {listedName(record)}
          </Link>,
          topicTitle(record),
          placeWithin(slice.place, area),
          record.findings[0]?.message,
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
