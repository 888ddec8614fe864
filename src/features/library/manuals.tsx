import { useMemo, useState } from 'react';
import { Link } from 'react-router';
import { type Pack, toHalfWidth } from '../../engine/calc';
import { BUILT_IN_TRADES, industryCodesInPack } from '../../engine/methods';
import {
  allTrades,
  codeMatchScore,
  type IndexedManual,
  INDUSTRY_MANUALS,
  manualsFor,
  packTitle,
} from '../../engine/reference';
import { livePacks } from '../../storage/records/packs';
import { DataTable } from '../../ui/controls/data-table';
import { SearchBox } from '../../ui/controls/search-box';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes, usualLayout } from '../../ui/routes';
import { matcher } from '../../ui/search';
import { searchTrades, tradeAddress } from '../../ui/trade-search';

/** Groups the packs by the manuals of their industries. */
function packsByManual(packs: readonly Pack[]): Map<IndexedManual, Set<Pack>> {
  const found = new Map<IndexedManual, Set<Pack>>();
  for (const pack of packs) {
    for (const codes of industryCodesInPack(pack)) {
      const code = /\d+/.exec(codes)?.[0] ?? '';
      const candidates = manualsFor(code);
      const manual = candidates.find((each) => each.codes.includes(codes)) ?? candidates[0];
      if (manual) found.set(manual, (found.get(manual) ?? new Set<Pack>()).add(pack));
    }
  }
  return found;
}

/** The divisions under a manual that spans several, since its title names none of them. */
const divisionsOf = (codes: string): string =>
  [...allTrades().values()]
    .filter(({ code }) => code.length === 2 && codeMatchScore(codes, code) !== undefined)
    .map(({ name }) => name)
    .join('；');

/** The 2021 manual's list of industry manuals, with whether each one's table is here. */
export function Manuals() {
  const packs = useStored(livePacks, NOTHING);
  const manualPacks = useMemo(() => packsByManual(packs ?? []), [packs]);
  const [query, setQuery] = useState('');
  const code = /^\d{2,4}$/.exec(toHalfWidth(query))?.[0];
  const found = useMemo(() => {
    if (code) return manualsFor(code);
    const matches = matcher(query);
    const ofTrades = searchTrades(query, NOTHING).flatMap(({ manual }) => manual ?? []);
    return [...new Set([...ofTrades, ...INDUSTRY_MANUALS.filter(({ title }) => matches([title]))])];
  }, [query, code]);

  const fitsQuery = (own: string) => codeMatchScore(own, code ?? own) !== undefined;
  const builtInFor = ({ codes }: IndexedManual) =>
    BUILT_IN_TRADES.find((each) => codeMatchScore(codes, each.code) !== undefined && fitsQuery(each.code));

  function tableLinks(manual: IndexedManual) {
    const [builtIn, own] = [builtInFor(manual), [...(manualPacks.get(manual) ?? [])]];
    return (
      <>
        {builtIn && <Link to={routes.libraryTable(builtIn.code)}>已内置</Link>}
        {own.map((pack) => (
          <Link key={packTitle(pack)} className="pack-link" to={routes.libraryTable(packTitle(pack))}>
            系数包：{packTitle(pack)}
          </Link>
        ))}
        {!builtIn && own.length === 0 && <span className="muted">本机没有</span>}
      </>
    );
  }
  function startLink(manual: IndexedManual) {
    const trade = code?.length === 4 ? code : /^\d{2,4}$/.exec(manual.codes)?.[0];
    const [builtIn, hasPack] = [builtInFor(manual), manualPacks.has(manual)];
    const ofTopic = builtIn && trade !== builtIn.code && routes.start(builtIn.topic, usualLayout(builtIn.topic));
    return <Link to={ofTopic || tradeAddress(trade)}>{builtIn || hasPack ? '开始核算' : '自填系数核算'}</Link>;
  }

  return (
    <section className="card">
      <div className="page-head">
        <SearchBox
          label="查找行业手册"
          placeholder="行业代码、名称或产品，可用拼音"
          value={query}
          onChange={setQuery}
        />
        <span className="muted">
          《排放源统计调查产排污核算方法和系数手册》工业源附表 1 至 3。
          {code && found.length > 1 && '范围最贴切的排在最前。'}
        </span>
      </div>
      {found.length > 0 ? (
        <DataTable
          label="行业手册"
          rows={found}
          columns={[
            { title: '序号', value: ({ number }) => number },
            { title: '行业代码', value: ({ codes }) => codes || '各行业通用' },
            {
              title: '手册',
              value: ({ title }) => title,
              cell: ({ title, codes }) => (
                <>
                  {title}
                  {codes.includes('-') && <small>{divisionsOf(codes)}</small>}
                </>
              ),
            },
            { title: '系数表', cell: tableLinks },
            { title: '操作', cell: startLink },
          ]}
        />
      ) : (
        <p className="empty">
          {code
            ? `目录里没有覆盖 ${code} 的手册。请核对代码，或向上级确认参照哪个行业。`
            : '没有这样的手册。请换个说法，或按行业代码查。'}
          <Link to={tradeAddress()}>自填系数核算</Link>
        </p>
      )}
    </section>
  );
}
