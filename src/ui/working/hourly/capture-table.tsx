import { formatWithUnit, type HourlySeries } from '../../../engine/calc';
import { numberHeader, TableHead } from '../../controls/table-head';
import { Figure } from '../figure';
import './hourly.css';

/** Each quarter's capture rate, for each pollutant and the flow. */
export function CaptureTable({ series }: { readonly series: readonly HourlySeries[] }) {
  const [first] = series;
  if (!first) return null;
  const headers = first.quarters.map((_, index) => numberHeader(`第 ${index + 1} 季度`, '有效 / 运行小时'));
  return (
    <table className="table capture">
      <caption>各季度的有效捕集率（须不低于 {formatWithUnit(first.minRate)}）</caption>
      <TableHead headers={['指标', ...headers]} />
      <tbody>
        {series.map(({ label, quarters }) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {quarters.map(({ day, rate, passes, valid, running }) => (
              <td key={day} className="number">
                {!passes && <strong className="flag flag-error">不足</strong>}{' '}
                {rate ? <Figure quantity={rate} /> : '全季停运'}
                <small>
                  {valid} / {running}
                </small>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
