import { Alert } from 'antd';
import { memo, useEffect, useMemo, useState } from 'react';
import { Link, useLocation } from 'react-router';
import { findBlockingRecord } from '../../engine/aggregate';
import { formatCount, getOwn, isList, textOf } from '../../engine/calc';
import { inChunks } from '../../storage/db/chunks';
import { type SubjectSelection, type Printable, preparePrint, groupBySubject } from '../../storage/records/final-print';
import { Pager } from '../../ui/controls/pager';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { PrintButton } from '../../ui/paper/print-button';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { useAnnexChoice } from './annex-choice';
import { formatPageHeader, SubjectSheet } from './subject-sheet';

/** Subjects per print. With more, an old laptop's print preview takes minutes, or runs out of memory. */
const BATCH_SIZE = 100;
const CHUNK_SIZE = 5;

/** A named page, with the subject's own header and a page count of its own. */
const pageRule = (name: string, header: string): string => `
  @page ${name} {
    counter-increment: ${name};
    @top-left { content: "${CSS.escape(header)}"; }
    @bottom-center { content: "本单位第 " counter(${name}) " 页"; }
  }
  .${name} { page: ${name}; }`;

interface PagesProps extends Printable {
  readonly index: number;
  readonly wantsAnnex: boolean;
}

const SubjectPages = memo(function SubjectPages({ records, index, ...rest }: PagesProps) {
  const assessment = records.find(({ finalised }) => finalised) ?? records[0];
  if (!assessment) return null;
  return (
    <div className={`unit-pages unit-${index}`}>
      <style media="print">{pageRule(`unit-${index}`, formatPageHeader({ assessment, records }))}</style>
      <SubjectSheet assessment={assessment} records={records} {...rest} />
    </div>
  );
});

/** The subjects' sheets, as they become ready. */
function usePrintables(subjects: readonly SubjectSelection[]): readonly Printable[] {
  const [state, setState] = useState<{ readonly subjects: unknown; readonly ready: readonly Printable[] }>();
  useEffect(() => {
    let isCurrent = true;
    let ready: readonly Printable[] = [];
    const prepare = (subject: SubjectSelection) =>
      preparePrint(subject).catch(() => ({ records: [], declarations: [], omitted: 0, unreadable: subject.ids }));
    void inChunks(subjects, CHUNK_SIZE, async (chunk) => {
      if (isCurrent) ready = [...ready, ...(await Promise.all(chunk.map(prepare)))];
      if (isCurrent) setState({ subjects, ready });
    });
    return () => void (isCurrent = false);
  }, [subjects]);
  return state?.subjects === subjects ? state.ready : [];
}

function Omissions({ ready, deletedCount }: { readonly ready: readonly Printable[]; readonly deletedCount: number }) {
  const unreadable = ready.flatMap((subject) => subject.unreadable);
  if (unreadable.length + deletedCount === 0) return null;
  const title = (
    <>
      {deletedCount > 0 && `所选记录中有 ${deletedCount} 条已删除，不印。`}
      {unreadable.length > 0 && `这一批有 ${unreadable.length} 条记录无法打开，未排入：`}
      {unreadable.map((id, index) => (
        <Link key={id} to={routes.record(id)}>
          第 {index + 1} 条{' '}
        </Link>
      ))}
    </>
  );
  return <Alert banner className="no-print" title={title} />;
}

function Batches({
  subjects,
  deletedCount,
}: {
  readonly subjects: readonly SubjectSelection[];
  readonly deletedCount: number;
}) {
  const [batch, setBatch] = useState(1);
  const chosen = useMemo(() => subjects.slice((batch - 1) * BATCH_SIZE, batch * BATCH_SIZE), [subjects, batch]);
  const ready = usePrintables(chosen);
  const sheets = ready.filter(({ records }) => records.length > 0);
  const { wantsAnnex, checkboxes } = useAnnexChoice(sheets.map(({ records }) => records));
  const isReady = ready.length === chosen.length && wantsAnnex !== undefined;
  const drafts = useMemo(() => ready.filter(({ records }) => findBlockingRecord(records)).length, [ready]);
  return (
    <div className="sheet-page many-sheets">
      <div className="sheet-tools no-print">
        <h1>打印核算表</h1>
        {isReady ? (
          <output className="muted">
            {subjects.length > BATCH_SIZE ? `共 ${formatCount(subjects.length)} 个单位，这是第 ${batch} 批的` : '共'}{' '}
            {sheets.length} 份{drafts > 0 && `，其中 ${drafts} 份未填写完整，印作草稿`}。每个单位另起一页，一次最多印{' '}
            {BATCH_SIZE} 份。
          </output>
        ) : (
          <ProgressBar label="正在排版" progress={{ done: ready.length, total: chosen.length }} />
        )}
        {checkboxes}
        <Pager label="批次" current={batch} pageSize={BATCH_SIZE} total={subjects.length} onChange={setBatch} />
        <PrintButton disabled={!isReady || sheets.length === 0} />
        <Link to={routes.records}>返回记录</Link>
      </div>
      <Omissions ready={ready} deletedCount={deletedCount} />
      {!isReady && <p className="sheets-unready">核算表尚未排完。请关闭打印窗口，等“打印”按钮可用后再印。</p>}
      {wantsAnnex &&
        ready.map((subject, index) => (
          <SubjectPages key={`${batch} ${index}`} {...subject} index={index} wantsAnnex={wantsAnnex(subject.records)} />
        ))}
    </div>
  );
}

/** The sheets of the records whose ids come in the location's state. */
export function BatchPrintPage() {
  useTitle('打印核算表');
  const stateIds = getOwn(useLocation().state, 'ids');
  const [loaded, setLoaded] = useState<{
    readonly subjects: readonly SubjectSelection[];
    readonly deletedCount: number;
  }>();
  useEffect(() => {
    const ids = [...new Set(isList(stateIds) ? stateIds.map(textOf) : [])];
    const countDeleted = (subjects: readonly SubjectSelection[]) =>
      ids.length - subjects.flatMap((each) => each.ids).length;
    groupBySubject(ids).then(
      (subjects) => setLoaded({ subjects, deletedCount: countDeleted(subjects) }),
      () => setLoaded({ subjects: [], deletedCount: 0 }),
    );
  }, [stateIds]);

  if (!loaded) return <ProgressBar label="正在读取" />;
  if (loaded.subjects.length > 0) return <Batches {...loaded} />;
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
