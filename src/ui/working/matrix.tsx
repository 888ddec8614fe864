import type { ReactNode } from 'react';
import { groupBy, type Quantity, unitLabelOf } from '../../engine/calc';
import { numberHeader, TableHead } from '../controls/table-head';
import { Figure, longestFraction } from './figure';
import { commonValue } from './pivot';

interface Props {
  readonly lines: readonly Quantity[];
  readonly rowOf: (line: Quantity) => string;
  readonly columnOf: (line: Quantity) => string;
  /** Ranks a line's column, if the columns are not to stand as they first appear. */
  readonly columnOrder?: (line: Quantity) => number;
  /** The heading of the first column. */
  readonly corner?: string;
  readonly caption?: ReactNode;
  /** A column's heading, if it is more than its key. */
  readonly heading?: (cells: readonly Quantity[]) => ReactNode;
  /** What follows a figure in its cell. */
  readonly after?: (line: Quantity) => ReactNode;
}

/** Figures by row and column. A unit is written once for its row or its column where it can be. */
export function Matrix({ lines, rowOf, columnOf, columnOrder, corner = '指标', caption, heading, after }: Props) {
  if (lines.length === 0) return null;
  const rows = [...groupBy(lines, rowOf)];
  const ranked = columnOrder ? [...lines].sort((a, b) => columnOrder(a) - columnOrder(b)) : lines;
  const columns = [...groupBy(ranked, columnOf)].map(([key, cells]) => ({
    key,
    cells,
    unit: commonValue(cells, unitLabelOf),
    alignTo: longestFraction(cells),
  }));
  const unitsInHead = columns.every(({ unit }) => unit !== undefined);
  const unitsInRows = !unitsInHead && rows.every(([, cells]) => commonValue(cells, unitLabelOf) !== undefined);
  const headers = columns.map(({ key, cells, unit }) => numberHeader(heading?.(cells) ?? key, unitsInHead ? unit : ''));

  return (
    <div className="table-scroll">
      <table className={columns.length > 1 ? 'table matrix' : 'table matrix table-narrow'}>
        {caption && <caption>{caption}</caption>}
        <TableHead headers={[corner, unitsInRows && '单位', ...headers]} />
        <tbody>
          {rows.map(([row, cells]) => (
            <tr key={row}>
              <th scope="row">{row}</th>
              {unitsInRows && <td className="unit">{commonValue(cells, unitLabelOf)}</td>}
              {columns.map(({ key, alignTo }) => (
                <td key={key} className="number">
                  {!cells.some((line) => columnOf(line) === key) && '—'}
                  {cells
                    .filter((line) => columnOf(line) === key)
                    .map((line, index) => (
                      <div key={index}>
                        <Figure quantity={line} alignTo={alignTo} withUnit={!unitsInHead && !unitsInRows} />
                        {after?.(line)}
                      </div>
                    ))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
