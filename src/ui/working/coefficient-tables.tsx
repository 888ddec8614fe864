import { Fragment } from 'react';
import { labelOf, replacementOf, unroundedOf } from '../../engine/calc/describe';
import { groupBy } from '../../engine/calc/group-by';
import type { Quantity } from '../../engine/calc/quantity';
import type { Section } from '../../engine/calc/working';
import { citeManual, isPack, type Manual } from '../../engine/reference/manuals';
import { tableAddressOf, type Table } from '../../engine/reference/table';
import { Figure, Sign } from './figure';
import { Matrix } from './matrix';
import { measureLabel, substanceLabel, tabular } from './pivot';

/** A check range is shown with its coefficient, so its ends need no lines of their own. */
export function withoutRangeEnds(lines: readonly Quantity[]): Quantity[] {
  const ends = new Set(lines.flatMap(({ name }) => Object.values(name?.bounds ?? {}).map((end) => end.name?.id)));
  return lines.filter(({ name }) => !ends.has(name?.id));
}

/** The lines of these sections that are read from tables, each once. */
export function coefficientsOf(sections: readonly Section[]): Quantity[] {
  const lines = sections.flatMap((section) => section.lines).filter(tableAddressOf);
  return withoutRangeEnds([...new Map(lines.map((line) => [line.name?.id, line])).values()]);
}

const keysOf = (line: Quantity): readonly string[] => tableAddressOf(line)?.keys ?? [];
const columnOf = (line: Quantity): string => `${measureLabel(line)} ${keysOf(line).join()}`;

function flags(line: Quantity) {
  const isDoubted = line.findings.some(({ code, id }) => code === 'suspect-coefficient' && id === line.name?.id);
  const { bounds } = line.name ?? {};
  const isReplaced = [line, ...Object.values(bounds ?? {})].some(replacementOf);
  return (
    <>
      {bounds && (
        <span className="range">
          （<Figure quantity={bounds.low} />～<Figure quantity={bounds.high} />）
        </span>
      )}
      {(isReplaced || isDoubted) && <span className="flag">{isReplaced ? '已改用' : '存疑'}</span>}
      {unroundedOf(line) && <span className="flag">已修约</span>}
    </>
  );
}

function heading(cells: readonly Quantity[], rowText: (line: Quantity) => string) {
  const [line] = cells;
  const symbols = [...new Set(cells.flatMap(({ name }) => name?.symbol ?? []))];
  return (
    line && (
      <>
        {measureLabel(line)}
        {symbols.map((symbol, index) => (
          <Fragment key={symbol}>
            {index > 0 ? '、' : ' '}
            <Sign symbol={symbol} />
          </Fragment>
        ))}
        {line.name?.bounds && '（校核范围）'}
        <small>{rowText(line)}</small>
      </>
    )
  );
}

interface Props {
  readonly lines: readonly Quantity[];
  /** The manual that the page cites already. A table of any other is cited in full. */
  readonly within: Manual;
}

function Singles({ lines, rowText }: Pick<Props, 'lines'> & { readonly rowText: (line: Quantity) => string }) {
  if (lines.length === 0) return null;
  const hasRows = lines.some(rowText);
  return (
    <table className={hasRows ? 'table' : 'table table-narrow'}>
      <thead>
        <tr>
          <th scope="col">系数</th>
          {hasRows && <th scope="col">表中的行</th>}
          <th scope="col" className="number">
            取值{lines.some(({ name }) => name?.bounds) && '（校核范围）'}
          </th>
        </tr>
      </thead>
      <tbody>
        {lines.map((line) => (
          <tr key={line.name?.id}>
            <th scope="row">
              {labelOf(line)} {line.name?.symbol && <Sign symbol={line.name.symbol} />}
            </th>
            {hasRows && <td>{rowText(line)}</td>}
            <td className="number">
              <Figure quantity={line} withUnit />
              {flags(line)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function OneTable({ table, lines, within }: Props & { readonly table: Table }) {
  const { table: bySubstance, singles } = tabular(lines, columnOf);
  const notes = new Set(lines.flatMap(({ name }) => name?.note ?? []));
  const common = [...new Set(lines.flatMap(keysOf))].filter((key) => lines.every((line) => keysOf(line).includes(key)));
  const rowText = (line: Quantity) =>
    keysOf(line)
      .filter((key) => !common.includes(key))
      .join('，');
  const headingOf = (cells: readonly Quantity[]) => heading(cells, rowText);
  const parts = [
    <Singles key="singles" lines={singles} rowText={rowText} />,
    <Matrix
      key="matrix"
      lines={bySubstance}
      corner="指标"
      rowOf={substanceLabel}
      columnOf={columnOf}
      heading={headingOf}
      after={flags}
    />,
  ];
  return (
    <div className="coefficients">
      <p className="table-title">
        {table.spec.manual !== within && citeManual(table.spec.manual)}
        {!isPack(table.spec.manual) && table.caption}
      </p>
      {common.length > 0 && <p className="table-row">表中的行：{common.join('，')}</p>}
      {lines[0] === singles[0] ? parts : parts.reverse()}
      {[...notes].map((note) => (
        <p key={note} className="line-remark">
          {note}
        </p>
      ))}
    </div>
  );
}

/** Coefficients under the tables that they are from, each with its row. */
export function CoefficientTables({ lines, within }: Props) {
  return [...groupBy(lines, (line) => tableAddressOf(line)?.table)].map(
    ([table, own]) => table && <OneTable key={table.spec.id} table={table} lines={own} within={within} />,
  );
}

/** What sections have looked up that is no number: a zone, a class. */
export function Statements({ sections }: { readonly sections: readonly Section[] }) {
  return sections.flatMap(({ statements, scope }, at) =>
    statements.map(({ label, text, source }, index) => (
      <p className="statement" key={`${at} ${index}`}>
        {sections.length > 1 && scope?.label && `${scope.label}的`}
        {label}：<strong>{text}</strong>
        {source && <span className="muted">（{source}）</span>}
      </p>
    )),
  );
}
