import { Link } from 'react-router';
import { type Change, changeIn, type Pair, pairedRows } from '../../engine/aggregate/comparison';
import { changeText, type Scale, scaleFor } from '../../engine/aggregate/scale';
import type { Slice } from '../../engine/aggregate/total';
import { FLOW_LABELS } from '../../engine/calc/describe';
import type { Substance } from '../../engine/calc/substance';
import { axisFor, Bars } from './bars';
import { Amount, BySwitch, Legend, rowHeading, RowLink, rowName } from './pieces';
import { type Choices, choicesFor, type View } from './view';

interface Props {
  readonly view: View;
  readonly slices: Pair<Slice>;
  readonly names: Pair<string>;
  /** The project compared with. */
  readonly otherId: string;
  readonly substance: Substance;
}

function Headings({ names }: Pick<Props, 'names'>) {
  return [names.before, names.now, '增减'].map((heading) => (
    <th key={heading} scope="col" className="number starred">
      {heading}
    </th>
  ));
}

interface CellsProps extends Pick<Props, 'view' | 'names' | 'otherId'> {
  readonly change: Change;
  readonly scale: Scale;
  /** What the figures open down to. */
  readonly choices: Choices;
  readonly name: string;
}

function Cells({ view, names, otherId, change: { now, before, change, isUneven }, scale, choices, name }: CellsProps) {
  const earlier = view.address('records', { ...choices, project: otherId });
  return (
    <>
      <td className="number">
        <Amount total={before} scale={scale} to={earlier} name={`${name} ${names.before}的明细`} />
      </td>
      <td className="number">
        <Amount total={now} scale={scale} to={view.address('records', choices)} name={`${name} ${names.now}的明细`} />
      </td>
      <td className="number">
        {changeText(change)}
        <span className="totals-star">{change && isUneven && '†'}</span>
      </td>
    </>
  );
}

const valuesOf = ({ now, before }: Change) => [now.value, before.value];

export function ChangesBySubstance(props: Props & { readonly substances: readonly Substance[] }) {
  const { view, slices, names, substances } = props;
  const { flow, address } = view;
  const lines = substances
    .map((substance) => ({ substance, change: changeIn(slices, flow, substance) }))
    .filter(({ change }) => valuesOf(change).some(Boolean));
  return (
    <section className="card" aria-label="各污染物">
      <div className="totals-title">
        <h2>各污染物的{FLOW_LABELS[flow]}</h2>
      </div>
      <table className="table totals-table">
        <thead>
          <tr>
            <th scope="col">污染物</th>
            <th scope="col">单位</th>
            <Headings names={names} />
          </tr>
        </thead>
        <tbody>
          {lines.map(({ substance, change }) => {
            const scale = scaleFor(substance, valuesOf(change));
            const measure = { substance: substance.key, flow };
            const isChosen = substance === props.substance;
            return (
              <tr key={substance.key} className={isChosen ? 'totals-chosen' : undefined}>
                <th scope="row">
                  <Link to={address('compare', measure)} aria-current={isChosen || undefined}>
                    {substance.label}
                  </Link>
                </th>
                <td className="totals-unit">{scale.label}</td>
                <Cells
                  {...props}
                  change={change}
                  scale={scale}
                  choices={{ ...choicesFor(slices.now), ...measure }}
                  name={substance.label}
                />
              </tr>
            );
          })}
        </tbody>
      </table>
      {lines.length === 0 && <p className="empty">两个项目在这里都没有{FLOW_LABELS[flow]}。请换一个指标。</p>}
      <Legend />
      <p className="totals-legend">† 有部分合计，或两边计入的记录数不同，不宜直接比较。</p>
    </section>
  );
}

export function ChangesByRow(props: Props) {
  const { view, slices, names, substance } = props;
  const { flow, by } = view;
  const rows = pairedRows(slices, by).map((pair) => ({ row: pair.now, change: changeIn(pair, flow, substance) }));
  const values = rows.flatMap(({ change }) => valuesOf(change));
  const scale = scaleFor(substance, values);
  const axis = axisFor(rows.flatMap(({ change }) => [change.now, change.before]));
  return (
    <section className="card" aria-label="构成">
      <div className="totals-title">
        <h2>
          {substance.label + FLOW_LABELS[flow]}（{scale.label}）
        </h2>
        <BySwitch view={view} tab="compare" />
      </div>
      <table className="table totals-table">
        <thead>
          <tr>
            <th scope="col">{rowHeading(view)}</th>
            <th scope="col" className="totals-chart">
              <i className="totals-key" /> {names.now} <i className="totals-key totals-key-before" /> {names.before}
            </th>
            <Headings names={names} />
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, change }) => (
            <tr key={row.place.id + rowName(view, row)}>
              <th scope="row">
                <RowLink view={view} tab="compare" row={row} />
              </th>
              <td>
                <Bars axis={axis} total={change.now} before={change.before} />
              </td>
              <Cells
                {...props}
                change={change}
                scale={scale}
                choices={{ ...choicesFor(row), substance: substance.key, flow }}
                name={rowName(view, row)}
              />
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
