import { Fragment, memo, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { groupBy } from '../../engine/calc';
import { livePacks } from '../../storage/records/packs';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { SearchBox } from '../../ui/controls/search-box';
import type { Column } from '../../ui/controls/use-data-table';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { matcher, prepareSearch } from '../../ui/search';
import { fromPack, type LibraryRow, type LibraryTable, listBuiltInTables } from './library-table';

type Props = Readonly<{ table: LibraryTable; rows: readonly LibraryRow[] }>;

const TableView = memo(function TableView({ table, rows }: Props) {
  const navigate = useNavigate();
  const marks = [...new Set(rows.flatMap((row) => row.marks?.flat() ?? []))];
  const { headingColumns = 0 } = table;
  const usedColumns = [...table.headers.keys()]
    .slice(headingColumns)
    .filter((index) => rows.some(({ cells }) => cells[index]));
  const headingOf = ({ cells, origin }: LibraryRow) =>
    origin ??
    cells
      .slice(0, headingColumns)
      .flatMap((text, index) => (text === '/' ? [] : `${table.headers[index]}：${text}`))
      .join('；');
  const parts = [...groupBy(rows, headingOf)];
  const start = (row: LibraryRow) =>
    void navigate(routes.start(table.topic), { state: { input: table.inputFor(row) } });
  const startButton = (row: LibraryRow) => (
    <Button variant="link" onClick={() => start(row)}>
      核算
    </Button>
  );
  const columns = usedColumns.map((index): Column<LibraryRow> => ({
    title: table.headers[index] ?? '',
    cell: (row) => (
      <span
        className={['备注', '更正'].includes(table.headers[index] ?? '') ? 'long-cell' : undefined}
        title={row.cells[index]}
      >
        {row.cells[index]}
        {row.marks?.[index]?.map((mark) => (
          <sup key={mark.text} title={mark.text}>
            [{marks.indexOf(mark) + 1}]
          </sup>
        ))}
      </span>
    ),
  }));
  return (
    <section className="card table-view" aria-label="表的内容">
      <h2>{table.title}</h2>
      <p className="muted">
        {table.citation}
        {rows.length < table.rows.length && `。共 ${table.rows.length} 行，找到 ${rows.length} 行。`}
      </p>
      {table.pdfs?.map(({ name, sha256 }, index) => (
        <p key={index} className="muted pack-pdf">
          读自 {name}，SHA-256：<code>{sha256}</code>
        </p>
      ))}
      {table.remark && <p>{table.remark}</p>}
      {parts.map(([heading, own]) => (
        <Fragment key={heading}>
          {heading && <h3>{heading}</h3>}
          <DataTable
            label={heading || table.title}
            rows={own}
            isWhole={headingColumns > 0}
            columns={[...columns, { title: '操作', cell: startButton }]}
          />
        </Fragment>
      ))}
      {table.note && <p className="line-remark">表注：{table.note}</p>}
      {marks.map(({ kind, text }, index) => (
        <p key={text} className="line-remark">
          [{index + 1}] 本软件{kind}：{text}
        </p>
      ))}
    </section>
  );
});

/** Every built-in table and every pack, to browse and to search. */
export function Tables() {
  const packs = useStored(livePacks, NOTHING);
  const [builtIn] = useState(listBuiltInTables);
  const tables = useMemo(() => [...builtIn, ...(packs ?? []).flatMap(fromPack)], [builtIn, packs]);
  useEffect(() => prepareSearch(tables.flatMap(({ rows }) => rows.map(({ words }) => words))), [tables]);

  const [parameters] = useSearchParams();
  const [typed, setTyped] = useState('');
  const query = useDeferredValue(typed);
  const found = useMemo(() => {
    const matches = matcher(query);
    return tables
      .map((table) => ({ table, rows: table.rows.filter(({ words }) => matches(words)) }))
      .filter(({ rows }) => rows.length > 0);
  }, [tables, query]);
  const current = found.find(({ table }) => table.id === parameters.get('table')) ?? found[0];
  if (!packs) return null;

  return (
    <div className="table-browser" data-query={query}>
      <div className="table-list">
        <SearchBox label="搜索系数表" placeholder="行业、产品、污染物，可用拼音" value={typed} onChange={setTyped} />
        <nav aria-label="系数表">
          {[...groupBy(found, ({ table }) => table.group)].map(([group, own]) => (
            <section key={group}>
              <h3>{group}</h3>
              {own.map(({ table, rows }) => (
                <Link
                  key={table.id}
                  to={routes.libraryTable(table.id)}
                  aria-current={table === current?.table || undefined}
                >
                  {table.title}
                  {query && <small>{rows.length}</small>}
                </Link>
              ))}
            </section>
          ))}
        </nav>
      </div>
      {current ? (
        <TableView key={current.table.id} {...current} />
      ) : (
        <p className="card empty table-view">
          未找到。本机没有的行业，可以先在<Link to={routes.manuals}>行业手册目录</Link>
          里查到其手册，再导入其 PDF 或自填系数。
        </p>
      )}
    </div>
  );
}
