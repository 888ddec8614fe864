import { type ReactNode, useEffect, useRef } from 'react';
import { groupBy } from '../../engine/calc/group-by';
import type { Quantity } from '../../engine/calc/quantity';
import { tableAddressOf, type Table } from '../../engine/reference/table';
import type { Scene } from '../../engine/training/examples/lesson';
import { type Factor, factorsOf } from '../../engine/training/examples/table-search';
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
const MOST_ROWS = 16;

/** The columns that still matter in these rows: the keys that tell them apart, the unit, and those that are read. */
function headersOf(table: Table, rows: readonly number[], read: readonly string[]): string[] {
  const texts = (header: string) => new Set(rows.map((row) => textAt(table, row, header)));
  const keys = Object.values(table.spec.keys).filter((header) => texts(header).size > 1);
  const unit = [...texts('单位')].some(Boolean) ? ['单位'] : [];
  return table.contents.file.headers.filter((header) => [...keys, ...unit, ...read].includes(header));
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

/** The rows that earlier filters have left, marking those that the latest one keeps. */
export function RowSearch({ line, factors, applied }: Extract<Scene, { kind: 'search' }>) {
  const address = tableAddressOf(line);
  const factor = factors[applied - 1];
  if (!address || !factor) return null;
  const { table } = address;
  const following = factors[applied];
  const headings = following && factor.before.length > MOST_ROWS ? [factor.header, following.header] : undefined;
  const blocks = groupBy(factor.before, (row) => headings?.map((header) => textAt(table, row, header)).join() ?? row);
  return (
    <>
      <h2>{table.caption}</h2>
      <Factors factors={factors.slice(0, applied)}>
        <span className="muted">
          {factor.before.length} 行里剩下 {factor.after.length} 行{headings && '，下面只列行首'}
        </span>
      </Factors>
      <Rows
        table={table}
        rows={[...blocks.values()].flatMap((rows) => rows.slice(0, 1))}
        headers={headings ?? headersOf(table, factor.before, [address.header])}
        isMarked={(row, header) => header === factor.header && factor.after.includes(row)}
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
  const [first = [], ...others] = lines.map(factorsOf);
  const common = first.filter(({ header, value }) =>
    others.every((factors) => factors.some((each) => each.header === header && each.value === value)),
  );
  const read = addresses.map(({ header }) => header);
  return (
    <>
      <h2>{table.caption}</h2>
      <Factors factors={common}>
        <span className="muted">取出标明的 {addresses.filter(({ cell }) => cell).length} 个数</span>
      </Factors>
      <Rows
        table={table}
        rows={rows}
        headers={headersOf(table, rows, read)}
        isMarked={(row, header) => addresses.some((each) => each.cell?.row === row && each.header === header)}
      />
    </>
  );
}
