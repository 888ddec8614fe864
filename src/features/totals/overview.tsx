import { useMemo } from 'react';
import { Link } from 'react-router';
import {
  chooseScale,
  formatShare,
  isOwnRow,
  lineScale,
  listTotalsRemarks,
  mediumTitle,
  regionsIn,
  type Slice,
  sourcesIn,
  sumFlow,
  tallyRecords,
} from '../../engine/aggregate';
import { FLOW_LABELS, FLOWS, formatCount, formatNameTitle, groupBy, type Substance } from '../../engine/calc';
import { CopyFigures } from '../../ui/controls/copy-figures';
import { BarCell, createAxis } from './bars';
import { overviewFigures } from './figure-tables';
import { AmountCell, Headline, Legend, TotalsRemarks, TotalsTable } from './figures';
import { LeftOutList } from './left-out';
import { BySwitch, rowHeading, RowLink, rowName } from './navigation';
import { scopeParams, type TotalsView } from './view';

const GROUP_TITLES: Record<string, string> = { 废水: '废水及其污染物', 废气: '废气及其污染物', 固废: '固体废物' };
const COUNT_HEADINGS = ['占比', '计入记录', '未完成'];

function Pollutants({ view }: { readonly view: TotalsView }) {
  const { slice, lines, anomalies, urlTo } = view;
  const { records, incomplete, warned } = useMemo(() => tallyRecords(slice, anomalies), [slice, anomalies]);
  return (
    <section className="card totals-pollutants" aria-label="各污染物">
      <div className="totals-title">
        <h2>各污染物</h2>
        <CopyFigures size="small" getTables={() => overviewFigures(view)} />
      </div>
      <p className="totals-legend totals-lead">
        共 {formatCount(records)} 条记录{incomplete > 0 && `，其中 ${formatCount(incomplete)} 条未完成`}
        {warned > 0 && (
          <>
            ；<Link to={urlTo('records', { show: 'warnings' })}>已计入的有 {formatCount(warned)} 条带提醒</Link>
          </>
        )}
      </p>
      <TotalsTable labels={['污染物', '单位']} amounts={FLOWS.map((flow) => FLOW_LABELS[flow])}>
        {[...groupBy(lines, mediumTitle)].map(([medium, own]) => (
          <tbody key={medium}>
            <tr className="totals-group">
              <th scope="rowgroup" colSpan={5}>
                {GROUP_TITLES[medium] ?? medium}
              </th>
            </tr>
            {own.map((line) => {
              const { substance, totals } = line;
              const scale = lineScale(line);
              const isChosen = substance === view.substance;
              return (
                <tr key={substance.key} className={isChosen ? 'totals-chosen' : undefined}>
                  <th scope="row">{substance.label}</th>
                  <td className="totals-unit">{scale.label}</td>
                  {FLOWS.map((flow) => (
                    <AmountCell
                      key={flow}
                      total={totals[flow]}
                      scale={scale}
                      to={urlTo('', { substance: substance.key, flow })}
                      name={formatNameTitle({ substance, label: FLOW_LABELS[flow] })}
                      isCurrent={isChosen && flow === view.flow}
                    />
                  ))}
                </tr>
              );
            })}
          </tbody>
        ))}
      </TotalsTable>
      <Legend lines={lines} />
      <p className="totals-legend">点击数值，可查看其地区和源类别构成。</p>
    </section>
  );
}

function Breakdown({ view, substance }: { readonly view: TotalsView; readonly substance: Substance }) {
  const { ledger, slice, flow, by, urlTo } = view;
  const whole = sumFlow(slice, flow, substance);
  const rows = (by === 'region' ? regionsIn(slice) : sourcesIn(slice))
    .map((row) => ({ row, total: sumFlow(row, flow, substance) }))
    // An area's own row is shown only if it has a figure or is partial.
    .filter(({ row, total }) => by === 'source' || !isOwnRow(row.place) || total.value || total.isPartial);
  const scale = chooseScale(substance, [whole.value, ...rows.map(({ total }) => total.value)]);
  const axis = createAxis(rows.map(({ total }) => total));
  const remarks = useMemo(() => listTotalsRemarks(ledger, slice, substance.medium), [ledger, slice, substance.medium]);
  const measure = { substance: substance.key, flow };
  const detailsUrl = (row: Slice) => urlTo('records', { ...scopeParams(row), ...measure });
  return (
    <section className="card" aria-label="构成">
      <div className="totals-title">
        <h2>{formatNameTitle({ substance, label: FLOW_LABELS[flow] })}</h2>
        <Link to={urlTo('records', measure)}>查看明细</Link>
        <BySwitch view={view} tab="" />
      </div>
      <Headline view={view} total={whole} scale={scale} />
      <TotalsRemarks remarks={remarks} />
      <TotalsTable labels={[rowHeading(view)]} chart="图示" amounts={[scale.label]} counts={COUNT_HEADINGS}>
        <tbody>
          {rows.map(({ row, total }) => (
            <tr key={row.place.id + rowName(view, row)}>
              <th scope="row">
                <RowLink view={view} tab="" row={row} />
              </th>
              <BarCell axis={axis} total={total} />
              <AmountCell total={total} scale={scale} to={detailsUrl(row)} name={`${rowName(view, row)}的明细`} />
              <td className="number">{formatShare(total.value, whole.value)}</td>
              <td className="number">{formatCount(total.counted)}</td>
              <td className="number finding-warning">{total.incomplete > 0 && formatCount(total.incomplete)}</td>
            </tr>
          ))}
        </tbody>
      </TotalsTable>
    </section>
  );
}

/** Explains why a scope has no figures. */
export function NoFigures({ view: { ledger, slice, unsettled, urlTo } }: { readonly view: TotalsView }) {
  return (
    <section className="card">
      <p className="empty">
        {slice.subtotals.length > 0
          ? '此处尚无可计入的数。请按下面所列的原因处理这些记录。'
          : '该地区没有这类记录。请在上面换一个地区或源类别。'}
        {unsettled > 0 && <Link to={urlTo('unsettled')}>去处理</Link>}
      </p>
      <TotalsRemarks remarks={listTotalsRemarks(ledger, slice)} />
      {slice.subtotals.length > 0 && <LeftOutList slice={slice} />}
    </section>
  );
}

export function Overview({ view }: { readonly view: TotalsView }) {
  if (!view.substance || view.lines.length === 0) return <NoFigures view={view} />;
  return (
    <div className="totals-columns">
      <Pollutants view={view} />
      <Breakdown view={view} substance={view.substance} />
    </div>
  );
}
