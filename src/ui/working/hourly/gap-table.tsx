import { formatWithUnit, replacementOf, unitLabelOf } from '../../../engine/calc/describe';
import { groupBy } from '../../../engine/calc/group-by';
import type { Gap, HourlySeries } from '../../../engine/calc/series';
import { isVolume } from '../../../engine/reference/substances';
import { Figure, longestFraction } from '../figure';
import './hourly.css';

export interface GapRow {
  readonly gap: Gap;
  /** By pollutant. None where that one has no such gap. */
  readonly cells: readonly (Gap | undefined)[];
}

/** The flow's gaps are never filled, and are among every pollutant's. */
export const pollutantsIn = (series: readonly HourlySeries[]): HourlySeries[] =>
  series.filter(({ substance }) => !isVolume(substance));

/** The gaps in order of time. Pollutants that lack the same hours, and are filled by the same rule, share a row. */
export function gapRowsOf(pollutants: readonly HourlySeries[]): GapRow[] {
  const all = pollutants.flatMap(({ gaps }, column) => gaps.map((gap) => ({ gap, column })));
  return [...groupBy(all, ({ gap }) => `${gap.from} ${gap.to} ${gap.rule}`).values()]
    .flatMap((like) => {
      const cells = pollutants.map((_, at) => like.find(({ column }) => column === at)?.gap);
      return like[0] ? { gap: like[0].gap, cells } : [];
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
  const columns = pollutants.map(({ label }, at) => {
    const values = rows.flatMap(({ cells }) => cells[at]?.value ?? []);
    const alignTo = longestFraction(values);
    return { label, unit: values[0] && unitLabelOf(values[0]), alignTo };
  });
  return (
    <table className="table gaps" aria-label="缺失时段">
      <thead>
        <tr>
          <th scope="col">时段</th>
          <th scope="col" className="number">
            时长
          </th>
          <th scope="col">取最大值的范围</th>
          {columns.map(({ label, unit }) => (
            <th key={label} scope="col" className="number">
              {label}
              {unit && <small>{unit}</small>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ gap, cells }) => (
          <tr key={`${gap.label} ${gap.rule}`}>
            <th scope="row">{gap.label}</th>
            <td className="number">{formatWithUnit(gap.length)}</td>
            <td>{gap.rule ?? '—'}</td>
            {cells.map((cell, at) => (
              <td key={at} className="number">
                {cell?.value && replacementOf(cell.value) && <span className="flag">已改用</span>}{' '}
                {cell?.value && <Figure quantity={cell.value} alignTo={columns[at]?.alignTo} />}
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
  return [...new Set(series.flatMap(({ remarks }) => remarks))].map((remark, at) => (
    <p key={remark} className={at === 0 ? 'gap-rule' : 'gap-rule gap-caution'}>
      {remark}
    </p>
  ));
}
