import { type ReactNode, useEffect, useRef } from 'react';
import { cellOf } from '../../engine/core/describe';
import type { Quantity } from '../../engine/core/quantity';
import { type Factor, factorsOf } from '../../engine/examples/table-search';
import type { Table } from '../../engine/tables/table';

interface RowsProps {
  readonly table: Table;
  readonly rows: readonly number[];
  readonly headers: readonly string[];
  readonly isMarked: (row: number, header: string) => boolean;
}

/** Some rows and columns of a manual's table, as printed. A row with no marked cell is faded. */
function Rows({ table, rows, headers, isMarked }: RowsProps) {
  const { file } = table.contents;
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row = frame.current?.querySelector<HTMLElement>('[aria-current]');
    // The row before it stays in view, to show where the match begins.
    if (row && frame.current) frame.current.scrollTop = row.offsetTop - row.offsetHeight * 3;
  }, []);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it
    <div className="searched-rows" ref={frame} tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            {headers.map((header) => (
              <th key={header} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row} aria-current={headers.some((header) => isMarked(row, header)) || undefined}>
              {headers.map((header) => {
                const text = file.rows[row]?.[file.headers.indexOf(header)]?.text;
                return <td key={header}>{isMarked(row, header) ? <mark>{text}</mark> : text}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Its keys, its unit and the columns that are read, but for keys that are settled or tell no rows apart. */
function headersOf(table: Table, read: readonly string[], settled: readonly Factor[]): string[] {
  const { file, rows } = table.contents;
  const keys = Object.entries(table.spec.keys).flatMap(([key, header]) =>
    rows.length === 1 || rows.some((row) => row[key] !== rows[0]?.[key]) ? header : [],
  );
  return file.headers.filter(
    (header) => [...keys, '单位', ...read].includes(header) && !settled.some((factor) => factor.header === header),
  );
}

function Factors({ factors, children }: { readonly factors: readonly Factor[]; readonly children?: ReactNode }) {
  return (
    <p className="factors">
      {factors.map(({ header, value }) => (
        <span key={header} className="factor">
          <small>{header}</small> {value}
        </span>
      ))}
      {children}
    </p>
  );
}

interface Props {
  readonly line: Quantity;
  readonly factors: readonly Factor[];
  readonly applied: number;
}

/** The rows that earlier factors have left, with those marked that the latest one keeps. */
export function RowSearch({ line, factors, applied }: Props) {
  const address = cellOf(line)?.address;
  const factor = factors[applied - 1];
  if (!address || !factor) return null;
  const { table } = address;
  return (
    <>
      <h2>查{table.caption}</h2>
      <Factors factors={factors.slice(0, applied)}>
        <span className="muted">
          {factor.before.length} 行里剩下 {factor.after.length} 行
        </span>
      </Factors>
      <Rows
        table={table}
        rows={factor.before}
        headers={headersOf(table, [address.header], factors.slice(0, applied - 1))}
        isMarked={(row, header) => header === factor.header && factor.after.includes(row)}
      />
    </>
  );
}

/** The rows of one table that these coefficients are read from, with their cells marked. */
export function FoundRows({ lines }: { readonly lines: readonly Quantity[] }) {
  const addresses = lines.flatMap((line) => cellOf(line)?.address ?? []);
  const table = addresses[0]?.table;
  if (!table) return null;
  const rows = [...new Set(addresses.flatMap(({ cell }) => cell?.row ?? []))].sort((a, b) => a - b);
  const [first = [], ...others] = lines.map(factorsOf);
  const common = first.filter(({ header, value }) =>
    others.every((factors) => factors.some((each) => each.header === header && each.value === value)),
  );
  const read = addresses.map(({ header }) => header);
  return (
    <>
      <h2>从{table.shortCaption}取出系数</h2>
      <Factors factors={common} />
      <Rows
        table={table}
        rows={rows}
        headers={headersOf(table, read, common)}
        isMarked={(row, header) => addresses.some((each) => each.cell?.row === row && each.header === header)}
      />
    </>
  );
}
