import { Link } from 'react-router';
import {
  chooseScale,
  compareTotals,
  formatChange,
  listPairedRows,
  type Pair,
  type Scale,
  type Slice,
  type TotalChange,
} from '../../engine/aggregate';
import { FLOW_LABELS, formatNameTitle, type Substance } from '../../engine/calc';
import { BarCell, createAxis } from './bars';
import { AmountCell, Legend, TotalsTable } from './figures';
import { BySwitch, rowHeading, RowLink, rowName } from './navigation';
import { scopeParams, type TotalsView } from './view';

interface Props {
  readonly view: TotalsView;
  readonly slices: Pair<Slice>;
  readonly names: Pair<string>;
  /** The id of the other project. */
  readonly otherId: string;
  readonly substance: Substance;
}

interface CellsProps extends Props {
  readonly change: TotalChange;
  readonly scale: Scale;
  /** The scope that the figures link to. */
  readonly row: Slice;
  readonly name: string;
}

function Cells({ view, names, otherId, substance, change, scale, row, name }: CellsProps) {
  const params = { ...scopeParams(row), substance: substance.key, flow: view.flow };
  const earlier = view.urlTo('records', { ...params, project: otherId });
  const current = view.urlTo('records', params);
  return (
    <>
      <AmountCell total={change.before} scale={scale} to={earlier} name={`${name} ${names.before}的明细`} />
      <AmountCell total={change.now} scale={scale} to={current} name={`${name} ${names.now}的明细`} />
      <td className="number">
        {formatChange(change.change)}
        <span className="totals-star">{change.change && change.isUneven && '†'}</span>
      </td>
    </>
  );
}

const valuesOf = ({ now, before }: TotalChange) => [now.value, before.value];

export function ChangesBySubstance(props: Props & { readonly substances: readonly Substance[] }) {
  const { view, slices, names, substances } = props;
  const { flow, urlTo } = view;
  const lines = substances
    .map((substance) => ({ substance, change: compareTotals(slices, flow, substance) }))
    .filter(({ change }) => valuesOf(change).some(Boolean));
  return (
    <section className="card" aria-label="各污染物">
      <div className="totals-title">
        <h2>各污染物的{FLOW_LABELS[flow]}</h2>
      </div>
      <TotalsTable labels={['污染物', '单位']} amounts={[names.before, names.now, '增减']}>
        <tbody>
          {lines.map(({ substance, change }) => {
            const scale = chooseScale(substance, valuesOf(change));
            const { key, label: name } = substance;
            const isChosen = substance === props.substance;
            return (
              <tr key={key} className={isChosen ? 'totals-chosen' : undefined}>
                <th scope="row">
                  <Link to={urlTo('compare', { substance: key, flow })} aria-current={isChosen || undefined}>
                    {name}
                  </Link>
                </th>
                <td className="totals-unit">{scale.label}</td>
                <Cells {...props} substance={substance} change={change} scale={scale} row={slices.now} name={name} />
              </tr>
            );
          })}
        </tbody>
      </TotalsTable>
      {lines.length === 0 && <p className="empty">两个项目在此处都没有{FLOW_LABELS[flow]}。请换一个指标。</p>}
      <Legend />
      <p className="totals-legend">† 有部分合计，或两边计入的记录数不同，不宜直接比较。</p>
    </section>
  );
}

export function ChangesByRow(props: Props) {
  const { view, slices, names, substance } = props;
  const { flow, by } = view;
  const pairs = listPairedRows(slices, by);
  const rows = pairs.map((pair) => ({ row: pair.now, change: compareTotals(pair, flow, substance) }));
  const values = rows.flatMap(({ change }) => valuesOf(change));
  const scale = chooseScale(substance, values);
  const axis = createAxis(rows.flatMap(({ change }) => [change.now, change.before]));
  const chartKey = (
    <>
      <i className="totals-key" /> {names.now} <i className="totals-key totals-key-before" /> {names.before}
    </>
  );
  return (
    <section className="card" aria-label="构成">
      <div className="totals-title">
        <h2>
          {formatNameTitle({ substance, label: FLOW_LABELS[flow] })}（{scale.label}）
        </h2>
        <BySwitch view={view} tab="compare" />
      </div>
      <TotalsTable labels={[rowHeading(view)]} chart={chartKey} amounts={[names.before, names.now, '增减']}>
        <tbody>
          {rows.map(({ row, change }) => (
            <tr key={row.place.id + rowName(view, row)}>
              <th scope="row">
                <RowLink view={view} tab="compare" row={row} />
              </th>
              <BarCell axis={axis} total={change.now} before={change.before} />
              <Cells {...props} change={change} scale={scale} row={row} name={rowName(view, row)} />
            </tr>
          ))}
        </tbody>
      </TotalsTable>
    </section>
  );
}
