import { Alert } from 'antd';
import { memo, useEffect, useMemo, useState } from 'react';
import { Link, useLocation } from 'react-router';
import { unfinishedAmong } from '../../engine/aggregate/unit-total';
import { formatCount } from '../../engine/calc/format';
import { isList, getOwn, textOf } from '../../engine/calc/raw';
import { inChunks } from '../../storage/db/chunks';
import { type Chosen, type Printable, readyToPrint, unitsAmong } from '../../storage/records/final-print';
import { Pager } from '../../ui/controls/pager';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { PrintButton } from '../../ui/paper/print-button';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { pageHeaderOf, UnitSheet } from './unit-sheet';

/** With more, an old laptop's print preview takes minutes, or runs out of memory. */
const MOST_UNITS = 100;
const CHUNK = 5;

/** A named page, with the unit's own header and a page count of its own. */
const pageRule = (name: string, header: string): string => `
  @page ${name} {
    counter-increment: ${name};
    @top-left { content: "${CSS.escape(header)}"; }
    @bottom-center { content: "本单位第 " counter(${name}) " 页"; }
  }
  .${name} { page: ${name}; }`;

const UnitPages = memo(function UnitPages({ unit, place }: { readonly unit: Printable; readonly place: number }) {
  const { records, omitted } = unit;
  const assessment = records.find(({ finalised }) => finalised) ?? records[0];
  if (!assessment) return null;
  return (
    <div className={`unit-pages unit-${place}`}>
      <style media="print">{pageRule(`unit-${place}`, pageHeaderOf({ assessment, records }))}</style>
      <UnitSheet assessment={assessment} records={records} omitted={omitted} />
    </div>
  );
});

/** The units' sheets, as they become ready. */
function usePrintables(units: readonly Chosen[]): readonly Printable[] {
  const [state, setState] = useState<{ readonly of?: unknown; readonly ready: readonly Printable[] }>({ ready: [] });
  useEffect(() => {
    let isWanted = true;
    let ready: readonly Printable[] = [];
    const prepare = (unit: Chosen) =>
      readyToPrint(unit).catch(() => ({ records: [], omitted: 0, unreadable: unit.ids }));
    void inChunks(units, CHUNK, async (chunk) => {
      if (isWanted) ready = [...ready, ...(await Promise.all(chunk.map(prepare)))];
      if (isWanted) setState({ of: units, ready });
    });
    return () => void (isWanted = false);
  }, [units]);
  return state.of === units ? state.ready : [];
}

function Omissions({ ready, gone }: { readonly ready: readonly Printable[]; readonly gone: number }) {
  const unreadable = ready.flatMap((unit) => unit.unreadable);
  if (unreadable.length + gone === 0) return null;
  const title = (
    <>
      {gone > 0 && `所选记录中有 ${gone} 条已删除，不印。`}
      {unreadable.length > 0 && `这一批有 ${unreadable.length} 条记录打不开，没有排入：`}
      {unreadable.map((id, at) => (
        <Link key={id} to={routes.record(id)}>
          第 {at + 1} 条{' '}
        </Link>
      ))}
    </>
  );
  return <Alert banner className="no-print" title={title} />;
}

function Batches({ units, gone }: { readonly units: readonly Chosen[]; readonly gone: number }) {
  const [batch, setBatch] = useState(1);
  const chosen = useMemo(() => units.slice((batch - 1) * MOST_UNITS, batch * MOST_UNITS), [units, batch]);
  const ready = usePrintables(chosen);
  const isReady = ready.length === chosen.length;
  const sheets = ready.filter(({ records }) => records.length > 0);
  const drafts = useMemo(() => ready.filter(({ records }) => unfinishedAmong(records)).length, [ready]);
  return (
    <div className="sheet-page many-sheets">
      <div className="sheet-tools no-print">
        <h1>打印核算表</h1>
        {isReady ? (
          <output className="muted">
            {units.length > MOST_UNITS ? `共 ${formatCount(units.length)} 个单位，这是第 ${batch} 批的` : '共'}{' '}
            {sheets.length} 份{drafts > 0 && `，其中 ${drafts} 份没有填完整，印作草稿`}。每个单位另起一页，一次最多印{' '}
            {MOST_UNITS} 份。
          </output>
        ) : (
          <ProgressBar label="正在排版" progress={{ done: ready.length, total: chosen.length }} />
        )}
        <Pager label="批次" current={batch} pageSize={MOST_UNITS} total={units.length} onChange={setBatch} />
        <PrintButton disabled={!isReady || sheets.length === 0} />
        <Link to={routes.records}>返回记录</Link>
      </div>
      <Omissions ready={ready} gone={gone} />
      {!isReady && <p className="sheets-unready">核算表还没有排完。请关闭打印窗口，等“打印”按钮可用后再印。</p>}
      {ready.map((unit, place) => (
        <UnitPages key={`${batch} ${place}`} unit={unit} place={place} />
      ))}
    </div>
  );
}

/** The sheets of the records whose ids come in the location's state. */
export function ManySheets() {
  useTitle('打印核算表');
  const given = getOwn(useLocation().state, 'ids');
  const [loaded, setLoaded] = useState<{ readonly units: readonly Chosen[]; readonly gone: number }>();
  useEffect(() => {
    const ids = [...new Set(isList(given) ? given.map(textOf) : [])];
    unitsAmong(ids).then(
      (units) => setLoaded({ units, gone: ids.length - units.flatMap((unit) => unit.ids).length }),
      () => setLoaded({ units: [], gone: 0 }),
    );
  }, [given]);

  if (!loaded) return <ProgressBar label="正在读取" />;
  if (loaded.units.length > 0) return <Batches {...loaded} />;
  return (
    <div className="page">
      <div className="page-head">
        <h1>打印核算表</h1>
      </div>
      <p className="card empty">
        没有可印的记录。请先在<Link to={routes.records}>记录</Link>页勾选要印的记录。
      </p>
    </div>
  );
}
