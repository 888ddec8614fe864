import { type ReactNode, useEffect, useRef } from 'react';
import { groupBy, type Quantity } from '../../engine/calc';
import { type Table, tableAddressOf } from '../../engine/reference';
import { findRowFilters, type RowFilter, type Scene } from '../../engine/training';
import { TableHead } from '../../ui/controls/table-head';

const textAt = ({ contents: { file } }: Table, row: number, header: string): string =>
  file.rows[row]?.[file.headers.indexOf(header)]?.text ?? '';

interface RowsProps {
  readonly table: Table;
  readonly rows: readonly number[];
  readonly headers: readonly string[];
  readonly isMarked: (row: number, header: string) => boolean;
}

/** Some rows and columns of a manual's table, as printed. A row with no marked cell is faded. */
function Rows({ table, rows, headers, isMarked }: RowsProps) {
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
        <TableHead headers={headers} />
        <tbody>
          {rows.map((row) => (
            <tr key={row} aria-current={headers.some((header) => isMarked(row, header)) || undefined}>
              {headers.map((header) => {
                const text = textAt(table, row, header);
                return <td key={header}>{isMarked(row, header) ? <mark>{text}</mark> : text}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Longer lists are shown by their headings alone, or the rows that are ruled out would be off the screen. */
const MAX_ROWS = 16;

/** The columns that still matter in these rows: the keys that tell them apart, the unit, and those that are read. */
function headersOf(table: Table, rows: readonly number[], read: readonly string[]): string[] {
  const texts = (header: string) => new Set(rows.map((row) => textAt(table, row, header)));
  const keys = Object.values(table.spec.keys).filter((header) => texts(header).size > 1);
  const unit = [...texts('单位')].some(Boolean) ? ['单位'] : [];
  return table.contents.file.headers.filter((header) => [...keys, ...unit, ...read].includes(header));
}

function Filters({ filters, children }: { readonly filters: readonly RowFilter[]; readonly children?: ReactNode }) {
  return (
    <p className="factors">
      {filters.map(({ header, value }) => (
        <span key={header} className="factor">
          <small>{header}</small> {value}
        </span>
      ))}
      {children}
    </p>
  );
}

/** The rows that earlier filters have left, marking those that the latest one keeps. */
export function RowSearch({ line, filters, applied }: Extract<Scene, { kind: 'search' }>) {
  const address = tableAddressOf(line);
  const filter = filters[applied - 1];
  if (!address || !filter) return null;
  const { table } = address;
  const following = filters[applied];
  const headings = following && filter.before.length > MAX_ROWS ? [filter.header, following.header] : undefined;
  const blocks = groupBy(filter.before, (row) => headings?.map((header) => textAt(table, row, header)).join() ?? row);
  return (
    <>
      <h2>{table.caption}</h2>
      <Filters filters={filters.slice(0, applied)}>
        <span className="muted">
          {filter.before.length} 行中剩下 {filter.after.length} 行{headings && '，下面只列行首'}
        </span>
      </Filters>
      <Rows
        table={table}
        rows={[...blocks.values()].flatMap((rows) => rows.slice(0, 1))}
        headers={headings ?? headersOf(table, filter.before, [address.header])}
        isMarked={(row, header) => header === filter.header && filter.after.includes(row)}
      />
    </>
  );
}

/** The rows of one table that these coefficients are read from, with their cells marked. */
export function FoundRows({ lines }: { readonly lines: readonly Quantity[] }) {
  const addresses = lines.flatMap((line) => tableAddressOf(line) ?? []);
  const table = addresses[0]?.table;
  if (!table) return null;
  const rows = [...new Set(addresses.flatMap(({ cell }) => cell?.row ?? []))].sort((a, b) => a - b);
  const [first = [], ...others] = lines.map(findRowFilters);
  const common = first.filter(({ header, value }) =>
    others.every((filters) => filters.some((each) => each.header === header && each.value === value)),
  );
  const read = addresses.map(({ header }) => header);
  return (
    <>
      <h2>{table.caption}</h2>
      <Filters filters={common}>
        <span className="muted">取出标明的 {addresses.filter(({ cell }) => cell).length} 个数</span>
      </Filters>
      <Rows
        table={table}
        rows={rows}
        headers={headersOf(table, rows, read)}
        isMarked={(row, header) => addresses.some((each) => each.cell?.row === row && each.header === header)}
      />
    </>
  );
}
