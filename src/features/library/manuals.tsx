import { Radio } from 'antd';
import { useMemo, useState } from 'react';
import { Link } from 'react-router';
import { toHalfWidth } from '../../engine/calc';
import { BUILT_IN_TRADES } from '../../engine/methods';
import { allTrades, codeMatchScore, type IndexedManual, manualsFor, packTitle } from '../../engine/reference';
import { livePacks } from '../../storage/records/packs';
import { useCanStore } from '../../ui/contexts';
import { ButtonLink } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { SearchBox } from '../../ui/controls/search-box';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { type Coverage, listCoverage, STATUS_LABELS } from '../../ui/manual-coverage';
import { routes } from '../../ui/routes';
import { matcher } from '../../ui/search';
import { searchTrades, tradeAddress } from '../../ui/trade-search';

/** The divisions under a manual that spans several, since its title names none of them. */
const divisionsOf = (codes: string): string =>
  [...allTrades().values()]
    .filter(({ code }) => code.length === 2 && codeMatchScore(codes, code) !== undefined)
    .map(({ name }) => name)
    .join('；');

function search(all: readonly Coverage[], query: string, code: string | undefined): Coverage[] {
  const coverageOf = (manual: IndexedManual | undefined) => all.find((each) => each.manual === manual) ?? [];
  if (code) return manualsFor(code).flatMap(coverageOf);
  const matches = matcher(query);
  const ofTrades = searchTrades(query, NOTHING).flatMap(({ manual }) => coverageOf(manual));
  return [...new Set([...ofTrades, ...all.filter(({ manual }) => matches([manual.title]))])];
}

function titleCell({ manual: { title, codes } }: Coverage) {
  return (
    <>
      {title}
      {codes.includes('-') && <small>{divisionsOf(codes)}</small>}
    </>
  );
}

const statusCell = ({ status }: Coverage) => (
  <span className={`manual-status ${status === 'lacking' ? 'muted' : `manual-${status}`}`}>
    {status === 'lacking' ? '本机没有' : STATUS_LABELS[status]}
  </span>
);

/** The manuals that the 2021 manual points to, with what this computer has of each. */
export function Manuals() {
  const packs = useStored(livePacks, NOTHING);
  const canStore = useCanStore();
  const all = useMemo(() => packs && listCoverage(packs), [packs]);
  const [query, setQuery] = useState('');
  const [filter, setFilter] = useState('');
  const code = /^\d{2,4}$/.exec(toHalfWidth(query))?.[0];
  const found = useMemo(() => search(all ?? [], query, code), [all, query, code]);
  const withStatus = (wanted: string) => found.filter(({ status }) => !wanted || status === wanted);
  const shown = withStatus(filter);
  if (!all) return null;

  const fitsQuery = (own: string) => codeMatchScore(own, code ?? own) !== undefined;
  const builtInFor = ({ codes }: IndexedManual) =>
    BUILT_IN_TRADES.find((each) => codeMatchScore(codes, each.code) !== undefined && fitsQuery(each.code));

  function tableLinks({ manual, packs: own, shortfalls }: Coverage) {
    const builtIn = builtInFor(manual);
    return (
      <>
        {builtIn && <Link to={routes.libraryTable(builtIn.code)}>已内置</Link>}
        {own.map(packTitle).map((title) => (
          <Link key={title} className="pack-link" to={routes.libraryTable(title)}>
            系数包：{title}
          </Link>
        ))}
        {shortfalls.length > 0 && <small>{shortfalls.join('；')}</small>}
      </>
    );
  }
  function actionLinks({ manual, kind, status }: Coverage) {
    const trade = code?.length === 4 ? code : /^\d{2,4}$/.exec(manual.codes)?.[0];
    const builtIn = builtInFor(manual);
    const ofTopic = builtIn && trade !== builtIn.code && routes.start(builtIn.topic);
    return (
      <span className="manual-actions">
        {canStore && status !== 'whole' && <Link to={routes.newPack(kind)}>导入</Link>}
        {manual.number && (
          <Link to={ofTopic || tradeAddress(trade)}>{status === 'lacking' ? '自填系数核算' : '开始核算'}</Link>
        )}
      </span>
    );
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
        <Radio.Group className="manual-filter" name="status" value={filter} aria-label="本机状态">
          {Object.entries({ '': '全部', ...STATUS_LABELS }).map(([value, label]) => (
            <Radio.Button key={value} value={value} onChange={() => setFilter(value)}>
              {label} {withStatus(value).length}
            </Radio.Button>
          ))}
        </Radio.Group>
        <span className="muted">
          《排放源统计调查产排污核算方法和系数手册》各附表所列的手册。
          {code && found.length > 1 && '范围最贴切的排在最前。'}
        </span>
        {canStore && <ButtonLink to={routes.newPack()}>导入手册 PDF</ButtonLink>}
      </div>
      {shown.length > 0 && (
        <DataTable
          label="行业手册"
          rows={shown}
          columns={[
            { title: '序号', value: ({ manual }) => manual.number || undefined },
            { title: '行业代码', value: ({ manual }) => manual.codes || (manual.number ? '各行业通用' : '非工业源') },
            { title: '手册', value: ({ manual }) => manual.title, cell: titleCell },
            { title: '状态', value: ({ status }) => STATUS_LABELS[status], cell: statusCell },
            { title: '系数表', cell: tableLinks },
            { title: '操作', cell: actionLinks },
          ]}
        />
      )}
      {shown.length === 0 && found.length > 0 && <p className="empty">没有这种状态的手册。请改选“全部”。</p>}
      {found.length === 0 && (
        <p className="empty">
          {code
            ? `目录中没有覆盖 ${code} 的手册。请核对代码，或向上级确认参照哪个行业。`
            : '没有这样的手册。请更换关键词，或按行业代码查。'}
          <Link to={tradeAddress()}>自填系数核算</Link>
        </p>
      )}
    </section>
  );
}
