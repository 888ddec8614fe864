import { memo, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { groupBy } from '../../engine/calc/group-by';
import { livePacks } from '../../storage/records/packs';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { SearchBox } from '../../ui/controls/search-box';
import type { Column } from '../../ui/controls/use-data-table';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { matcher, prepareSearch } from '../../ui/search';
import { packShelf, type Shelf, type ShelfRow, shippedShelves } from './shelf';

const Rows = memo(function Rows({ shelf, rows }: { readonly shelf: Shelf; readonly rows: readonly ShelfRow[] }) {
  const navigate = useNavigate();
  const marks = [...new Set(rows.flatMap((row) => row.marks?.flat() ?? []))];
  const filled = [...shelf.headers.keys()].filter((at) => rows.some(({ cells }) => cells[at]));
  const start = (row: ShelfRow) => void navigate(routes.start(shelf.topic), { state: { input: shelf.inputFor(row) } });
  const columns = filled.map((at): Column<ShelfRow> => ({
    title: shelf.headers[at] ?? '',
    cell: (row) => (
      <span className={shelf.headers[at] === '备注' ? 'long-cell' : undefined} title={row.cells[at]}>
        {row.cells[at]}
        {row.marks?.[at]?.map((mark) => (
          <sup key={mark.text} title={mark.text}>
            [{marks.indexOf(mark) + 1}]
          </sup>
        ))}
      </span>
    ),
  }));
  return (
    <section className="card shelf" aria-label="表的内容">
      <h2>{shelf.title}</h2>
      <p className="muted">
        {shelf.citation}
        {rows.length < shelf.rows.length && `。共 ${shelf.rows.length} 行，找到 ${rows.length} 行。`}
      </p>
      <DataTable
        label={shelf.title}
        rows={rows}
        columns={[
          ...columns,
          {
            title: '操作',
            cell: (row) => (
              <Button variant="link" onClick={() => start(row)}>
                核算
              </Button>
            ),
          },
        ]}
      />
      {shelf.note && <p className="line-remark">表注：{shelf.note}</p>}
      {marks.map(({ kind, text }, index) => (
        <p key={text} className="line-remark">
          [{index + 1}] 本软件{kind}：{text}
        </p>
      ))}
    </section>
  );
});

/** Every table that ships and every pack, to browse and to search. */
export function Tables() {
  const packs = useStored(livePacks, NOTHING);
  const [shipped] = useState(shippedShelves);
  const shelves = useMemo(() => [...shipped, ...(packs ?? []).flatMap(packShelf)], [shipped, packs]);
  useEffect(() => prepareSearch(shelves.flatMap(({ rows }) => rows.map(({ words }) => words))), [shelves]);

  const [parameters] = useSearchParams();
  const [typed, setTyped] = useState('');
  const query = useDeferredValue(typed);
  const found = useMemo(() => {
    const matches = matcher(query);
    return shelves
      .map((shelf) => ({ shelf, rows: shelf.rows.filter(({ words }) => matches(words)) }))
      .filter(({ rows }) => rows.length > 0);
  }, [shelves, query]);
  const current = found.find(({ shelf }) => shelf.id === parameters.get('table')) ?? found[0];
  if (!packs) return null;

  return (
    <div className="shelves" data-query={query}>
      <div className="shelf-list">
        <SearchBox label="搜索系数表" placeholder="行业、产品、污染物，可用拼音" value={typed} onChange={setTyped} />
        <nav aria-label="系数表">
          {[...groupBy(found, ({ shelf }) => shelf.group)].map(([group, own]) => (
            <section key={group}>
              <h3>{group}</h3>
              {own.map(({ shelf, rows }) => (
                <Link key={shelf.id} to={routes.shelf(shelf.id)} aria-current={shelf === current?.shelf || undefined}>
                  {shelf.title}
                  {query && <small>{rows.length}</small>}
                </Link>
              ))}
            </section>
          ))}
        </nav>
      </div>
      {current ? (
        <Rows key={current.shelf.id} {...current} />
      ) : (
        <p className="card empty shelf">
          没有找到。本机没有的行业，可以先在<Link to={routes.manuals}>行业手册目录</Link>
          里查到它的手册，再自填系数或导入系数包。
        </p>
      )}
    </div>
  );
}
