import { datePartsOf, type HourlySeries, type Quantity, splitEvenly, unitLabelOf } from '../../engine/calc';
import { Figure, longestFraction } from '../../ui/working/figure';
import { CaptureTable } from '../../ui/working/hourly/capture-table';
import { groupGaps, GapRules, GapTable, filterPollutants } from '../../ui/working/hourly/gap-table';

/** More would not fit across the page. */
const MAX_SERIES = 4;

function seriesColumns({ label, measure, months }: HourlySeries) {
  const column = (title: string, cells: readonly (Quantity | undefined)[]) => {
    const figures = cells.flatMap((cell) => cell ?? []);
    const alignTo = longestFraction(figures);
    return { title, cells, alignTo, unit: figures[0] && unitLabelOf(figures[0]) };
  };
  const totals = months.map(({ total }) => total);
  const filled = months.map((month) => month.filled);
  return { label, columns: [column(measure, totals), ...(filled.some(Boolean) ? [column('其中补充', filled)] : [])] };
}

function MonthTable({ series }: { readonly series: readonly HourlySeries[] }) {
  const groups = series.map(seriesColumns);
  const columns = groups.flatMap((group) => group.columns);
  return (
    <table className="table months sheet-block">
      <caption>逐月汇总（不含旁路）</caption>
      <thead>
        <tr>
          <th scope="col" rowSpan={2}>
            月份
          </th>
          <th scope="col" rowSpan={2} className="number">
            运行<small>小时</small>
          </th>
          {groups.map(({ label, columns: own }) => (
            <th key={label} scope="colgroup" colSpan={own.length}>
              {label}
              {own[0]?.unit && `（${own[0].unit}）`}
            </th>
          ))}
        </tr>
        <tr>
          {columns.map(({ title }, index) => (
            <th key={index} scope="col" className="number">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {series[0]?.months.map(({ day, running }, month) => (
          <tr key={day}>
            <th scope="row">{datePartsOf(day).month}月</th>
            <td className="number">{running}</td>
            {columns.map(({ cells, alignTo }, index) => {
              const cell = cells[month];
              return (
                <td key={index} className="number">
                  {cell ? <Figure quantity={cell} alignTo={alignTo} /> : '—'}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const inGroups = (series: readonly HourlySeries[]) => splitEvenly(series, MAX_SERIES);

/** A year of hourly data by quarter and by month, and its gaps. The rows themselves are not printed. */
export function HourlySummary({ series }: { readonly series: readonly HourlySeries[] }) {
  return (
    <>
      <CaptureTable series={series} />
      {inGroups(series.filter(({ months }) => months.some(({ total }) => total))).map((group, index) => (
        <MonthTable key={index} series={group} />
      ))}
      <div className="sheet-block sheet-lead">
        <h4>缺失时段和补充值</h4>
        <GapRules series={series} />
      </div>
      {inGroups(filterPollutants(series)).map((group, index) => (
        <GapTable key={index} pollutants={group} rows={groupGaps(group)} />
      ))}
    </>
  );
}
