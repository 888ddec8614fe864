import { type ReactNode, useState } from 'react';
import { Pager } from './pager';
import { TableHead } from './table-head';

const PAGE = 20;

interface Props<T> {
  readonly label: string;
  readonly headers: readonly string[];
  readonly rows: readonly T[];
  readonly cellsOf: (row: T) => readonly ReactNode[];
}

/** A table of any length, a page at a time. */
export function PagedTable<T>({ label, headers, rows, cellsOf }: Props<T>) {
  const [chosen, setChosen] = useState({ rows, page: 1 });
  const page = chosen.rows === rows ? chosen.page : 1;
  return (
    <>
      <div className="table-scroll">
        <table className="table paged-table" aria-label={label}>
          <TableHead headers={headers} />
          <tbody>
            {rows.slice((page - 1) * PAGE, page * PAGE).map((row, index) => (
              <tr key={index}>
                {cellsOf(row).map((cell, column) => (
                  <td key={column}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager current={page} pageSize={PAGE} total={rows.length} onChange={(next) => setChosen({ rows, page: next })} />
    </>
  );
}
