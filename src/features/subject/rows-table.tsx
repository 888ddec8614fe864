import { Link } from 'react-router';
import { type EmissionRow, FLOW_LABELS, groupBy, NO_OUTLET } from '../../engine/calc';
import { type Assessment, trimmedOutlet } from '../../engine/records';
import { numberHeader, TableHead } from '../../ui/controls/table-head';
import { routes } from '../../ui/routes';
import { Figure, longestFraction } from '../../ui/working/figure';

function Destination({ row: { substance, outlet, stack, fugitive } }: { readonly row: EmissionRow }) {
  if (substance.medium === '固废') return <span className="muted">固体废物，只核算产生量</span>;
  const name = outlet || <span className="muted">未填排放口</span>;
  if (!stack || !fugitive || outlet === NO_OUTLET) return name;
  return (
    <>
      {name} <Figure quantity={stack} /> ＋ {NO_OUTLET} <Figure quantity={fugitive} />
    </>
  );
}

const FLOWS_SHOWN = ['generated', 'discharged'] as const;

/** The stages of a subject's records, each row with where it is discharged. */
export function RowsTable({ records }: { readonly records: readonly Assessment[] }) {
  const stages = records.flatMap((record) =>
    [...groupBy(record.work.rows, ({ stage }) => stage.index)].map(([index, rows]) => ({
      key: `${record.id} ${index}`,
      record,
      rows,
    })),
  );
  if (stages.length === 0) return null;
  const all = stages.flatMap(({ rows }) => rows);
  const columns = FLOWS_SHOWN.map((flow) => ({
    flow,
    alignTo: longestFraction(all.flatMap((row) => row[flow] ?? [])),
  }));
  const figures = FLOWS_SHOWN.map((flow) => numberHeader(FLOW_LABELS[flow]));
  return (
    <section className="card" aria-label="工段">
      <h2>工段（系数法）</h2>
      <table className="table subject-rows">
        <TableHead headers={['工段', '污染物', '核算量', '治理技术', '单位', ...figures, '排放去向']} />
        {stages.map(({ key, record, rows }) => (
          <tbody key={key}>
            {rows.map((row, index) => (
              <tr key={row.key}>
                {index === 0 && (
                  <th scope="rowgroup" rowSpan={rows.length}>
                    <Link to={routes.form(record.id)}>
                      {[trimmedOutlet(record), row.stage.title].filter(Boolean).join('：')}
                    </Link>
                  </th>
                )}
                <td>{row.substance.label}</td>
                <td>
                  {row.amountName} <Figure quantity={row.amount} withUnit />
                </td>
                <td>{row.technology || '—'}</td>
                <td className="unit">{row.generated.unit.label}</td>
                {columns.map(({ flow, alignTo }) => (
                  <td key={flow} className="number">
                    {row[flow] ? <Figure quantity={row[flow]} alignTo={alignTo} /> : '—'}
                  </td>
                ))}
                <td>
                  <Destination row={row} />
                </td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
    </section>
  );
}
