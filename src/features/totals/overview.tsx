import { useMemo } from 'react';
import { Link } from 'react-router';
import { censusOf } from '../../engine/aggregate/details';
import { isOwnRow } from '../../engine/aggregate/place-tree';
import { remarksOn } from '../../engine/aggregate/remarks';
import { scaleFor, shareText } from '../../engine/aggregate/scale';
import { lineScale, mediumTitle } from '../../engine/aggregate/table';
import { regionsIn, sourcesIn, totalOf } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import { formatCount } from '../../engine/calc/format';
import { groupBy } from '../../engine/calc/group-by';
import { FLOWS } from '../../engine/calc/node';
import type { Substance } from '../../engine/calc/substance';
import { axisFor, Bars } from './bars';
import { LeftOutList } from './left-out';
import { Amount, BySwitch, FlowHeadings, Headline, Legend, Remarks, rowHeading, RowLink, rowName } from './pieces';
import { choicesFor, type View } from './view';

const GROUP_TITLES = new Map([
  ['废水', '废水及其污染物'],
  ['废气', '废气及其污染物'],
  ['固废', '固体废物'],
]);

function Pollutants({ view }: { readonly view: View }) {
  const { slice, lines, address } = view;
  const { records, incomplete, warned } = useMemo(() => censusOf(slice), [slice]);
  return (
    <section className="card" aria-label="各污染物">
      <div className="totals-title">
        <h2>各污染物</h2>
        <span className="muted">
          共 {formatCount(records)} 条记录{incomplete > 0 && `，其中 ${formatCount(incomplete)} 条未完成`}
          {warned > 0 && (
            <>
              ；<Link to={address('records', { show: 'warnings' })}>已计入的有 {formatCount(warned)} 条带提醒</Link>
            </>
          )}
        </span>
      </div>
      <table className="table totals-table">
        <thead>
          <tr>
            <th scope="col">污染物</th>
            <th scope="col">单位</th>
            <FlowHeadings />
          </tr>
        </thead>
        {[...groupBy(lines, mediumTitle)].map(([medium, own]) => (
          <tbody key={medium}>
            <tr className="totals-group">
              <th scope="rowgroup" colSpan={5}>
                {GROUP_TITLES.get(medium) ?? medium}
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
                    <td key={flow} className="number">
                      <Amount
                        total={totals[flow]}
                        scale={scale}
                        to={address('', { substance: substance.key, flow })}
                        name={substance.label + FLOW_LABELS[flow]}
                        isCurrent={isChosen && flow === view.flow}
                      />
                    </td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        ))}
      </table>
      <Legend lines={lines} />
      <p className="totals-legend">点一个数，看它由哪些地区和源构成。</p>
    </section>
  );
}

function Breakdown({ view, substance }: { readonly view: View; readonly substance: Substance }) {
  const { ledger, slice, flow, by, address } = view;
  const whole = totalOf(slice, flow, substance);
  const rows = (by === 'region' ? regionsIn(slice) : sourcesIn(slice))
    .map((row) => ({ row, total: totalOf(row, flow, substance) }))
    // An area's own row is there only for what it holds.
    .filter(({ row, total }) => by === 'source' || !isOwnRow(row.place) || total.value || total.isPartial);
  const scale = scaleFor(substance, [whole.value, ...rows.map(({ total }) => total.value)]);
  const axis = axisFor(rows.map(({ total }) => total));
  const remarks = useMemo(() => remarksOn(ledger, slice, substance.medium), [ledger, slice, substance.medium]);
  const measure = { substance: substance.key, flow };
  const title = substance.label + FLOW_LABELS[flow];
  return (
    <section className="card" aria-label="构成">
      <div className="totals-title">
        <h2>{title}</h2>
        <Link to={address('records', measure)}>查看明细</Link>
        <BySwitch view={view} tab="" />
      </div>
      <Headline view={view} total={whole} scale={scale} />
      <Remarks remarks={remarks} />
      <table className="table totals-table">
        <thead>
          <tr>
            <th scope="col">{rowHeading(view)}</th>
            <th scope="col" className="totals-chart">
              图示
            </th>
            <th scope="col" className="number starred">
              {scale.label}
            </th>
            {['占比', '计入记录', '未完成'].map((heading) => (
              <th key={heading} scope="col" className="number">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, total }) => (
            <tr key={row.place.id + rowName(view, row)}>
              <th scope="row">
                <RowLink view={view} tab="" row={row} />
              </th>
              <td>
                <Bars axis={axis} total={total} />
              </td>
              <td className="number">
                <Amount
                  total={total}
                  scale={scale}
                  to={address('records', { ...choicesFor(row), ...measure })}
                  name={`${rowName(view, row)}的明细`}
                />
              </td>
              <td className="number">{shareText(total.value, whole.value)}</td>
              <td className="number">{formatCount(total.counted)}</td>
              <td className="number finding-warning">{total.incomplete > 0 && formatCount(total.incomplete)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

/** Where there is no figure at all, the reasons are all that there is to show. */
export function NoFigures({ view: { ledger, slice, unsettled, address } }: { readonly view: View }) {
  return (
    <section className="card">
      <p className="empty">
        {slice.subtotals.length > 0
          ? '这里还没有可计入的数。请按下面所列的原因处理这些记录。'
          : '这个地区没有这类记录。请在上面换一个地区或源类别。'}
        {unsettled > 0 && <Link to={address('unsettled')}>去处理</Link>}
      </p>
      <Remarks remarks={remarksOn(ledger, slice)} />
      {slice.subtotals.length > 0 && <LeftOutList slice={slice} />}
    </section>
  );
}

export function Overview({ view }: { readonly view: View }) {
  if (!view.substance || view.lines.length === 0) return <NoFigures view={view} />;
  return (
    <div className="totals-columns">
      <Pollutants view={view} />
      <Breakdown view={view} substance={view.substance} />
    </div>
  );
}
