import type { ReactNode } from 'react';
import { unitLabelOf } from '../../engine/calc/describe';
import { groupBy } from '../../engine/calc/group-by';
import type { Quantity } from '../../engine/calc/quantity';
import { Figure, longestFraction } from './figure';
import { shared } from './pivot';

interface Props {
  readonly lines: readonly Quantity[];
  readonly rowOf: (line: Quantity) => string;
  readonly columnOf: (line: Quantity) => string;
  /** Ranks a line's column, if the columns are not to stand as they first appear. */
  readonly columnOrder?: (line: Quantity) => number;
  readonly corner: string;
  readonly caption?: ReactNode;
  /** A column's heading, if it is more than its key. */
  readonly heading?: (cells: readonly Quantity[]) => ReactNode;
  /** What follows a figure in its cell. */
  readonly after?: (line: Quantity) => ReactNode;
}

/** Figures by row and column. A unit is written once for its row or its column where it can be. */
export function Matrix({ lines, rowOf, columnOf, columnOrder, corner, caption, heading, after }: Props) {
  if (lines.length === 0) return null;
  const rows = [...groupBy(lines, rowOf)];
  const ranked = columnOrder ? [...lines].sort((a, b) => columnOrder(a) - columnOrder(b)) : lines;
  const columns = [...groupBy(ranked, columnOf)].map(([key, cells]) => ({
    key,
    cells,
    unit: shared(cells, unitLabelOf),
    alignTo: longestFraction(cells),
  }));
  const inHeadings = columns.every(({ unit }) => unit !== undefined);
  const inRows = !inHeadings && rows.every(([, cells]) => shared(cells, unitLabelOf) !== undefined);

  return (
    <div className="table-scroll">
      <table className={columns.length > 1 ? 'table matrix' : 'table matrix table-narrow'}>
        {caption && <caption>{caption}</caption>}
        <thead>
          <tr>
            <th scope="col">{corner}</th>
            {inRows && <th scope="col">单位</th>}
            {columns.map(({ key, cells, unit }) => (
              <th key={key} scope="col" className="number">
                {heading?.(cells) ?? key}
                {inHeadings && unit && <small>{unit}</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([row, cells]) => (
            <tr key={row}>
              <th scope="row">{row}</th>
              {inRows && <td className="unit">{shared(cells, unitLabelOf)}</td>}
              {columns.map(({ key, alignTo }) => (
                <td key={key} className="number">
                  {cells
                    .filter((line) => columnOf(line) === key)
                    .map((line, index) => (
                      <div key={index}>
                        <Figure quantity={line} alignTo={alignTo} withUnit={!inHeadings && !inRows} />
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
