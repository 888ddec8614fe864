import { formatWithUnit, type Gap, groupBy, type HourlySeries, replacementOf, unitLabelOf } from '../../../engine/calc';
import { isVolume } from '../../../engine/reference';
import { numberHeader, TableHead } from '../../controls/table-head';
import { Figure, longestFraction } from '../figure';
import './hourly.css';

interface GapRow {
  readonly gap: Gap;
  /** By pollutant. None where that one has no such gap. */
  readonly cells: readonly (Gap | undefined)[];
}

/** The flow's gaps are never filled, and are among every pollutant's. */
export const filterPollutants = (series: readonly HourlySeries[]): HourlySeries[] =>
  series.filter(({ substance }) => !isVolume(substance));

/** The gaps in order of time. Pollutants that lack the same hours, and are filled by the same rule, share a row. */
export function groupGaps(pollutants: readonly HourlySeries[]): GapRow[] {
  const all = pollutants.flatMap(({ gaps }, column) => gaps.map((gap) => ({ gap, column })));
  return [...groupBy(all, ({ gap }) => `${gap.from} ${gap.to} ${gap.rule}`).values()]
    .flatMap((group) => {
      const cells = pollutants.map((_, index) => group.find(({ column }) => column === index)?.gap);
      return group[0] ? { gap: group[0].gap, cells } : [];
    })
    .sort((a, b) => a.gap.from - b.gap.from);
}

interface Props {
  readonly pollutants: readonly HourlySeries[];
  readonly rows: readonly GapRow[];
}

/** Gaps, with the value that each took. */
export function GapTable({ pollutants, rows }: Props) {
  if (rows.length === 0) return <p>全年没有缺失时段。</p>;
  const columns = pollutants.map(({ label }, index) => {
    const values = rows.flatMap(({ cells }) => cells[index]?.value ?? []);
    return { header: numberHeader(label, values[0] && unitLabelOf(values[0])), alignTo: longestFraction(values) };
  });
  return (
    <table className="table gaps" aria-label="缺失时段">
      <TableHead headers={['时段', numberHeader('时长'), '取最大值的范围', ...columns.map(({ header }) => header)]} />
      <tbody>
        {rows.map(({ gap, cells }) => (
          <tr key={`${gap.label} ${gap.rule}`}>
            <th scope="row">{gap.label}</th>
            <td className="number">{formatWithUnit(gap.length)}</td>
            <td>{gap.rule ?? '—'}</td>
            {cells.map((cell, index) => (
              <td key={index} className="number">
                {cell?.value && replacementOf(cell.value) && <span className="flag">已改用</span>}{' '}
                {cell?.value && <Figure quantity={cell.value} alignTo={columns[index]?.alignTo} />}
                {!cell?.value && (cell ? '未补充' : '—')}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** How gaps are dealt with, and how far that can be relied on. */
export function GapRules({ series }: { readonly series: readonly HourlySeries[] }) {
  return [...new Set(series.flatMap(({ remarks }) => remarks))].map((remark, index) => (
    <p key={remark} className={index === 0 ? 'gap-rule' : 'gap-rule gap-caution'}>
      {remark}
    </p>
  ));
}
