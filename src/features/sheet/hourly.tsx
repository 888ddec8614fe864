import { datePartsOf, type HourlySeries, named, type Quantity, splitEvenly, unitLabelOf } from '../../engine/calc';
import { Figure, longestFraction } from '../../ui/working/figure';
import { CaptureTable } from '../../ui/working/hourly/capture-table';
import { groupGaps, GapRules, GapTable, filterPollutants } from '../../ui/working/hourly/gap-table';
import type { SheetLayout } from './layout';

/** More would not fit across the page. */
const MAX_SERIES = 4;

function seriesColumns({ label, measure, months, substance }: HourlySeries, restate: Props['restate']) {
  const column = (title: string, cells: readonly (Quantity | undefined)[]) => {
    const figures = cells.flatMap((cell) => cell ?? []);
    const alignTo = longestFraction(figures);
    return { title, cells, alignTo, unit: figures[0] && unitLabelOf(figures[0]) };
  };
  const inUnit = (amount?: Quantity) => amount && restate(named({ id: '', label, substance }, amount));
  const totals = months.map(({ total }) => inUnit(total));
  const filled = months.map((month) => inUnit(month.filled));
  return { label, columns: [column(measure, totals), ...(filled.some(Boolean) ? [column('其中补充', filled)] : [])] };
}

function MonthTable({ series, restate }: Omit<Props, 'hasCapture'>) {
  const groups = series.map((each) => seriesColumns(each, restate));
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

interface Props extends Pick<SheetLayout, 'restate'> {
  readonly series: readonly HourlySeries[];
  /** False if the signed part has the capture rates. */
  readonly hasCapture: boolean;
}

/** A year of hourly data by quarter and by month, and its gaps. The rows themselves are not printed. */
export function HourlySummary({ series, restate, hasCapture }: Props) {
  return (
    <>
      {hasCapture && <CaptureTable series={series} />}
      {inGroups(series.filter(({ months }) => months.some(({ total }) => total))).map((group, index) => (
        <MonthTable key={index} series={group} restate={restate} />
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
